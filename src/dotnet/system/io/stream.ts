import { Readable, type Writable } from 'node:stream';
import type { long } from '../../types.ts';
import { endOf, inRange, required } from '../checks.ts';
import { NotSupportedException, ObjectDisposedException } from '../exceptions/index.ts';

export type SeekOrigin = 'Begin' | 'Current' | 'End';

/** What `using` closes. */
export abstract class Closable {
  abstract close(): void;

  dispose(): void {
    this.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

/** Bytes with a position in them. A subclass says how to read and write at a place. */
export abstract class Stream extends Closable {
  /** One of Node's, such as an upload's `inputStream` or the response's `outputStream`. */
  static from(stream: Stream | Readable | Writable): Stream {
    if (stream instanceof Stream) return stream;
    return stream instanceof Readable ? new MemoryStream(drained(stream)) : new Outlet(stream);
  }

  position: long = 0;
  #isClosed = false;

  abstract get length(): long;

  abstract setLength(length: long): void;

  /** Gives how many bytes it filled in. */
  protected abstract readAt(position: number, target: Uint8Array): number;

  protected abstract writeAt(position: number, bytes: Uint8Array): void;

  get canRead(): boolean {
    return !this.#isClosed;
  }

  get canWrite(): boolean {
    return !this.#isClosed;
  }

  get canSeek(): boolean {
    return !this.#isClosed;
  }

  read(buffer: Uint8Array, offset: number, count: number): number {
    this.#assert(this.canRead, 'read');
    const filled = this.readAt(this.position, buffer.subarray(offset, endOf(buffer.length, offset, count)));
    this.position += filled;
    return filled;
  }

  /** -1 at the end. */
  readByte(): number {
    const one = Buffer.alloc(1);
    return this.read(one, 0, 1) ? one.readUInt8() : -1;
  }

  write(buffer: Uint8Array, offset = 0, count?: number): void {
    this.#assert(this.canWrite, 'written');
    const bytes = required(buffer, 'buffer').subarray(offset, endOf(buffer.length, offset, count));
    this.writeAt(this.position, bytes);
    this.position += bytes.length;
  }

  writeByte(value: number): void {
    this.write(Uint8Array.of(value));
  }

  seek(offset: long, origin: SeekOrigin): long {
    const base = origin === 'Current' ? this.position : origin === 'End' ? this.length : 0;
    this.position = inRange(base + offset, 0, Infinity, 'offset');
    return this.position;
  }

  copyTo(target: Stream, _bufferSize?: number): void {
    target.write(readUpTo(this, Infinity));
  }

  /** Nothing is ever held back. */
  flush(): void {}

  close(): void {
    this.#isClosed = true;
  }

  protected assertOpen(): void {
    if (this.#isClosed) throw new ObjectDisposedException('The stream is closed.');
  }

  #assert(isAble: boolean, done: string): void {
    this.assertOpen();
    if (!isAble) throw new NotSupportedException(`This stream cannot be ${done}.`);
  }
}

const CHUNK_BYTES = 65_536;

export function readUpTo(stream: Stream, most: number): Buffer {
  const chunks: Buffer[] = [];
  for (let left = most, filled = -1; left > 0 && filled !== 0; left -= filled) {
    const chunk = Buffer.alloc(Math.min(left, CHUNK_BYTES));
    filled = stream.read(chunk, 0, chunk.length);
    chunks.push(chunk.subarray(0, filled));
  }
  return Buffer.concat(chunks);
}

export class MemoryStream extends Stream {
  #bytes: Uint8Array;
  #length: number;
  readonly #canGrow: boolean;

  constructor(capacity?: number);
  constructor(buffer: Uint8Array, start?: number, count?: number);
  constructor(source: number | Uint8Array = 0, start = 0, count?: number) {
    super();
    this.#canGrow = typeof source === 'number';
    this.#bytes =
      typeof source === 'number'
        ? Buffer.alloc(0)
        : required(source, 'buffer').subarray(start, endOf(source.length, start, count));
    this.#length = this.#bytes.length;
  }

  get length(): long {
    return this.#length;
  }

  setLength(length: long): void {
    if (length > this.#bytes.length) {
      if (!this.#canGrow) throw new NotSupportedException('A stream on given bytes cannot grow.');
      this.#bytes = Buffer.concat([this.#bytes], Math.max(length, 2 * this.#bytes.length));
    }
    this.#bytes.fill(0, length, this.#length);
    this.#length = length;
    this.position = Math.min(this.position, length);
  }

  toArray(): Uint8Array {
    return Buffer.from(this.getBuffer());
  }

  getBuffer(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  writeTo(target: Stream): void {
    target.write(this.getBuffer());
  }

  protected readAt(position: number, target: Uint8Array): number {
    const bytes = this.getBuffer().subarray(position, position + target.length);
    target.set(bytes);
    return bytes.length;
  }

  protected writeAt(position: number, bytes: Uint8Array): void {
    this.setLength(Math.max(this.#length, position + bytes.length));
    this.#bytes.set(bytes, position);
  }
}

/** Reading is synchronous, so all of the bytes must be there already. */
function drained(stream: Readable): Buffer {
  const chunks: Buffer[] = [];
  for (let chunk = stream.read(); chunk !== null; chunk = stream.read()) chunks.push(chunk);
  // Node's public `readableEnded` turns true only a tick later.
  if (Reflect.get(stream, '_readableState').ended) return Buffer.concat(chunks);
  throw new NotSupportedException('This stream is still arriving. Await its bytes, and give them to a MemoryStream.');
}

/** Closing it leaves the stream open, as the page may have more to send. */
class Outlet extends Stream {
  readonly #target: Writable;

  constructor(target: Writable) {
    super();
    this.#target = target;
  }

  override get canRead(): boolean {
    return false;
  }

  override get canSeek(): boolean {
    return false;
  }

  get length(): long {
    return onlyWritable();
  }

  override seek(): long {
    return onlyWritable();
  }

  setLength(): void {
    onlyWritable();
  }

  protected readAt(): number {
    return onlyWritable();
  }

  /** A copy, since code fills its buffer again. */
  protected writeAt(_position: number, bytes: Uint8Array): void {
    this.#target.write(Buffer.from(bytes));
  }
}

function onlyWritable(): never {
  throw new NotSupportedException('This stream can only be written.');
}
