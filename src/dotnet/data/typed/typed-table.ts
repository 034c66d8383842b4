import { NEXT_VALUE } from '../inside.ts';
import { columnFrom, type DataColumn, definitionOf } from '../tables/data-column.ts';
import { DataTable, NEW_ROW } from '../tables/data-table.ts';
import { STORED_FORM, type StoredForm, storedAs } from './stored-form.ts';
import type { DataRowBuilder, TypedRowBase } from './typed-row.ts';

/** An empty table of a typed class, with the columns that `model` has now. */
function shapedLike(model: DataTable, type: object): DataTable {
  const table: DataTable = Reflect.construct(type as new () => DataTable, []);
  table.reset();
  for (const column of model.columns) table.columns.add(columnFrom(definitionOf(column)));
  table.primaryKey = model.primaryKey.map(({ ordinal }) => table.columns.get(ordinal));
  return Object.assign(table, { tableName: model.tableName, caseSensitive: model.caseSensitive });
}

export abstract class TypedTableBase<T extends TypedRowBase> extends DataTable {
  static get [STORED_FORM](): StoredForm {
    return storedAs('DataTable', (plain: DataTable) => {
      // biome-ignore lint/complexity/noThisInStatic: it is the subclass that is stored
      const table = shapedLike(plain, this);
      for (const row of plain.rows) table.importRow(row);
      for (const column of plain.columns) table.columns.get(column.ordinal)[NEXT_VALUE] = column[NEXT_VALUE];
      const { rowFilter, sort } = plain.defaultView;
      Object.assign(table.defaultView, { rowFilter, sort });
      return table;
    });
  }

  protected abstract newRowFromBuilder(builder: DataRowBuilder): T;

  override [NEW_ROW](values: Map<DataColumn, unknown>): T {
    return this.newRowFromBuilder({ table: this, values });
  }

  /** The type is named as in System: `Int32`. */
  protected defineColumn(columnName: string, typeName: string): void {
    this.columns.add(columnName, { name: typeName });
  }

  get count(): number {
    return this.rows.count;
  }

  get(index: number): T {
    return this.rows.get(index) as T;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.rows[Symbol.iterator]() as Iterator<T>;
  }

  override asEnumerable(): Iterable<T> {
    return this;
  }

  override clone(): DataTable {
    return shapedLike(this, this.constructor);
  }
}
