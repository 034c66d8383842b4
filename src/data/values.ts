import { PostbackError } from '../errors/postback-error.ts';
import type { Row, SqlValues } from './database.ts';

/** The value for `@name`. An exact match wins over one in another letter case. */
export function parameterNamed(parameters: SqlValues, name: string): unknown {
  if (Object.hasOwn(parameters, name)) return parameters[name] ?? null;
  const names = Object.keys(parameters);
  const spelled = names.find((other) => other.toLowerCase() === name.toLowerCase());
  if (spelled !== undefined) return parameters[spelled] ?? null;
  const known = names.length > 0 ? `There are values for ${names.join(', ')}.` : 'Declare a parameter for it.';
  throw new PostbackError('data-error', `The statement uses @${name}, which has no value. ${known}`);
}

/** For a database whose columns hold only simple values. */
export function simpleValue(value: unknown, name: string): unknown {
  if (value instanceof String) return value.valueOf();
  const isSimple =
    value instanceof Date
      ? !Number.isNaN(value.getTime())
      : value === null ||
        value instanceof Uint8Array ||
        (['string', 'number', 'bigint', 'boolean'].includes(typeof value) && !Number.isNaN(value));
  if (isSimple) return value;
  throw new PostbackError('data-error', `@${name} is not text, a number, a boolean, a valid date, bytes or null.`);
}

/** A number, unless that would lose digits. */
export const exactInteger = (value: bigint): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value;

/** A number, unless that would lose digits: then the text stays as it is. */
export function exactDecimal(text: string): number | string {
  const digits = text.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  return digits.length <= 15 ? Number(text) : text;
}

export function toRow(columns: readonly string[], valueAt: (index: number) => unknown): Row {
  const row: Row = {};
  for (let index = 0; index < columns.length; index++) row[columns[index] as string] = valueAt(index);
  return row;
}

/** For each row with a JSON, array or other compound value: the database's text for it, by lower-case column. */
const storedTexts = new WeakMap<object, ReadonlyMap<string, string>>();

export const keepStoredTexts = (row: Row, texts: ReadonlyMap<string, string>): void => void storedTexts.set(row, texts);

/** The text that writes a compound value back unchanged, which the parsed value alone cannot always do. */
export function storedTextOf(row: unknown, column: string): string | undefined {
  return typeof row === 'object' && row !== null ? storedTexts.get(row)?.get(column.toLowerCase()) : undefined;
}

export const hasTwins = (columns: readonly string[]): boolean =>
  columns.length > 1 && new Set(columns).size < columns.length;
