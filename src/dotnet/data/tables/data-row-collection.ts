import { ArgumentException, IndexOutOfRangeException } from '../../system/index.ts';
import { convertTo, isMissing } from '../cells.ts';
import { ConstraintException, MissingPrimaryKeyException, NoNullAllowedException } from '../exceptions.ts';
import { ADMIT, CHANGED, DROP, RECORD, REVISION } from '../inside.ts';
import { keyOf } from './comparing.ts';
import { DataColumn } from './data-column.ts';
import { DataRow, firstValueOf } from './data-row.ts';
import type { DataTable } from './data-table.ts';

type Values = ReadonlyMap<DataColumn, unknown>;

const listOf = (values: readonly unknown[]): readonly unknown[] =>
  values.length === 1 && Array.isArray(values[0]) ? values[0] : values;

export class DataRowCollection implements Iterable<DataRow> {
  /** Goes up with each change, so that a view knows when to sort again. */
  [REVISION] = 0;
  readonly #table: DataTable;
  readonly #rows: DataRow[] = [];
  #index: { readonly columns: readonly DataColumn[]; readonly rows: Map<string, DataRow> } | undefined;

  constructor(table: DataTable) {
    this.#table = table;
  }

  get count(): number {
    return this.#rows.length;
  }

  get(index: number): DataRow {
    const row = this.#rows[index];
    if (row) return row;
    throw new IndexOutOfRangeException(`There is no row at position ${index}.`);
  }

  add(row: DataRow): DataRow;
  add(...values: unknown[]): DataRow;
  add(...given: unknown[]): DataRow {
    const row =
      given[0] instanceof DataRow ? given[0] : Object.assign(this.#table.newRow(), { itemArray: listOf(given) });
    this.insertAt(row, this.count);
    return row;
  }

  insertAt(row: DataRow, position: number): void {
    if (row.table !== this.#table) throw new ArgumentException('The row belongs to another table.');
    if (row.rowState !== 'Detached') throw new ArgumentException('The row is in the table already.');
    const { values } = row[RECORD];
    this[ADMIT](row, values);
    row[RECORD].state = 'Added';
    this.#rows.splice(position, 0, row);
    this.#index?.rows.set(this.#keyIn(values, this.#index.columns), row);
    this[REVISION]++;
  }

  remove(row: DataRow): void {
    this.get(this.indexOf(row));
    this[DROP](row);
  }

  removeAt(index: number): void {
    this[DROP](this.get(index));
  }

  clear(): void {
    for (const row of this.#rows.splice(0)) row[RECORD].state = 'Detached';
    this.#index = undefined;
    this[REVISION]++;
  }

  indexOf(row: DataRow): number {
    return this.#rows.indexOf(row);
  }

  /** By the value or values of the primary key. Null when absent. */
  find(...key: unknown[]): DataRow {
    const { primaryKey, caseSensitive } = this.#table;
    if (primaryKey.length === 0) throw new MissingPrimaryKeyException('The table has no primary key.');
    const values = primaryKey.map((column, at) => convertTo(column.dataType.name, listOf(key)[at]));
    return (this.#byKey().get(keyOf(values, caseSensitive)) ?? null) as DataRow;
  }

  contains(...key: unknown[]): boolean {
    return this.find(...key) !== null;
  }

  [Symbol.iterator](): Iterator<DataRow> {
    return this.#rows.slice().values();
  }

  /** Throws unless `row` can hold these values. With `changed`, only that column is new. */
  [ADMIT](row: DataRow, values: Values, changed?: DataColumn): void {
    const { columns, primaryKey } = this.#table;
    for (const column of changed ? [changed] : columns) {
      const value = values.get(column);
      if (!column.allowDBNull && !column.expression && isMissing(value))
        throw new NoNullAllowedException(`The column ${column} takes no nulls.`);
      if (column.maxLength >= 0 && typeof value === 'string' && value.length > column.maxLength)
        throw new ArgumentException(`The column ${column} takes at most ${column.maxLength} characters.`);
      if (!column.unique || (primaryKey.length === 1 && primaryKey[0] === column)) continue;
      const key = this.#keyIn(values, [column]);
      if (this.#living.some((other) => other !== row && this.#keyIn(other[RECORD].values, [column]) === key))
        throw new ConstraintException(`The column ${column} has the value ${value} already.`);
    }
    if (primaryKey.length === 0 || (changed && !primaryKey.includes(changed))) return;
    if ((this.#byKey().get(this.#keyIn(values, primaryKey)) ?? row) !== row)
      throw new ConstraintException(`Another row has the same ${primaryKey.join(', ')}.`);
    if (changed) this.#index = undefined;
  }

  /** With a column that has been added, or a row whose state has changed. */
  [CHANGED](what?: DataColumn | DataRow): void {
    this[REVISION]++;
    if (what instanceof DataColumn) for (const row of this.#rows) row[RECORD].values.set(what, firstValueOf(what));
    else if (what) this.#index = undefined;
  }

  [DROP](row: DataRow): void {
    this.#rows.splice(this.indexOf(row), 1);
    row[RECORD].state = 'Detached';
    this[CHANGED](row);
  }

  get #living(): DataRow[] {
    return this.#rows.filter(({ rowState }) => rowState !== 'Deleted');
  }

  #keyIn(values: Values, columns: readonly DataColumn[]): string {
    return keyOf(
      columns.map((column) => values.get(column)),
      this.#table.caseSensitive,
    );
  }

  #byKey(): Map<string, DataRow> {
    const { primaryKey: columns } = this.#table;
    if (this.#index?.columns !== columns)
      this.#index = {
        columns,
        rows: new Map(this.#living.map((row) => [this.#keyIn(row[RECORD].values, columns), row])),
      };
    return this.#index.rows;
  }
}
