import { ROWS, type Rows } from '../../../data/foreign.ts';
import { ArgumentException, IndexOutOfRangeException, InvalidCastException } from '../../system/index.ts';
import type { Anything } from '../../types.ts';
import { gridOfObjects } from '../cells.ts';
import { LOAD, REVISION } from '../inside.ts';
import { keyOf } from './comparing.ts';
import type { DataRelation } from './data-relation.ts';
import { columnOf, type DataRow } from './data-row.ts';
import { DataTable } from './data-table.ts';
import { selectRows } from './expressions.ts';

export type DataViewRowState = 'CurrentRows';

const isPlainRow = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** A row as a control is bound to it. It is a Map, since that is how `Eval` reads fields with any names. */
export class DataRowView extends Map<string | number, Anything> {
  readonly row: DataRow;
  readonly dataView: DataView;

  constructor(dataView: DataView, row: DataRow) {
    super();
    this.dataView = dataView;
    this.row = row;
  }

  static is(dataItem: unknown): boolean {
    return dataItem instanceof DataRowView || isPlainRow(dataItem);
  }

  /** The cast of a data item. A SqlDataSource's is a plain object, of which this gives a copy. */
  static from(dataItem: unknown): DataRowView {
    if (isPlainRow(dataItem)) return DataView.from([dataItem]).get(0);
    if (dataItem instanceof DataRowView || (dataItem ?? null) === null) return (dataItem ?? null) as DataRowView;
    throw new InvalidCastException('The data item is not a row of a table.');
  }

  override get(column: string | number): Anything {
    return this.row.get(column);
  }

  override set(column: string | number, value: unknown): this {
    this.row.set(column, value);
    return this;
  }

  override has(column: string | number): boolean {
    return this.row.table.columns.contains(String(column));
  }

  /** Deletes the row. */
  override delete(): boolean {
    this.row.delete();
    return true;
  }

  override keys(): MapIterator<string> {
    return Array.from(this.row.table.columns, String).values();
  }

  override [Symbol.iterator](): MapIterator<[string, Anything]> {
    return Array.from(this.keys(), (name): [string, Anything] => [name, this.get(name)]).values();
  }

  createChildView(relation: string | DataRelation): DataView {
    const found = typeof relation === 'string' ? this.row.table.dataSet?.relations.get(relation) : relation;
    if (!found) throw new ArgumentException(`There is no relation named ${relation}.`);
    return new ChildView(found, this.row);
  }
}

/** A table's rows, filtered and sorted. It follows changes to the table. */
// biome-ignore lint/suspicious/noShadowRestrictedNames: it is .NET's name
export class DataView implements Iterable<DataRowView> {
  table: DataTable;
  #rowFilter = '';
  #sort = '';
  #shown: { readonly table: DataTable; readonly revision: number; readonly rows: DataRowView[] } | undefined;

  constructor(table?: DataTable);
  constructor(table: DataTable, rowFilter: string, sort: string, rowState: DataViewRowState);
  constructor(table = new DataTable(), rowFilter = '', sort = '') {
    this.table = table;
    this.#choose(rowFilter, sort);
  }

  static is(rows: unknown): boolean {
    return rows instanceof DataView || (Array.isArray(rows) && rows.every(DataRowView.is));
  }

  /** The cast of what a data source's `select` gives. */
  static from(rows: unknown): DataView {
    if (rows instanceof DataView || (rows ?? null) === null) return (rows ?? null) as DataView;
    if (!Array.isArray(rows) || !DataView.is(rows))
      throw new InvalidCastException('These are not the rows of a table.');
    const table = new DataTable();
    table[LOAD](gridOfObjects(rows.map((row) => (row instanceof Map ? Object.fromEntries(row) : row))));
    return table.defaultView;
  }

  get rowFilter(): string {
    return this.#rowFilter;
  }

  set rowFilter(filter: string) {
    this.#choose(filter, this.#sort);
  }

  get sort(): string {
    return this.#sort;
  }

  set sort(sort: string) {
    this.#choose(this.#rowFilter, sort);
  }

  get count(): number {
    return this.#rows.length;
  }

  get(index: number): DataRowView {
    const row = this.#rows[index];
    if (row) return row;
    throw new IndexOutOfRangeException(`There is no row at position ${index}.`);
  }

  delete(index: number): void {
    this.get(index).delete();
  }

  toTable(tableName?: string): DataTable;
  toTable(distinct: boolean, ...columnNames: string[] | [string[]]): DataTable;
  toTable(tableName: string, distinct: boolean, ...columnNames: string[] | [string[]]): DataTable;
  toTable(...given: (string | string[] | boolean | undefined)[]): DataTable {
    const table = new DataTable(typeof given[0] === 'string' ? String(given.shift()) : this.table.tableName);
    const [isDistinct, ...names] = given.flat();
    const columns =
      names.length > 0 ? names.map((name) => columnOf(this.table, String(name))) : [...this.table.columns];
    for (const { columnName, dataType } of columns) table.columns.add(columnName, dataType);
    const seen = new Set<string>();
    for (const { row } of this.#rows) {
      const values = columns.map((column) => row.get(column));
      if (!isDistinct || seen.size < seen.add(keyOf(values, true)).size) table.rows.add(values);
    }
    return table;
  }

  [Symbol.iterator](): Iterator<DataRowView> {
    return this.#rows.values();
  }

  [ROWS](): Rows {
    return Object.assign([...this.#rows], { columns: Array.from(this.table.columns, String) });
  }

  protected includes(_row: DataRow): boolean {
    return true;
  }

  /** A mistake in either is reported by the line that sets it. */
  #choose(filter: string | null, sort: string | null): void {
    if ((filter || sort) && this.table.columns.count > 0) selectRows(this.table.clone(), filter, sort);
    [this.#rowFilter, this.#sort, this.#shown] = [filter ?? '', sort ?? '', undefined];
  }

  get #rows(): DataRowView[] {
    const { table } = this;
    const revision = table.rows[REVISION];
    if (this.#shown?.table !== table || this.#shown.revision !== revision) {
      const rows = selectRows(table, this.#rowFilter, this.#sort).filter((row) => this.includes(row));
      this.#shown = { table, revision, rows: rows.map((row) => new DataRowView(this, row)) };
    }
    return this.#shown.rows;
  }
}

class ChildView extends DataView {
  readonly #children: ReadonlySet<DataRow>;

  constructor(relation: DataRelation, parent: DataRow) {
    super(relation.childTable);
    this.#children = new Set(relation.childrenOf(parent));
  }

  protected override includes(row: DataRow): boolean {
    return this.#children.has(row);
  }
}
