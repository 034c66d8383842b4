import { ArgumentException, DBNull } from '../../system/index.ts';
import type { Anything, long } from '../../types.ts';
import { type ColumnType, convertTo, type SystemType, typeNamed } from '../cells.ts';
import { DuplicateNameException } from '../exceptions.ts';
import { CHANGED, MOVE, NEXT_VALUE, OWNER } from '../inside.ts';
import { NamedList } from '../named-list.ts';
import type { DataTable } from './data-table.ts';

export class DataColumn {
  columnName: string;
  /** With it, the column is worked out from the others, as in `Price * Quantity`. */
  expression: string;
  allowDBNull = true;
  unique = false;
  readOnly = false;
  maxLength = -1;
  autoIncrementSeed: long = 0;
  autoIncrementStep: long = 1;
  [OWNER]: DataTable | null = null;
  /** The number that it gives next, once it has given or met any. */
  [NEXT_VALUE]: number | undefined = undefined;
  #type: SystemType;
  #defaultValue: unknown = DBNull.value;
  #caption: string | undefined;
  #autoIncrement = false;

  constructor(columnName = '', dataType: ColumnType = typeNamed('String'), expression = '') {
    this.columnName = columnName;
    this.#type = typeNamed(dataType.name);
    this.expression = expression;
  }

  get table(): DataTable {
    return this[OWNER] as DataTable;
  }

  get dataType(): SystemType {
    return this.#type;
  }

  set dataType({ name }: ColumnType) {
    if (name !== this.#type.name && this[OWNER]?.rows.count)
      throw new ArgumentException(`The type of ${this} cannot change once its table has rows.`);
    this.#type = typeNamed(name);
  }

  get defaultValue(): Anything {
    return this.#defaultValue;
  }

  set defaultValue(value: unknown) {
    this.#defaultValue = convertTo(this.#type.name, value);
  }

  get autoIncrement(): boolean {
    return this.#autoIncrement;
  }

  set autoIncrement(isNumbered: boolean) {
    if (isNumbered && !/^(?:Int\d\d|Decimal)$/.test(this.#type.name)) this.dataType = typeNamed('Int32');
    this.#autoIncrement = isNumbered;
  }

  get caption(): string {
    return this.#caption ?? this.columnName;
  }

  set caption(caption: string) {
    this.#caption = caption;
  }

  get ordinal(): number {
    return this[OWNER]?.columns.indexOf(this) ?? -1;
  }

  setOrdinal(ordinal: number): void {
    this.table.columns[MOVE](this, ordinal);
  }

  toString(): string {
    return this.columnName;
  }
}

const SETTINGS = [
  'allowDBNull',
  'unique',
  'readOnly',
  'maxLength',
  'autoIncrementSeed',
  'autoIncrementStep',
  'autoIncrement',
  'defaultValue',
  'caption',
] as const;

export type ColumnDefinition = readonly [name: string, type: string, expression: string, settings: readonly unknown[]];

export const definitionOf = (column: DataColumn): ColumnDefinition => [
  column.columnName,
  column.dataType.name,
  column.expression,
  SETTINGS.map((name) => column[name]),
];

export function columnFrom([name, type, expression, settings]: ColumnDefinition): DataColumn {
  const entries = SETTINGS.map((setting, at) => [setting, settings[at]]);
  return Object.assign(new DataColumn(name, typeNamed(type), expression), Object.fromEntries(entries));
}

export class DataColumnCollection extends NamedList<DataColumn> {
  readonly #table: DataTable;

  constructor(table: DataTable) {
    super();
    this.#table = table;
  }

  protected nameOf(column: DataColumn): string {
    return column.columnName;
  }

  add(column: DataColumn): DataColumn;
  add(columnName?: string, dataType?: ColumnType, expression?: string): DataColumn;
  add(given?: DataColumn | string, dataType?: ColumnType, expression?: string): DataColumn {
    const column = given instanceof DataColumn ? given : new DataColumn(given ?? '', dataType, expression);
    if (column[OWNER]) throw new ArgumentException(`The column ${column} is in a table already.`);
    column.columnName ||= this.freeName('Column');
    if (this.items.some(({ columnName }) => columnName === column.columnName))
      throw new DuplicateNameException(`The table has a column named ${column} already.`);
    column[OWNER] = this.#table;
    this.items.push(column);
    this.#table.rows[CHANGED](column);
    return column;
  }

  addRange(columns: readonly DataColumn[]): void {
    for (const column of columns) this.add(column);
  }

  override removeAt(index: number): void {
    const column = this.get(index);
    if (this.#table.primaryKey.includes(column))
      throw new ArgumentException(`The column ${column} is part of the primary key.`);
    column[OWNER] = null;
    super.removeAt(index);
  }

  [MOVE](column: DataColumn, ordinal: number): void {
    this.get(ordinal);
    this.items.splice(ordinal, 0, ...this.items.splice(column.ordinal, 1));
  }
}
