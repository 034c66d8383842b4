import type { double, long } from '../../types.ts';
import { inRange, isNull } from '../checks.ts';
import type { IEqualityComparer } from '../collections/comparers.ts';
import { Dictionary } from '../collections/dictionaries.ts';
import { HashSet } from '../collections/hash-set.ts';
import { ArgumentOutOfRangeException, InvalidOperationException } from '../exceptions/index.ts';
import { Decimal } from '../numbers/decimal.ts';
import { Objects } from '../objects.ts';

type Test<T> = (item: T) => boolean;
type Found<T> = [T] | [];

const same = (item: unknown) => item as never;

function theOne<T>(found: Found<T>): T {
  if (found.length === 0) throw new InvalidOperationException('The sequence has no such element.');
  return found[0];
}

/** The LINQ methods that run a query. */
export abstract class Reductions<T> implements Iterable<T> {
  abstract [Symbol.iterator](): Iterator<T>;

  toArray(): T[] {
    return [...this];
  }

  toList(): T[] {
    return [...this];
  }

  toHashSet(comparer?: IEqualityComparer<T>): HashSet<T> {
    return new HashSet(this, comparer);
  }

  toDictionary<K>(key: (item: T) => K, comparer?: IEqualityComparer<K>): Dictionary<K, T>;
  toDictionary<K, V>(key: (item: T) => K, value: (item: T) => V, comparer?: IEqualityComparer<K>): Dictionary<K, V>;
  toDictionary<K>(
    key: (item: T) => K,
    second?: ((item: T) => unknown) | IEqualityComparer<K>,
    third?: IEqualityComparer<K>,
  ) {
    const [value, comparer] = typeof second === 'function' ? [second, third] : [same, second];
    const dictionary = new Dictionary<K, unknown>(comparer);
    for (const item of this) dictionary.add(key(item), value(item));
    return dictionary;
  }

  count(test?: Test<T>): number {
    return this.#all(test).length;
  }

  longCount(test?: Test<T>): long {
    return this.count(test);
  }

  any(test?: Test<T>): boolean {
    return this.#first(test).length > 0;
  }

  all(test: Test<T>): boolean {
    return !this.any((item) => !test(item));
  }

  contains(item: T, comparer: IEqualityComparer<T> = Objects): boolean {
    return this.any((each) => comparer.equals(each, item));
  }

  sequenceEqual(other: Iterable<T>, comparer: IEqualityComparer<T> = Objects): boolean {
    const [mine, theirs] = [[...this], [...other]];
    return mine.length === theirs.length && mine.every((item, index) => comparer.equals(item, theirs[index] as T));
  }

  first(test?: Test<T>): T {
    return theOne(this.#first(test));
  }

  firstOrDefault(test?: Test<T>): T {
    return orNull(this.#first(test));
  }

  last(test?: Test<T>): T {
    return theOne(this.#all(test).slice(-1) as Found<T>);
  }

  lastOrDefault(test?: Test<T>): T {
    return orNull(this.#all(test).slice(-1));
  }

  single(test?: Test<T>): T {
    return theOne(this.#only(test));
  }

  singleOrDefault(test?: Test<T>): T {
    return orNull(this.#only(test));
  }

  elementAt(index: number): T {
    const found = this.#at(inRange(index, 0, Infinity, 'index'));
    if (found.length === 0) throw new ArgumentOutOfRangeException('index');
    return found[0];
  }

  elementAtOrDefault(index: number): T {
    return orNull(this.#at(index));
  }

  aggregate(combine: (total: T, item: T) => T): T;
  aggregate<A>(seed: A, combine: (total: A, item: T) => A): A;
  aggregate<A, R>(seed: A, combine: (total: A, item: T) => A, result: (total: A) => R): R;
  aggregate(...given: unknown[]): unknown {
    const items = this.toArray();
    const [seed, combine, result = same] = (
      given.length === 1 ? [theOne(items.splice(0, 1) as Found<T>), ...given] : given
    ) as [unknown, (total: unknown, item: T) => unknown, ((total: unknown) => unknown)?];
    return result(items.reduce((total, item) => combine(total, item), seed));
  }

  sum(): T;
  sum<N extends number | null>(select: (item: T) => N): NonNullable<N>;
  sum(select?: (item: T) => number | null): unknown {
    return this.#values(select).reduce((total, value) => total + value, 0);
  }

  sumDecimal(select?: (item: T) => Decimal | null): Decimal {
    return this.#values(select).reduce((total, value) => total.plus(value), Decimal.zero);
  }

  average(select?: (item: T) => double | null): double {
    const values = this.#someValues(select);
    return values.reduce((total, value) => total + value, 0) / values.length;
  }

  averageDecimal(select?: (item: T) => Decimal | null): Decimal {
    const values = this.#someValues(select);
    return values.reduce((total, value) => total.plus(value), Decimal.zero).dividedBy(values.length);
  }

  min(): T;
  min<V>(select: (item: T) => V): V;
  min(select?: (item: T) => unknown): unknown {
    return this.#someValues(select).reduce((least, value) => (Objects.compare(value, least) < 0 ? value : least));
  }

  max(): T;
  max<V>(select: (item: T) => V): V;
  max(select?: (item: T) => unknown): unknown {
    return this.#someValues(select).reduce((most, value) => (Objects.compare(value, most) > 0 ? value : most));
  }

  #all(test: Test<T> | undefined): T[] {
    return test ? [...this].filter((item) => test(item)) : [...this];
  }

  #first(test: Test<T> | undefined): Found<T> {
    for (const item of this) if (!test || test(item)) return [item];
    return [];
  }

  #at(index: number): Found<T> {
    let passed = 0;
    return this.#first(() => passed++ === index);
  }

  #only(test: Test<T> | undefined): Found<T> {
    const all = this.#all(test);
    if (all.length > 1) throw new InvalidOperationException('The sequence has more than one such element.');
    return all as Found<T>;
  }

  #values<V>(select: (item: T) => V = same): NonNullable<V>[] {
    return Array.from(this, (item) => select(item)).filter((value): value is NonNullable<V> => !isNull(value));
  }

  #someValues<V>(select: ((item: T) => V) | undefined): NonNullable<V>[] {
    const values = this.#values(select);
    theOne(values.slice(0, 1) as Found<V>);
    return values;
  }
}

/** The translator adds the default of a value type. */
const orNull = <T>(found: readonly T[]) => (found[0] ?? null) as T;
