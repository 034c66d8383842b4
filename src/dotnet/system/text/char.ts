import type { char, double, Ref } from '../../types.ts';
import { failCast, inRange, isText, parsed, tried } from '../checks.ts';
import { CultureInfo } from '../globalization/culture-info.ts';
import { lowerCase, upperCase } from '../globalization/text-info.ts';

export interface CharTest {
  (character: char): boolean;
  (text: string, index: number): boolean;
}

const test =
  (pattern: RegExp): CharTest =>
  (text: string, index: number = 0) =>
    pattern.test(text.charAt(inRange(index, 0, text.length - 1, 'index')));

const read = (value: unknown) => (isText(value) && value.length === 1 ? String(value) : undefined);

export const Char = {
  minValue: '\0' as char,
  maxValue: '\uffff' as char,
  is: (value: unknown): boolean => read(value) !== undefined,
  from: (value: unknown): char => read(value) ?? failCast(value, 'Char'),
  parse: (text: string): char => parsed(text, read(text), 'one character'),
  tryParse: (text: string, result: Ref<char>): boolean => tried(result, read(text), '\0'),
  isDigit: test(/\p{Nd}/u),
  isNumber: test(/\p{N}/u),
  isLetter: test(/\p{L}/u),
  isLetterOrDigit: test(/[\p{L}\p{Nd}]/u),
  isUpper: test(/\p{Lu}/u),
  isLower: test(/\p{Ll}/u),
  isWhiteSpace: test(/\p{White_Space}/u),
  isPunctuation: test(/\p{P}/u),
  isSymbol: test(/\p{S}/u),
  isSeparator: test(/\p{Z}/u),
  isControl: test(/\p{Cc}/u),
  toUpper: (character: char, culture = CultureInfo.currentCulture): char => culture.textInfo.toUpper(character),
  toLower: (character: char, culture = CultureInfo.currentCulture): char => culture.textInfo.toLower(character),
  toUpperInvariant: (character: char): char => upperCase(character),
  toLowerInvariant: (character: char): char => lowerCase(character),
  getNumericValue: (character: char): double => (/\d/.test(character) ? Number(character) : -1),
  convertFromUtf32: (code: number): string => String.fromCodePoint(code),
  toString: (character: char): string => character,
  equals: (character: char, other: unknown): boolean => character === other,
  compareTo: (character: char, other: char): number => character.charCodeAt(0) - other.charCodeAt(0),
};
