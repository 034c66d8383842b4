import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { long } from '../../types.ts';
import { endOf } from '../checks.ts';
import { CryptographicException, NotSupportedException } from '../exceptions/index.ts';
import { Closable, MemoryStream, readUpTo, Stream } from '../io/stream.ts';

export type CipherMode = 'CBC' | 'ECB';
export type PaddingMode = 'PKCS7' | 'Zeros' | 'None';
export type CryptoStreamMode = 'Read' | 'Write';

type Create = (
  name: string,
  key: Uint8Array,
  iv: Uint8Array | null,
) => {
  setAutoPadding(isPadded: boolean): { update(bytes: Uint8Array): Buffer; final(): Buffer };
};

export class ICryptoTransform extends Closable {
  readonly #transform: (bytes: Uint8Array) => Uint8Array;

  constructor(transform: (bytes: Uint8Array) => Uint8Array) {
    super();
    this.#transform = transform;
  }

  transformFinalBlock(bytes: Uint8Array, offset: number, count: number): Uint8Array {
    return this.#transform(bytes.subarray(offset, endOf(bytes.length, offset, count)));
  }

  close(): void {}
}

export abstract class SymmetricAlgorithm extends Closable {
  mode: CipherMode = 'CBC';
  padding: PaddingMode = 'PKCS7';
  key: Uint8Array;
  iv: Uint8Array;
  readonly #blockBytes: number;

  protected constructor(keyBytes: number, blockBytes: number) {
    super();
    this.key = randomBytes(keyBytes);
    this.iv = randomBytes(blockBytes);
    this.#blockBytes = blockBytes;
  }

  /** OpenSSL's name for the cipher, without the mode, and the key as that takes it. */
  protected abstract cipherFor(key: Uint8Array): [name: string, key: Uint8Array];

  get keySize(): number {
    return this.key.length * 8;
  }

  set keySize(bits: number) {
    this.key = randomBytes(bits / 8);
  }

  get blockSize(): number {
    return this.#blockBytes * 8;
  }

  set blockSize(bits: number) {
    if (bits !== this.blockSize) throw new NotSupportedException(`This cipher has blocks of ${this.blockSize} bits.`);
  }

  generateKey(): void {
    this.key = randomBytes(this.key.length);
  }

  generateIV(): void {
    this.iv = randomBytes(this.#blockBytes);
  }

  createEncryptor(key = this.key, iv = this.iv): ICryptoTransform {
    return this.#transform(createCipheriv, key, iv);
  }

  createDecryptor(key = this.key, iv = this.iv): ICryptoTransform {
    return this.#transform(createDecipheriv, key, iv);
  }

  #transform(create: Create, given: Uint8Array, iv: Uint8Array) {
    const [{ mode, padding }, block] = [this, this.#blockBytes];
    const [name, key] = this.cipherFor(Buffer.from(given));
    const start = mode === 'ECB' ? null : Buffer.from(iv.subarray(0, block));
    return new ICryptoTransform((bytes) => {
      const fills = padding === 'Zeros' && create === createCipheriv;
      try {
        const cipher = create(`${name}-${mode.toLowerCase()}`, key, start).setAutoPadding(padding === 'PKCS7');
        const input = fills ? Buffer.concat([bytes], Math.ceil(bytes.length / block) * block) : bytes;
        return Buffer.concat([cipher.update(input), cipher.final()]);
      } catch {
        throw new CryptographicException('The key, the IV, the length or the padding is wrong.');
      }
    });
  }

  clear(): void {
    this.close();
  }

  close(): void {}
}

export class Aes extends SymmetricAlgorithm {
  static create(): Aes {
    return new Aes();
  }

  constructor() {
    super(32, 16);
  }

  protected cipherFor(key: Uint8Array): [string, Uint8Array] {
    return [`aes-${key.length * 8}`, key];
  }
}

export class TripleDES extends SymmetricAlgorithm {
  static create(): TripleDES {
    return new TripleDES();
  }

  constructor() {
    super(24, 8);
  }

  protected cipherFor(key: Uint8Array): [string, Uint8Array] {
    return ['des-ede3', key.length === 16 ? Buffer.concat([key, key], 24) : key];
  }
}

export class DES extends SymmetricAlgorithm {
  static create(): DES {
    return new DES();
  }

  constructor() {
    super(8, 8);
  }

  /** OpenSSL has retired DES, which Triple DES is when its three keys are one. */
  protected cipherFor(key: Uint8Array): [string, Uint8Array] {
    return ['des-ede3', Buffer.concat([key, key, key])];
  }
}

/** It transforms all at once: on the first read, or when writing ends. */
export class CryptoStream extends Stream {
  readonly #inner: Stream;
  readonly #transform: ICryptoTransform;
  readonly #mode: CryptoStreamMode;
  readonly #written = new MemoryStream();
  #result: Uint8Array | undefined;

  constructor(inner: Stream, transform: ICryptoTransform, mode: CryptoStreamMode) {
    super();
    this.#inner = inner;
    this.#transform = transform;
    this.#mode = mode;
  }

  override get canRead(): boolean {
    return this.#mode === 'Read';
  }

  override get canWrite(): boolean {
    return this.#mode === 'Write' && !this.#result;
  }

  override get canSeek(): boolean {
    return false;
  }

  get length(): long {
    throw new NotSupportedException('A CryptoStream has no length.');
  }

  setLength(): void {
    throw new NotSupportedException('A CryptoStream has no length.');
  }

  flushFinalBlock(): void {
    if (this.canWrite) this.#inner.write(this.#resultOf(() => this.#written.getBuffer()));
  }

  clear(): void {
    this.close();
  }

  override close(): void {
    this.flushFinalBlock();
    this.#inner.close();
    super.close();
  }

  protected readAt(position: number, target: Uint8Array): number {
    const bytes = this.#resultOf(() => readUpTo(this.#inner, Infinity)).subarray(position, position + target.length);
    target.set(bytes);
    return bytes.length;
  }

  protected writeAt(_position: number, bytes: Uint8Array): void {
    this.#written.write(bytes);
  }

  #resultOf(input: () => Uint8Array): Uint8Array {
    if (this.#result) return this.#result;
    const bytes = input();
    this.#result = this.#transform.transformFinalBlock(bytes, 0, bytes.length);
    return this.#result;
  }
}
