import type { char } from '../../types.ts';
import { endOf, inRange, required } from '../checks.ts';
import { upperCase } from '../globalization/text-info.ts';
import type { StringComparison } from './string-comparer.ts';

// A search goes by characters in every culture. Only letter case can be set aside.

type Option = number | StringComparison | boolean | undefined;

const ignoresCase = (option: Option) =>
  option === true || (typeof option === 'string' && option.endsWith('IgnoreCase'));

function prepared(text: string, value: string, options: readonly Option[]) {
  const fold = options.some(ignoresCase) ? upperCase : String;
  const [start, count] = options.filter((option) => typeof option === 'number');
  return { within: fold(text.valueOf()), wanted: fold(required(value, 'value')), start, count };
}

export function indexOf(text: string, value: string | char, comparison?: StringComparison): number;
export function indexOf(text: string, value: string | char, start: number, comparison?: StringComparison): number;
export function indexOf(
  text: string,
  value: string | char,
  start: number,
  count: number,
  comparison?: StringComparison,
): number;
export function indexOf(text: string, value: string, ...options: Option[]): number {
  const { within, wanted, start = 0, count } = prepared(text, value, options);
  return within.slice(0, endOf(within.length, start, count)).indexOf(wanted, start);
}

export function lastIndexOf(text: string, value: string | char, comparison?: StringComparison): number;
export function lastIndexOf(text: string, value: string | char, start: number, comparison?: StringComparison): number;
export function lastIndexOf(
  text: string,
  value: string | char,
  start: number,
  count: number,
  comparison?: StringComparison,
): number;
export function lastIndexOf(text: string, value: string, ...options: Option[]): number {
  const { within, wanted, start = within.length - 1, count = start + 1 } = prepared(text, value, options);
  if (within === '') return wanted === '' ? 0 : -1;
  const end = inRange(start, 0, within.length, 'startIndex') + 1;
  const found = wanted === '' ? Math.min(start, within.length - 1) : within.slice(0, end).lastIndexOf(wanted);
  return found >= end - inRange(count, 0, end, 'count') ? found : -1;
}

export function indexOfAny(text: string, any: char[], start = 0, count?: number): number {
  const found = text
    .slice(start, endOf(text.length, start, count))
    .split('')
    .findIndex((each) => any.includes(each));
  return found < 0 ? -1 : start + found;
}

export const lastIndexOfAny = (text: string, any: char[], start: number = text.length): number =>
  text
    .slice(0, start + 1)
    .split('')
    .findLastIndex((each) => any.includes(each));

export function startsWith(text: string, value: string, comparison?: StringComparison): boolean {
  const { within, wanted } = prepared(text, value, [comparison]);
  return within.startsWith(wanted);
}

export function endsWith(text: string, value: string, comparison?: StringComparison): boolean {
  const { within, wanted } = prepared(text, value, [comparison]);
  return within.endsWith(wanted);
}
