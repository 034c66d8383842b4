import { ROWS, type Rows } from '../../../data/foreign.ts';
import { ArgumentException, DBNull, InvalidOperationException } from '../../system/index.ts';
import type { Anything } from '../../types.ts';
import { convertTo, type Grid, typeNamed } from '../cells.ts';
import type { DbDataReader } from '../db-data-reader.ts';
import { CHANGED, LOAD, OWNER, RECORD, TAKE } from '../inside.ts';
import { keyOf } from './comparing.ts';
import { columnFrom, type DataColumn, DataColumnCollection, definitionOf } from './data-column.ts';
import { DataRow, type DataRowState, firstValueOf, noteNumber } from './data-row.ts';
import { DataRowCollection } from './data-row-collection.ts';
import type { DataSet } from './data-set.ts';
// biome-ignore lint/suspicious/noShadowRestrictedNames: it is .NET's name
import { DataView } from './data-view.ts';
import { compile, selectRows } from './expressions.ts';

/** A typed table makes rows of its own class. */
export const NEW_ROW = Symbol('newRow');

export class DataTable {
  tableName: string;
  /** Whether filters, sorting and keys tell capitals from small letters. */
  caseSensitive = false;
  readonly columns: DataColumnCollection = new DataColumnCollection(this);
  readonly rows: DataRowCollection = new DataRowCollection(this);
  [OWNER]: DataSet | null = null;
  #primaryKey: DataColumn[] = [];
  #defaultView: DataView | undefined;

  constructor(tableName = '') {
    this.tableName = tableName;
  }

  get dataSet(): DataSet {
    return this[OWNER] as DataSet;
  }

  /** What a control that is bound to the table shows. */
  get defaultView(): DataView {
    this.#defaultView ??= new DataView(this);
    return this.#defaultView;
  }

  get primaryKey(): DataColumn[] {
    return this.#primaryKey;
  }

  set primaryKey(given: readonly DataColumn[] | null) {
    const columns = [...(given ?? [])];
    const keys = this.select().map((row) =>
      keyOf(
        columns.map((column) => row.get(column)),
        this.caseSensitive,
      ),
    );
    if (columns.length > 0 && new Set(keys).size < keys.length)
      throw new ArgumentException(`The values of ${columns.join(', ')} are not unique.`);
    for (const column of columns) column.allowDBNull = false;
    this.#primaryKey = columns;
  }

  [NEW_ROW](values: Map<DataColumn, unknown>): DataRow {
    return new DataRow(this, values);
  }

  newRow(): DataRow {
    return this[NEW_ROW](new Map(Array.from(this.columns, (column) => [column, firstValueOf(column)])));
  }

  select(filter = '', sort = ''): DataRow[] {
    return selectRows(this, filter, sort || this.#primaryKey.map((column) => `[${column}]`).join());
  }

  /** An aggregate, such as `Sum(Price)`, of the rows that pass the filter. */
  compute(expression: string, filter: string | null): Anything {
    return compile(expression, this, selectRows(this, filter, ''))(undefined);
  }

  asEnumerable(): Iterable<DataRow> {
    return this.rows;
  }

  asDataView(): DataView {
    return new DataView(this);
  }

  clear(): void {
    this.rows.clear();
  }

  /** Drops the columns too. */
  reset(): void {
    this.clear();
    this.primaryKey = [];
    this.columns.clear();
  }

  /** Its columns, without its rows. */
  clone(): DataTable {
    const table = Object.assign(new DataTable(this.tableName), { caseSensitive: this.caseSensitive });
    for (const column of this.columns) table.columns.add(columnFrom(definitionOf(column)));
    table.primaryKey = this.#primaryKey.map(({ ordinal }) => table.columns.get(ordinal));
    return table;
  }

  copy(): DataTable {
    return this.#copyOf([...this.rows]);
  }

  /** A copy of the rows that have changed, or null if none has. */
  getChanges(state?: DataRowState): DataTable {
    const rows = [...this.rows].filter(({ rowState }) => (state ? rowState === state : rowState !== 'Unchanged'));
    return (rows.length > 0 ? this.#copyOf(rows) : null) as DataTable;
  }

  #copyOf(rows: readonly DataRow[]): DataTable {
    const table = this.clone();
    for (const row of rows) table.importRow(row);
    return table;
  }

  /** Adds a copy of another table's row, in the state that it has there. Columns are matched by name. */
  importRow(source: DataRow): void {
    if (source.rowState !== 'Detached') this.#take(source, undefined);
  }

  /** Adds the other table's columns and rows. One with a primary key that is here replaces that row. */
  merge(other: DataTable): void {
    const isEmpty = this.columns.count === 0;
    for (const column of other.columns)
      if (!this.columns.contains(column.columnName)) this.columns.add(columnFrom(definitionOf(column)));
    if (isEmpty) this.primaryKey = other.primaryKey.map(({ columnName }) => this.columns.get(columnName));
    for (const row of other.rows) {
      const key = this.#primaryKey.map(({ columnName }) => row[RECORD].values.get(other.columns.get(columnName)));
      this.#take(row, key.length > 0 ? this.rows.find(key) : undefined);
    }
  }

  #take(source: DataRow, replaced: DataRow | undefined): void {
    const { state, values, original } = source[RECORD];
    const here = (theirs: ReadonlyMap<DataColumn, unknown>) =>
      new Map(
        Array.from(this.columns, (column): [DataColumn, unknown] => {
          const twin = source.table.columns.get(column.columnName);
          const value = twin
            ? convertTo(column.dataType.name, theirs.get(twin))
            : (replaced?.get(column) ?? firstValueOf(column));
          noteNumber(column, value);
          return [column, value];
        }),
      );
    const record = { values: here(values), original: original && here(original), state };
    const row = replaced ?? this.rows.add(this[NEW_ROW](record.values));
    Object.assign(row[RECORD], record);
    this.rows[CHANGED](state === 'Deleted' ? row : undefined);
  }

  /** Takes the rest of the reader's current result. */
  load(reader: DbDataReader): void {
    this[LOAD](reader[TAKE]());
    if (!reader.nextResult()) reader.close();
  }

  /** Adds the columns that it lacks, and then the rows. One with a primary key that is here replaces that row. */
  [LOAD]({ names, types, rows }: Grid, state: DataRowState = 'Unchanged'): void {
    const columns = distinct(names).map(
      (name, at) => this.columns.get(name) ?? this.columns.add(name, typeNamed(types[at] ?? 'Object')),
    );
    for (const cells of rows) {
      const values = new Map<DataColumn, unknown>();
      for (const [at, column] of columns.entries()) {
        const { name } = column.dataType;
        values.set(column, name === types[at] ? (cells[at] ?? DBNull.value) : convertTo(name, cells[at]));
        noteNumber(column, values.get(column));
      }
      const key = this.#primaryKey.map((column) => values.get(column));
      const known = key.length > 0 ? this.rows.find(key) : null;
      for (const column of this.columns)
        if (!values.has(column)) values.set(column, known?.get(column) ?? firstValueOf(column));
      const row = known ?? this.rows.add(this[NEW_ROW](values));
      Object.assign(row[RECORD], { state, values, original: undefined });
    }
    this.rows[CHANGED]();
  }

  acceptChanges(): void {
    for (const row of this.rows) row.acceptChanges();
  }

  rejectChanges(): void {
    for (const row of this.rows) row.rejectChanges();
  }

  /** As in .NET, a table holds nothing that needs this, and can still be used. */
  dispose(): void {}

  [ROWS](): Rows {
    return this.defaultView[ROWS]();
  }

  toString(): string {
    return this.tableName;
  }
}

/** `Id`, `Id` and no name become `Id`, `Id1` and `Column1`. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((given) => {
    const stem = given === '' || given === '?column?' ? 'Column' : given;
    let name = stem === given ? given : 'Column1';
    for (let number = 1; taken.has(name.toLowerCase()); number++) name = stem + number;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** LINQ's `CopyToDataTable`. */
export const DataTableExtensions = {
  copyToDataTable(rows: Iterable<DataRow>): DataTable {
    const all = [...rows];
    if (!all[0]) throw new InvalidOperationException('There are no rows to take the columns from.');
    const table = Object.assign(all[0].table.clone(), { tableName: '', primaryKey: [] });
    for (const row of all) if (row.rowState !== 'Deleted') table.rows.add(row.itemArray).acceptChanges();
    return table;
  },
};
