/** The reading half of every collection: by index, by iteration, and with the usual array helpers. */
export abstract class IndexedList<T> implements Iterable<T> {
  readonly [index: number]: T;

  /** The current items. Callers never change the array. */
  protected abstract get items(): readonly T[];

  get count(): number {
    return this.items.length;
  }

  get length(): number {
    return this.count;
  }

  at(index: number): T | undefined {
    return this.items.at(index);
  }

  indexOf(item: T): number {
    return this.items.indexOf(item);
  }

  contains(item: T): boolean {
    return this.indexOf(item) >= 0;
  }

  find(test: (item: T, index: number) => unknown): T | undefined {
    return this.items.find(test);
  }

  findIndex(test: (item: T, index: number) => unknown): number {
    return this.items.findIndex(test);
  }

  some(test: (item: T, index: number) => unknown): boolean {
    return this.items.some(test);
  }

  filter(test: (item: T, index: number) => unknown): T[] {
    return this.items.filter(test);
  }

  map<U>(convert: (item: T, index: number) => U): U[] {
    return this.items.map(convert);
  }

  forEach(visit: (item: T, index: number) => void): void {
    this.items.slice().forEach(visit);
  }

  [Symbol.iterator](): Iterator<T> {
    return this.items.slice().values();
  }
}

// `list[2]` misses every real member and ends at this proxy, so nothing else pays for indexing.
Object.setPrototypeOf(
  IndexedList.prototype,
  new Proxy(
    {},
    {
      get(target, key, list) {
        return typeof key === 'string' && /^\d+$/.test(key) ? list.at(Number(key)) : Reflect.get(target, key, list);
      },
    },
  ),
);
