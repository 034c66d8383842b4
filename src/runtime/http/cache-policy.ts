import { PostbackError } from '../../errors/postback-error.ts';
import { type Duration, secondsIn } from '../../shared-values/duration.ts';

/** What each lets a browser or a proxy do, from the least strict to the most. */
const CACHEABILITY = {
  Public: 'public',
  ServerAndPrivate: 'private',
  Private: 'private',
  Server: 'no-cache',
  ServerAndNoCache: 'no-cache',
  NoCache: 'no-cache',
} as const;

const REVALIDATION = { AllCaches: 'must-revalidate', ProxyCaches: 'proxy-revalidate', None: '' } as const;

export type HttpCacheability = keyof typeof CACHEABILITY;

function oneOf<T extends string>(table: Readonly<Record<T, string>>, name: T): T {
  if (Object.hasOwn(table, name)) return name;
  throw new PostbackError('invalid-value', `"${name}" is not one of ${Object.keys(table).join(', ')}.`);
}

const rankOf = (name: HttpCacheability | undefined) => Object.keys(CACHEABILITY).indexOf(name ?? '');

function httpDate(date: Date): string {
  if (date instanceof Date && !Number.isNaN(date.getTime())) return date.toUTCString();
  throw new PostbackError('invalid-value', `"${date}" is not a Date.`);
}

/** Says who may keep a response, and for how long. As in ASP.NET, of two settings the stricter holds. */
export class HttpCachePolicy {
  readonly #setHeader: (name: string, value: string) => void;
  #cacheability: HttpCacheability | undefined;
  #isNeverStored = false;
  #maxAge = Number.POSITIVE_INFINITY;
  #expires: Date | undefined;
  #revalidation = '';
  #isKeptOffServer = false;
  readonly #extensions = new Set<string>();

  constructor(setHeader: (name: string, value: string) => void) {
    this.#setHeader = setHeader;
  }

  /** Whether the output cache may keep the response too. */
  get allowsServerCaching(): boolean {
    if (this.#isKeptOffServer) return false;
    return !this.#isNeverStored && this.#cacheability !== 'NoCache' && this.#cacheability !== 'Private';
  }

  setCacheability(cacheability: HttpCacheability): void {
    if (rankOf(oneOf(CACHEABILITY, cacheability)) > rankOf(this.#cacheability)) this.#cacheability = cacheability;
    this.#write();
  }

  setNoStore(): void {
    this.#isNeverStored = true;
    this.#write();
  }

  setNoServerCaching(): void {
    this.#isKeptOffServer = true;
  }

  /** The output cache never lets a browser's headers end an entry, so `false` keeps the response out of it. */
  setValidUntilExpires(isValid: boolean): void {
    if (!isValid) this.setNoServerCaching();
  }

  setNoTransforms(): void {
    this.appendCacheExtension('no-transform');
  }

  setProxyMaxAge(age: Duration): void {
    this.appendCacheExtension(`s-maxage=${Math.floor(secondsIn(age))}`);
  }

  appendCacheExtension(extension: string): void {
    this.#extensions.add(extension);
    this.#write();
  }

  setMaxAge(age: Duration): void {
    const seconds = secondsIn(age);
    if (!(seconds >= 0)) throw new PostbackError('invalid-value', `"${seconds}" is not a number of seconds.`);
    this.#maxAge = Math.min(this.#maxAge, Math.floor(seconds));
    this.#write();
  }

  setExpires(date: Date): void {
    if (this.#expires && this.#expires < date) return;
    this.#setHeader('expires', httpDate(date));
    this.#expires = date;
  }

  setRevalidation(revalidation: keyof typeof REVALIDATION): void {
    this.#revalidation = REVALIDATION[oneOf(REVALIDATION, revalidation)];
    this.#write();
  }

  setLastModified(date: Date): void {
    this.#setHeader('last-modified', httpDate(date));
  }

  setETag(etag: string): void {
    this.#setHeader('etag', etag);
  }

  #write(): void {
    const words = [
      CACHEABILITY[this.#cacheability ?? 'Private'],
      this.#isNeverStored && 'no-store',
      this.#revalidation,
      Number.isFinite(this.#maxAge) && `max-age=${this.#maxAge}`,
      ...this.#extensions,
    ];
    this.#setHeader('cache-control', words.filter(Boolean).join(', '));
  }
}
