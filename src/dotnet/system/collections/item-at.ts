import type { char } from '../../types.ts';
import { ArgumentOutOfRangeException, IndexOutOfRangeException } from '../exceptions/index.ts';

/** An array and a List are both arrays here, and .NET throws a different exception for each. This is caught as either. */
class OutsideList extends ArgumentOutOfRangeException {
  override name = 'ArgumentOutOfRangeException';
}

Object.defineProperty(IndexOutOfRangeException, Symbol.hasInstance, {
  value(this: object, error: unknown) {
    return (
      (this === IndexOutOfRangeException && error instanceof OutsideList) ||
      Function.prototype[Symbol.hasInstance].call(this, error)
    );
  },
});

/** C#'s `list[index]`, which throws where JavaScript gives undefined. */
export function itemAt(text: string, index: number): char;
export function itemAt<T>(list: ArrayLike<T>, index: number): T;
export function itemAt(list: ArrayLike<unknown>, index: number): unknown {
  if (index >= 0 && index < list.length) return list[index];
  throw new OutsideList('index', `There is nothing at ${index}: the length is ${list.length}.`);
}
