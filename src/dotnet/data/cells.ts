// The values that a column holds, and their types.
import type { Result, ValueKind } from '../../data/driver.ts';
import { isHtml } from '../../runtime/index.ts';
import { Convert, DateTime, DBNull, Decimal, Guid, Int32, TimeSpan, toText } from '../system/index.ts';

/** What `typeof(int)` gives. */
export interface ColumnType {
  readonly name: string;
}

class SystemType {
  readonly name: string;
  readonly fullName: string;

  constructor(name: string) {
    this.name = name;
    this.fullName = `System.${name}`;
  }

  equals(other: unknown): boolean {
    return Object(other).name === this.name;
  }

  toString(): string {
    return this.fullName;
  }
}

export type { SystemType };

const types = new Map<string, SystemType>();

export function typeNamed(name: string): SystemType {
  const type = types.get(name) ?? new SystemType(name);
  types.set(name, type);
  return type;
}

export const isMissing = (value: unknown): boolean => value === null || value === undefined || value === DBNull.value;

const CONVERSIONS = new Map<string, (value: unknown) => unknown>([
  ['String', (value) => (isHtml(value) ? value : toText(value))],
  ['Boolean', Convert.toBoolean],
  ['Byte', Convert.toByte],
  ['SByte', Convert.toSByte],
  ['Int16', Convert.toInt16],
  ['UInt16', Convert.toUInt16],
  ['Int32', Convert.toInt32],
  ['UInt32', Convert.toUInt32],
  ['Int64', (value) => (typeof value === 'bigint' ? value : Convert.toInt64(value))],
  ['UInt64', Convert.toUInt64],
  ['Single', Convert.toSingle],
  ['Double', Convert.toDouble],
  ['Decimal', Convert.toDecimal],
  ['DateTime', Convert.toDateTime],
  ['Char', Convert.toChar],
  ['Guid', Guid.from],
  ['TimeSpan', TimeSpan.from],
]);

/** Any other type, such as Object or a site's own class, takes values as they are. */
export const convertTo = (type: string, value: unknown): unknown =>
  isMissing(value) ? DBNull.value : (CONVERSIONS.get(type)?.(value) ?? value);

function typeNameOf(value: unknown): string {
  if (typeof value === 'number') return Int32.is(value) ? 'Int32' : Number.isInteger(value) ? 'Int64' : 'Double';
  if (typeof value === 'bigint') return 'Int64';
  if (typeof value === 'string') return 'String';
  if (typeof value === 'boolean') return 'Boolean';
  if (value instanceof Date) return 'DateTime';
  return value instanceof Decimal ? 'Decimal' : value instanceof Uint8Array ? 'Byte[]' : 'Object';
}

const BY_KIND = {
  integer: 'Int32',
  decimal: 'Decimal',
  float: 'Double',
  boolean: 'Boolean',
  date: 'DateTime',
  text: 'String',
};

/** The type that fits all of a column's values. SQLite lets them stray from the declared one. */
function typeOfColumn(values: readonly unknown[], kind: ValueKind | undefined): string {
  const names = new Set(values.filter((value) => !isMissing(value)).map(typeNameOf));
  if (kind) names.add(BY_KIND[kind]);
  const NUMBERS = ['Double', 'Int64', 'Int32'];
  if ([...names].every((name) => NUMBERS.includes(name))) return NUMBERS.find((name) => names.has(name)) ?? 'Object';
  return names.size === 1 ? String([...names][0]) : 'Object';
}

function withPlaces(value: Decimal, places = 0): Decimal {
  const more = Math.min(places, 28) - value.scale;
  return more > 0 ? new Decimal(value.units * 10n ** BigInt(more), value.scale + more) : value;
}

/** A value from a database, as .NET's providers give it. One that does not fit its column's type stays as it is. */
export function fromDatabase(value: unknown, kind?: ValueKind, scale?: number): unknown {
  if (isMissing(value)) return DBNull.value;
  try {
    if (kind === 'decimal') return withPlaces(Decimal.from(value), scale);
    if (kind === 'date' || value instanceof Date) return DateTime.from(value);
    return kind === 'boolean' ? Convert.toBoolean(value) : value;
  } catch {
    return value;
  }
}

/** Rows by position, with their columns. */
export interface Grid {
  readonly names: readonly string[];
  readonly types: readonly string[];
  readonly rows: readonly (readonly unknown[])[];
}

export function gridOf({ columns: names, kinds, scales, rows: named, cells }: Omit<Result, 'affected'>): Grid {
  const given = cells ?? named.map((row) => names.map((name): unknown => row[name]));
  const rows = given.map((row) => row.map((value, at) => fromDatabase(value, kinds[at], scales?.[at])));
  const types = names.map((_, at) =>
    typeOfColumn(
      rows.map((row) => row[at]),
      kinds[at],
    ),
  );
  return { names, types, rows };
}

/** For the plain objects that a SqlDataSource gives. */
export const gridOfObjects = (rows: readonly object[]): Grid =>
  gridOf({ columns: Object.keys(rows[0] ?? {}), kinds: [], rows: [...rows] });
