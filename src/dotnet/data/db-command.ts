import type { Batch, Statement } from '../../data/driver.ts';
import { type Flags, InvalidOperationException, NotSupportedException } from '../system/index.ts';
import type { Anything } from '../types.ts';
import { convertTo, fromDatabase, gridOf } from './cells.ts';
import type { DbConnection } from './db-connection.ts';
import { DbDataReader } from './db-data-reader.ts';
import { DbParameter, DbParameterCollection } from './db-parameter.ts';
import type { DbTransaction } from './db-transaction.ts';
import { BOUND, RUN } from './inside.ts';
import { placeOf } from './named-list.ts';
import { prepare } from './statement.ts';

export type CommandType = 'Text' | 'StoredProcedure' | 'TableDirect';
export type CommandBehavior = 'Default' | 'SingleResult' | 'SingleRow' | 'SequentialAccess' | 'CloseConnection';

export class DbCommand {
  commandText: string;
  commandType: CommandType = 'Text';
  /** In seconds. With 0, only the request's own limit applies. Running out of it ends a transaction too. */
  commandTimeout = 0;
  connection: DbConnection;
  /** A command is part of its connection's transaction whether or not this is set. */
  transaction: DbTransaction;
  readonly parameters: DbParameterCollection = new DbParameterCollection();

  constructor(commandText = '', connection?: DbConnection, transaction?: DbTransaction) {
    this.commandText = commandText;
    this.connection = (connection ?? null) as DbConnection;
    this.transaction = (transaction ?? null) as DbTransaction;
  }

  createParameter(): DbParameter {
    return new DbParameter();
  }

  /** How many rows were inserted, updated or deleted. A query gives -1. */
  async executeNonQuery(): Promise<number> {
    return (await this[RUN]('change')).changed ?? -1;
  }

  /** The first value of the first row, or null if there is no row. */
  async executeScalar(): Promise<Anything> {
    const [first] = (await this[RUN]('rows')).results;
    return first ? (gridOf({ ...first, rows: first.rows.slice(0, 1) }).rows[0]?.[0] ?? null) : null;
  }

  /** All of the rows are fetched before it returns. */
  async executeReader(behavior: Flags<CommandBehavior> = 'Default'): Promise<DbDataReader> {
    const { results, changed = -1 } = await this[RUN]('rows');
    const grids = results.slice(0, behavior.includes('Single') ? 1 : undefined).map(gridOf);
    const shown = behavior.includes('SingleRow')
      ? grids.map((grid) => ({ ...grid, rows: grid.rows.slice(0, 1) }))
      : grids;
    const { connection } = this;
    return new DbDataReader(
      shown,
      changed,
      behavior.includes('CloseConnection') ? () => connection.close() : undefined,
    );
  }

  /** As in .NET, it holds nothing that needs this, and can still be used. */
  dispose(): void {}

  async [RUN](purpose: NonNullable<Statement['call']>): Promise<Batch> {
    if (!this.connection) throw new InvalidOperationException('The command has no connection.');
    if (!this.commandText) throw new InvalidOperationException('The command has no text.');
    const parameters = [...this.parameters];
    const text = this.commandType === 'TableDirect' ? `SELECT * FROM ${this.commandText}` : this.commandText;
    const isCall = this.commandType === 'StoredProcedure';
    let names: readonly string[] = [];
    let answersInRow = false;
    const result = await this.connection[RUN]((dialect, identity) => {
      // PostgreSQL gives a routine's outputs as a row, and only its functions return a value.
      answersInRow = isCall && dialect === 'postgres';
      const returns = parameters.some(({ direction }) => direction === 'ReturnValue');
      if (returns && !isCall) throw new NotSupportedException('Only a stored procedure has a return value.');
      const call = isCall ? (answersInRow && returns ? 'rows' : purpose) : undefined;
      const prepared = prepare({ text, call, parameters }, dialect, identity);
      names = prepared.names;
      return prepared.statement;
    }, this.commandTimeout);

    const outputs = Object.entries({ ...(answersInRow ? result.rows[0] : {}), ...result.outputs });
    for (const [at, parameter] of parameters.entries()) {
      if (parameter.direction === 'Input') continue;
      const isReturned = answersInRow && parameter.direction === 'ReturnValue';
      const output =
        outputs[
          isReturned
            ? 0
            : placeOf(
                outputs.map(([name]) => name),
                names[at] ?? '',
              )
        ];
      if (!output && parameter.direction === 'InputOutput') continue;
      const { type } = parameter[BOUND]();
      const kind = type === 'Decimal' ? 'decimal' : type.startsWith('Date') ? 'date' : undefined;
      parameter.value = convertTo(type, fromDatabase(output?.[1], kind));
    }
    return result.batch ?? { results: [], changed: undefined, identity: null };
  }
}
