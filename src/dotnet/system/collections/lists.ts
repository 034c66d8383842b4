import type { Ref } from '../../types.ts';
import { endOf, inRange, required } from '../checks.ts';
import { ArgumentException } from '../exceptions/index.ts';
import { Objects } from '../objects.ts';
import { comparisonOf, defaultLike, type IComparer, type Ordering } from './comparers.ts';
import { itemAt } from './item-at.ts';
import { search } from './table.ts';

type Test<T> = (item: T) => boolean;

/** An array, or bytes. */
export interface Slots<T> {
  readonly length: number;
  [index: number]: T;
}

function findIndex<T>(list: T[], test: Test<T>): number;
function findIndex<T>(list: T[], start: number, test: Test<T>): number;
function findIndex<T>(list: T[], ...rest: [Test<T>] | [number, Test<T>]): number {
  const [start, test] = rest.length === 1 ? [0, rest[0]] : rest;
  return list.findIndex((item, index) => index >= start && test(item));
}

function indexOf<T>(list: Slots<T>, item: T, start = 0, count?: number): number {
  const end = endOf(list.length, start, count);
  for (let index = start; index < end; index++) if (Objects.equals(list[index], item)) return index;
  return -1;
}

function write<T>(items: ArrayLike<T>, target: Slots<T>, at: number): void {
  if (inRange(at, 0, Infinity, 'index') + items.length > target.length)
    throw new ArgumentException('The items do not fit the array.');
  for (let index = 0; index < items.length; index++) target[at + index] = items[index] as T;
}

const rangeOf = <T>(list: Slots<T>, start: number, count?: number): T[] =>
  Array.prototype.slice.call(list, start, endOf(list.length, start, count));

function sort<T>(list: Slots<T>, order?: IComparer<T> | ((a: T, b: T) => number)): void;
function sort<T>(list: Slots<T>, start: number, count: number, order?: IComparer<T>): void;
function sort<T>(list: Slots<T>, second?: number | Ordering<T>, count?: number, last?: Ordering<T>): void {
  const [start, order] = typeof second === 'number' ? [second, last] : [0, second];
  write(rangeOf(list, start, count).sort(comparisonOf(order)), list, start);
}

/** What List and Array both have. */
const common = {
  indexOf,
  sort,
  findIndex,
  lastIndexOf: <T>(list: T[], item: T): number => list.findLastIndex((each) => Objects.equals(each, item)),
  contains: <T>(list: Slots<T>, item: T): boolean => indexOf(list, item) >= 0,
  exists: <T>(list: T[], test: Test<T>): boolean => list.some((item) => test(item)),
  trueForAll: <T>(list: T[], test: Test<T>): boolean => list.every((item) => test(item)),
  find: <T>(list: T[], test: Test<T>): T => list.find((item) => test(item)) ?? defaultLike(list[0] as T),
  findLast: <T>(list: T[], test: Test<T>): T => list.findLast((item) => test(item)) ?? defaultLike(list[0] as T),
  findLastIndex: <T>(list: T[], test: Test<T>): number => list.findLastIndex((item) => test(item)),
  findAll: <T>(list: T[], test: Test<T>): T[] => list.filter((item) => test(item)),
  convertAll: <T, U>(list: T[], convert: (item: T) => U): U[] => list.map((item) => convert(item)),
  forEach<T>(list: T[], action: (item: T) => void): void {
    for (const item of list) action(item);
  },
  reverse: <T>(list: Slots<T>, start = 0, count?: number): void =>
    write(rangeOf(list, start, count).reverse(), list, start),
  binarySearch: <T>(list: T[], item: T, comparer?: IComparer<T>): number =>
    search(list.length, (index) => comparisonOf(comparer)(list[index] as T, item)),
  copyTo: <T>(list: Slots<T>, target: Slots<T>, at = 0): void => write(list, target, at),
  clone: <T extends { slice(): unknown }>(list: T): T =>
    (list instanceof Uint8Array ? Buffer.from(list) : list.slice()) as T,
};

function insertRange<T>(list: T[], index: number, items: Iterable<T>): void {
  const added = [...required(items, 'collection')];
  // Not with splice, whose arguments would overflow the stack.
  for (const item of added.concat(list.splice(inRange(index, 0, list.length, 'index')))) list.push(item);
}

/** List<T> and ArrayList, which are arrays. */
export const Lists = {
  ...common,
  count: <T>(list: T[]): number => list.length,
  add: <T>(list: T[], item: T): number => list.push(item) - 1,
  addRange: <T>(list: T[], items: Iterable<T>): void => insertRange(list, list.length, items),
  insert: <T>(list: T[], index: number, item: T): void => insertRange(list, index, [item]),
  insertRange,
  remove<T>(list: T[], item: T): boolean {
    const index = indexOf(list, item);
    return index >= 0 && list.splice(index, 1).length > 0;
  },
  removeAt<T>(list: T[], index: number): void {
    list.splice(inRange(index, 0, list.length - 1, 'index'), 1);
  },
  removeRange<T>(list: T[], start: number, count: number): void {
    list.splice(start, endOf(list.length, start, count) - start);
  },
  removeAll<T>(list: T[], test: Test<T>): number {
    const kept = list.filter((item) => !test(item));
    write(kept, list, 0);
    return list.splice(kept.length).length;
  },
  clear<T>(list: T[]): void {
    list.length = 0;
  },
  getRange: <T>(list: T[], start: number, count: number): T[] => rangeOf(list, start, count),
  toArray: <T>(list: T[]): T[] => [...list],
  asReadOnly: <T>(list: T[]): T[] => list,
};

function copy<T>(source: Slots<T>, target: Slots<T>, length: number): void;
function copy<T>(source: Slots<T>, start: number, target: Slots<T>, at: number, length: number): void;
function copy<T>(source: Slots<T>, ...rest: [Slots<T>, number] | [number, Slots<T>, number, number]): void {
  const [start, target, at, length] = rest.length === 2 ? [0, rest[0], 0, rest[1]] : rest;
  write(rangeOf(source, start, length), target, at);
}

/** System.Array. */
export const Arrays = {
  ...common,
  copy,
  length: <T>(array: Slots<T>): number => array.length,
  getLength: (array: ArrayLike<unknown>, dimension: number): number => lengthIn(array, dimension),
  getUpperBound: (array: ArrayLike<unknown>, dimension: number): number => lengthIn(array, dimension) - 1,
  getLowerBound: (_array: ArrayLike<unknown>, _dimension: number): number => 0,
  getValue: <T>(array: Slots<T>, index: number): T => itemAt(array, index),
  setValue: <T>(array: Slots<T>, value: T, index: number): void => write([value], array, index),
  clear: <T>(array: Slots<T>, start: number, count: number): void =>
    write(rangeOf(array, start, count).map(defaultLike), array, start),
  resize<T>(array: Ref<T[]>, length: number): void {
    const old = array.value ?? [];
    array.value = Array.from({ length }, (_, index) =>
      index < old.length ? (old[index] as T) : defaultLike(old[0] as T),
    );
  },
};

const lengthIn = (array: ArrayLike<unknown>, dimension: number): number =>
  dimension === 0 ? array.length : lengthIn((array[0] ?? []) as ArrayLike<unknown>, dimension - 1);

export type StringCollection = string[];
export const StringCollection = Array as new () => string[];
