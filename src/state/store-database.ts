import { setTimeout as pause } from 'node:timers/promises';
import { type Database, openDatabase, type Result, type Statement } from '../data/database.ts';
import { messageOf, PostbackError } from '../errors/postback-error.ts';

export const STORE_TIMEOUT_SECONDS = 3;
export const DEFAULT_STORE = '~/App_Data/postback.db';

export function unavailable(store: string, cause: unknown): PostbackError {
  const reason = messageOf(cause) || (cause as NodeJS.ErrnoException).code;
  return new PostbackError('store-unavailable', `The ${store} store is unavailable: ${reason}`, { statusCode: 503 });
}

export interface Tables {
  /** Their row in `postback_schema`, and their name in messages. */
  readonly name: string;
  readonly version: number;
  definitions(dialect: Database['dialect']): readonly string[];
}

/** A database that Postback keeps its own tables in. They are made on first use, and any failure is a 503. */
export class StoreDatabase {
  readonly #connectionString: string;
  readonly #root: string;
  readonly #tables: Tables;
  #opening: Promise<Database> | undefined;

  constructor(connectionString: string, root: string, tables: Tables) {
    this.#connectionString = connectionString;
    this.#root = root;
    this.#tables = tables;
  }

  run(sql: string, parameters: Statement['parameters'] = {}): Promise<Result> {
    return this.#use((database) => database.run({ sql, parameters }));
  }

  runAll(statements: readonly Statement[]): Promise<Result[]> {
    return this.#use((database) => database.runAll(statements));
  }

  async close(): Promise<void> {
    await (await this.#opening?.catch(() => undefined))?.close();
  }

  async #use<T>(work: (database: Database) => Promise<T>): Promise<T> {
    this.#opening ??= this.#open().catch((error) => {
      this.#opening = undefined;
      throw error;
    });
    try {
      return await work(await this.#opening);
    } catch (cause) {
      throw unavailable(this.#tables.name, cause);
    }
  }

  async #open(): Promise<Database> {
    const database = await openDatabase(this.#connectionString, {
      root: this.#root,
      create: true,
      timeoutSeconds: STORE_TIMEOUT_SECONDS,
    });
    try {
      if (database.dialect === 'sqlite') await useWriteAheadLog(database);
      await createTables(database, this.#tables);
      return database;
    } catch (error) {
      await database.close();
      throw error;
    }
  }
}

/** SQLite refuses the switch at once, without waiting, while another process is making it. */
async function useWriteAheadLog(database: Database, attemptsLeft = 20): Promise<void> {
  try {
    await database.run({ sql: 'PRAGMA journal_mode = WAL' });
  } catch (error) {
    if (attemptsLeft === 0 || (error as NodeJS.ErrnoException).code !== 'SQLITE_BUSY') throw error;
    await pause(50);
    await useWriteAheadLog(database, attemptsLeft - 1);
  }
}

async function createTables(database: Database, { name, version, definitions }: Tables): Promise<void> {
  // Even with IF NOT EXISTS, two PostgreSQL sessions that create a table together collide.
  const lock = database.dialect === 'postgres' ? ["SELECT pg_advisory_xact_lock(hashtext('postback_schema'))"] : [];
  const setUp = [
    ...lock,
    'CREATE TABLE IF NOT EXISTS postback_schema (name TEXT PRIMARY KEY, version INTEGER NOT NULL)',
  ];
  const results = await database.runAll([
    ...[...setUp, ...definitions(database.dialect)].map((sql) => ({ sql })),
    {
      sql: 'INSERT INTO postback_schema VALUES (@name, @version) ON CONFLICT DO NOTHING',
      parameters: { name, version },
    },
    { sql: 'SELECT version FROM postback_schema WHERE name = @name', parameters: { name } },
  ]);
  const found = Number(results.at(-1)?.rows[0]?.version);
  if (found !== version)
    throw new Error(`its tables have version ${found}, and this release of Postback knows version ${version}`);
}
