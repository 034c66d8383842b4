// How tables are kept between requests. These forms are stored data.
import { DataRelation, DataRow, type DataRowState, DataSet, DataTable, DataView as TableView } from '../data/index.ts';
import { CHANGED, NEXT_VALUE, RECORD } from '../data/inside.ts';
import { type ColumnDefinition, columnFrom, definitionOf } from '../data/tables/data-column.ts';
import { store } from './stored-values.ts';

type StoredRow = readonly [state: DataRowState, values: unknown[], original: unknown[] | null];

function saveRow({ table, [RECORD]: { state, values, original } }: DataRow): StoredRow {
  const cells = (from: typeof values) => Array.from(table.columns, (column) => from.get(column));
  return [state, cells(values), original ? cells(original) : null];
}

function restoreRow(table: DataTable, [state, cells, original]: StoredRow): DataRow {
  const values = (from: unknown[]) => new Map(from.map((value, at) => [table.columns.get(at), value]));
  const row = new DataRow(table, values(cells));
  if (state !== 'Detached') table.rows.add(row);
  Object.assign(row[RECORD], { state, original: original ? values(original) : undefined });
  return row;
}

function saveTable(table: DataTable) {
  const {
    tableName,
    caseSensitive,
    columns,
    primaryKey,
    rows,
    defaultView: { rowFilter, sort },
  } = table;
  return {
    tableName,
    caseSensitive,
    rowFilter,
    sort,
    columns: Array.from(columns, (column): [ColumnDefinition, number | null] => [
      definitionOf(column),
      column[NEXT_VALUE] ?? null,
    ]),
    key: primaryKey.map(({ ordinal }) => ordinal),
    rows: Array.from(rows, saveRow),
  };
}

function restoreTable({ tableName, caseSensitive, rowFilter, sort, columns, key, rows }: ReturnType<typeof saveTable>) {
  const table = Object.assign(new DataTable(tableName), { caseSensitive });
  for (const [definition, next] of columns) table.columns.add(columnFrom(definition))[NEXT_VALUE] = next ?? undefined;
  for (const row of rows) restoreRow(table, row);
  table.rows[CHANGED]();
  table.primaryKey = key.map((ordinal) => table.columns.get(ordinal));
  Object.assign(table.defaultView, { rowFilter, sort });
  return table;
}

store('DataTable', DataTable, saveTable, restoreTable);

store(
  'DataRow',
  DataRow,
  (row) => [row.table, row.rowState === 'Detached' ? saveRow(row) : row.table.rows.indexOf(row)] as const,
  ([table, row]) => (typeof row === 'number' ? table.rows.get(row) : restoreRow(table, row)),
);

store(
  'DataView',
  TableView,
  ({ table, rowFilter, sort }) => [table, rowFilter, sort] as const,
  ([table, rowFilter, sort]) => new TableView(table, rowFilter, sort, 'CurrentRows'),
);

store(
  'DataRelation',
  DataRelation,
  ({ relationName, parentColumn: parent, childColumn: child }) =>
    [relationName, parent.table, parent.ordinal, child.table, child.ordinal] as const,
  ([name, parent, parentAt, child, childAt]) =>
    new DataRelation(name, parent.columns.get(parentAt), child.columns.get(childAt)),
);

store(
  'DataSet',
  DataSet,
  ({ dataSetName, tables, relations }) => [dataSetName, [...tables], [...relations]] as const,
  ([name, tables, relations]) => {
    const set = new DataSet(name);
    for (const table of tables) set.tables.add(table);
    for (const relation of relations) set.relations.add(relation);
    return set;
  },
);
