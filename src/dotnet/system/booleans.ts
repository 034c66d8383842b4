import type { Ref } from '../types.ts';
import { failCast, parsed, tried } from './checks.ts';

const WORDS = new Map([
  ['true', true],
  ['false', false],
]);
/** SQLite's bits are numbers. */
const BITS = new Map<unknown, boolean>([
  [true, true],
  [false, false],
  [1, true],
  [0, false],
  [1n, true],
  [0n, false],
]);

const read = (text: string | null) => WORDS.get(String(text).trim().toLowerCase());

/** System.Boolean. */
export const Booleans = {
  trueString: 'True',
  falseString: 'False',
  is: (value: unknown): boolean => typeof value === 'boolean',
  from: (value: unknown): boolean => BITS.get(value) ?? failCast(value, 'Boolean'),
  parse: (text: string): boolean => parsed(text, read(text), 'True or False'),
  tryParse: (text: string, result: Ref<boolean>): boolean => tried(result, read(text), false),
  toString: (value: boolean): string => (value ? 'True' : 'False'),
  equals: (value: boolean, other: unknown): boolean => value === other,
  compareTo: (value: boolean, other: boolean): number => Number(value) - Number(other),
};
