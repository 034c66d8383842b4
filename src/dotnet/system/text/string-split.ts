import type { char } from '../../types.ts';
import { inRange } from '../checks.ts';

export type StringSplitOptions = 'None' | 'RemoveEmptyEntries';

const WHITE = /\p{White_Space}/u;

export const escapeForRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

export function split(text: string, ...separators: char[]): string[];
export function split(text: string, separators: char[] | string[], options?: StringSplitOptions): string[];
export function split(
  text: string,
  separators: char[] | string[],
  count: number,
  options?: StringSplitOptions,
): string[];
export function split(text: string, ...given: (string | string[] | number | undefined)[]): string[] {
  const [first, second] = given;
  const separators = (typeof first === 'string' ? (given as string[]) : ((first ?? []) as string[])).filter(Boolean);
  const most = typeof second === 'number' ? inRange(second, 0, Infinity, 'count') : Infinity;
  const keepsEmpty = !given.includes('RemoveEmptyEntries');
  const pattern =
    separators.length > 0 ? new RegExp(separators.map(escapeForRegExp).join('|'), 'g') : new RegExp(WHITE, 'gu');
  const parts: string[] = [];
  let from = 0;
  for (const { 0: separator, index } of most > 1 ? text.matchAll(pattern) : []) {
    if (keepsEmpty || index > from) {
      if (parts.length === most - 1) break;
      parts.push(text.slice(from, index));
    }
    from = index + separator.length;
  }
  return most > 0 && (keepsEmpty || from < text.length) ? [...parts, text.slice(from)] : parts;
}

export interface Trim {
  (text: string, ...characters: char[]): string;
  (text: string, characters: char[]): string;
}

export const trimmer =
  (atStart: boolean, atEnd: boolean): Trim =>
  (text: string, ...given: (char | char[])[]) => {
    const characters = given.flat().filter(Boolean);
    const goes = (each: string) => (characters.length > 0 ? characters.includes(each) : WHITE.test(each));
    let [start, end] = [0, text.length];
    while (atStart && start < end && goes(text.charAt(start))) start++;
    while (atEnd && end > start && goes(text.charAt(end - 1))) end--;
    return text.slice(start, end);
  };
