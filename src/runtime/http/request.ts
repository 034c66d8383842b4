import type { Readable } from 'node:stream';
import { PostbackError } from '../../errors/postback-error.ts';
import type { RouteData } from '../../routing/index.ts';
import type { HttpContext } from './context.ts';
import { cookieIn, type HttpCookie } from './cookie.ts';
import { PERSONAL, RUNNING } from './members.ts';
import { NameValues } from './name-values.ts';
import type { PersonalAccess } from './personal.ts';
import { OUTGOING } from './response.ts';
import { serverVariables } from './server-variables.ts';

export interface PostedFile {
  /** As the browser names it, without any folder. */
  readonly fileName: string;
  readonly contentType: string;
  readonly bytes: Buffer;
}

/** What was sent after the headers. Reading more of it than the site's limits allow fails with a 413. */
export interface RequestBody {
  stream(): Readable;
  text(): Promise<string>;
}

/** What the server knows of a request. */
export interface RequestSource {
  readonly method: string;
  /** The path and query as they were sent. */
  readonly rawUrl: string;
  /** These two are decoded, and have the site's prefix. */
  readonly path: string;
  readonly filePath: string;
  readonly pathInfo: string;
  readonly routeData: RouteData;
  readonly body: RequestBody;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly form: NameValues;
  readonly files: ReadonlyMap<string, readonly PostedFile[]>;
  readonly cookies: NameValues;
  /** As the server sees it, which is behind any proxy that it trusts. */
  readonly connection: { readonly protocol: string; readonly host: string; readonly ip: string };
  readonly deadline: { readonly signal: AbortSignal };
}

/** The page that is running, and the input that it sees. A transfer replaces them. */
export interface Execution {
  readonly path: string;
  readonly query: string;
  readonly form: NameValues;
}

export const EXECUTION = Symbol('execution');

export class HttpRequest {
  readonly #source: RequestSource;
  readonly #context: HttpContext;
  readonly #personal: PersonalAccess;
  #parsed: { query: string; values: NameValues } | undefined;
  [EXECUTION]: Execution;
  /** The prefix that the site is served under, or `/`. */
  readonly applicationPath: string;

  constructor(source: RequestSource, context: HttpContext) {
    this.#context = context;
    this.#personal = context[PERSONAL];
    const mark = source.rawUrl.indexOf('?');
    this.#source = source;
    this.applicationPath = context.site.basePath || '/';
    this[EXECUTION] = {
      path: source.filePath,
      query: mark < 0 ? '' : source.rawUrl.slice(mark + 1),
      form: source.form,
    };
  }

  get httpMethod(): string {
    return this.#source.method;
  }

  /** What was asked for, also after a transfer: a route's address, or else the file and its `pathInfo`. */
  get path(): string {
    return this.#source.path;
  }

  /** The page or handler that the address leads to. */
  get filePath(): string {
    return this.#source.filePath;
  }

  /** What follows the file's name in the address, as `/2030/5` in `Archive.page/2030/5`. */
  get pathInfo(): string {
    return this.#source.pathInfo;
  }

  /** The page that is running. */
  get currentExecutionFilePath(): string {
    return this[EXECUTION].path;
  }

  /** The same from the site's root, as `~/shop/Cart.page`. */
  get appRelativeCurrentExecutionFilePath(): string {
    return `~${this.currentExecutionFilePath.slice(this.#context.site.basePath.length)}`;
  }

  /** The site's folder on disk, with a slash at its end. */
  get physicalApplicationPath(): string {
    return this.#context.site.root.replace(/[/\\]?$/, (slash) => slash || '/');
  }

  /** Where `filePath` is on disk. */
  get physicalPath(): string {
    return this.mapPath(this.filePath);
  }

  mapPath(path: string): string {
    return this.#context.server.mapPath(path);
  }

  get requestType(): string {
    return this.httpMethod;
  }

  get isAuthenticated(): boolean {
    return this.#context.user.isAuthenticated;
  }

  /** Whether it comes from this machine. One that a proxy here has passed on does not. */
  get isLocal(): boolean {
    const isPassedOn = ['forwarded', 'x-forwarded-for', 'x-real-ip', 'via'].some((name) => this.header(name) !== null);
    return !isPassedOn && /^(?:::1$|(?:::ffff:)?127\.)/.test(this.userHostAddress);
  }

  /** The address again, as in ASP.NET, which looks up no names. */
  get userHostName(): string {
    return this.userHostAddress;
  }

  get headers(): NameValues {
    return new NameValues(this.#personal.to(this.#source.headers));
  }

  get contentLength(): number {
    return Number(this.header('content-length') ?? 0);
  }

  get rawUrl(): string {
    return this.#source.rawUrl;
  }

  get url(): URL {
    const { protocol, host } = this.#source.connection;
    return new URL(`${protocol}://${host}${this.rawUrl}`);
  }

  get urlReferrer(): URL | null {
    return URL.parse(this.header('referer') ?? '');
  }

  get isSecureConnection(): boolean {
    return this.#source.connection.protocol === 'https';
  }

  get userHostAddress(): string {
    return this.#source.connection.ip;
  }

  /** Aborts when the request runs out of time. Statements on a database end with it, and `fetch` can take it too. */
  get timedOutToken(): AbortSignal {
    return this.#source.deadline.signal;
  }

  get userAgent(): string | null {
    return this.header('user-agent');
  }

  /** The visitor's languages, the preferred one first. */
  get userLanguages(): string[] {
    return this.header('accept-language')?.match(/(?<=^|,\s?)[a-z]{2,3}(?:-[a-z\d]+)*/gi) ?? [];
  }

  get queryString(): NameValues {
    const { query } = this[EXECUTION];
    if (this.#parsed?.query !== query) this.#parsed = { query, values: NameValues.parse(query) };
    return this.#parsed.values;
  }

  get form(): NameValues {
    return this[EXECUTION].form;
  }

  /** Uploads, by field name. */
  get files(): ReadonlyMap<string, readonly PostedFile[]> {
    return this.#source.files;
  }

  get cookies(): NameValues {
    return this.#personal.to(this.#source.cookies);
  }

  /** With its subkeys. One that the response sets counts before the browser's, so a transfer sees it. */
  getCookie(name: string): HttpCookie | null {
    const sent = cookieIn(this.header('cookie') ?? '', name);
    return this.#context.response[OUTGOING].cookieObjects?.find(name) ?? sent;
  }

  get serverVariables(): NameValues {
    const { user, site } = this.#context;
    return this.#personal.to(serverVariables(this.#source, user.name, site.root));
  }

  /** The query string, the form, the cookies and the server variables together. A visitor can add to any name here. */
  get params(): NameValues {
    return NameValues.from([...this.queryString, ...this.form, ...this.cookies, ...this.serverVariables]);
  }

  /** Without parameters such as the charset, and in lower case. */
  get contentType(): string {
    return (this.header('content-type') ?? '').replace(/\s*;.*/s, '').toLowerCase();
  }

  /** The body, as it arrives. */
  get inputStream(): Readable {
    const stream = this.#source.body.stream();
    // Where code waits only for the end, a body that is cut short or too long has to fail the request.
    const failUnlessHandled = (error: Error) => {
      if (stream.listenerCount('error') === 0) this.#context[RUNNING]?.scheduler.abandon(error);
    };
    return stream.listenerCount('error') === 0 ? stream.once('error', failUnlessHandled) : stream;
  }

  text(): Promise<string> {
    return this.#source.body.text();
  }

  /** A body that is not JSON fails the request with a 400. */
  // biome-ignore lint/suspicious/noExplicitAny: as with fetch, what the body holds is for the caller to say
  async json<T = any>(): Promise<T> {
    const text = await this.text();
    try {
      return JSON.parse(text);
    } catch (cause) {
      throw new PostbackError('invalid-body', 'The body of the request is not JSON.', { statusCode: 400, cause });
    }
  }

  /** From the query string, or else the form. Null when absent. */
  get(key: string): string | null {
    return this.queryString.get(key) ?? this.form.get(key);
  }

  header(name: string): string | null {
    const key = name.toLowerCase();
    const { headers } = this.#source;
    const value = (key === 'cookie' || key === 'authorization' ? this.#personal.to(headers) : headers)[key];
    return value === undefined ? null : String(value);
  }
}
