import { InvalidOperationException, NullReferenceException } from '../system/index.ts';
import type { Ref } from '../types.ts';

/** C#'s `throw`, where a value is wanted. */
export function fail(error: unknown): never {
  throw error;
}

/** For the receiver of a call, which C# refuses to make on null. */
export const notNull = <T>(value: T): T => value ?? fail(new NullReferenceException());

/** A nullable's `Value`. */
export const valueIn = <T>(value: T | null): T =>
  value ?? fail(new InvalidOperationException('The nullable has no value.'));

export const whenPresent = <T, R>(value: T | null, use: (value: T) => R): R | null =>
  value === null || value === undefined ? null : use(value);

export const whenBoth = <A, B, R>(a: A | null, b: B | null, use: (a: A, b: B) => R): R | null =>
  whenPresent(a, (left) => whenPresent(b, (right) => use(left, right)));

/** `&` on `bool?`, where null is an answer that is not known. */
export const nullableAnd = (a: boolean | null, b: boolean | null): boolean | null =>
  a === false || b === false ? false : whenBoth(a, b, () => true);

/** `|` on `bool?`. */
export const nullableOr = (a: boolean | null, b: boolean | null): boolean | null =>
  a || b ? true : whenBoth(a, b, () => false);

/** An `out` argument that gets its type's default where a method gives it null. */
export const withDefault = <T>(result: Ref<T>, otherwise: T): Ref<T> => ({
  get value() {
    return result.value;
  },
  set value(value) {
    result.value = value ?? otherwise;
  },
});
