import { InvalidOperationException } from '../system/index.ts';
import { gridOf } from './cells.ts';
import { DbCommand } from './db-command.ts';
import { DbConnection } from './db-connection.ts';
import { DBConcurrencyException } from './exceptions.ts';
import { BUILDER, LOAD, RUN } from './inside.ts';
import type { DataRow } from './tables/data-row.ts';
import { DataSet } from './tables/data-set.ts';
import { DataTable } from './tables/data-table.ts';

const COMMANDS = { Added: 'insertCommand', Modified: 'updateCommand', Deleted: 'deleteCommand' } as const;

/** Opens a closed connection for the work, and closes it again. */
export async function whileOpen<T>({ connection }: DbCommand, work: () => Promise<T>): Promise<T> {
  const wasClosed = connection?.state === 'Closed';
  if (wasClosed) connection.open();
  try {
    return await work();
  } finally {
    if (wasClosed) connection.close();
  }
}

export class DbDataAdapter {
  selectCommand: DbCommand;
  insertCommand = null as unknown as DbCommand;
  updateCommand = null as unknown as DbCommand;
  deleteCommand = null as unknown as DbCommand;
  /** Writes the command for a row where the adapter has none. */
  [BUILDER]: ((row: DataRow) => Promise<DbCommand | undefined>) | undefined = undefined;

  constructor(selectCommand?: DbCommand);
  constructor(selectCommandText: string, connection: DbConnection | string);
  constructor(select?: DbCommand | string, connection?: DbConnection | string) {
    const on = connection instanceof DbConnection ? connection : new DbConnection(connection);
    this.selectCommand = (connection === undefined ? (select ?? null) : new DbCommand(String(select), on)) as DbCommand;
  }

  /** Returns how many rows the first result had. Further results go into the tables `Table1`, `Table2` and so on. */
  fill(dataTable: DataTable): Promise<number>;
  fill(dataSet: DataSet, srcTable?: string): Promise<number>;
  fill(dataSet: DataSet, startRecord: number, maxRecords: number, srcTable: string): Promise<number>;
  async fill(target: DataTable | DataSet, second: string | number = 'Table', most = 0, srcTable = ''): Promise<number> {
    const command = this.selectCommand;
    if (!command) throw new InvalidOperationException('The adapter has no selectCommand.');
    const [start, name] = typeof second === 'number' ? [second, srcTable] : [0, second];
    const grids = (await whileOpen(command, () => command[RUN]('rows'))).results.map(gridOf);
    if (grids[0]) grids[0] = { ...grids[0], rows: grids[0].rows.slice(start, most > 0 ? start + most : undefined) };
    for (const [index, grid] of grids.entries()) {
      const tableName = index === 0 ? name : `${name}${index}`;
      if (target instanceof DataSet) (target.tables.get(tableName) ?? target.tables.add(tableName))[LOAD](grid);
      else if (index === 0) target[LOAD](grid);
    }
    return grids[0]?.rows.length ?? 0;
  }

  /** Writes each row that was added, changed or deleted, and accepts its changes. Returns how many were written. */
  update(rows: DataTable | readonly DataRow[]): Promise<number>;
  update(dataSet: DataSet, srcTable?: string): Promise<number>;
  async update(source: DataSet | DataTable | readonly DataRow[], srcTable = 'Table'): Promise<number> {
    const table = source instanceof DataSet ? source.tables.get(srcTable) : source;
    if (!table) throw new InvalidOperationException(`The DataSet has no table ${srcTable}.`);
    let count = 0;
    for (const row of table instanceof DataTable ? table.rows : table) {
      const { rowState } = row;
      if (rowState === 'Unchanged' || rowState === 'Detached') continue;
      const command = await this.#commandFor(row, COMMANDS[rowState]);
      const changed = command && (await whileOpen(command, () => command.executeNonQuery()));
      if (changed === 0 && rowState !== 'Added')
        throw new DBConcurrencyException(`The ${COMMANDS[rowState]} found no row. Someone else may have changed it.`);
      for (const { direction, sourceColumn, value } of command?.parameters ?? [])
        if (direction !== 'Input' && sourceColumn && rowState !== 'Deleted') row.set(sourceColumn, value);
      row.acceptChanges();
      if (command) count++;
    }
    return count;
  }

  /** As in .NET, it holds nothing that needs this, and can still be used. */
  dispose(): void {}

  async #commandFor(row: DataRow, kind: (typeof COMMANDS)[keyof typeof COMMANDS]): Promise<DbCommand | undefined> {
    const command = this[kind];
    if (!command?.commandText) {
      if (this[BUILDER]) return this[BUILDER](row);
      throw new InvalidOperationException(`The adapter has no ${kind}, and no command builder.`);
    }
    for (const parameter of command.parameters) {
      const version =
        kind === 'deleteCommand' ? 'Original' : kind === 'insertCommand' ? 'Current' : parameter.sourceVersion;
      if (parameter.sourceColumn) parameter.value = row.get(parameter.sourceColumn, version);
    }
    return command;
  }
}
