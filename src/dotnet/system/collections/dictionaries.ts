import type { Anything, Ref } from '../../types.ts';
import { required } from '../checks.ts';
import { ArgumentException, KeyNotFoundException } from '../exceptions/index.ts';
import { Objects } from '../objects.ts';
import { StringComparer } from '../text/string-comparer.ts';
import { toText } from '../text/to-text.ts';
import { comparisonOf, defaultLike, type IComparer, type IEqualityComparer } from './comparers.ts';
import { itemAt } from './item-at.ts';
import { KeyValuePair } from './pairs.ts';
import { SortedTable, type Store, Table } from './table.ts';

/** What all the dictionaries have. */
export abstract class IDictionary<K = Anything, V = Anything> implements Iterable<KeyValuePair<K, V>> {
  readonly #store: Store<K, V>;

  protected constructor(store: Store<K, V>, source: unknown) {
    this.#store = store;
    if (source instanceof IDictionary) for (const { key, value } of source) this.add(key, value);
  }

  get count(): number {
    return this.#store.count;
  }

  /** A copy. */
  get keys(): K[] {
    return Array.from(this.#store, ({ key }) => key);
  }

  get values(): V[] {
    return Array.from(this.#store, ({ value }) => value);
  }

  get(key: K): V {
    const entry = this.#find(key);
    return entry ? entry.value : this.missing(key);
  }

  set(key: K, value: V): void {
    const entry = this.#find(key);
    if (entry) entry.value = value;
    else this.#store.insert(key, value);
  }

  add(key: K, value: V): void {
    if (this.#find(key)) throw new ArgumentException(`The key "${toText(key)}" is already there.`);
    this.#store.insert(key, value);
  }

  tryGetValue(key: K, result: Ref<V>): boolean {
    const entry = this.#find(key);
    result.value = entry ? entry.value : defaultLike(result.value);
    return entry !== undefined;
  }

  containsKey(key: K): boolean {
    return this.#find(key) !== undefined;
  }

  containsValue(value: V): boolean {
    return this.values.some((each) => Objects.equals(each, value));
  }

  contains(keyOrPair: K | KeyValuePair<K, V>): boolean {
    if (!(keyOrPair instanceof KeyValuePair)) return this.containsKey(keyOrPair);
    return this.containsKey(keyOrPair.key) && Objects.equals(this.get(keyOrPair.key), keyOrPair.value);
  }

  remove(key: K): boolean {
    return this.#store.remove(required(key, 'key'));
  }

  clear(): void {
    this.#store.clear();
  }

  *[Symbol.iterator](): Iterator<KeyValuePair<K, V>> {
    for (const { key, value } of this.#store) yield new KeyValuePair(key, value);
  }

  toJSON(): Record<string, V> {
    return Object.fromEntries(Array.from(this.#store, ({ key, value }) => [toText(key), value]));
  }

  protected missing(key: K): V {
    throw new KeyNotFoundException(`The key "${toText(key)}" is not in the dictionary.`);
  }

  #find(key: K) {
    return this.#store.find(required(key, 'key'));
  }
}

/** A constructor's first argument may be a capacity, something to copy, or the comparer. */
export const comparerAmong = <Comparer>(first: unknown, second: Comparer | undefined): Comparer | undefined =>
  second ?? (typeof first === 'object' && first && !(Symbol.iterator in first) ? (first as Comparer) : undefined);

export class Dictionary<K, V> extends IDictionary<K, V> {
  readonly comparer: IEqualityComparer<K>;

  constructor(comparer?: IEqualityComparer<K>);
  constructor(capacityOrSource: number | IDictionary<K, V>, comparer?: IEqualityComparer<K>);
  constructor(first?: unknown, second?: IEqualityComparer<K>) {
    const comparer = comparerAmong(first, second) ?? Objects;
    super(new Table(comparer), first);
    this.comparer = comparer;
  }
}

/** A missing key gives null. */
export class Hashtable extends Dictionary<Anything, Anything> {
  static synchronized(table: Hashtable): Hashtable {
    return table;
  }

  clone(): Hashtable {
    return new Hashtable(this, this.comparer);
  }

  protected override missing(): null {
    return null;
  }
}

export class ListDictionary extends Hashtable {}

export class StringDictionary extends Dictionary<string, string> {
  constructor() {
    super(StringComparer.ordinalIgnoreCase);
  }

  override get keys(): string[] {
    return super.keys.map((key) => key.toLowerCase());
  }

  protected override missing(): Anything {
    return null;
  }
}

export class SortedDictionary<K, V> extends IDictionary<K, V> {
  protected readonly table: SortedTable<K, V>;

  constructor(comparer?: IComparer<K>);
  constructor(capacityOrSource: number | IDictionary<K, V>, comparer?: IComparer<K>);
  constructor(first?: unknown, second?: IComparer<K>) {
    const table = new SortedTable<K, V>(comparisonOf(comparerAmong(first, second)));
    super(table, first);
    this.table = table;
  }
}

export class SortedList<K = Anything, V = Anything> extends SortedDictionary<K, V> {
  getKey(index: number): K {
    return itemAt(this.table.entries, index).key;
  }

  getByIndex(index: number): V {
    return itemAt(this.table.entries, index).value;
  }

  indexOfKey(key: K): number {
    return Math.max(this.table.placeOf(key), -1);
  }

  indexOfValue(value: V): number {
    return this.values.findIndex((each) => Objects.equals(each, value));
  }

  removeAt(index: number): void {
    this.remove(this.getKey(index));
  }

  /** .NET's generic SortedList throws, but its plain one gives null, and code relies on that. */
  protected override missing(): Anything {
    return null;
  }
}
