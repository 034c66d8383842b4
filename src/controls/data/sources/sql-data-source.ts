import { Databases } from '../../../data/databases.ts';
import { withDeadline } from '../../../data/deadline.ts';
import type { Result, Statement } from '../../../data/driver.ts';
import { plainValue } from '../../../data/foreign.ts';
import type { PooledDatabase } from '../../../data/pooled-database.ts';
import { describeColumns, selectPage } from '../../../data/select-page.ts';
import { describeWritten } from '../../../data/written-columns.ts';
import { PostbackError, prop } from '../../../runtime/index.ts';
import { Hints } from '../../../shared-values/hints.ts';
import { AFTER, BEFORE, type ColumnKinds, CommandSource, toError, unsaved } from './command-source.ts';
import type { Change, FieldValues, Operation } from './data-source-control.ts';
import { isUntouched, type Original } from './originals.ts';
import {
  type DataSourceSelectArguments,
  NO_ROWS,
  pageOf,
  parseSortExpression,
  type Selection,
  sortRows,
} from './selection.ts';
import {
  type SqlCommand,
  SqlDataSourceCommandEventArgs,
  SqlDataSourceSelectingEventArgs,
  SqlDataSourceStatusEventArgs,
} from './sql-events.ts';

const commandType = () => prop.enum(['Text', 'StoredProcedure'], 'Text', unsaved);

export class SqlDataSource extends CommandSource.with({
  /** `sqlite:path`, `postgres://…` or a .NET connection string. */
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

  /** For a .NET connection string that is not in the configuration, and whose keys leave its database open. */
  providerName = '';

  async executeSelect(request: DataSourceSelectArguments): Promise<Selection> {
    const command = this.#commandFor('select', this.valuesFor('select'));
    const e = new SqlDataSourceSelectingEventArgs(command, request);
    await this.raise('selecting', e);
    if (e.cancel || command.commandText === '' || this.#isCancelledByNull(command)) return NO_ROWS;

    const { sortExpression, keyNames: keys, startRowIndex, maximumRows: limit } = request;
    const page = { sort: parseSortExpression(sortExpression), keys, offset: startRowIndex, limit };
    const { status, result } = await this.#run('select', command, async (database, query) => {
      if (page.sort.length === 0 && limit <= 0) {
        const all = await database.run(query);
        return { ...all, affected: all.rows.length };
      }
      return (await selectPage(database, query, page)) ?? this.#sortedPage(await database.run(query), request);
    });
    await this.raise('selected', status);
    if (status.exception && !status.exceptionHandled) throw status.exception;
    return result
      ? { rows: result.rows, columns: result.columns, startRowIndex, totalRowCount: result.affected }
      : NO_ROWS;
  }

  #isCancelledByNull(command: SqlCommand): boolean {
    const [name] = this.#inputsOf('select', command).find(([, value]) => value === null) ?? [];
    if (name === undefined || !this.cancelSelectOnNullParameter) return false;
    if (!this.isSet('cancelSelectOnNullParameter'))
      Hints.of(this.context.site).give(
        () =>
          `${this} on ${this.page} selected no rows, because @${name} is empty or null. ` +
          'To run the query with empty text, give that parameter ConvertEmptyStringToNull="false". ' +
          'To run it with NULL, give the source CancelSelectOnNullParameter="false". ' +
          'If no rows is what you mean, CancelSelectOnNullParameter="true" ends this hint.',
      );
    return true;
  }

  /** For a command whose rows the database cannot sort and page. */
  #sortedPage(all: Result, request: DataSourceSelectArguments): Result {
    const sorted = sortRows(all.rows, request.sortExpression, this.page.currentCulture.name);
    return { ...all, rows: [...pageOf(sorted, request).rows], affected: sorted.length };
  }

  /** The database takes back what it gave, whatever type the parameter declares. */
  protected override asRead([, value]: Original): unknown {
    return value;
  }

  protected override async findKinds(operation: Operation, { provenance }: Change): Promise<ColumnKinds | undefined> {
    const needsKind = ([field, value]: [string, unknown]) => {
      const original = provenance?.originals?.get(field);
      const isTyped = this.parametersOf(operation).get(this.parameterNameOf(field))?.isTyped;
      return typeof value === 'string' && !isTyped && !(original && isUntouched(value, original));
    };
    const fields = Object.entries(provenance?.entered ?? {})
      .filter(needsKind)
      .map(([field]) => field);
    if (operation === 'delete' || fields.length === 0) return undefined;
    // If a command cannot be described, the change goes ahead, and reports what is wrong with the database.
    const describe = async <T>(of: Operation | 'select', how: (database: PooledDatabase, sql: string) => Promise<T>) =>
      this[`${of}CommandType`] === 'Text'
        ? this.#withDatabase((database) => how(database, this[`${of}Command`])).catch(() => undefined)
        : undefined;

    const selected = await describe('select', describeColumns);
    const kinds = new Map(selected?.columns.map((name, at) => [name.toLowerCase(), selected.kinds[at]]));
    const open = fields.filter((field) => !kinds.get(field.toLowerCase()));
    const written = open.length > 0 ? await describe(operation, describeWritten) : undefined;
    for (const field of open) kinds.set(field.toLowerCase(), written?.get(this.parameterNameOf(field).toLowerCase()));
    return kinds;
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
      .filter(([name, { direction }]) => this.#directionOf(operation, name, direction).startsWith('Input'))
      .map(([name, { value }]) => [name.replace(/^@/, ''), plainValue(value) ?? null]);
  }

  #directionOf(operation: Operation | 'select', name: string, given: string | undefined): string {
    return given && given !== 'Input' ? given : (this.parametersOf(operation).get(name)?.direction ?? 'Input');
  }

  async #run(
    operation: Operation | 'select',
    command: SqlCommand,
    execute: (database: PooledDatabase, statement: Statement) => Promise<Result>,
  ): Promise<{ status: SqlDataSourceStatusEventArgs; result?: Result }> {
    const status = new SqlDataSourceStatusEventArgs(command);
    try {
      const result = await this.#withDatabase((database) => execute(database, this.#statementFor(operation, command)));
      status.affectedRows = result.affected;
      this.#readOutputs(operation, command, result);
      return { status, result };
    } catch (cause) {
      // The page has been given up, so none of its handlers is to hear of this.
      this.context.request.timedOutToken.throwIfAborted();
      const code = cause instanceof PostbackError ? cause.code : 'data-error';
      status.exception = new PostbackError(code, `${this} could not ${operation}: ${toError(cause).message}`, {
        cause,
      });
      return { status };
    }
  }

  async #withDatabase<T>(work: (database: PooledDatabase) => Promise<T>): Promise<T> {
    const { site, request } = this.context;
    const databases = site.shared(Databases, () => new Databases({ root: site.root }));
    const database = databases.get(this.connectionString, { providerName: this.providerName });
    return withDeadline({ signal: request.timedOutToken }, () => work(database));
  }

  #statementFor(operation: Operation | 'select', command: SqlCommand): Statement {
    const declared = this.parametersOf(operation).map(({ key, declaredType, direction }) => [
      key,
      { type: declaredType, direction },
    ]);
    for (const [name, { direction = 'Input' }] of Object.entries(command.parameters)) {
      const type = this.parametersOf(operation).get(name)?.declaredType ?? 'Empty';
      if (direction !== 'Input') declared.push([name.replace(/^@/, ''), { type, direction }]);
    }
    const isCall = this[`${operation}CommandType`] === 'StoredProcedure';
    return {
      sql: command.commandText,
      parameters: Object.fromEntries(this.#inputsOf(operation, command)),
      declarations: Object.fromEntries(declared),
      ...(isCall && { call: operation === 'select' ? 'rows' : 'change' }),
    };
  }

  /** An output parameter takes what was assigned to it, or else the column of its name that `RETURNING` gives. */
  #readOutputs(operation: Operation | 'select', { parameters }: SqlCommand, { rows: [row], outputs }: Result): void {
    for (const [name, value] of Object.entries({ ...row, ...outputs })) {
      const [, parameter] =
        Object.entries(parameters).find(([own]) => own.toLowerCase() === `@${name.toLowerCase()}`) ?? [];
      if (parameter && this.#directionOf(operation, name, parameter.direction) !== 'Input') parameter.value = value;
    }
  }
}
