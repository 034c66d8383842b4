import { Databases } from '../../data/databases.ts';
import { unlessAborted, withDeadline } from '../../data/deadline.ts';
import type { Result, Statement } from '../../data/driver.ts';
import type { PooledDatabase } from '../../data/pooled-database.ts';
import { HostingEnvironment, HttpContext } from '../../runtime/index.ts';
import { InvalidOperationException } from '../system/index.ts';
import { DbCommand } from './db-command.ts';
import { DbTransaction } from './db-transaction.ts';
import { reported } from './failures.ts';
import { RUN, USE } from './inside.ts';

export type ConnectionState = 'Closed' | 'Open' | 'Connecting' | 'Executing' | 'Fetching' | 'Broken';

const LEVELS = {
  Unspecified: '',
  ReadUncommitted: 'READ UNCOMMITTED',
  ReadCommitted: 'READ COMMITTED',
  RepeatableRead: 'REPEATABLE READ',
  Serializable: 'SERIALIZABLE',
};

export type IsolationLevel = keyof typeof LEVELS;

/** A connection as one request sees it. */
interface Use {
  isOpen: boolean;
  /** False while it is open only because other code left it so. */
  isOwn: boolean;
  identity: unknown;
  transaction: DbTransaction | undefined;
}

function inTime<T>(work: (signal: AbortSignal | undefined) => Promise<T>, seconds = 0): Promise<T> {
  const request = HttpContext.current?.request.timedOutToken;
  if (!(seconds > 0)) return reported(() => withDeadline(request && { signal: request }, () => work(request)));
  const own = new AbortController();
  const expire = () => own.abort(new Error(`The command took longer than its commandTimeout (${seconds}).`));
  const timer = setTimeout(expire, Math.min(seconds * 1000, 2 ** 31 - 1));
  const signal = request ? AbortSignal.any([request, own.signal]) : own.signal;
  return reported(() => withDeadline({ signal }, () => work(signal))).finally(() => clearTimeout(timer));
}

/**
 * It holds no real connection: each command borrows one from the site's pool. So one that is never closed costs
 * nothing, and one in a static field is safe, since each request has a state of its own in it.
 */
export class DbConnection {
  connectionString: string;
  readonly #uses = new WeakMap<object, Use>();
  #wasLeftOpen = false;

  constructor(connectionString = '') {
    this.connectionString = connectionString;
  }

  get state(): ConnectionState {
    return this[USE].isOpen ? 'Open' : 'Closed';
  }

  /** A connection string that cannot be used fails here. A server that cannot be reached fails the first command. */
  open(): void {
    const use = this[USE];
    if (use.isOpen && use.isOwn) throw new InvalidOperationException('The connection is open already.');
    this.#database();
    use.isOpen = use.isOwn = this.#wasLeftOpen = true;
  }

  /** Undoes a transaction that has not been committed. */
  close(): void {
    const use = this[USE];
    use.transaction?.dispose();
    use.isOpen = this.#wasLeftOpen = false;
  }

  dispose(): void {
    this.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  createCommand(): DbCommand {
    return new DbCommand('', this);
  }

  /** Until it ends, every command on this connection is part of it. */
  async beginTransaction(isolationLevel: IsolationLevel = 'Unspecified'): Promise<DbTransaction> {
    const use = this.#opened();
    if (use.transaction?.connection) throw new InvalidOperationException('The connection has a transaction already.');
    const database = this.#database();
    use.transaction = await inTime(async () => {
      await database.createIfMissing();
      return DbTransaction[RUN](this, database);
    });
    const level = LEVELS[isolationLevel];
    // SQLite's are all serializable. On SQL Server a level outlasts its transaction, in the pooled connection.
    if (level && database.dialect === 'postgres')
      await this[RUN](() => ({ sql: `SET TRANSACTION ISOLATION LEVEL ${level}` }));
    else if (database.dialect === 'sqlserver' && /REPEATABLE|SERIAL/.test(level)) {
      use.transaction.dispose();
      throw new InvalidOperationException(
        `On SQL Server, ask for ${isolationLevel} with a table hint such as HOLDLOCK.`,
      );
    }
    return use.transaction;
  }

  get [USE](): Use {
    const user = HttpContext.current ?? this;
    const use = this.#uses.get(user) ?? {
      isOpen: this.#wasLeftOpen,
      isOwn: false,
      identity: null,
      transaction: undefined,
    };
    this.#uses.set(user, use);
    return use;
  }

  async [RUN](
    statementFor: (dialect: PooledDatabase['dialect'], identity: unknown) => Statement,
    seconds = 0,
  ): Promise<Result> {
    const use = this.#opened();
    const database = this.#database();
    const statement = statementFor(database.dialect, use.identity);
    const { transaction } = use;
    const result = await inTime(async (signal) => {
      if (transaction?.connection)
        return unlessAborted(transaction[RUN](statement), signal, () => transaction.dispose());
      await database.createIfMissing();
      return database.run(statement);
    }, seconds);
    // What a procedure has inserted is not known.
    if (result.batch) use.identity = statement.call ? null : result.batch.identity;
    return result;
  }

  #opened(): Use {
    if (this[USE].isOpen) return this[USE];
    throw new InvalidOperationException('The connection is closed. Open it first.');
  }

  #database(): PooledDatabase {
    if (!this.connectionString) throw new InvalidOperationException('The connection has no connection string.');
    const { site } = HostingEnvironment;
    return site.shared(Databases, () => new Databases({ root: site.root })).get(String(this.connectionString), {});
  }
}
