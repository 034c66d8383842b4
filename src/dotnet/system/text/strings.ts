import type { char } from '../../types.ts';
import { endOf, failCast, inRange, isNull, isText, required } from '../checks.ts';
import { ArgumentException } from '../exceptions/index.ts';
import { CultureInfo, type IFormatProvider } from '../globalization/culture-info.ts';
import { lowerCase, upperCase } from '../globalization/text-info.ts';
import { comparerFor, hashOfText, StringComparer, type StringComparison } from './string-comparer.ts';
import { endsWith, indexOf, indexOfAny, lastIndexOf, lastIndexOfAny, startsWith } from './string-search.ts';
import { split, trimmer } from './string-split.ts';
import { composite, toText } from './to-text.ts';

export type NormalizationForm = 'FormC' | 'FormD' | 'FormKC' | 'FormKD';

function format(format: string, ...values: unknown[]): string;
function format(provider: IFormatProvider, format: string, ...values: unknown[]): string;
function format(...given: unknown[]): string {
  return composite(given);
}

const isSequence = (value: unknown): value is Iterable<unknown> => !isText(value) && Symbol.iterator in Object(value);

const textsOf = (values: readonly unknown[]) =>
  Array.from(values.length === 1 && isSequence(values[0]) ? values[0] : values, (value) => toText(value));

function join(separator: string, values: string[], start: number, count: number): string;
function join(separator: string, ...values: unknown[]): string;
function join(separator: string, ...values: unknown[]): string {
  const [first, start, count] = values;
  const isRange = Array.isArray(first) && typeof start === 'number' && typeof count === 'number';
  return textsOf(isRange ? [first.slice(start, endOf(first.length, start, count))] : values).join(separator ?? '');
}

type How = StringComparison | boolean;

const comparerOf = (how: How = false, culture = CultureInfo.currentCulture) =>
  typeof how === 'boolean' ? new StringComparer(culture, how) : comparerFor(how);

function compare(a: string, b: string, comparison?: StringComparison): number;
function compare(a: string, b: string, ignoreCase: boolean, culture?: CultureInfo): number;
function compare(
  a: string,
  startA: number,
  b: string,
  startB: number,
  length: number,
  how?: StringComparison | boolean,
): number;
function compare(...given: unknown[]): number {
  if (typeof given[1] === 'number') {
    const [a, startA, b, startB, length, how] = given as [string, number, string, number, number, How?];
    return comparerOf(how).compare(a?.slice(startA, startA + length), b?.slice(startB, startB + length));
  }
  const [a, b, how, culture] = given as [string, string, How?, CultureInfo?];
  return comparerOf(how, culture).compare(a, b);
}

/** `new string(…)`. */
function create(character: char, count: number): string;
function create(characters: char[], start?: number, length?: number): string;
function create(source: char | char[], second = 0, length?: number): string {
  if (!Array.isArray(source)) return source.repeat(inRange(second, 0, Infinity, 'count'));
  return source.slice(second, endOf(source.length, second, length)).join('');
}

/** System.String. A member of an instance takes that first. */
export const Strings = {
  empty: '',
  is: (value: unknown): boolean => isText(value),
  /** Html stays Html. */
  from: (value: unknown): string =>
    isText(value) || isNull(value) ? ((value ?? null) as string) : failCast(value, 'String'),
  create,
  format,
  join,
  concat: (...values: unknown[]): string => textsOf(values).join(''),
  copy: (text: string): string => required(text, 'str'),
  isNullOrEmpty: (text: string): boolean => isNull(text) || text.length === 0,
  isNullOrWhiteSpace: (text: string): boolean => isNull(text) || !/\P{White_Space}/u.test(text),
  compare,
  compareTo: (text: string, other: string): number => compare(text.valueOf(), other),
  compareOrdinal: (a: string, b: string): number => StringComparer.ordinal.compare(a, b),
  equals: (a: string, b: unknown, comparison: StringComparison = 'Ordinal'): boolean =>
    isText(a) && isText(b) ? comparerFor(comparison).equals(a, b) : isNull(a) && isNull(b),
  getHashCode: (text: string): number => hashOfText(text),
  length: (text: string): number => text.length,
  contains: (text: string, value: string | char): boolean => text.includes(required(value, 'value')),
  indexOf,
  lastIndexOf,
  indexOfAny,
  lastIndexOfAny,
  startsWith,
  endsWith,
  split,
  trim: trimmer(true, true),
  trimStart: trimmer(true, false),
  trimEnd: trimmer(false, true),
  substring: (text: string, start: number, length?: number): string =>
    text.slice(start, endOf(text.length, start, length)),
  remove(text: string, start: number, count?: number): string {
    if (count === undefined) inRange(start, 0, text.length - 1, 'startIndex');
    return text.slice(0, start) + text.slice(endOf(text.length, start, count));
  },
  insert: (text: string, start: number, value: string): string =>
    text.slice(0, inRange(start, 0, text.length, 'startIndex')) + required(value, 'value') + text.slice(start),
  replace(text: string, oldValue: string | char, newValue: string | char): string {
    if (required(oldValue, 'oldValue').length === 0)
      throw new ArgumentException('There is nothing to look for.', 'oldValue');
    return text.split(oldValue).join(newValue ?? '');
  },
  padLeft: (text: string, width: number, padding: char = ' '): string =>
    text.padStart(inRange(width, 0, Infinity, 'totalWidth'), padding),
  padRight: (text: string, width: number, padding: char = ' '): string =>
    text.padEnd(inRange(width, 0, Infinity, 'totalWidth'), padding),
  toUpper: (text: string, culture = CultureInfo.currentCulture): string => culture.textInfo.toUpper(text),
  toLower: (text: string, culture = CultureInfo.currentCulture): string => culture.textInfo.toLower(text),
  toUpperInvariant: (text: string): string => upperCase(text),
  toLowerInvariant: (text: string): string => lowerCase(text),
  toCharArray: (text: string, start = 0, length?: number): char[] =>
    text.slice(start, endOf(text.length, start, length)).split(''),
  normalize: (text: string, form: NormalizationForm = 'FormC'): string => text.normalize(form.replace('Form', 'NF')),
  toString: (text: string, _provider?: IFormatProvider): string => text.valueOf(),
};
