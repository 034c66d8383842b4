export { Table } from './table.ts';
export { TableCell, TableHeaderCell } from './table-cell.ts';
export { TableItemStyle } from './table-item-style.ts';
export { TableFooterRow, TableHeaderRow, TableRow } from './table-row.ts';
