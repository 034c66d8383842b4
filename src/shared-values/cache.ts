import fs from 'node:fs';
import { LRUCache } from 'lru-cache';
import { PostbackError } from '../errors/postback-error.ts';
import { type Duration, secondsIn } from './duration.ts';

function stampOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.mtimeMs} ${stats.size}` : '';
}

/** Ends a cached value when one of these files changes, appears or goes. */
export class CacheDependency {
  readonly #stamps: ReadonlyMap<string, string>;

  constructor(files: string | readonly string[]) {
    this.#stamps = new Map([files].flat().map((file) => [file, stampOf(file)]));
  }

  get hasChanged(): boolean {
    return [...this.#stamps].some(([file, stamp]) => stampOf(file) !== stamp);
  }
}

interface Entry {
  readonly value: unknown;
  readonly dependency: CacheDependency | null;
  readonly slidingMs: number;
  endsAt: number;
}

type Lifetime = [
  dependency?: CacheDependency | null,
  absoluteExpiration?: Date | null,
  slidingSeconds?: Duration,
  /** It is only a hint, and the least recently used entries go first whatever it says. */
  priority?: CacheItemPriority,
  onRemoved?: null,
];

export type CacheItemPriority = 'Low' | 'BelowNormal' | 'Normal' | 'Default' | 'AboveNormal' | 'High';

const hasEnded = ({ endsAt, dependency }: Entry) => endsAt <= Date.now() || dependency?.hasChanged === true;

function entryFor(value: unknown, ...[dependency = null, given = null, sliding = 0]: Lifetime): Entry {
  // .NET writes "never" as the last day that it has.
  const absolute = given instanceof Date && given.getUTCFullYear() === 9999 ? null : given;
  const slidingSeconds = secondsIn(sliding);
  const refuse = (why: string) => new PostbackError('invalid-value', `A cached value ${why}.`);
  if (dependency !== null && !(dependency instanceof CacheDependency)) throw refuse('can depend on a CacheDependency');
  if (absolute !== null && !(absolute instanceof Date && absolute.getTime() >= 0)) throw refuse('expires at a Date');
  if (!(slidingSeconds >= 0)) throw refuse('slides by a number of seconds');
  if (absolute && slidingSeconds > 0) throw refuse('has an absolute expiration or a sliding one, but not both');
  const slidingMs = slidingSeconds * 1000;
  const endsAt = absolute?.getTime() ?? (slidingMs > 0 ? Date.now() + slidingMs : Number.POSITIVE_INFINITY);
  return { value, dependency, slidingMs, endsAt };
}

/** Values that all of a process's requests share, and that can go at any time. The least recently used make room. */
export class Cache {
  static readonly noAbsoluteExpiration: Date | null = null;
  static readonly noSlidingExpiration: Duration = 0;
  readonly #entries: LRUCache<string, Entry>;

  constructor(capacity: number) {
    // Unlike `max`, this sets no memory aside.
    this.#entries = new LRUCache({ maxSize: Math.ceil(capacity), sizeCalculation: () => 1 });
  }

  // biome-ignore lint/suspicious/noExplicitAny: what a page stored is for the page to say
  get<T = any>(key: string): T | undefined {
    const entry = this.#entries.get(key);
    if (!entry || (hasEnded(entry) && this.#entries.delete(key))) return undefined;
    if (entry.slidingMs > 0) entry.endsAt = Date.now() + entry.slidingMs;
    return entry.value as T;
  }

  set(key: string, value: unknown): void {
    this.insert(key, value);
  }

  /** It ends at `absoluteExpiration`, or once it has not been read for `slidingSeconds`. */
  insert(key: string, value: unknown, ...lifetime: Lifetime): void {
    this.#entries.set(key, entryFor(value, ...lifetime));
  }

  /** Inserts the value unless the key has one. Returns that earlier value, if any. */
  add<T>(key: string, value: T, ...lifetime: Lifetime): T | undefined {
    const earlier = this.get<T>(key);
    if (earlier === undefined) this.insert(key, value, ...lifetime);
    return earlier;
  }

  /** Returns what it removed. */
  remove<T = unknown>(key: string): T | undefined {
    const value = this.get<T>(key);
    this.#entries.delete(key);
    return value;
  }

  get count(): number {
    return this.keys().length;
  }

  keys(): string[] {
    return [...this.#entries].flatMap(([key, entry]) => (hasEnded(entry) ? [] : key));
  }
}
