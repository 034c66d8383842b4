// ADO.NET, with one set of classes for every provider. See docs/dotnet-data.md.

export { type CommandBehavior, type CommandType, DbCommand } from './db-command.ts';
export { DbCommandBuilder } from './db-command-builder.ts';
export { type ConnectionState, DbConnection, type IsolationLevel } from './db-connection.ts';
export { DbDataAdapter } from './db-data-adapter.ts';
export { DbDataReader } from './db-data-reader.ts';
export { DbParameter, DbParameterCollection, type ParameterDirection } from './db-parameter.ts';
export { DbProviderFactories, DbProviderFactory } from './db-provider-factory.ts';
export { DbTransaction } from './db-transaction.ts';
export type { DbType } from './db-type.ts';
export * from './exceptions.ts';
export { DataColumn, DataColumnCollection } from './tables/data-column.ts';
export { DataRelation, DataRelationCollection } from './tables/data-relation.ts';
export { DataRow, type DataRowState, type DataRowVersion } from './tables/data-row.ts';
export { DataRowCollection } from './tables/data-row-collection.ts';
export { DataSet, DataTableCollection } from './tables/data-set.ts';
export { DataTable, DataTableExtensions } from './tables/data-table.ts';
export { DataRowView, DataView, type DataViewRowState } from './tables/data-view.ts';
export * from './typed/index.ts';
