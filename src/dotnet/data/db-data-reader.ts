import { ROWS, type Rows } from '../../data/foreign.ts';
import {
  Booleans,
  Byte,
  DateTime,
  Decimal,
  Double,
  Guid,
  IndexOutOfRangeException,
  Int16,
  Int32,
  Int64,
  InvalidOperationException,
  Strings,
  TimeSpan,
} from '../system/index.ts';
import type { Anything, double, long } from '../types.ts';
import { type Grid, isMissing, type SystemType, typeNamed } from './cells.ts';
import { LOAD, TAKE } from './inside.ts';
import { placeOf } from './named-list.ts';
import { DataTable } from './tables/data-table.ts';
import { DataRowView, DataView as View } from './tables/data-view.ts';

const NOTHING: Grid = { names: [], types: [], rows: [] };

/** The results of a command, which have all been fetched. */
export class DbDataReader implements Iterable<DbDataReader> {
  readonly recordsAffected: number;
  readonly #grids: Grid[];
  readonly #onClose: (() => void) | undefined;
  #position = -1;
  #isClosed = false;

  /** Use a command's `executeReader`. */
  constructor(grids: readonly Grid[], recordsAffected = -1, onClose?: () => void) {
    this.#grids = [...grids];
    this.recordsAffected = recordsAffected;
    this.#onClose = onClose;
  }

  /** The cast of a data item to IDataRecord or DbDataRecord, or of a source's rows to a reader. */
  static from(dataItem: unknown): DbDataReader {
    if (dataItem instanceof DbDataReader || (dataItem ?? null) === null) return (dataItem ?? null) as DbDataReader;
    if (Array.isArray(dataItem) || dataItem instanceof View) return DbDataReader.over(View.from(dataItem).toTable());
    const { table, itemArray } = DataRowView.from(dataItem).row;
    const columns = [...table.columns];
    return DbDataReader.#at({
      names: columns.map(String),
      types: columns.map(({ dataType }) => dataType.name),
      rows: [itemArray],
    });
  }

  /** A table's `CreateDataReader`. */
  static over(table: DataTable): DbDataReader {
    const columns = [...table.columns];
    const rows = [...table.rows].filter(({ rowState }) => rowState !== 'Deleted').map(({ itemArray }) => itemArray);
    return new DbDataReader([
      { names: columns.map(String), types: columns.map(({ dataType }) => dataType.name), rows },
    ]);
  }

  static #at(oneRow: Grid): DbDataReader {
    const record = new DbDataReader([oneRow]);
    record.read();
    return record;
  }

  get #grid(): Grid {
    if (this.#isClosed) throw new InvalidOperationException('The reader is closed.');
    return this.#grids[0] ?? NOTHING;
  }

  get hasRows(): boolean {
    return this.#grid.rows.length > 0;
  }

  get fieldCount(): number {
    return this.#grid.names.length;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  read(): boolean {
    return ++this.#position < this.#grid.rows.length;
  }

  nextResult(): boolean {
    if (this.#grid !== NOTHING) this.#grids.shift();
    this.#position = -1;
    return this.#grids.length > 0;
  }

  close(): void {
    if (!this.#isClosed) this.#onClose?.();
    this.#isClosed = true;
  }

  dispose(): void {
    this.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  get(column: string | number): Anything {
    const row = this.#grid.rows[this.#position];
    if (row) return row[this.#ordinal(column)];
    throw new InvalidOperationException('The reader is not at a row. Call read() first, and test what it returns.');
  }

  getOrdinal(name: string): number {
    return this.#ordinal(name);
  }

  getName(ordinal: number): string {
    return String(this.#grid.names[this.#ordinal(ordinal)]);
  }

  getFieldType(ordinal: number): SystemType {
    return typeNamed(String(this.#grid.types[this.#ordinal(ordinal)]));
  }

  isDBNull(column: string | number): boolean {
    return isMissing(this.get(column));
  }

  getValue(ordinal: number): Anything {
    return this.get(ordinal);
  }

  /** Fills the array, and returns how many it took. */
  getValues(values: unknown[]): number {
    const count = Math.min(values.length, this.fieldCount);
    for (let at = 0; at < count; at++) values[at] = this.get(at);
    return count;
  }

  getString(column: string | number): string {
    return Strings.from(this.get(column));
  }

  getBoolean(column: string | number): boolean {
    return Booleans.from(this.get(column));
  }

  getByte(column: string | number): number {
    return Byte.from(this.get(column));
  }

  getInt16(column: string | number): number {
    return Int16.from(this.get(column));
  }

  getInt32(column: string | number): number {
    return Int32.from(this.get(column));
  }

  getInt64(column: string | number): long {
    return Int64.from(this.get(column));
  }

  getFloat(column: string | number): double {
    return Double.from(this.get(column));
  }

  getDouble(column: string | number): double {
    return Double.from(this.get(column));
  }

  getDecimal(column: string | number): Decimal {
    return Decimal.from(this.get(column));
  }

  getDateTime(column: string | number): DateTime {
    return DateTime.from(this.get(column));
  }

  getTimeSpan(column: string | number): TimeSpan {
    return TimeSpan.from(this.get(column));
  }

  getGuid(column: string | number): Guid {
    return Guid.from(this.get(column));
  }

  *[Symbol.iterator](): Iterator<DbDataReader> {
    const grid = this[TAKE]();
    for (const row of grid.rows) yield DbDataReader.#at({ ...grid, rows: [row] });
  }

  /** The rows of the current result that have not been read. */
  [TAKE](): Grid {
    const grid = this.#grid;
    const rows = grid.rows.slice(this.#position + 1);
    this.#position = grid.rows.length;
    return { ...grid, rows };
  }

  /** As in .NET, binding to its end closes a reader that is to close its connection. */
  [ROWS](): Rows {
    const table = new DataTable();
    table[LOAD](this[TAKE]());
    if (this.#onClose) this.close();
    return table[ROWS]();
  }

  #ordinal(column: string | number): number {
    const { names } = this.#grid;
    const ordinal = typeof column === 'number' ? column : placeOf(names, column);
    if (ordinal >= 0 && ordinal < names.length) return ordinal;
    throw new IndexOutOfRangeException(`The result has no column ${column}. It has ${names.join(', ')}.`);
  }
}
