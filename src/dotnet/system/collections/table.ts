import { isNull } from '../checks.ts';
import { InvalidOperationException } from '../exceptions/index.ts';
import { Objects } from '../objects.ts';
import type { IEqualityComparer } from './comparers.ts';

export interface Entry<K, V> {
  readonly key: K;
  value: V;
}

/** What a dictionary keeps its entries in. */
export interface Store<K, V> extends Iterable<Entry<K, V>> {
  readonly count: number;
  find(key: K): Entry<K, V> | undefined;
  /** For a key that is not there. */
  insert(key: K, value: V): void;
  remove(key: K): boolean;
  clear(): void;
}

/** Goes through `items`, and throws as .NET does if the collection changes on the way. */
export function* unchanging<T>(items: Iterable<T | undefined>, version: () => number): Generator<T> {
  const first = version();
  for (const item of items) {
    if (item !== undefined) yield item;
    if (version() !== first) throw new InvalidOperationException('The collection changed during a loop over it.');
  }
}

/** Keys that match by value. The order is .NET's: that of adding, but a new entry takes the last place that was freed. */
export class Table<K, V> implements Store<K, V> {
  readonly #comparer: IEqualityComparer<K>;
  readonly #placesByHash = new Map<number, number[]>();
  #entries: (Entry<K, V> | undefined)[] = [];
  #freed: number[] = [];
  #version = 0;

  constructor(comparer?: IEqualityComparer<K> | null) {
    this.#comparer = comparer ?? Objects;
  }

  get count(): number {
    return this.#entries.length - this.#freed.length;
  }

  find(key: K): Entry<K, V> | undefined {
    const place = this.#placesByHash.get(this.#hash(key))?.find((each) => this.#holds(each, key));
    return place === undefined ? undefined : this.#entries[place];
  }

  insert(key: K, value: V): void {
    const [hash, place] = [this.#hash(key), this.#freed.pop() ?? this.#entries.length];
    if (!this.#placesByHash.get(hash)?.push(place)) this.#placesByHash.set(hash, [place]);
    this.#entries[place] = { key, value };
    this.#version++;
  }

  remove(key: K): boolean {
    const hash = this.#hash(key);
    const places = this.#placesByHash.get(hash) ?? [];
    const place = places.find((each) => this.#holds(each, key));
    if (place === undefined) return false;
    places.splice(places.indexOf(place), 1);
    if (places.length === 0) this.#placesByHash.delete(hash);
    this.#entries[place] = undefined;
    this.#freed.push(place);
    this.#version++;
    return true;
  }

  clear(): void {
    this.#placesByHash.clear();
    this.#entries = [];
    this.#freed = [];
    this.#version++;
  }

  [Symbol.iterator](): Iterator<Entry<K, V>> {
    return unchanging(this.#entries, () => this.#version);
  }

  #hash(key: K): number {
    return isNull(key) ? 0 : this.#comparer.getHashCode(key);
  }

  #holds(place: number, key: K): boolean {
    const entry = this.#entries[place];
    return entry !== undefined && this.#comparer.equals(entry.key, key);
  }
}

/** Where `compare` gives 0, or else the complement of where it would. */
export function search(count: number, compare: (index: number) => number): number {
  let [low, high] = [0, count - 1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    const order = compare(middle);
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

export class SortedTable<K, V> implements Store<K, V> {
  readonly entries: Entry<K, V>[] = [];
  readonly #compare: (a: K, b: K) => number;
  #version = 0;

  constructor(compare: (a: K, b: K) => number) {
    this.#compare = compare;
  }

  get count(): number {
    return this.entries.length;
  }

  placeOf(key: K): number {
    return search(this.count, (index) => this.#compare((this.entries[index] as Entry<K, V>).key, key));
  }

  find(key: K): Entry<K, V> | undefined {
    return this.entries[this.placeOf(key)];
  }

  insert(key: K, value: V): void {
    this.entries.splice(~this.placeOf(key), 0, { key, value });
    this.#version++;
  }

  remove(key: K): boolean {
    const place = this.placeOf(key);
    if (place < 0) return false;
    this.entries.splice(place, 1);
    this.#version++;
    return true;
  }

  clear(): void {
    this.entries.length = 0;
    this.#version++;
  }

  [Symbol.iterator](): Iterator<Entry<K, V>> {
    return unchanging(this.entries, () => this.#version);
  }
}
