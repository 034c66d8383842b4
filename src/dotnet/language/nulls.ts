import { InvalidOperationException, NullReferenceException } from '../system/index.ts';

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
