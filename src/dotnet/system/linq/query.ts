import type { Anything } from '../../types.ts';
import { inRange, isNull, required } from '../checks.ts';
import { comparisonOf, type IComparer, type IEqualityComparer } from '../collections/comparers.ts';
import { HashSet } from '../collections/hash-set.ts';
import { Table } from '../collections/table.ts';
import { isOfType, type TypeTest } from '../type-test.ts';
import { Reductions } from './reductions.ts';

type Select<T, R> = (item: T) => R;
type Indexed<T, R> = (item: T, index: number) => R;

/** LINQ to objects. Nothing runs until the results are asked for, and then it runs each time. */
export const from = <T>(source: Iterable<T>): Query<T> => {
  required(source, 'source');
  return new Query(() => source);
};

export class Query<T> extends Reductions<T> {
  readonly #run: () => Iterable<T>;

  constructor(run: () => Iterable<T>) {
    super();
    this.#run = run;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#run()[Symbol.iterator]();
  }

  asEnumerable(): Query<T> {
    return this;
  }

  asQueryable(): Query<T> {
    return this;
  }

  cast<U>(): Query<U> {
    return this as Query<Anything>;
  }

  ofType<U>(type: TypeTest<U>): Query<U> {
    return this.where((item) => isOfType(item, type)).cast();
  }

  where(test: Indexed<T, boolean>): Query<T> {
    return this.selectMany((item, index) => (test(item, index) ? [item] : []));
  }

  select<R>(select: Indexed<T, R>): Query<R> {
    return this.selectMany((item, index) => [select(item, index)]);
  }

  selectMany<R>(select: Indexed<T, Iterable<R>>): Query<R>;
  selectMany<U, R>(select: Indexed<T, Iterable<U>>, result: (item: T, inner: U) => R): Query<R>;
  selectMany<U>(select: Indexed<T, Iterable<U>>, result?: (item: T, inner: U) => unknown): Query<unknown> {
    return this.#through(function* (items) {
      let index = 0;
      for (const item of items) for (const inner of select(item, index++)) yield result ? result(item, inner) : inner;
    });
  }

  take(count: number): Query<T> {
    return this.#through(function* (items) {
      let left = count;
      if (left <= 0) return;
      for (const item of items) {
        yield item;
        if (--left === 0) return;
      }
    });
  }

  skip(count: number): Query<T> {
    return this.where((_, index) => index >= count);
  }

  takeWhile(test: Indexed<T, boolean>): Query<T> {
    return this.#through(function* (items) {
      let index = 0;
      for (const item of items) {
        if (!test(item, index++)) return;
        yield item;
      }
    });
  }

  skipWhile(test: Indexed<T, boolean>): Query<T> {
    return new Query(() => {
      let hasBegun = false;
      return this.where((item, index) => {
        hasBegun ||= !test(item, index);
        return hasBegun;
      });
    });
  }

  concat(other: Iterable<T>): Query<T> {
    return from([this, other]).selectMany((part) => part);
  }

  append(item: T): Query<T> {
    return this.concat([item]);
  }

  prepend(item: T): Query<T> {
    return from([item]).concat(this);
  }

  reverse(): Query<T> {
    return new Query(() => this.toArray().reverse());
  }

  defaultIfEmpty(value: T | null = null): Query<T> {
    return new Query(() => {
      const items = this.toArray();
      return items.length > 0 ? items : [value as T];
    });
  }

  zip<U, R>(other: Iterable<U>, result: (item: T, theirs: U) => R): Query<R> {
    return this.#through(function* (items) {
      const theirs = other[Symbol.iterator]();
      for (const item of items) {
        const next = theirs.next();
        if (next.done) return;
        yield result(item, next.value);
      }
    });
  }

  distinct(comparer?: IEqualityComparer<T>): Query<T> {
    return this.except([], comparer);
  }

  union(other: Iterable<T>, comparer?: IEqualityComparer<T>): Query<T> {
    return this.concat(other).distinct(comparer);
  }

  except(other: Iterable<T>, comparer?: IEqualityComparer<T>): Query<T> {
    return new Query(() => {
      const seen = new HashSet(other, comparer);
      return this.where((item) => seen.add(item));
    });
  }

  intersect(other: Iterable<T>, comparer?: IEqualityComparer<T>): Query<T> {
    return new Query(() => {
      const wanted = new HashSet(other, comparer);
      return this.where((item) => wanted.remove(item));
    });
  }

  orderBy<K>(key: Select<T, K>, comparer?: IComparer<K>): OrderedQuery<T> {
    return new OrderedQuery(this, []).thenBy(key, comparer);
  }

  orderByDescending<K>(key: Select<T, K>, comparer?: IComparer<K>): OrderedQuery<T> {
    return new OrderedQuery(this, []).thenByDescending(key, comparer);
  }

  groupBy<K>(key: Select<T, K>, comparer?: IEqualityComparer<K>): Query<Grouping<K, T>>;
  groupBy<K, V>(key: Select<T, K>, element: Select<T, V>, comparer?: IEqualityComparer<K>): Query<Grouping<K, V>>;
  groupBy<K, R>(key: Select<T, K>, result: (key: K, items: Query<T>) => R): Query<R>;
  groupBy<K, V, R>(key: Select<T, K>, element: Select<T, V>, result: (key: K, items: Query<V>) => R): Query<R>;
  groupBy<K>(key: Select<T, K>, ...rest: unknown[]): Query<Anything> {
    // As in C#, the number of its parameters says what a function is for.
    const taking = <F>(count: number) =>
      rest.find((each) => typeof each === 'function' && each.length === count) as F | undefined;
    const result = taking<(key: K, items: Query<unknown>) => unknown>(2);
    const comparer = rest.find((each) => typeof each === 'object') as IEqualityComparer<K> | undefined;
    const groups = new Query(() => new Lookup(this, key, taking<Select<T, unknown>>(1), comparer));
    return result ? groups.select((group) => result(group.key, group)) : groups;
  }

  toLookup<K, V = T>(key: Select<T, K>, element?: Select<T, V>): Lookup<K, V> {
    return new Lookup(this, key, element);
  }

  groupJoin<U, K, R>(
    inner: Iterable<U>,
    key: Select<T, K>,
    innerKey: Select<U, K>,
    result: (item: T, matches: Query<U>) => R,
    comparer?: IEqualityComparer<K>,
  ): Query<R> {
    return new Query(() => {
      const lookup = new Lookup<K, U>(inner, innerKey, undefined, comparer);
      return this.select((item) => {
        const wanted = key(item);
        return result(item, isNull(wanted) ? from<U>([]) : lookup.get(wanted));
      });
    });
  }

  join<U, K, R>(
    inner: Iterable<U>,
    key: Select<T, K>,
    innerKey: Select<U, K>,
    result: (item: T, match: U) => R,
    comparer?: IEqualityComparer<K>,
  ): Query<R> {
    const each = (item: T, matches: Query<U>) => matches.select((match) => result(item, match));
    return this.groupJoin(inner, key, innerKey, each, comparer).selectMany((results) => results);
  }

  toJSON(): T[] {
    return this.toArray();
  }

  #through<R>(step: (items: Iterable<T>) => Iterable<R>): Query<R> {
    return new Query(() => step(this));
  }
}

/** Gives the order of two of the items, by their places. */
type Criterion<T> = (items: readonly T[]) => (a: number, b: number) => number;

export class OrderedQuery<T> extends Query<T> {
  readonly #source: Iterable<T>;
  readonly #criteria: readonly Criterion<T>[];

  constructor(source: Iterable<T>, criteria: readonly Criterion<T>[]) {
    super(() => {
      const items = [...source];
      const orders = criteria.map((criterion) => criterion(items));
      const places = [...items.keys()].sort((a, b) => orders.reduce((found, order) => found || order(a, b), 0));
      return places.map((place) => items[place] as T);
    });
    this.#source = source;
    this.#criteria = criteria;
  }

  thenBy<K>(key: Select<T, K>, comparer?: IComparer<K>): OrderedQuery<T> {
    return this.#then(key, comparer, 1);
  }

  thenByDescending<K>(key: Select<T, K>, comparer?: IComparer<K>): OrderedQuery<T> {
    return this.#then(key, comparer, -1);
  }

  #then<K>(key: Select<T, K>, comparer: IComparer<K> | undefined, direction: number): OrderedQuery<T> {
    const criterion: Criterion<T> = (items) => {
      const [keys, compare] = [items.map((item) => key(item)), comparisonOf(comparer)];
      return (a, b) => direction * compare(keys[a] as K, keys[b] as K);
    };
    return new OrderedQuery(this.#source, [...this.#criteria, criterion]);
  }
}

export class Grouping<K, T> extends Query<T> {
  readonly key: K;

  constructor(key: K, items: readonly T[]) {
    super(() => items);
    this.key = key;
  }
}

export class Lookup<K, T> implements Iterable<Grouping<K, T>> {
  readonly #groups: Table<K, T[]>;

  constructor(
    source: Iterable<unknown>,
    key: Select<Anything, K>,
    element: Select<Anything, T> = (item) => item,
    comparer?: IEqualityComparer<K>,
  ) {
    this.#groups = new Table(comparer);
    for (const item of source) {
      const [name, value] = [key(item), element(item)];
      if (!this.#groups.find(name)?.value.push(value)) this.#groups.insert(name, [value]);
    }
  }

  get count(): number {
    return this.#groups.count;
  }

  contains(key: K): boolean {
    return this.#groups.find(key) !== undefined;
  }

  get(key: K): Query<T> {
    return from(this.#groups.find(key)?.value ?? []);
  }

  *[Symbol.iterator](): Iterator<Grouping<K, T>> {
    for (const { key, value } of this.#groups) yield new Grouping(key, value);
  }
}

export type IGrouping<K, T> = Grouping<K, T>;
export type ILookup<K, T> = Lookup<K, T>;
export type IOrderedEnumerable<T> = OrderedQuery<T>;

function range(start: number, count: number): Query<number> {
  inRange(count, 0, Infinity, 'count');
  return new Query(function* () {
    for (let index = 0; index < count; index++) yield start + index;
  });
}

export const Enumerable = {
  range,
  repeat: <T>(item: T, count: number): Query<T> => range(0, count).select(() => item),
  empty: <T>(): Query<T> => from<T>([]),
};
