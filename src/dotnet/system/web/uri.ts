import type { Ref } from '../../types.ts';
import { isNull, required } from '../checks.ts';
import { InvalidOperationException, UriFormatException } from '../exceptions/index.ts';
import { inCapitals, percentDecode, percentEncode } from './http-utility.ts';

export type UriKind = 'RelativeOrAbsolute' | 'Absolute' | 'Relative';
export type UriPartial = 'Scheme' | 'Authority' | 'Path' | 'Query';

const PORTS: Partial<Record<string, number>> = { http: 80, https: 443, ftp: 21, mailto: 25, ws: 80, wss: 443 };

const urlOf = (text: string, base?: string) => (URL.canParse(text, base) ? new URL(text, base) : undefined);

function fits(text: string | null, kind: UriKind): text is string {
  if (isNull(text)) return false;
  return urlOf(text) ? kind !== 'Relative' : kind !== 'Absolute' && !/^\s*[a-z][\w+.-]*:\/\//i.test(text);
}

export class Uri {
  static readonly uriSchemeHttp: string = 'http';
  static readonly uriSchemeHttps: string = 'https';
  static readonly uriSchemeFtp: string = 'ftp';
  static readonly uriSchemeMailto: string = 'mailto';
  static readonly uriSchemeFile: string = 'file';
  static readonly schemeDelimiter: string = '://';

  static tryCreate(text: string, kind: UriKind, result: Ref<Uri>): boolean;
  static tryCreate(base: Uri, relative: string | Uri, result: Ref<Uri>): boolean;
  static tryCreate(first: string | Uri, second: string | Uri, result: Ref<Uri | null>): boolean {
    try {
      result.value = first instanceof Uri ? new Uri(first, second) : new Uri(first, second as UriKind);
    } catch {
      result.value = null;
    }
    return result.value !== null;
  }

  static isWellFormedUriString(text: string, kind: UriKind): boolean {
    return fits(text, kind) && !/[\s"<>\\^`{|}]|%(?![\da-f]{2})/i.test(text);
  }

  static escapeDataString(text: string): string {
    return inCapitals(percentEncode(required(text, 'stringToEscape'), /[^\w.~-]+/g));
  }

  static escapeUriString(text: string): string {
    return inCapitals(percentEncode(text, /[^\w.~:/?#[\]@!$&'()*+,;=-]+/g));
  }

  static unescapeDataString(text: string): string {
    return percentDecode(required(text, 'stringToUnescape'));
  }

  readonly originalString: string;
  readonly #url: URL | undefined;

  constructor(address: string | URL, kind?: UriKind);
  constructor(base: Uri, relative: string | Uri);
  constructor(first: string | URL | Uri, second: string | Uri = 'Absolute') {
    const relative = second instanceof Uri ? second.originalString : second;
    const text =
      first instanceof Uri ? (urlOf(relative, first.absoluteUri)?.href ?? null) : String(required(first, 'uriString'));
    if (!fits(text, first instanceof Uri ? 'Absolute' : (second as UriKind)))
      throw new UriFormatException(`"${text ?? relative}" is not an address of this kind.`);
    this.originalString = text;
    this.#url = urlOf(text);
  }

  get isAbsoluteUri(): boolean {
    return this.#url !== undefined;
  }

  get absoluteUri(): string {
    return this.#parts.href;
  }

  get scheme(): string {
    return this.#parts.protocol.slice(0, -1);
  }

  get userInfo(): string {
    return [this.#parts.username, this.#parts.password].filter(Boolean).join(':');
  }

  get authority(): string {
    return this.#parts.host;
  }

  get host(): string {
    return this.#parts.hostname;
  }

  get dnsSafeHost(): string {
    return this.host.replace(/^\[|\]$/g, '');
  }

  get port(): number {
    return this.isDefaultPort ? (PORTS[this.scheme] ?? -1) : Number(this.#parts.port);
  }

  get isDefaultPort(): boolean {
    return this.#parts.port === '';
  }

  get isLoopback(): boolean {
    return /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(this.host);
  }

  get isFile(): boolean {
    return this.scheme === 'file';
  }

  get absolutePath(): string {
    return this.#parts.pathname;
  }

  get localPath(): string {
    return percentDecode(this.absolutePath);
  }

  get segments(): string[] {
    return this.absolutePath.split(/(?<=\/)/);
  }

  get query(): string {
    return this.#parts.search;
  }

  get pathAndQuery(): string {
    return this.absolutePath + this.query;
  }

  get fragment(): string {
    return this.#parts.hash;
  }

  getLeftPart(part: UriPartial): string {
    const parts = [
      `${this.scheme}://`,
      (this.userInfo && `${this.userInfo}@`) + this.authority,
      this.absolutePath,
      this.query,
    ];
    return parts.slice(0, ['Scheme', 'Authority', 'Path', 'Query'].indexOf(part) + 1).join('');
  }

  isBaseOf(other: Uri): boolean {
    return new Uri(this, other).absoluteUri.startsWith(new Uri(this, '.').absoluteUri);
  }

  equals(other: unknown): boolean {
    const bare = (uri: unknown) => String(uri).replace(/#.*/s, '');
    return !isNull(other) && bare(this) === bare(other);
  }

  /** Unescaped, but for the signs that would change its meaning. */
  toString(): string {
    return (
      this.#url?.href.replace(/(?:%(?!2[3-6bcf]|3[abdf]|40|5[b-d])[\da-f]{2})+/gi, (run) => percentDecode(run)) ??
      this.originalString
    );
  }

  toJSON(): string {
    return this.#url?.href ?? this.originalString;
  }

  get #parts(): URL {
    if (!this.#url)
      throw new InvalidOperationException(`"${this.originalString}" is relative, so it has no such part.`);
    return this.#url;
  }
}

export class UriBuilder {
  scheme = 'http';
  userName = '';
  password = '';
  host = 'localhost';
  port = -1;
  path = '/';
  #query = '';
  #fragment = '';

  constructor(address?: string | Uri | URL);
  constructor(scheme: string, host: string, port?: number, path?: string);
  constructor(first?: string | Uri | URL, host?: string, port = -1, path = '/') {
    if (host !== undefined) Object.assign(this, { scheme: first, host, port, path });
    else if (first !== undefined) {
      const text = first instanceof Uri ? first.absoluteUri : String(first);
      const uri = new Uri(text.includes('://') ? text : `http://${text}`);
      const [userName, password = ''] = uri.userInfo.split(':');
      Object.assign(this, {
        scheme: uri.scheme,
        userName,
        password,
        host: uri.host,
        port: uri.port,
        path: uri.absolutePath,
      });
      this.#query = uri.query;
      this.#fragment = uri.fragment;
    }
  }

  get query(): string {
    return this.#query;
  }

  /** It gains a question mark even if it has one, as in .NET Framework. */
  set query(query: string) {
    this.#query = query ? `?${query}` : '';
  }

  get fragment(): string {
    return this.#fragment;
  }

  set fragment(fragment: string) {
    this.#fragment = fragment ? `#${fragment}` : '';
  }

  get uri(): Uri {
    return new Uri(this.toString());
  }

  toString(): string {
    const user = this.userName && `${this.userName}${this.password && `:${this.password}`}@`;
    const path = inCapitals(percentEncode(this.path.replace(/^\/?/, '/'), /[^!-~]+|[?#]/g));
    return `${this.scheme}://${user}${this.host}${this.port < 0 ? '' : `:${this.port}`}${path}${this.#query}${this.#fragment}`;
  }
}
