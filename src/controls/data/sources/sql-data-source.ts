import type { Database, Result, Statement } from '../../../data/database.ts';
import { selectPage } from '../../../data/select-page.ts';
import { SharedDatabase } from '../../../data/shared-database.ts';
import { DataBinder, PostbackError, prop } from '../../../runtime/index.ts';
import { AFTER, BEFORE, CommandSource, toError, unsaved } from './command-source.ts';
import type { FieldValues, Operation } from './data-source-control.ts';
import { type DataSourceSelectArguments, NO_ROWS, parseSortExpression, type Selection } from './selection.ts';
import {
  type SqlCommand,
  SqlDataSourceCommandEventArgs,
  SqlDataSourceSelectingEventArgs,
  SqlDataSourceStatusEventArgs,
} from './sql-events.ts';

const commandType = () => prop.enum(['Text', 'StoredProcedure'], 'Text', unsaved);

export class SqlDataSource extends CommandSource.with({
  /** `sqlite:path` or `postgres://…`. */
  connectionString: prop.string('', unsaved),
  selectCommand: prop.string('', unsaved),
  insertCommand: prop.string('', unsaved),
  updateCommand: prop.string('', unsaved),
  deleteCommand: prop.string('', unsaved),
  selectCommandType: commandType(),
  insertCommandType: commandType(),
  updateCommandType: commandType(),
  deleteCommandType: commandType(),
  cancelSelectOnNullParameter: prop.boolean(true),
  selecting: prop.event<SqlDataSourceSelectingEventArgs>(),
  inserting: prop.event<SqlDataSourceCommandEventArgs>(),
  updating: prop.event<SqlDataSourceCommandEventArgs>(),
  deleting: prop.event<SqlDataSourceCommandEventArgs>(),
  selected: prop.event<SqlDataSourceStatusEventArgs>(),
  inserted: prop.event<SqlDataSourceStatusEventArgs>(),
  updated: prop.event<SqlDataSourceStatusEventArgs>(),
  deleted: prop.event<SqlDataSourceStatusEventArgs>(),
}) {
  static override unsupported = [...CommandSource.unsupported, 'dataSourceMode', 'sortParameterName'];

  /** Only informs: the connection string says which database it is for. */
  providerName = '';

  async executeSelect(request: DataSourceSelectArguments): Promise<Selection> {
    const command = this.#commandFor('select', this.valuesFor('select'));
    const e = new SqlDataSourceSelectingEventArgs(command, request);
    await this.raise('selecting', e);
    const lacksValue = this.#inputsOf('select', command).some(([, value]) => value === null);
    if (e.cancel || command.commandText === '' || (lacksValue && this.cancelSelectOnNullParameter)) return NO_ROWS;

    const { sortExpression, keyNames: keys, startRowIndex, maximumRows: limit } = request;
    const page = { sort: parseSortExpression(sortExpression), keys, offset: startRowIndex, limit };
    const { status, result } = await this.#run('select', command, (database, query) =>
      selectPage(database, query, page),
    );
    await this.raise('selected', status);
    if (status.exception && !status.exceptionHandled) throw status.exception;
    return result
      ? { rows: result.rows, columns: result.columns, startRowIndex, totalRowCount: result.affected }
      : NO_ROWS;
  }

  protected async runChange(operation: Operation, values: FieldValues) {
    const e = new SqlDataSourceCommandEventArgs(this.#commandFor(operation, values));
    await this.raise(BEFORE[operation], e);
    if (e.cancel) return undefined;
    if (e.command.commandText === '')
      throw new PostbackError('data-error', `${this} cannot ${operation}: give it a ${operation}Command.`);
    const { status } = await this.#run(operation, e.command, (database, statement) => database.run(statement));
    await this.raise(AFTER[operation], status);
    return status;
  }

  #commandFor(operation: Operation | 'select', values: FieldValues): SqlCommand {
    const outputs = Object.fromEntries(this.parametersOf(operation).map(({ key }) => [key, null]));
    const parameters = Object.entries({ ...outputs, ...values }).map(([name, value]) => [`@${name}`, { value }]);
    return { commandText: this[`${operation}Command`], parameters: Object.fromEntries(parameters) };
  }

  #inputsOf(operation: Operation | 'select', { parameters }: SqlCommand): [name: string, value: unknown][] {
    return Object.entries(parameters)
      .filter(([name]) => this.parametersOf(operation).get(name)?.isInput ?? true)
      .map(([name, { value }]) => [name.replace(/^@/, ''), value ?? null]);
  }

  async #run(
    operation: Operation | 'select',
    command: SqlCommand,
    execute: (database: Database, statement: Statement) => Promise<Result>,
  ): Promise<{ status: SqlDataSourceStatusEventArgs; result?: Result }> {
    const status = new SqlDataSourceStatusEventArgs(command);
    try {
      const database = await this.#database.open();
      const parameters = Object.fromEntries(this.#inputsOf(operation, command));
      const isCall = this[`${operation}CommandType`] === 'StoredProcedure';
      const sql = isCall ? this.#callOf(operation, command, database) : command.commandText;
      const result = await execute(database, { sql, parameters });
      status.affectedRows = result.affected;
      this.#readOutputs(operation, command, result);
      return { status, result };
    } catch (cause) {
      const code = cause instanceof PostbackError ? cause.code : 'data-error';
      status.exception = new PostbackError(code, `${this} could not ${operation}: ${toError(cause).message}`, {
        cause,
      });
      return { status };
    }
  }

  get #database(): SharedDatabase {
    const { site } = this.context;
    const { connectionString } = this;
    return site.shared(
      `SqlDataSource ${connectionString}`,
      () => new SharedDatabase(connectionString, { root: site.root }),
    );
  }

  /** Rows come from a function, and changes are made by a procedure. Arguments go by name. */
  #callOf(operation: Operation | 'select', command: SqlCommand, { dialect }: Database): string {
    const name = command.commandText;
    if (dialect === 'sqlite')
      throw new PostbackError(
        'unsupported-feature',
        `SQLite has no stored procedures. Write the SQL of ${name} as the command.`,
      );
    const inputs = this.#inputsOf(operation, command).map(([key]) => `[${key}] => @${key}`);
    if (operation === 'select') return `SELECT * FROM ${name}(${inputs.join(', ')})`;
    const outputs = this.parametersOf(operation).filter(({ direction }) => direction === 'Output');
    return `CALL ${name}(${[...inputs, ...outputs.map(({ key }) => `[${key}] => NULL`)].join(', ')})`;
  }

  /** An output parameter takes the column of its name from the first row, as `RETURNING` gives it. */
  #readOutputs(operation: Operation | 'select', { parameters }: SqlCommand, { rows: [row], columns }: Result): void {
    for (const column of row ? columns : []) {
      const parameter = this.parametersOf(operation).get(column);
      if (parameter && parameter.direction !== 'Input')
        parameters[`@${parameter.key}`] = { value: DataBinder.eval(row, column) };
    }
  }
}
