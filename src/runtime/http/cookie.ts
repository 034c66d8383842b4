import { percentDecoded } from '../../html/index.ts';

export interface CookieOptions {
  expires?: Date;
  /** In seconds. */
  maxAge?: number;
  path?: string;
  domain?: string;
  /** True unless stated. */
  httpOnly?: boolean;
  /** True over HTTPS unless stated. */
  secure?: boolean;
  /** `lax` unless stated. */
  sameSite?: 'strict' | 'lax' | 'none';
}

/** A cookie's value as a header carries it. */
export const ENCODED = Symbol('encoded');

/** `a=1&b=2` stays readable, to scripts and as subkeys. */
export const encodeCookie = (value: string): string =>
  encodeURIComponent(value).replace(/%(?:3D|26)/g, decodeURIComponent);

/** A cookie's subkeys, with ASP.NET's names beside the standard ones. */
export class CookieValues extends URLSearchParams {
  get count(): number {
    return this.allKeys.length;
  }

  get allKeys(): string[] {
    return [...new Set(this.keys())];
  }

  add(key: string, value: string): void {
    this.append(key, value);
  }

  remove(key: string): void {
    this.delete(key);
  }
}

/** A cookie with one value, or with several under subkeys. */
export class HttpCookie {
  name: string;
  /** Null for one that ends with the browser. */
  expires: Date | null = null;
  /** The site's own unless stated. */
  path = '';
  domain = '';
  /** False, as in ASP.NET, whose sites read such cookies in their scripts. */
  httpOnly = false;
  /** Over HTTPS it is Secure in any case. */
  secure = false;
  sameSite: 'Lax' | 'Strict' | 'None' = 'Lax';
  #encoded = '';
  #values: CookieValues | undefined;

  constructor(name: string, value = '') {
    this.name = name;
    this.value = value;
  }

  get value(): string {
    return percentDecoded(this[ENCODED]);
  }

  set value(value: string) {
    this[ENCODED] = encodeCookie(value);
  }

  /** The subkeys. */
  get values(): CookieValues {
    this.#values ??= new CookieValues(this.hasKeys ? this.#encoded : '');
    return this.#values;
  }

  get hasKeys(): boolean {
    return this[ENCODED].includes('=');
  }

  /** A subkey's value, by its name in any letter case. Null when absent. */
  get(key: string): string | null {
    return this.values.get(this.#spellingOf(key));
  }

  set(key: string, value: string): void {
    this.values.set(this.#spellingOf(key), value);
  }

  #spellingOf(key: string): string {
    return [...this.values.keys()].find((each) => each.toLowerCase() === key.toLowerCase()) ?? key;
  }

  get [ENCODED](): string {
    const now = this.#values?.toString();
    const isChanged =
      now !== undefined && now !== String(new URLSearchParams(this.#encoded.includes('=') ? this.#encoded : ''));
    return isChanged ? now.replaceAll('+', '%20') : this.#encoded;
  }

  set [ENCODED](encoded: string) {
    this.#encoded = encoded;
    this.#values = undefined;
  }
}

export const optionsOf = ({ expires, path, domain, httpOnly, secure, sameSite }: HttpCookie): CookieOptions => ({
  httpOnly,
  sameSite: sameSite === 'Strict' ? 'strict' : sameSite === 'None' ? 'none' : 'lax',
  // .NET writes "with the browser" as the first day that it has.
  ...(expires && expires.getUTCFullYear() !== 1 && { expires }),
  ...(path && { path }),
  ...(domain && { domain }),
  ...(secure && { secure }),
});

/** The cookie of this name in a Cookie header, in any letter case. */
export function cookieIn(header: string, wanted: string): HttpCookie | null {
  const pairs = header.split(';').map((pair) => pair.trim().split(/=(.*)/s));
  const [name, value = ''] =
    pairs.find(([each]) => each === wanted) ??
    pairs.find(([each]) => each?.toLowerCase() === wanted.toLowerCase()) ??
    [];
  if (!name) return null;
  const cookie = new HttpCookie(name);
  cookie[ENCODED] = value.replace(/[^!#-+\--:<-[\]-~]/gu, (char) => encodeURIComponent(char));
  return cookie;
}

/** The cookies that a response sets. They can be changed until its headers are sent. */
export class HttpCookieCollection implements Iterable<HttpCookie> {
  #cookies: HttpCookie[] = [];

  /** As in ASP.NET, asking for one that is missing adds it. */
  get(name: string): HttpCookie {
    const cookie = this.find(name) ?? new HttpCookie(name);
    if (!this.#cookies.includes(cookie)) this.add(cookie);
    return cookie;
  }

  /** The same without adding one. */
  find(name: string): HttpCookie | null {
    return this.#cookies.findLast((each) => each.name.toLowerCase() === name.toLowerCase()) ?? null;
  }

  add(cookie: HttpCookie): void {
    this.#cookies.push(cookie);
  }

  /** In place of any others of its name. */
  set(cookie: HttpCookie): void {
    this.remove(cookie.name);
    this.add(cookie);
  }

  /** Takes it out of the response. To take one from the browser, send it with `expires` in the past. */
  remove(name: string): void {
    this.#cookies = this.#cookies.filter((each) => each.name.toLowerCase() !== name.toLowerCase());
  }

  clear(): void {
    this.#cookies = [];
  }

  get count(): number {
    return this.#cookies.length;
  }

  get allKeys(): string[] {
    return this.#cookies.map(({ name }) => name);
  }

  [Symbol.iterator](): Iterator<HttpCookie> {
    return this.#cookies.values();
  }
}
