import { IndexOutOfRangeException, itemAt } from '../system/index.ts';

/** The place of a name in any letter case, or -1. An exact match wins. */
export function placeOf(names: readonly string[], name: string): number {
  const exact = names.indexOf(String(name));
  return exact >= 0 ? exact : names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
}

/** Columns, tables, relations or parameters: read by index, or by name in any letter case. */
export abstract class NamedList<T> implements Iterable<T> {
  protected readonly items: T[] = [];

  protected abstract nameOf(item: T): string;

  get count(): number {
    return this.items.length;
  }

  /** Null for a name that is not there. */
  get(key: string | number): T {
    if (typeof key !== 'number') return (this.items[this.indexOf(key)] ?? null) as T;
    if (key >= 0 && key < this.count) return itemAt(this.items, key);
    throw new IndexOutOfRangeException(`There is nothing at position ${key}.`);
  }

  indexOf(key: string | T): number {
    if (typeof key !== 'string' && !(key instanceof String)) return this.items.indexOf(key);
    return placeOf(
      this.items.map((item) => this.nameOf(item)),
      String(key),
    );
  }

  contains(key: string | T): boolean {
    return this.indexOf(key) >= 0;
  }

  remove(key: string | T): void {
    this.removeAt(this.indexOf(key));
  }

  removeAt(index: number): void {
    this.get(index);
    this.items.splice(index, 1);
  }

  clear(): void {
    while (this.count > 0) this.removeAt(this.count - 1);
  }

  [Symbol.iterator](): Iterator<T> {
    return this.items.slice().values();
  }

  /** `Column1`, or the next of its kind that is free. */
  protected freeName(stem: string): string {
    let number = 1;
    while (this.contains(stem + number)) number++;
    return stem + number;
  }
}
