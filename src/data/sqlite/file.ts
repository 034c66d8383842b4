import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';
import { LRUCache } from 'lru-cache';
import { PostbackError } from '../../errors/postback-error.ts';
import {
  type Connection,
  LockedError,
  NO_RESULT,
  PATIENCE_MS,
  type Result,
  runAllOn,
  type Statement,
} from '../driver.ts';
import { CHANGING, runScript, type StepRunner, type ValueOf } from '../sql/run-script.ts';
import { type Step, scriptOf } from '../sql/script.ts';
import type { Column } from '../sql/tables.ts';
import { nameOf, type Token } from '../sql/tokens.ts';
import { hasTwins, parameterNamed, toRow } from '../values.ts';
import { withSqliteCode } from './errors.ts';
import { bind, fromSqlite, kindOf } from './values.ts';

export interface FileOptions {
  readonly file: string;
  readonly readOnly: boolean;
  readonly foreignKeys: boolean;
}

interface Prepared {
  readonly statement: StatementSyncInstance;
  readonly givesRows: boolean;
}

/** An open SQLite file. A statement holds up the thread that runs it, to its end. */
export class SqliteFile implements Connection {
  readonly #database: DatabaseSyncInstance;
  readonly #prepared = new LRUCache<string, Prepared>({ max: 100 });
  readonly #runner: StepRunner;
  /** Whether the current call has done something, and so cannot be started again. */
  #hasBegun = false;

  /** A statement holds the thread for up to `lockMs` while another connection has a lock. */
  constructor({ file, readOnly, foreignKeys }: FileOptions, lockMs: number) {
    this.#database = new DatabaseSync(file, {
      readOnly,
      enableForeignKeyConstraints: foreignKeys,
      timeout: lockMs,
      readBigInts: true,
      returnArrays: true,
    });
    this.#database.function('gen_random_uuid', () => randomUUID());
    const self = this;
    this.#runner = {
      engine: 'sqlite',
      get transaction() {
        return self.transaction;
      },
      run: (statement) => runScript(this.#runner, statement),
      runStep: (step, valueNamed) => this.#runStep(step, valueNamed),
      columnsOf: async (path) => this.#columnsOf(path),
      findDefined: async (words) =>
        this.#execute('PRAGMA database_list', [])
          .rows.map(({ name }) => name.toLowerCase())
          .filter((name) => words.includes(name)),
    };
  }

  get isUsable(): boolean {
    return this.#database.isOpen;
  }

  get transaction(): Connection['transaction'] {
    return this.#database.isTransaction ? 'open' : 'none';
  }

  async run(statement: Statement): Promise<Result> {
    if (statement.call) {
      throw new PostbackError(
        'unsupported-feature',
        `SQLite has no stored procedures. Write the SQL of ${statement.sql} as the command.`,
      );
    }
    this.#hasBegun = false;
    return this.#runner.run(statement);
  }

  runAll(statements: readonly Statement[]): Promise<Result[]> {
    return runAllOn(this, 'sqlite', statements);
  }

  /** Runs one query at once, so that callers need not take turns. */
  read({ sql, parameters = {} }: Statement): Result {
    const [step] = scriptOf(sql, { engine: 'sqlite', outputs: [], defined: [] }).steps;
    return step ? this.#execute(...bind(step, (name) => parameterNamed(parameters, name))) : NO_RESULT;
  }

  async close(): Promise<void> {
    this.#prepared.clear();
    if (this.isUsable) this.#database.close();
  }

  async #columnsOf(path: readonly Token[]): Promise<Column[]> {
    const [table, schema = null] = path.map(nameOf).reverse();
    // What was taken for a schema may be an alias, as in IS DISTINCT FROM a.b.
    const isKnown = !schema || (await this.#runner.findDefined([schema])).length > 0;
    if (!isKnown) return [];
    const { rows } = await this.#executePatiently('SELECT * FROM pragma_table_xinfo(?, ?)', [table, schema]);
    const keys = rows.filter(({ pk }) => pk > 0);
    return rows.map(({ name, type, pk }) => ({
      name,
      kind: kindOf(type),
      isIdentity: pk > 0 && keys.length === 1 && /^integer$/i.test(type),
    }));
  }

  async #runStep(step: Step, valueNamed: ValueOf): Promise<Result> {
    const result = await this.#executePatiently(...bind(step, valueNamed));
    this.#hasBegun = true;
    // After any other statement, SQLite still gives the count of the last change.
    return result.columns.length > 0 || CHANGING.has(step.keyword) ? result : NO_RESULT;
  }

  async #executePatiently(sql: string, values: readonly unknown[]): Promise<Result> {
    const canStartAgain = !this.#hasBegun && this.transaction === 'none';
    for (const start = performance.now(); ; await pause(10)) {
      try {
        return this.#execute(sql, values);
      } catch (error) {
        if (!(error instanceof LockedError) || canStartAgain) throw error;
        if (performance.now() - start > PATIENCE_MS)
          throw Object.assign(new Error(error.message), { code: error.code });
      }
    }
  }

  #execute(sql: string, values: readonly unknown[]): Result {
    try {
      const { statement, givesRows } = this.#prepared.get(sql) ?? this.#prepare(sql);
      if (!givesRows) return { ...NO_RESULT, affected: Number(statement.run(...values).changes) };
      const arrays: unknown[][] = statement.all(...values);
      // Only now: running it may have found that the table has changed.
      const described = statement.columns();
      const columns = described.map(({ name }) => name);
      const kinds = described.map(({ type }) => kindOf(type));
      const rows = arrays.map((array) => toRow(columns, (at) => fromSqlite(array[at], kinds[at])));
      const cells = hasTwins(columns)
        ? arrays.map((array) => array.map((value, at) => fromSqlite(value, kinds[at])))
        : undefined;
      return { rows, columns, kinds, cells, affected: rows.length };
    } catch (error) {
      throw withSqliteCode(error);
    }
  }

  #prepare(sql: string): Prepared {
    const statement = this.#database.prepare(sql);
    const prepared = { statement, givesRows: statement.columns().length > 0 };
    // A pragma takes effect as it is prepared.
    if (!/^\s*PRAGMA/i.test(sql)) this.#prepared.set(sql, prepared);
    return prepared;
  }
}
