import { createRequire } from 'node:module';
import type { char } from '../../types.ts';
import { endOf, required } from '../checks.ts';
import { ArgumentException } from '../exceptions/index.ts';

const require = createRequire(import.meta.url);
const iconv = (): typeof import('iconv-lite') => require('iconv-lite');

const CODE_PAGES: Partial<Record<number, string>> = {
  65001: 'utf-8',
  1200: 'utf-16',
  1201: 'utf-16be',
  12000: 'utf-32',
  20127: 'us-ascii',
  28591: 'iso-8859-1',
};

/** Without an order, .NET's are little-endian. */
const codecOf = (name: string) => name.replace(/^utf-(?:16|32)$/, '$&le');

export class Encoding {
  static readonly utf8: Encoding = new Encoding('utf-8');
  static readonly unicode: Encoding = new Encoding('utf-16');
  static readonly bigEndianUnicode: Encoding = new Encoding('utf-16be');
  static readonly utf32: Encoding = new Encoding('utf-32');
  static readonly ascii: Encoding = new Encoding('us-ascii');
  /** That of a western Windows. */
  static readonly default: Encoding = new Encoding('windows-1252');

  static getEncoding(nameOrCodePage: string | number): Encoding {
    const name =
      typeof nameOrCodePage === 'number'
        ? (CODE_PAGES[nameOrCodePage] ?? `windows-${nameOrCodePage}`)
        : nameOrCodePage.toLowerCase();
    if (!iconv().encodingExists(name))
      throw new ArgumentException(`"${nameOrCodePage}" is not a known encoding.`, 'name');
    return new Encoding(
      name
        .replace(/^utf8$/, 'utf-8')
        .replace(/^ascii$/, 'us-ascii')
        .replace(/^unicode$/, 'utf-16'),
    );
  }

  static convert(from: Encoding, to: Encoding, bytes: Uint8Array): Uint8Array {
    return to.getBytes(from.getString(bytes));
  }

  readonly webName: string;
  readonly #hasMark: boolean;

  constructor(name: string, hasMark = name.startsWith('utf-')) {
    this.webName = name;
    this.#hasMark = hasMark;
  }

  getBytes(text: string | char[]): Uint8Array {
    const whole = [required(text, 's')].flat().join('');
    return this.webName === 'utf-8' ? Buffer.from(whole) : iconv().encode(whole, codecOf(this.webName));
  }

  getByteCount(text: string | char[]): number {
    return this.getBytes(text).length;
  }

  getString(bytes: Uint8Array, start = 0, count?: number): string {
    const part = Buffer.from(required(bytes, 'bytes').subarray(start, endOf(bytes.length, start, count)));
    if (this.webName === 'us-ascii') return part.toString('latin1').replace(/[\x80-\xff]/g, '?');
    return this.webName === 'utf-8'
      ? part.toString()
      : iconv().decode(part, codecOf(this.webName), { stripBOM: false });
  }

  getChars(bytes: Uint8Array, start = 0, count?: number): char[] {
    return this.getString(bytes, start, count).split('');
  }

  getPreamble(): Uint8Array {
    return this.getBytes(this.#hasMark ? '\ufeff' : '');
  }

  equals(other: unknown): boolean {
    return other instanceof Encoding && other.webName === this.webName;
  }

  toString(): string {
    return this.webName;
  }
}

export class UTF8Encoding extends Encoding {
  constructor(emitsByteOrderMark = false) {
    super('utf-8', emitsByteOrderMark);
  }
}

export class UnicodeEncoding extends Encoding {
  constructor(bigEndian = false, emitsByteOrderMark = true) {
    super(bigEndian ? 'utf-16be' : 'utf-16', emitsByteOrderMark);
  }
}

export class ASCIIEncoding extends Encoding {
  constructor() {
    super('us-ascii');
  }
}
