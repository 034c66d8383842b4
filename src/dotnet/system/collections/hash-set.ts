import type { IEqualityComparer } from './comparers.ts';
import { comparerAmong } from './dictionaries.ts';
import { Table } from './table.ts';

export class HashSet<T> implements Iterable<T> {
  readonly #comparer: IEqualityComparer<T> | undefined;
  readonly #table: Table<T, null>;

  constructor(comparer?: IEqualityComparer<T>);
  constructor(items: Iterable<T>, comparer?: IEqualityComparer<T>);
  constructor(first?: Iterable<T> | IEqualityComparer<T>, second?: IEqualityComparer<T>) {
    this.#comparer = comparerAmong(first, second);
    this.#table = new Table(this.#comparer);
    if (first && first !== this.#comparer) this.unionWith(first as Iterable<T>);
  }

  get count(): number {
    return this.#table.count;
  }

  add(item: T): boolean {
    if (this.contains(item)) return false;
    this.#table.insert(item, null);
    return true;
  }

  contains(item: T): boolean {
    return this.#table.find(item) !== undefined;
  }

  remove(item: T): boolean {
    return this.#table.remove(item);
  }

  removeWhere(test: (item: T) => boolean): number {
    return [...this].filter((item) => test(item) && this.remove(item)).length;
  }

  clear(): void {
    this.#table.clear();
  }

  unionWith(other: Iterable<T>): void {
    for (const item of other) this.add(item);
  }

  exceptWith(other: Iterable<T>): void {
    for (const item of [...other]) this.remove(item);
  }

  intersectWith(other: Iterable<T>): void {
    const kept = new HashSet(other, this.#comparer);
    this.removeWhere((item) => !kept.contains(item));
  }

  overlaps(other: Iterable<T>): boolean {
    return [...other].some((item) => this.contains(item));
  }

  isSupersetOf(other: Iterable<T>): boolean {
    return [...other].every((item) => this.contains(item));
  }

  isSubsetOf(other: Iterable<T>): boolean {
    return new HashSet(other, this.#comparer).isSupersetOf(this);
  }

  setEquals(other: Iterable<T>): boolean {
    const items = [...other];
    return this.isSubsetOf(items) && this.isSupersetOf(items);
  }

  *[Symbol.iterator](): Iterator<T> {
    for (const { key } of this.#table) yield key;
  }

  toJSON(): T[] {
    return [...this];
  }
}
