// The parts of a request that .NET has as collections and streams.
import { buffer } from 'node:stream/consumers';
import { HttpPostedFile } from '../../controls/input/http-posted-file.ts';
import { OUTGOING } from '../../runtime/http/index.ts';
import { HttpContext, type HttpCookie, type HttpRequest } from '../../runtime/index.ts';
import { TICKET_COOKIE } from '../../state/tickets.ts';
import { File, itemAt, MemoryStream, type Stream } from '../system/index.ts';
import { ticketCookie } from '../web/tickets.ts';

const cookiesOf = new WeakMap<HttpRequest, RequestCookies>();

/** Changing it changes what ported code reads in this request, and nothing in the browser. */
export class RequestCookies implements Iterable<string> {
  readonly #request: HttpRequest;
  /** What code has read, added or removed, by lower-case name. */
  readonly #known = new Map<string, HttpCookie | null>();

  private constructor(request: HttpRequest) {
    this.#request = request;
  }

  static of(request: HttpRequest): RequestCookies {
    const cookies = cookiesOf.get(request) ?? new RequestCookies(request);
    cookiesOf.set(request, cookies);
    return cookies;
  }

  get allKeys(): string[] {
    const sent = this.#request.cookies.keys();
    const added = [...this.#known.values()].flatMap((each) =>
      each && !this.#request.cookies.has(each.name) ? each.name : [],
    );
    return [...sent.filter((name) => this.#known.get(name.toLowerCase()) !== null), ...added];
  }

  get keys(): string[] {
    return this.allKeys;
  }

  get count(): number {
    return this.allKeys.length;
  }

  get(key: string | number): HttpCookie {
    const name = typeof key === 'number' ? itemAt(this.allKeys, key) : key;
    const answered = HttpContext.current?.response[OUTGOING].cookieObjects?.find(name);
    const known = answered ?? this.#known.get(name.toLowerCase());
    if (known !== undefined) return known as HttpCookie;
    const cookie = name === TICKET_COOKIE ? ticketCookie() : this.#request.getCookie(name);
    if (cookie) this.add(cookie);
    return cookie as HttpCookie;
  }

  add(cookie: HttpCookie): void {
    this.#known.set(cookie.name.toLowerCase(), cookie);
  }

  set(cookie: HttpCookie): void {
    this.add(cookie);
  }

  remove(name: string): void {
    this.#known.set(name.toLowerCase(), null);
  }

  clear(): void {
    for (const name of this.allKeys) this.remove(name);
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
