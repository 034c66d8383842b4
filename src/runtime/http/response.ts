import type { Writable } from 'node:stream';
import { PostbackError } from '../../errors/postback-error.ts';
import { DIVERSIONS, HtmlWriter, html, OUTPUT, safeUrl } from '../../html/index.ts';
import { HttpCachePolicy } from './cache-policy.ts';
import { type CookieOptions, type HttpCookie, HttpCookieCollection } from './cookie.ts';
import { ExitLatch } from './exit.ts';
import { fitForHeader, percentEncode, SINGLE_HEADERS } from './headers.ts';
import { OutputStream } from './output-stream.ts';
import { WrittenValues } from './written-values.ts';

export const EXIT = Symbol('exit');
export const OUTGOING = Symbol('outgoing');

export interface FilePart {
  readonly length: number;
  chunks(): AsyncIterable<Uint8Array>;
}

export type BodyPart = Uint8Array | FilePart;

/** What the server does for a response that does not wait to be finished. */
export interface Channel {
  readonly isOpen: boolean;
  /** Sends the headers, the first time, and then the parts. It resolves when there is room for more, and never rejects. */
  send(response: HttpResponse, parts: readonly BodyPart[]): Promise<void>;
  /** The file stays open until the answer is over. A negative length is the rest of it. */
  openFile(path: string, offset: number, length: number): FilePart;
}

interface Outgoing {
  readonly headers: [name: string, value: string][];
  readonly cookies: [name: string, value: string, options: CookieOptions][];
  cookieObjects: HttpCookieCollection | undefined;
  policy: HttpCachePolicy | undefined;
  /** What was written up to and including the latest `binaryWrite` or file. */
  readonly chunks: BodyPart[];
  isFlushed: boolean;
  /** Whether it carries view state, which is for one visitor. */
  hasState: boolean;
}

const isHtmlType = (contentType: string) => /^text\/html/i.test(contentType);

/** The answer, held in memory until the page is done or flushes it. */
export class HttpResponse {
  readonly output = new HtmlWriter();
  readonly [OUTGOING]: Outgoing = {
    headers: [],
    cookies: [],
    cookieObjects: undefined,
    policy: undefined,
    chunks: [],
    isFlushed: false,
    hasState: false,
  };
  readonly [EXIT] = new ExitLatch();
  /** With it off, bytes and files are flushed as they are written. */
  bufferOutput = true;
  #statusCode = 200;
  #contentType = 'text/html';
  #stream: OutputStream | undefined;
  /** For the text since the latest `binaryWrite`, and for the earlier texts by their places among the chunks. */
  #written: WrittenValues | undefined;
  #earlier: Map<number, WrittenValues> | undefined;
  readonly #channel: Channel;
  readonly #resolveUrl: (url: string) => string;

  constructor(channel: Channel, resolveUrl: (url: string) => string) {
    this.#channel = channel;
    this.#resolveUrl = resolveUrl;
  }

  get statusCode(): number {
    return this.#statusCode;
  }

  set statusCode(statusCode: number) {
    if (statusCode !== this.#statusCode) this.#assertUnsent('the status');
    this.#statusCode = statusCode;
  }

  get contentType(): string {
    return this.#contentType;
  }

  /** What `write` has written follows the change. */
  set contentType(contentType: string) {
    if (contentType !== this.#contentType) this.#assertUnsent('the content type');
    const isOtherKind = isHtmlType(contentType) !== isHtmlType(this.#contentType);
    this.#contentType = contentType;
    if (!isOtherKind) return;
    if (this.#written) this.output.write(this.#written.respell(this.output.clear()));
    const { chunks } = this[OUTGOING];
    for (const [at, written] of this.#earlier ?? [])
      if (at < chunks.length) chunks[at] = Buffer.from(written.respell(String(chunks[at])));
  }

  /** In an HTML response the value is encoded, unless it is `Html`. */
  write(value: unknown): void {
    if (this[EXIT].chosen) return;
    this.#written ??= new WrittenValues();
    this.output.write(this.#written.add(value, isHtmlType(this.#contentType), this.output[OUTPUT].length));
  }

  binaryWrite(bytes: Uint8Array): void {
    if (!this[EXIT].chosen) this.#add(bytes);
  }

  /** Sends a file, or a stretch of one, without holding it in memory. The path is one on disk, or else the site's. */
  transmitFile(path: string, offset = 0, length = -1): void {
    if (!this[EXIT].chosen) this.#add(this.#channel.openFile(path, offset, length));
  }

  writeFile(path: string, offset = 0, length = -1): void {
    this.transmitFile(path, offset, length);
  }

  /** It flushes the response after each mebibyte, so `pipeline(source, outputStream)` keeps memory flat. */
  get outputStream(): Writable {
    this.#stream ??= new OutputStream(this);
    return this.#stream;
  }

  /**
   * Sends the headers and what has been written, and resolves when the visitor is ready for more. HTML that is being
   * captured, as a server form's contents are until its state is known, has to wait.
   */
  flush(): Promise<void> {
    if (this[EXIT].chosen || this.output[DIVERSIONS] > 0) return Promise.resolve();
    const outgoing = this[OUTGOING];
    outgoing.isFlushed = true;
    this.#written = this.#earlier = undefined;
    return this.#channel.send(this, [...outgoing.chunks.splice(0), Buffer.from(this.output.clear())]);
  }

  /** True once it has been flushed. */
  get headersWritten(): boolean {
    return this[OUTGOING].isFlushed;
  }

  get isClientConnected(): boolean {
    return this.#channel.isOpen;
  }

  #assertUnsent(what: string): void {
    if (!this[OUTGOING].isFlushed) return;
    throw new PostbackError('too-late', `The response has been flushed, so it is too late to set ${what}.`);
  }

  #add(part: BodyPart): void {
    const { chunks } = this[OUTGOING];
    if (this.#written) this.#earlier = (this.#earlier ?? new Map()).set(chunks.length, this.#written);
    this.#written = undefined;
    chunks.push(Buffer.from(this.output.clear()), part);
    if (!this.bufferOutput) void this.flush();
  }

  /** Drops what has been written. Headers and cookies stay. */
  clear(): void {
    if (this[EXIT].chosen) return;
    this.output.clear();
    this[OUTGOING].chunks.length = 0;
    this.#written = this.#earlier = undefined;
  }

  clearContent(): void {
    this.clear();
  }

  /** Drops the headers and cookies that code has added, and resets the status and the content type. */
  clearHeaders(): void {
    this.#assertUnsent('the headers');
    const outgoing = this[OUTGOING];
    outgoing.headers.length = outgoing.cookies.length = 0;
    outgoing.cookieObjects = outgoing.policy = undefined;
    this.statusCode = 200;
    this.contentType = 'text/html';
  }

  get buffer(): boolean {
    return this.bufferOutput;
  }

  set buffer(isBuffered: boolean) {
    this.bufferOutput = isBuffered;
  }

  /** Text is always sent as UTF-8, so no other can be set. */
  get charset(): string {
    return 'utf-8';
  }

  set charset(charset: string) {
    if (/^(?:utf-?8)?$/i.test(charset ?? '')) return;
    throw new PostbackError('unsupported-feature', `Text is sent as UTF-8. Use binaryWrite to send it as ${charset}.`);
  }

  /** As `301 Moved Permanently`. Only the number is taken. */
  set status(status: string) {
    if (!/^[1-5]\d\d\b/.test(status)) throw new PostbackError('invalid-value', `"${status}" is not a status.`);
    this.statusCode = Number.parseInt(status, 10);
  }

  /** In minutes from now. */
  set expires(minutes: number) {
    this.cache.setExpires(new Date(Date.now() + minutes * 60_000));
  }

  set expiresAbsolute(date: Date) {
    this.cache.setExpires(date);
  }

  get cacheControl(): string {
    return this.#header('cache-control') ?? 'private';
  }

  set cacheControl(value: string) {
    const known = (['Public', 'Private', 'NoCache'] as const).find(
      (name) => name.toLowerCase() === value.toLowerCase().replace('-', ''),
    );
    if (known) this.cache.setCacheability(known);
    else if (/^no-store$/i.test(value)) this.cache.setNoStore();
    else throw new PostbackError('invalid-value', `"${value}" is not public, private, no-cache or no-store.`);
  }

  get redirectLocation(): string | null {
    return this.#header('location');
  }

  set redirectLocation(url: string) {
    if (/[\r\n]/.test(url)) throw new PostbackError('invalid-value', 'A redirect URL cannot contain a line break.');
    this.#addHeader('location', percentEncode(this.#resolveUrl(safeUrl(url)), /[^!#-;=?-~]+/g));
  }

  get isRequestBeingRedirected(): boolean {
    return this.statusCode >= 300 && this.statusCode < 400 && this.redirectLocation !== null;
  }

  #header(name: string): string | null {
    return this[OUTGOING].headers.findLast(([other]) => other === name)?.[1] ?? null;
  }

  /** Adds a header, beside any others of its name. */
  appendHeader(name: string, value: string): void {
    const [key, text] = fitForHeader(name, value);
    if (key === 'content-type') this.contentType = text;
    else this.#addHeader(key, text);
  }

  addHeader(name: string, value: string): void {
    this.appendHeader(name, value);
  }

  get cache(): HttpCachePolicy {
    this[OUTGOING].policy ??= new HttpCachePolicy((name, value) => this.#addHeader(...fitForHeader(name, value), true));
    return this[OUTGOING].policy;
  }

  get cookies(): HttpCookieCollection {
    this.#assertUnsent('a cookie');
    this[OUTGOING].cookieObjects ??= new HttpCookieCollection();
    return this[OUTGOING].cookieObjects;
  }

  #addHeader(name: string, value: string, isSingle = SINGLE_HEADERS.test(name)): void {
    this.#assertUnsent(`the header ${name}`);
    const { headers } = this[OUTGOING];
    const earlier = isSingle ? headers.findIndex(([other]) => other === name) : -1;
    headers[earlier < 0 ? headers.length : earlier] = [name, value];
  }

  appendCookie(cookie: HttpCookie): void {
    this.cookies.add(cookie);
  }

  setCookie(name: string, value: string, options?: CookieOptions): void;
  setCookie(cookie: HttpCookie): void;
  setCookie(name: string | HttpCookie, value = '', options: CookieOptions = {}): void {
    if (typeof name === 'object') return this.cookies.set(name);
    this.#assertUnsent('a cookie');
    this[OUTGOING].cookies.push([name, value, options]);
  }

  clearCookie(name: string, options: CookieOptions = {}): void {
    this.setCookie(name, '', { ...options, expires: new Date(0) });
  }

  /** Sends the browser to `url` with a 302. With `endResponse` false, the page runs on first. */
  redirect(url: string): never;
  redirect(url: string, endResponse: boolean): void;
  redirect(url: string, endResponse = true): void {
    this.#redirect(302, url, endResponse);
  }

  redirectPermanent(url: string): never;
  redirectPermanent(url: string, endResponse: boolean): void;
  redirectPermanent(url: string, endResponse = true): void {
    this.#redirect(301, url, endResponse);
  }

  /** Stops the page and sends what has been written. Unload still runs. */
  end(): never {
    return this[EXIT].leave({ kind: 'end' });
  }

  #redirect(statusCode: number, url: string, endResponse: boolean): void {
    if (!this[EXIT].chosen) {
      this.redirectLocation = url;
      this.statusCode = statusCode;
      this.contentType = 'text/html';
      this.clear();
      this.write(html`<!DOCTYPE html><title>Moved</title><a href="${this.redirectLocation}">Continue</a>`);
    }
    if (endResponse) this.end();
  }
}
