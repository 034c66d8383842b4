import type { Anything } from '../../types.ts';
import { isNull } from '../checks.ts';
import { Decimal } from '../numbers/decimal.ts';
import { Objects } from '../objects.ts';
import { DateTime } from '../time/date-time.ts';

export interface IComparer<T = Anything> {
  compare(a: T, b: T): number;
}

export interface IEqualityComparer<T = Anything> {
  equals(a: T, b: T): boolean;
  getHashCode(value: T): number;
}

export type Ordering<T> = IComparer<T> | ((a: T, b: T) => number);

export const comparisonOf = <T>(order: Ordering<T> | null | undefined): ((a: T, b: T) => number) =>
  typeof order === 'function' ? order : isNull(order) ? Objects.compare : (a, b) => order.compare(a, b);

/** C#'s `default` for the type of a value. Types are gone at run time, but a value's own shows. */
export function defaultLike<T>(value: T): T {
  const ofStruct = value instanceof Decimal ? Decimal.zero : value instanceof Date ? DateTime.minValue : null;
  return (typeof value === 'number' ? 0 : typeof value === 'boolean' ? false : ofStruct) as T;
}
