import type { Ref } from '../types.ts';
import { nameOfClass } from './exceptions/exception.ts';
import {
  ArgumentNullException,
  ArgumentOutOfRangeException,
  FormatException,
  InvalidCastException,
  NullReferenceException,
} from './exceptions/index.ts';

export const isNull = (value: unknown): value is null | undefined => value === null || value === undefined;

/** Html is a String object. */
export const isText = (value: unknown): value is string => typeof value === 'string' || value instanceof String;

export function required<T>(value: T | null | undefined, name: string): T {
  if (isNull(value)) throw new ArgumentNullException(name);
  return value;
}

export function inRange(value: number, least: number, most: number, name: string): number {
  if (value >= least && value <= most) return value;
  throw new ArgumentOutOfRangeException(name, `It is ${value}, and has to be from ${least} to ${most}.`);
}

/** The end of `count` items from `start`, which must lie within `length`. */
export function endOf(length: number, start: number, count = length - start): number {
  return inRange(start, 0, length, 'startIndex') + inRange(count, 0, length - start, 'count');
}

export function failCast(value: unknown, type: string): never {
  if (isNull(value)) throw new NullReferenceException(`Null cannot be cast to ${type}.`);
  throw new InvalidCastException(`A ${nameOfClass(Object(value).constructor ?? Object)} cannot be cast to ${type}.`);
}

/** The end of a `parse`: what was read, or the exception for the text. */
export function parsed<T>(text: string | null, value: T | undefined, what: string): T {
  if (value !== undefined) return value;
  throw new FormatException(`"${required(text, 's')}" is not ${what}.`);
}

/** The end of a `tryParse` or a `tryGetValue`. */
export function tried<T>(result: Ref<T>, value: T | undefined, otherwise: T): boolean {
  result.value = value ?? otherwise;
  return value !== undefined;
}
