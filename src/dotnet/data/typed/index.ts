// The bases of the classes that `postback port` writes from a typed DataSet's .xsd.

export { TableAdapterBase } from './table-adapter.ts';
export { TypedDataSetBase } from './typed-data-set.ts';
export { type DataRowBuilder, StrongTypingException, TypedRowBase } from './typed-row.ts';
export { TypedTableBase } from './typed-table.ts';
