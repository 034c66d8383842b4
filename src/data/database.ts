import { PostbackError } from '../errors/postback-error.ts';

export type Row = Record<string, unknown>;

export interface Statement {
  /** Parameters are written `@name`, in any letter case. */
  readonly sql: string;
  readonly parameters?: Readonly<Record<string, unknown>>;
}

export interface Result {
  readonly rows: Row[];
  /** Known even when there are no rows. */
  readonly columns: readonly string[];
  readonly affected: number;
}

/** One database, whatever its kind. */
export interface Database {
  readonly dialect: 'sqlite' | 'postgres';
  run(statement: Statement): Promise<Result>;
  /** Runs the statements in one transaction: all of them, or none. */
  runAll(statements: readonly Statement[]): Promise<Result[]>;
  close(): Promise<void>;
}

export interface OpenOptions {
  /** The folder that a relative SQLite path starts from. */
  readonly root: string;
  /** Whether a missing SQLite file is made. */
  readonly create?: boolean;
  /** How long to wait for a statement. No limit unless stated. */
  readonly timeoutSeconds?: number;
}

/** Opens `sqlite:path` or `postgres://…`. Each driver is loaded only when it is used. */
export async function openDatabase(connectionString: string, options: OpenOptions): Promise<Database> {
  if (/^sqlite:/i.test(connectionString))
    return (await import('./sqlite.ts')).openSqlite(connectionString.slice(7), options);
  if (/^postgres(?:ql)?:/i.test(connectionString))
    return (await import('./postgres.ts')).openPostgres(connectionString, options);
  throw new PostbackError(
    'port-connection-string',
    'A connection string for a database starts with sqlite: or postgres://.',
  );
}
