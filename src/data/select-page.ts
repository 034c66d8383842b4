import { PostbackError } from '../errors/postback-error.ts';
import type { Database, Result, Statement } from './database.ts';

export interface SortKey {
  readonly field: string;
  readonly isDescending: boolean;
}

export interface PageRequest {
  readonly sort: readonly SortKey[];
  /** Columns that tell rows apart, so that rows which sort alike keep their pages. */
  readonly keys: readonly string[];
  readonly offset: number;
  /** 0 for all rows. */
  readonly limit: number;
}

/** Runs a query, with the database doing the sorting and paging. `affected` counts the rows of all pages. */
export async function selectPage(database: Database, query: Statement, page: PageRequest): Promise<Result> {
  const { sort, offset, limit } = page;
  if (sort.length === 0 && limit <= 0) return database.run(query);
  const select = (what: string, rest = '') =>
    database.run({ ...query, sql: `SELECT ${what} FROM (${query.sql.replace(/[;\s]+$/, '')}\n) AS selection ${rest}` });

  const order = sort.length > 0 ? orderBy((await select('*', 'LIMIT 0')).columns, page, database.dialect) : '';
  if (limit <= 0) return select('*', order);
  const result = await select('*', `${order} LIMIT ${Math.trunc(limit)} OFFSET ${Math.trunc(offset)}`);
  const { length } = result.rows;
  if (length < limit && (length > 0 || offset === 0)) return { ...result, affected: offset + length };
  return { ...result, affected: Number((await select('COUNT(*) AS total')).rows[0]?.total) };
}

/** Columns are named by their position, so no part of a sort expression reaches the database. */
function orderBy(columns: readonly string[], { sort, keys, limit }: PageRequest, dialect: Database['dialect']): string {
  const positionOf = (field: string) => {
    const index = columns.findIndex((name) => name.toLowerCase() === field.toLowerCase());
    if (index >= 0) return index + 1;
    throw new PostbackError('unknown-field', `The query has no column "${field}". It has ${columns.join(', ')}.`);
  };
  const terms = sort.map(({ field, isDescending }) => `${positionOf(field)}${isDescending ? ' DESC' : ''}`);
  // PostgreSQL orders equal rows differently for each LIMIT. Without keys, the whole row has to decide.
  const lastResort = dialect === 'postgres' && limit > 0 && keys.length === 0 ? ['selection::text'] : [];
  return `ORDER BY ${[...terms, ...keys.map(positionOf), ...lastResort].join(', ')}`;
}
