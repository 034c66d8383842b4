import type { Database, Row, SqlValues } from './database.ts';

// What each kind of database supplies. Pooling, transactions and time limits are built on it, once for all.

export type Dialect = Database['dialect'];

export interface Declaration {
  /** A name from .NET's TypeCode or DbType. */
  readonly type: string;
  readonly direction: 'Input' | 'Output' | 'InputOutput' | 'ReturnValue';
}

export interface Statement {
  /** Parameters are written `@name`, in any letter case. */
  readonly sql: string;
  readonly parameters?: SqlValues;
  /** What is known of the parameters beyond their values. Those for output have no value. */
  readonly declarations?: Readonly<Record<string, Declaration>>;
  /** Set when `sql` is the name of a stored procedure: whether it is called for its rows or for a change. */
  readonly call?: 'rows' | 'change';
  /** Asks for the result's `batch`. `identity` is what @@IDENTITY gives until this command has an INSERT of its own. */
  readonly batch?: { readonly identity: unknown };
}

/** What a column holds, so far as that decides how text typed for it is read. */
export type ValueKind = 'integer' | 'decimal' | 'float' | 'boolean' | 'date' | 'text';

export interface Result {
  readonly rows: Row[];
  /** Known even when there are no rows. */
  readonly columns: readonly string[];
  readonly kinds: readonly (ValueKind | undefined)[];
  /** The rows that were changed or, by a statement that changes none, selected. */
  readonly affected: number;
  /** What the statement assigned to its parameters. */
  readonly outputs?: SqlValues;
  /** Something in the SQL that ran, but probably not as its author meant. */
  readonly warning?: string | undefined;
  /** The rows by position, where columns share a name and `rows` has lost some. */
  readonly cells?: readonly (readonly unknown[])[] | undefined;
  /** For each decimal column, the places that it is declared with. */
  readonly scales?: readonly (number | undefined)[];
  readonly batch?: Batch;
}

/** All that the statements of one command did. */
export interface Batch {
  /** Those that have columns, in order. */
  readonly results: readonly Result[];
  /** Undefined if every statement was a query. */
  readonly changed: number | undefined;
  /** The key of the last row that was inserted. */
  readonly identity: unknown;
}

export const NO_RESULT: Result = { rows: [], columns: [], kinds: [], affected: 0 };

/** It does one thing at a time. */
export interface Connection {
  readonly isUsable: boolean;
  /** It can finish what it is doing, but is not to be lent again. */
  readonly isStale?: boolean;
  /** A failed transaction takes no more statements, and can only be rolled back. */
  readonly transaction: 'none' | 'open' | 'failed';
  run(statement: Statement): Promise<Result>;
  /** Runs the statements in a transaction of their own. */
  runAll(statements: readonly Statement[]): Promise<Result[]>;
  /** Also ends the statement that is running, and undoes an open transaction. It never rejects. */
  close(): Promise<void>;
}

export interface PoolSettings {
  readonly size: number;
  /** How many connections stay open while nothing uses them. */
  readonly kept: number;
  /** Another connection is opened only when none has come free for this long. */
  readonly growAfterMs: number;
}

export const SERVER_POOL: PoolSettings = { size: 10, kept: 0, growAfterMs: 0 };

export interface Driver {
  readonly pool: PoolSettings;
  connect(): Promise<Connection>;
  /** Makes an empty database if there is none. */
  create?(): Promise<void>;
  /** Reads a few rows by their key without a connection from the pool. Undefined if that would have to wait. */
  lookUp?(statement: Statement): Promise<Result | undefined>;
  close?(): Promise<void>;
}

export const BEGIN: Record<Dialect, string> = {
  sqlite: 'BEGIN IMMEDIATE',
  postgres: 'BEGIN',
  sqlserver: 'BEGIN TRANSACTION',
};

/** How long anything waits for a lock or a free connection, if its time does not run out first. */
export const PATIENCE_MS = 30_000;

/** Another connection holds a lock. Nothing was done, so the statement can be tried again. */
export class LockedError extends Error {
  readonly code = 'SQLITE_BUSY';
}

/** Commits what `work` did, or undoes it if it throws. */
export async function inTransaction<T>(
  connection: Pick<Connection, 'run' | 'transaction'>,
  dialect: Dialect,
  work: () => Promise<T>,
): Promise<T> {
  await connection.run({ sql: BEGIN[dialect] });
  try {
    const result = await work();
    await connection.run({ sql: 'COMMIT' });
    return result;
  } catch (error) {
    // If this fails too, the pool sees the open transaction and drops the connection.
    if (connection.transaction !== 'none') await connection.run({ sql: 'ROLLBACK' }).catch(() => {});
    throw error;
  }
}

export function runAllOn(
  connection: Connection,
  dialect: Dialect,
  statements: readonly Statement[],
): Promise<Result[]> {
  return inTransaction(connection, dialect, async () => {
    const results: Result[] = [];
    for (const statement of statements) results.push(await connection.run(statement));
    return results;
  });
}
