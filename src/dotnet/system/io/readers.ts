import fs from 'node:fs';
import type { char, double, long } from '../../types.ts';
import { endOf, required } from '../checks.ts';
import { EndOfStreamException } from '../exceptions/index.ts';
import { Encoding } from '../text/encoding.ts';
import { onDisk } from './disk.ts';
import { Closable, MemoryStream, readUpTo, Stream } from './stream.ts';

/** A byte order mark wins over the encoding that was asked for. */
export function textOf(bytes: Uint8Array, encoding = Encoding.utf8): string {
  const isMarked = (each: Encoding) => each.getPreamble().every((byte, index) => bytes[index] === byte);
  const candidates =
    bytes[0] === 0xef
      ? [Encoding.utf8]
      : (bytes[0] ?? 0) >= 0xfe
        ? [Encoding.utf32, Encoding.unicode, Encoding.bigEndianUnicode]
        : [];
  const marked = candidates.find(isMarked);
  return marked ? marked.getString(bytes).slice(1) : encoding.getString(bytes);
}

export abstract class TextReader extends Closable {
  #text: string | undefined;
  #at = 0;

  /** All of the text. It is asked for once, at the first read. */
  protected abstract load(): string;

  /** -1 at the end. */
  peek(): number {
    return this.#at < this.#all.length ? this.#all.charCodeAt(this.#at) : -1;
  }

  read(): number;
  read(buffer: char[], start: number, count: number): number;
  read(buffer?: char[], start = 0, count = 0): number {
    if (!buffer) return this.peek() < 0 ? -1 : this.#take(1).charCodeAt(0);
    const text = this.#take(endOf(buffer.length, start, count) - start);
    for (let index = 0; index < text.length; index++) buffer[start + index] = text.charAt(index);
    return text.length;
  }

  /** Null at the end. */
  readLine(): string {
    const line = /([^\r\n]*)(?:\r\n?|\n|$)/y;
    line.lastIndex = this.#at;
    const [whole = '', text] = line.exec(this.#all) ?? [];
    return (this.#take(whole.length) ? text : null) as string;
  }

  readToEnd(): string {
    return this.#take(Infinity);
  }

  close(): void {
    this.#text = '';
  }

  get #all(): string {
    this.#text ??= this.load();
    return this.#text;
  }

  #take(count: number): string {
    const text = this.#all.slice(this.#at, this.#at + count);
    this.#at += text.length;
    return text;
  }
}

export class StringReader extends TextReader {
  readonly #source: string;

  constructor(text: string) {
    super();
    this.#source = String(required(text, 's'));
  }

  protected load(): string {
    return this.#source;
  }
}

export class StreamReader extends TextReader {
  readonly baseStream: Stream;
  readonly #encoding: Encoding;

  constructor(source: string | Stream, encoding?: Encoding, detectsByteOrderMarks?: boolean);
  constructor(source: string | Stream, detectsByteOrderMarks: boolean);
  constructor(source: string | Stream, second?: Encoding | boolean) {
    super();
    this.baseStream =
      source instanceof Stream ? source : new MemoryStream(onDisk(source, (file) => fs.readFileSync(file)));
    this.#encoding = second instanceof Encoding ? second : Encoding.utf8;
  }

  get endOfStream(): boolean {
    return this.peek() < 0;
  }

  override close(): void {
    super.close();
    this.baseStream.close();
  }

  protected load(): string {
    return textOf(readUpTo(this.baseStream, Infinity), this.#encoding);
  }
}

export class BinaryReader extends Closable {
  readonly baseStream: Stream;

  constructor(stream: Stream) {
    super();
    this.baseStream = stream;
  }

  /** Fewer at the end. */
  readBytes(count: number): Uint8Array {
    return readUpTo(this.baseStream, count);
  }

  read(buffer: Uint8Array, offset: number, count: number): number {
    return this.baseStream.read(buffer, offset, count);
  }

  readByte(): number {
    return this.#exactly(1).readUInt8();
  }

  readBoolean(): boolean {
    return this.readByte() !== 0;
  }

  readInt16(): number {
    return this.#exactly(2).readInt16LE();
  }

  readInt32(): number {
    return this.#exactly(4).readInt32LE();
  }

  readInt64(): long {
    return Number(this.#exactly(8).readBigInt64LE());
  }

  readDouble(): double {
    return this.#exactly(8).readDoubleLE();
  }

  close(): void {
    this.baseStream.close();
  }

  #exactly(count: number): Buffer {
    const bytes = readUpTo(this.baseStream, count);
    if (bytes.length < count) throw new EndOfStreamException('The stream ends too soon.');
    return bytes;
  }
}
