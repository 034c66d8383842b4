import pg from 'pg';
import type { Result, ValueKind } from '../driver.ts';
import { PreciseDate, preciseIsoString } from '../precise-date.ts';
import { exactDecimal, exactInteger, hasTwins, keepStoredTexts, toRow } from '../values.ts';
import { type MoneyFormat, parseMoney } from './money.ts';

type Parse = (text: string) => unknown;

const { builtins, getTypeParser } = pg.types;

/** Has pg hand over each value as the server wrote it. */
export const AS_TEXT = { getTypeParser: () => String };

function parseInstant(text: string): unknown {
  const [, finer = ''] = /\.\d{3}(\d+)/.exec(text) ?? [];
  const date = getTypeParser(builtins.TIMESTAMPTZ)(text.replace(/(?<=\.\d{3})\d+/, ''));
  return finer ? new PreciseDate(date.getTime(), Number(finer.padEnd(6, '0'))) : date;
}

// Left alone, pg reads these two in this process's own time zone.
const parseDate: Parse = (text) => parseInstant(text.replace(/-\d\d-\d\d/, '$& 00:00:00+00'));
const parseTimestamp: Parse = (text) => parseInstant(text.replace(/ [\d:.]+/, '$&+00'));

/** The numbers of array types, which pg has no names for. */
const ARRAYS = { text: 1009, date: 1182, timestamp: 1115, timestamptz: 1185 };

function arrayOf(parse: Parse): Parse {
  const parseAll = (item: unknown): unknown =>
    Array.isArray(item) ? item.map(parseAll) : typeof item === 'string' ? parse(item) : item;
  return (text) => parseAll(getTypeParser(ARRAYS.text)(text));
}

const TYPES = new Map<number, { kind?: ValueKind; parse?: Parse }>([
  [builtins.BOOL, { kind: 'boolean' }],
  [builtins.INT2, { kind: 'integer' }],
  [builtins.INT4, { kind: 'integer' }],
  [builtins.INT8, { kind: 'integer', parse: (text) => exactInteger(BigInt(text)) }],
  [builtins.NUMERIC, { kind: 'decimal', parse: exactDecimal }],
  [builtins.MONEY, { kind: 'decimal' }],
  [builtins.FLOAT4, { kind: 'float' }],
  [builtins.FLOAT8, { kind: 'float' }],
  [builtins.TEXT, { kind: 'text' }],
  [builtins.VARCHAR, { kind: 'text' }],
  [builtins.BPCHAR, { kind: 'text' }],
  [builtins.DATE, { kind: 'date', parse: parseDate }],
  [builtins.TIMESTAMP, { kind: 'date', parse: parseTimestamp }],
  [builtins.TIMESTAMPTZ, { kind: 'date', parse: parseInstant }],
  [ARRAYS.date, { parse: arrayOf(parseDate) }],
  [ARRAYS.timestamp, { parse: arrayOf(parseTimestamp) }],
  [ARRAYS.timestamptz, { parse: arrayOf(parseInstant) }],
]);

export const kindOf = (type: number): ValueKind | undefined => TYPES.get(type)?.kind;
export const isMoney = (type: number | undefined): boolean => type === builtins.MONEY;

const isJson = (type: number | undefined) => type === builtins.JSON || type === builtins.JSONB;

const isCompound = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(value instanceof Date) && !(value instanceof Uint8Array);

/** `money` is needed only if there is such a column. */
export function toResult(
  { fields, rows: texts, rowCount }: pg.QueryArrayResult<(string | null)[]>,
  money?: MoneyFormat,
): Result {
  const columns = fields.map(({ name }) => name);
  const parsers = fields.map(
    ({ dataTypeID }): Parse =>
      money && isMoney(dataTypeID)
        ? (text) => parseMoney(text, money)
        : (TYPES.get(dataTypeID)?.parse ?? getTypeParser(dataTypeID)),
  );
  const rows = texts.map((cells) => {
    let stored: Map<string, string> | undefined;
    const row = toRow(columns, (at) => {
      const text = cells[at] ?? null;
      const value = text === null ? null : parsers[at]?.(text);
      if (text === null || !(isCompound(value) || isJson(fields[at]?.dataTypeID))) return value;
      stored ??= new Map();
      stored.set(String(columns[at]).toLowerCase(), text);
      // It shows as the database writes it, which is also how it is typed.
      return isCompound(value) && !Object.hasOwn(value, 'toString')
        ? Object.defineProperty(value, 'toString', { value: () => text, configurable: true, writable: true })
        : value;
    });
    if (stored) keepStoredTexts(row, stored);
    return row;
  });
  const cells = hasTwins(columns)
    ? texts.map((row) => row.map((text, at) => (text === null ? null : parsers[at]?.(text))))
    : undefined;
  const scales = fields.map(({ dataTypeID, dataTypeModifier }) =>
    dataTypeID === builtins.NUMERIC && dataTypeModifier >= 4 ? (dataTypeModifier - 4) & 0xffff : undefined,
  );
  return {
    rows,
    columns,
    kinds: fields.map(({ dataTypeID }) => kindOf(dataTypeID)),
    cells,
    scales,
    affected: rowCount ?? 0,
  };
}

/** `type` is that of the parameter, where it is known. */
export function toPostgres(value: unknown, type?: number): unknown {
  if (Array.isArray(value)) return isJson(type) ? JSON.stringify(value) : value.map((item) => toPostgres(item));
  if (value instanceof String) return value.valueOf();
  return value instanceof Date ? preciseIsoString(value) : value;
}
