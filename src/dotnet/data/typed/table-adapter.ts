import type { Batch } from '../../../data/driver.ts';
import { ConfigurationManager, InvalidOperationException } from '../../system/index.ts';
import type { Anything } from '../../types.ts';
import { convertTo, type Grid, gridOf, isMissing } from '../cells.ts';
import { DbCommand } from '../db-command.ts';
import { DbConnection } from '../db-connection.ts';
import { DbDataAdapter, whileOpen } from '../db-data-adapter.ts';
import { DbParameter, type ParameterDirection } from '../db-parameter.ts';
import type { DbTransaction } from '../db-transaction.ts';
import type { DbType } from '../db-type.ts';
import { DBConcurrencyException } from '../exceptions.ts';
import { CHANGED, LOAD, RECORD, RUN } from '../inside.ts';
import { DataRow, type DataRowVersion } from '../tables/data-row.ts';
import { DataSet } from '../tables/data-set.ts';
import { DataTable } from '../tables/data-table.ts';
import { NullFlag, RequiredParameter, takeArguments, takeRow } from './parameters.ts';

const COMMANDS = { Added: 'insertCommand', Modified: 'updateCommand', Deleted: 'deleteCommand' } as const;

/** A subclass declares its commands in its constructor, and has a method for each. */
export class TableAdapterBase {
  /** Whether a Fill method empties its table first. */
  clearBeforeFill = true;
  /** It holds the commands that `update` writes rows with. */
  readonly adapter: DbDataAdapter = new DbDataAdapter();
  /** The queries, in the order of the .xsd. */
  readonly commandCollection: DbCommand[] = [];
  readonly #tableName: string;
  readonly #queries = new Map<string, DbCommand>();
  readonly #columnNames = new Map<string, string>();
  readonly #commands: DbCommand[] = [];
  #connection = new DbConnection();
  #transaction: DbTransaction | null = null;

  constructor(tableName = '') {
    this.#tableName = tableName;
  }

  get connection(): DbConnection {
    return this.#connection;
  }

  set connection(connection: DbConnection) {
    this.#connection = connection;
    for (const command of this.#commands) command.connection = connection;
  }

  get transaction(): DbTransaction {
    return this.#transaction as DbTransaction;
  }

  set transaction(transaction: DbTransaction) {
    this.#transaction = transaction;
    for (const command of this.#commands) command.transaction = transaction;
  }

  /** Writes each row that was added, changed or deleted, and accepts its changes. Returns how many were written. */
  async update(source: DataSet | DataTable | DataRow | readonly DataRow[]): Promise<number> {
    const given = source instanceof DataSet ? source.tables.get(this.#tableName) : source;
    if (!given) throw new InvalidOperationException(`The DataSet has no table ${this.#tableName}.`);
    let count = 0;
    for (const row of given instanceof DataTable ? given.rows : given instanceof DataRow ? [given] : given) {
      const { rowState } = row;
      if (rowState === 'Unchanged' || rowState === 'Detached') continue;
      await this.#write(row, COMMANDS[rowState]);
      row.acceptChanges();
      count++;
    }
    return count;
  }

  dispose(): void {
    this.#connection.dispose();
  }

  /** A name that is not configured fails only when it is used, since code may set another connection first. */
  protected connectionNamed(name: string): DbConnection {
    return new DbConnection(ConfigurationManager.connectionStrings.get(name)?.connectionString);
  }

  protected mapColumn(sourceColumn: string, dataSetColumn: string): void {
    this.#columnNames.set(sourceColumn.toLowerCase(), dataSetColumn);
  }

  protected sqlCommand(text: string, ...parameters: DbParameter[]): DbCommand {
    const command = new DbCommand(text, this.#connection);
    command.parameters.addRange(parameters);
    this.#commands.push(command);
    return command;
  }

  protected procedureCommand(name: string, ...parameters: DbParameter[]): DbCommand {
    return Object.assign(this.sqlCommand(name, ...parameters), { commandType: 'StoredProcedure' });
  }

  protected optional(name: string, type: DbType, size = 0, column = '', version?: DataRowVersion): DbParameter {
    return Object.assign(new DbParameter(name, type, size, column), { sourceVersion: version ?? 'Current' });
  }

  protected required(name: string, type: DbType, size = 0, column = '', version?: DataRowVersion): DbParameter {
    return Object.assign(new RequiredParameter(name, type, size, column), { sourceVersion: version ?? 'Current' });
  }

  protected nullFlag(name: string, type: DbType, size = 0, column = '', version?: DataRowVersion): DbParameter {
    return Object.assign(new NullFlag(name, type, size, column), { sourceVersion: version ?? 'Current' });
  }

  protected directed(direction: ParameterDirection, parameter: DbParameter): DbParameter {
    return Object.assign(parameter, { direction });
  }

  protected addQuery(name: string, command: DbCommand): void {
    this.#queries.set(name, command);
    this.commandCollection.push(command);
  }

  protected queryNamed(name: string): DbCommand {
    const command = this.#queries.get(name);
    if (command) return command;
    throw new InvalidOperationException(`The adapter has no query ${name}.`);
  }

  protected async runFill(command: DbCommand, table: DataTable, ...values: unknown[]): Promise<number> {
    takeArguments(command, values);
    this.adapter.selectCommand = command;
    const grid = this.#firstGridOf(await this.#run(command, 'rows'));
    if (grid) table[LOAD](grid);
    return grid?.rows.length ?? 0;
  }

  /** Null for DBNull too. */
  protected async runScalar(command: DbCommand, ...values: unknown[]): Promise<Anything> {
    takeArguments(command, values);
    const value = this.#firstGridOf(await this.#run(command, 'rows'))?.rows[0]?.[0];
    return isMissing(value) ? null : value;
  }

  protected async runNonQuery(command: DbCommand, ...values: unknown[]): Promise<number> {
    takeArguments(command, values);
    return (await this.#run(command, 'change')).changed ?? -1;
  }

  /** Null for DBNull. */
  protected outputOf(command: DbCommand, parameterName: string): Anything {
    const { value } = command.parameters.get(parameterName);
    return isMissing(value) ? null : value;
  }

  #run(command: DbCommand, purpose: 'rows' | 'change'): Promise<Batch> {
    if (!command.connection?.connectionString)
      throw new InvalidOperationException(`The connection string of ${this.constructor.name} is not configured.`);
    return whileOpen(command, () => command[RUN](purpose));
  }

  #firstGridOf({ results: [first] }: Batch): Grid | undefined {
    const grid = first && gridOf(first);
    return grid && { ...grid, names: grid.names.map((name) => this.#columnNames.get(name.toLowerCase()) ?? name) };
  }

  async #write(row: DataRow, kind: (typeof COMMANDS)[keyof typeof COMMANDS]): Promise<void> {
    const command = this.adapter[kind];
    if (!command) throw new InvalidOperationException(`${this.constructor.name} has no ${kind}.`);
    takeRow(command, row);
    const batch = await this.#run(command, 'change');
    if (batch.changed === 0 && kind !== 'insertCommand')
      throw new DBConcurrencyException(`The ${kind} found no row. Someone else may have changed it.`);
    if (kind === 'deleteCommand') return;

    // A new key comes back in an output, or in a SELECT after the change. Its column is read-only to other code.
    const refresh = (name: string, value: unknown) => {
      const column = row.table.columns.get(name);
      if (column) row[RECORD].values.set(column, convertTo(column.dataType.name, value));
    };
    for (const { direction, sourceColumn, value } of command.parameters)
      if (direction !== 'Input') refresh(sourceColumn, value);
    const grid = this.#firstGridOf(batch);
    for (const [at, value] of grid?.rows[0]?.entries() ?? []) refresh(grid?.names[at] ?? '', value);
    row.table.rows[CHANGED](row);
  }
}
