import type { PooledDatabase } from '../../data/pooled-database.ts';
import type { Run } from '../../data/transaction.ts';
import { CLEAN_UPS } from '../../runtime/http/index.ts';
import { HttpContext } from '../../runtime/index.ts';
import { InvalidOperationException } from '../system/index.ts';
import type { DbConnection } from './db-connection.ts';
import { reported } from './failures.ts';
import { RUN } from './inside.ts';

const ROLLBACK = Symbol('rollback');

/** It holds one of the pool's connections until it ends, which at the latest is with the page or the handler. */
export class DbTransaction {
  #connection: DbConnection | null;
  readonly #run: Run;
  readonly #end: (commits: boolean) => Promise<void>;

  private constructor(connection: DbConnection, run: Run, end: (commits: boolean) => Promise<void>) {
    this.#connection = connection;
    this.#run = run;
    this.#end = end;
  }

  /** The layer keeps a transaction open while its function runs, so that function waits here for the verdict. */
  static [RUN](connection: DbConnection, database: PooledDatabase): Promise<DbTransaction> {
    const context = HttpContext.current;
    return new Promise((resolve, reject) => {
      const whole: Promise<void> = database.transaction(
        (run) =>
          new Promise<void>((commit, rollBack) => {
            const transaction = new DbTransaction(connection, run, (commits) => {
              if (commits) commit();
              else rollBack(ROLLBACK);
              return whole.catch((error) => (error === ROLLBACK ? undefined : Promise.reject(error)));
            });
            if (context)
              context[CLEAN_UPS] = (context[CLEAN_UPS] ?? new Set<() => void>()).add(() => transaction.dispose());
            resolve(transaction);
          }),
      );
      whole.catch(reject);
    });
  }

  /** Null once it has ended. */
  get connection(): DbConnection {
    return this.#connection as DbConnection;
  }

  commit(): Promise<void> {
    return this.#finish(true);
  }

  rollback(): Promise<void> {
    return this.#finish(false);
  }

  /** Undoes it, unless it has ended. */
  dispose(): void {
    // If that fails, the pool drops the connection, which undoes it too.
    if (this.#connection) this.rollback().catch(() => {});
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  get [RUN](): Run {
    return this.#run;
  }

  async #finish(commits: boolean): Promise<void> {
    if (!this.#connection) throw new InvalidOperationException('The transaction has ended already.');
    this.#connection = null;
    await reported(() => this.#end(commits));
  }
}
