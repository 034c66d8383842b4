import { isRowSource } from '../../../data/foreign.ts';
import { PostbackError, prop } from '../../../runtime/index.ts';
import { AFTER, BEFORE, CommandSource, toError, unsaved } from './command-source.ts';
import type { Change, FieldValues, Operation } from './data-source-control.ts';
import {
  ObjectDataSourceEventArgs,
  ObjectDataSourceMethodEventArgs,
  ObjectDataSourceSelectingEventArgs,
  ObjectDataSourceStatusEventArgs,
} from './object-events.ts';
import { argumentsFor, fill, methodOf } from './object-members.ts';
import { type DataSourceSelectArguments, NO_ROWS, pageOf, rowsIn, type Selection, sortRows } from './selection.ts';

/** Calls the methods of a class in App_Code, with the parameters as arguments. */
export class ObjectDataSource extends CommandSource.with({
  typeName: prop.string('', unsaved),
  /** With it, a change is passed as one object of this class. */
  dataObjectTypeName: prop.string('', unsaved),
  selectMethod: prop.string('', unsaved),
  selectCountMethod: prop.string('', unsaved),
  insertMethod: prop.string('', unsaved),
  updateMethod: prop.string('', unsaved),
  deleteMethod: prop.string('', unsaved),
  /** Whether the select method does the paging. */
  enablePaging: prop.boolean(false),
  startRowIndexParameterName: prop.string('startRowIndex'),
  maximumRowsParameterName: prop.string('maximumRows'),
  /** With it, the select method does the sorting. */
  sortParameterName: prop.string(''),
  selecting: prop.event<ObjectDataSourceSelectingEventArgs>(),
  inserting: prop.event<ObjectDataSourceMethodEventArgs>(),
  updating: prop.event<ObjectDataSourceMethodEventArgs>(),
  deleting: prop.event<ObjectDataSourceMethodEventArgs>(),
  selected: prop.event<ObjectDataSourceStatusEventArgs>(),
  inserted: prop.event<ObjectDataSourceStatusEventArgs>(),
  updated: prop.event<ObjectDataSourceStatusEventArgs>(),
  deleted: prop.event<ObjectDataSourceStatusEventArgs>(),
  objectCreating: prop.event<ObjectDataSourceEventArgs>(),
  objectCreated: prop.event<ObjectDataSourceEventArgs>(),
  objectDisposing: prop.event<ObjectDataSourceEventArgs>(),
}) {
  static override unsupported = [...CommandSource.unsupported, 'convertNullToDBNull', 'parsingCulture'];

  async executeSelect(request: DataSourceSelectArguments): Promise<Selection> {
    const { sortExpression, startRowIndex, maximumRows } = request;
    const values = this.valuesFor('select');
    if (this.sortParameterName) values[this.sortParameterName] = sortExpression;
    if (this.enablePaging) {
      values[this.startRowIndexParameterName] = startRowIndex;
      values[this.maximumRowsParameterName] = maximumRows || Number.MAX_SAFE_INTEGER;
    }
    const returned = await this.#select(
      this.selectMethod,
      new ObjectDataSourceSelectingEventArgs(values, request, false),
    );
    if (returned === null || returned === undefined) return NO_ROWS;
    const isList = typeof returned === 'object' && (Symbol.iterator in returned || Symbol.asyncIterator in returned);
    const given = isList || isRowSource(returned) ? await rowsIn(returned, this) : [returned];
    const rows = this.sortParameterName ? given : sortRows(given, sortExpression, this.page.currentCulture.name);
    if (!this.enablePaging || maximumRows === 0) return pageOf(rows, request);
    // Without a count, a full page suggests that there is another.
    const guess = startRowIndex + rows.length + Number(rows.length === maximumRows);
    const counting = new ObjectDataSourceSelectingEventArgs(this.valuesFor('select'), request, true);
    const total = this.selectCountMethod ? await this.#select(this.selectCountMethod, counting) : guess;
    return { rows, startRowIndex, totalRowCount: Number(total ?? guess) };
  }

  async #select(method: string, e: ObjectDataSourceSelectingEventArgs): Promise<unknown> {
    await this.raise('selecting', e);
    if (e.cancel) return null;
    const status = await this.#call('select', method, e);
    if (status.exception && !status.exceptionHandled) throw status.exception;
    return status.returnValue;
  }

  protected override valuesFor(operation: Operation | 'select', change: Change = {}): FieldValues {
    if (!this.dataObjectTypeName || operation === 'select') return super.valuesFor(operation, change);
    const { keys, values, oldValues, provenance } = change;
    const objectOf = (fields: FieldValues) =>
      this.#dataObject(super.valuesFor(operation, { values: fields, provenance }));
    const item = objectOf({ ...oldValues, ...keys, ...values });
    const wantsOriginal = operation === 'update' && this.conflictDetection === 'CompareAllValues';
    return wantsOriginal ? { item, original: objectOf({ ...oldValues, ...keys }) } : { item };
  }

  #dataObject(values: FieldValues): object {
    const item = Reflect.construct(this.#exported(this.dataObjectTypeName) as new () => object, []);
    return fill(item, values, this.page.currentCulture);
  }

  protected async runChange(operation: Operation, values: FieldValues) {
    const e = new ObjectDataSourceMethodEventArgs(values);
    await this.raise(BEFORE[operation], e);
    return e.cancel ? undefined : this.#call(operation, this[`${operation}Method`], e);
  }

  #exported(name: string): object {
    // An assembly's name may follow the type's.
    const found = this.context.site.findExport(name.replace(/\s*,.*/, ''));
    if (found && (typeof found === 'function' || typeof found === 'object')) return found;
    throw new PostbackError('port-base-class', `${this} needs App_Code to export a class named "${name}".`);
  }

  /** Calls a static method, or else one of an instance made for the call. */
  async #call(operation: Operation | 'select', name: string, e: ObjectDataSourceMethodEventArgs) {
    const type = this.#exported(this.typeName);
    const life = new ObjectDataSourceEventArgs();
    if (typeof type === 'function' && !methodOf(type, name)) {
      await this.raise('objectCreating', life);
      life.objectInstance ??= Reflect.construct(type, []);
      await this.raise('objectCreated', life);
    }
    const method = methodOf(life.objectInstance ?? type, name);
    if (!method)
      throw new PostbackError(
        'data-error',
        `${this} cannot ${operation}: ${this.typeName} has no method "${name}". Name one as its ${operation}Method.`,
      );
    const status = new ObjectDataSourceStatusEventArgs();
    try {
      status.returnValue = await method.apply(life.objectInstance ?? type, argumentsFor(method, e.inputParameters));
    } catch (thrown) {
      status.exception = toError(thrown);
    }
    try {
      await this.raise(operation === 'select' ? 'selected' : AFTER[operation], status);
    } finally {
      if (life.objectInstance) await this.raise('objectDisposing', life);
      if (life.objectInstance && !life.cancel)
        await methodOf(life.objectInstance, 'dispose')?.call(life.objectInstance);
    }
    return status;
  }
}
