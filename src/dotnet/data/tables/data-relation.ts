import { isMissing } from '../cells.ts';
import { NamedList } from '../named-list.ts';
import { compareCells } from './comparing.ts';
import type { DataColumn } from './data-column.ts';
import type { DataRow } from './data-row.ts';
import type { DataTable } from './data-table.ts';

function rowsWith({ table, ordinal }: DataColumn, value: unknown): DataRow[] {
  if (isMissing(value)) return [];
  return table.select().filter((row) => compareCells(row.get(ordinal), value, table.caseSensitive) === 0);
}

/** A way from the rows of one table to those of another. It puts no constraint on either. */
export class DataRelation {
  relationName: string;
  readonly parentColumn: DataColumn;
  readonly childColumn: DataColumn;

  constructor(relationName: string, parentColumn: DataColumn, childColumn: DataColumn, _createConstraints?: boolean) {
    this.relationName = relationName;
    this.parentColumn = parentColumn;
    this.childColumn = childColumn;
  }

  get parentTable(): DataTable {
    return this.parentColumn.table;
  }

  get childTable(): DataTable {
    return this.childColumn.table;
  }

  childrenOf(parent: DataRow): DataRow[] {
    return rowsWith(this.childColumn, parent.get(this.parentColumn));
  }

  parentOf(child: DataRow): DataRow {
    return (rowsWith(this.parentColumn, child.get(this.childColumn))[0] ?? null) as DataRow;
  }
}

export class DataRelationCollection extends NamedList<DataRelation> {
  protected nameOf(relation: DataRelation): string {
    return relation.relationName;
  }

  add(relation: DataRelation): DataRelation;
  add(name: string, parentColumn: DataColumn, childColumn: DataColumn, createConstraints?: boolean): DataRelation;
  add(given: DataRelation | string, parent?: DataColumn, child?: DataColumn): DataRelation {
    const relation =
      given instanceof DataRelation ? given : new DataRelation(given, parent as DataColumn, child as DataColumn);
    this.items.push(relation);
    return relation;
  }
}
