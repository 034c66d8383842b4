import { messageOf } from '../../../errors/postback-error.ts';
import { ArgumentException, DBNull } from '../../system/index.ts';
import type { Anything } from '../../types.ts';
import { convertTo, isMissing } from '../cells.ts';
import { DeletedRowInaccessibleException, ReadOnlyException, VersionNotFoundException } from '../exceptions.ts';
import { ADMIT, CHANGED, DROP, NEXT_VALUE, RECORD } from '../inside.ts';
import { DataColumn } from './data-column.ts';
import type { DataRelation } from './data-relation.ts';
import type { DataTable } from './data-table.ts';
import { compile } from './expressions.ts';

export type DataRowState = 'Detached' | 'Unchanged' | 'Added' | 'Deleted' | 'Modified';
export type DataRowVersion = 'Original' | 'Current' | 'Proposed' | 'Default';
export type ColumnKey = string | number | DataColumn;

type Values = Map<DataColumn, unknown>;

export interface RowRecord {
  state: DataRowState;
  values: Values;
  /** What it held when its changes were last accepted, if it has been changed since. */
  original: Values | undefined;
}

export function columnOf(table: DataTable, key: ColumnKey): DataColumn {
  const column = key instanceof DataColumn ? key : table.columns.get(key);
  if (column?.table === table) return column;
  throw new ArgumentException(`The table has no column ${key}. It has ${[...table.columns].join(', ')}.`);
}

/** The value that a column has in a new row. */
export function firstValueOf(column: DataColumn): unknown {
  if (!column.autoIncrement) return column.defaultValue;
  const number = column[NEXT_VALUE] ?? column.autoIncrementSeed;
  column[NEXT_VALUE] = number + column.autoIncrementStep;
  return convertTo(column.dataType.name, number);
}

/** Keeps a column that numbers its rows from giving a number that it has been given. */
export function noteNumber(column: DataColumn, value: unknown): void {
  if (!column.autoIncrement || isMissing(value)) return;
  const { autoIncrementStep: step, autoIncrementSeed: seed } = column;
  column[NEXT_VALUE] = (step > 0 ? Math.max : Math.min)(column[NEXT_VALUE] ?? seed, Number(value) + step);
}

export class DataRow {
  readonly table: DataTable;
  rowError = '';
  readonly [RECORD]: RowRecord;
  #beforeEdit: RowRecord | undefined;

  /** Use the table's `newRow`. */
  constructor(table: DataTable, values: Values) {
    this.table = table;
    this[RECORD] = { state: 'Detached', values, original: undefined };
  }

  get rowState(): DataRowState {
    return this[RECORD].state;
  }

  get hasErrors(): boolean {
    return this.rowError !== '';
  }

  get(key: ColumnKey, version: DataRowVersion = 'Default'): Anything {
    const column = columnOf(this.table, key);
    const { state, values, original = values } = this[RECORD];
    if (version === 'Original' && !this.hasVersion(version)) throw new VersionNotFoundException('The row is new.');
    if (version !== 'Original' && state === 'Deleted')
      throw new DeletedRowInaccessibleException('The row has been deleted.');
    if (column.expression) return convertTo(column.dataType.name, compile(column.expression, this.table)(this));
    return (version === 'Original' ? original : values).get(column) ?? DBNull.value;
  }

  set(key: ColumnKey, given: unknown): void {
    const column = columnOf(this.table, key);
    const record = this[RECORD];
    const { state, values } = record;
    if (state === 'Deleted') throw new DeletedRowInaccessibleException('The row has been deleted.');
    if (column.expression || (column.readOnly && state !== 'Detached'))
      throw new ReadOnlyException(`The column ${column} is read-only.`);
    const value = storable(column, given);
    noteNumber(column, value);
    if (state === 'Detached') return void values.set(column, value);
    this.table.rows[ADMIT](this, new Map(values).set(column, value), column);
    if (state === 'Unchanged') Object.assign(record, { state: 'Modified', original: new Map(values) });
    values.set(column, value);
    this.table.rows[CHANGED]();
  }

  /** The value, with null for DBNull. */
  field<T = Anything>(key: ColumnKey): T {
    return this.isNull(key) ? (null as T) : this.get(key);
  }

  setField(key: ColumnKey, value: unknown): void {
    this.set(key, value);
  }

  isNull(key: ColumnKey): boolean {
    return isMissing(this.get(key));
  }

  get itemArray(): Anything[] {
    return Array.from(this.table.columns, (column) => this.get(column));
  }

  /** A null leaves its column as it is. */
  set itemArray(values: readonly unknown[]) {
    if (values.length > this.table.columns.count) throw new ArgumentException('There are more values than columns.');
    for (const [index, value] of values.entries())
      if ((value ?? null) !== null && !this.table.columns.get(index).expression) this.set(index, value);
  }

  hasVersion(version: DataRowVersion): boolean {
    const { rowState } = this;
    if (version === 'Proposed') return rowState === 'Detached' || this.#beforeEdit !== undefined;
    return version === 'Original' ? rowState !== 'Added' && rowState !== 'Detached' : rowState !== 'Deleted';
  }

  /** It stays in the table, as Deleted, until changes are accepted. A new row goes at once. */
  delete(): void {
    if (this.rowState === 'Added') this.table.rows[DROP](this);
    else if (this.rowState !== 'Detached') this.#become({ state: 'Deleted' });
  }

  acceptChanges(): void {
    if (this.rowState === 'Deleted') this.table.rows[DROP](this);
    else if (this.rowState !== 'Detached') this.#become({ state: 'Unchanged', original: undefined });
  }

  rejectChanges(): void {
    const { state, values, original = values } = this[RECORD];
    if (state === 'Added') this.table.rows[DROP](this);
    else if (state !== 'Detached') this.#become({ state: 'Unchanged', values: original, original: undefined });
  }

  setAdded(): void {
    this.#become({ state: 'Added' });
  }

  setModified(): void {
    this.#become({ state: 'Modified', original: new Map(this[RECORD].values) });
  }

  beginEdit(): void {
    this.#beforeEdit ??= { ...this[RECORD], values: new Map(this[RECORD].values) };
  }

  endEdit(): void {
    this.#beforeEdit = undefined;
  }

  cancelEdit(): void {
    if (this.#beforeEdit) this.#become(this.#beforeEdit);
    this.endEdit();
  }

  getChildRows(relation: string | DataRelation): DataRow[] {
    return this.#relation(relation).childrenOf(this);
  }

  getParentRow(relation: string | DataRelation): DataRow {
    return this.#relation(relation).parentOf(this);
  }

  #relation(key: string | DataRelation): DataRelation {
    const relation = typeof key === 'string' ? this.table.dataSet?.relations.get(key) : key;
    if (relation) return relation;
    throw new ArgumentException(`There is no relation named ${key}.`);
  }

  #become(change: Partial<RowRecord>): void {
    Object.assign(this[RECORD], change);
    this.table.rows[CHANGED](this);
  }
}

function storable(column: DataColumn, value: unknown): unknown {
  try {
    return convertTo(column.dataType.name, value);
  } catch (error) {
    throw new ArgumentException(`The column ${column} holds a ${column.dataType.name}. ${messageOf(error)}`);
  }
}
