import { Encoding, UTF8Encoding } from '../text/encoding.ts';
import { NEW_LINE, StringBuilder, written } from '../text/string-builder.ts';
import { composite } from '../text/to-text.ts';
import { FileStream } from './file-stream.ts';
import { Closable, Stream } from './stream.ts';

export abstract class TextWriter extends Closable {
  newLine: string = NEW_LINE;

  protected abstract put(text: string): void;

  write(value: unknown): void;
  write(format: string, ...values: unknown[]): void;
  write(...given: unknown[]): void {
    this.put(given.length > 1 ? composite(given) : written(given[0]));
  }

  writeLine(value?: unknown): void;
  writeLine(format: string, ...values: unknown[]): void;
  writeLine(...given: unknown[]): void {
    this.put((given.length > 1 ? composite(given) : written(given[0])) + this.newLine);
  }

  /** Nothing is ever held back. */
  flush(): void {}

  close(): void {}
}

export class StringWriter extends TextWriter {
  readonly #builder: StringBuilder;

  constructor(builder = new StringBuilder()) {
    super();
    this.#builder = builder;
  }

  getStringBuilder(): StringBuilder {
    return this.#builder;
  }

  override toString(): string {
    return this.#builder.toString();
  }

  protected put(text: string): void {
    this.#builder.append(text);
  }
}

export class StreamWriter extends TextWriter {
  readonly baseStream: Stream;
  readonly encoding: Encoding;
  /** It flushes after each write, whatever this says. */
  autoFlush = true;

  constructor(stream: Stream, encoding?: Encoding);
  constructor(path: string, append?: boolean, encoding?: Encoding);
  constructor(target: string | Stream, second?: boolean | Encoding, third?: Encoding) {
    super();
    this.baseStream = target instanceof Stream ? target : new FileStream(target, second ? 'Append' : 'Create', 'Write');
    this.encoding = second instanceof Encoding ? second : (third ?? new UTF8Encoding());
    if (this.baseStream.position === 0) this.baseStream.write(this.encoding.getPreamble());
  }

  override close(): void {
    this.baseStream.close();
  }

  protected put(text: string): void {
    this.baseStream.write(this.encoding.getBytes(text));
  }
}

/** For bytes. The width of a number is not known at run time. */
export class BinaryWriter extends Closable {
  readonly baseStream: Stream;

  constructor(stream: Stream) {
    super();
    this.baseStream = stream;
  }

  write(bytes: Uint8Array, offset?: number, count?: number): void {
    this.baseStream.write(bytes, offset, count);
  }

  flush(): void {
    this.baseStream.flush();
  }

  close(): void {
    this.baseStream.close();
  }
}
