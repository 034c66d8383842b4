// How the classes of `postback/dotnet`, which nothing here imports, take part in binding, SQL and JSON.

/** The method of a value that stands for a simple one: DBNull gives null, and a Decimal its number or its digits. */
export const PLAIN = Symbol.for('postback.plain');
/** The method of a table, or of a set of tables, that gives its rows. */
export const ROWS = Symbol.for('postback.rows');
/** The names of an object's public members, as they are to be shown. */
export const SHOWN = Symbol.for('postback.shown');

/** They may say what their columns are, which an empty list cannot show. */
export type Rows = readonly unknown[] & { readonly columns?: readonly string[] };

export interface RowSource {
  [ROWS](dataMember: string): Rows;
}

const has = (value: unknown, member: symbol) => typeof value === 'object' && value !== null && member in value;

export const isRowSource = (value: unknown): value is RowSource => has(value, ROWS);

export const standsForPlain = (value: unknown): value is { [PLAIN](): unknown } => has(value, PLAIN);

export const plainValue = (value: unknown): unknown => (standsForPlain(value) ? value[PLAIN]() : value);

const showsNames = (value: unknown): value is { readonly [SHOWN]: readonly string[] } => has(value, SHOWN);

export const shownNamesOf = (item: unknown): readonly string[] | undefined =>
  showsNames(item) ? item[SHOWN] : undefined;
