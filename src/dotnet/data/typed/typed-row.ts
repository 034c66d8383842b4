import type { Anything } from '../../types.ts';
import { DataException } from '../exceptions.ts';
import { RECORD } from '../inside.ts';
import type { DataColumn } from '../tables/data-column.ts';
import { DataRow } from '../tables/data-row.ts';
import type { DataTable } from '../tables/data-table.ts';
import { NEW_ROW } from '../tables/data-table.ts';
import { STORED_FORM, type StoredForm, storedAs } from './stored-form.ts';

export class StrongTypingException extends DataException {}

/** What a table hands to the constructor of its rows. */
export interface DataRowBuilder {
  readonly table: DataTable;
  readonly values: Map<DataColumn, unknown>;
}

export class TypedRowBase extends DataRow {
  constructor(builder: DataRowBuilder) {
    super(builder.table, builder.values);
  }

  static get [STORED_FORM](): StoredForm {
    return storedAs('DataRow', (row: DataRow) =>
      row.rowState === 'Detached' ? row.table[NEW_ROW](row[RECORD].values) : row,
    );
  }

  /** For a property whose type has no room for DBNull. */
  protected valueIn(columnName: string): Anything {
    if (!this.isNull(columnName)) return this.get(columnName);
    throw new StrongTypingException(`The column ${columnName} of ${this.table} is DBNull in this row.`);
  }

  /** A table that was made alone has no relations, and so its rows have no relatives. */
  protected isRelatedBy(relationName: string): boolean {
    return this.table.dataSet?.relations.contains(relationName) ?? false;
  }
}
