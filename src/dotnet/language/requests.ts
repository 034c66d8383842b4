// The parts of a request that .NET has as collections and streams.
import { buffer } from 'node:stream/consumers';
import { HttpPostedFile } from '../../controls/input/http-posted-file.ts';
import type { HttpCookie, HttpRequest } from '../../runtime/index.ts';
import { File, itemAt, MemoryStream, type Stream } from '../system/index.ts';

export class RequestCookies implements Iterable<string> {
  readonly #request: HttpRequest;

  private constructor(request: HttpRequest) {
    this.#request = request;
  }

  static of(request: HttpRequest): RequestCookies {
    return new RequestCookies(request);
  }

  get allKeys(): string[] {
    return this.#request.cookies.keys();
  }

  get count(): number {
    return this.allKeys.length;
  }

  get(key: string | number): HttpCookie {
    return this.#request.getCookie(typeof key === 'number' ? itemAt(this.allKeys, key) : key) as HttpCookie;
  }

  [Symbol.iterator](): Iterator<string> {
    return this.allKeys.values();
  }
}

export class RequestFiles implements Iterable<string> {
  readonly allKeys: string[];
  readonly #files: HttpPostedFile[];

  private constructor({ files }: HttpRequest) {
    this.allKeys = [...files].flatMap(([name, own]) => own.map(() => name));
    this.#files = [...files.values()]
      .flat()
      .map((file) => new HttpPostedFile(file, (path, bytes) => File.writeAllBytes(path, bytes)));
  }

  static of(request: HttpRequest): RequestFiles {
    return new RequestFiles(request);
  }

  get count(): number {
    return this.allKeys.length;
  }

  get(key: string | number): HttpPostedFile {
    return typeof key === 'number'
      ? itemAt(this.#files, key)
      : (this.#files[this.allKeys.indexOf(key)] ?? (null as never));
  }

  [Symbol.iterator](): Iterator<string> {
    return this.allKeys.values();
  }
}

/** Code reads a stream piece by piece, so each use has to give the same one. */
const streams = new WeakMap<object, Stream>();

function keep(holder: object, stream: Stream): Stream {
  streams.set(holder, stream);
  return stream;
}

export const streamOf = (file: HttpPostedFile | null): Stream =>
  file ? (streams.get(file.bytes) ?? keep(file.bytes, new MemoryStream(file.bytes))) : new MemoryStream();

export const bodyOf = async (request: HttpRequest): Promise<Stream> =>
  streams.get(request) ?? keep(request, new MemoryStream(await buffer(request.inputStream)));
