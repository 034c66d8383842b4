import { isRowSource, plainValue, ROWS, type Rows } from '../../../data/foreign.ts';
import type { SortKey } from '../../../data/select-page.ts';
import { DataBinder, PostbackError } from '../../../runtime/index.ts';

/** What a control asks of its data source. */
export class DataSourceSelectArguments {
  static get empty(): DataSourceSelectArguments {
    return new DataSourceSelectArguments();
  }

  /** Field names, each with an optional `DESC`, separated by commas. */
  sortExpression = '';
  startRowIndex = 0;
  /** 0 for all rows. */
  maximumRows = 0;
  /** The fields that tell rows apart. */
  keyNames: readonly string[] = [];
}

/** One page of rows, or all of them. */
export interface Selection<T = unknown> {
  readonly rows: readonly T[];
  readonly startRowIndex: number;
  readonly totalRowCount: number;
  /** The field names, where the source knows them without a row. */
  readonly columns?: readonly string[] | undefined;
}

export const NO_ROWS: Selection = { rows: [], startRowIndex: 0, totalRowCount: 0 };

export function parseSortExpression(expression: string): SortKey[] {
  return (expression.match(/(?:\[[^\]]*\]|[^,])+/g) ?? []).map((term) => {
    const [, field = '', direction = ''] = /^(.*?)(?:\s+(asc|desc))?$/is.exec(term.trim()) ?? [];
    return { field: field.replace(/^\[(.*)\]$/s, '$1'), isDescending: direction.toLowerCase() === 'desc' };
  });
}

/** The rows in whatever code supplied: an iterable, an async one, or a promise of either. */
export function rowsIn(data: unknown, supplier: object, dataMember = ''): Rows | Promise<Rows> {
  if (Array.isArray(data)) return data;
  if (data === null || data === undefined) return [];
  if (isRowSource(data)) return data[ROWS](dataMember);
  if (data instanceof Map) return Array.from(data, ([key, value]) => ({ key, value }));
  if (typeof data === 'object') {
    if ('then' in data) return Promise.resolve(data).then((settled) => rowsIn(settled, supplier, dataMember));
    if (Symbol.iterator in data) return [...(data as Iterable<unknown>)];
    if (Symbol.asyncIterator in data) return collect(data as AsyncIterable<unknown>);
  }
  throw new PostbackError('invalid-value', `${supplier} needs an array or another iterable of rows as its data.`);
}

async function collect(data: AsyncIterable<unknown>): Promise<unknown[]> {
  const rows: unknown[] = [];
  for await (const row of data) rows.push(row);
  return rows;
}

export function pageOf<T>(
  rows: Rows & readonly T[],
  { startRowIndex, maximumRows }: DataSourceSelectArguments,
): Selection<T> {
  const all: readonly T[] = rows;
  const page = maximumRows > 0 ? all.slice(startRowIndex, startRowIndex + maximumRows) : all;
  return { rows: page, startRowIndex, totalRowCount: all.length, columns: rows.columns };
}

function sortValue(row: unknown, field: string): ReturnType<typeof DataBinder.eval> {
  const value = DataBinder.eval(row, field) ?? null;
  const plain = plainValue(value);
  // A long Decimal gives its digits as text.
  return plain !== value && typeof plain === 'string' && !Number.isNaN(Number(plain)) ? Number(plain) : plain;
}

/** For a source that cannot sort by itself. Nulls come first. */
export function sortRows<T>(rows: readonly T[], sortExpression: string, culture: string): readonly T[] {
  const keys = parseSortExpression(sortExpression);
  if (keys.length === 0) return rows;
  const collator = new Intl.Collator(culture);
  return rows.toSorted((first, second) => {
    for (const { field, isDescending } of keys) {
      const [a, b] = [sortValue(first, field), sortValue(second, field)];
      let order = Number(a > b) - Number(a < b);
      if (a === null || b === null) order = Number(b === null) - Number(a === null);
      else if (typeof a === 'string') order = collator.compare(a, b);
      if (order !== 0) return isDescending ? -order : order;
    }
    return 0;
  });
}
