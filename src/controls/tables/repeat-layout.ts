import { prop } from '../../runtime/index.ts';

/** The properties of a control that lays its items out in columns. */
export const REPEAT_PROPERTIES = {
  repeatColumns: prop.number(0),
  repeatDirection: prop.enum(['Vertical', 'Horizontal']),
};

/** The items row by row. Vertical items run down each column first, and the last row may have gaps at its end. */
export function arrangeInRows<T>(
  items: readonly T[],
  repeatColumns: number,
  direction: 'Vertical' | 'Horizontal',
): (T | undefined)[][] {
  const columns = repeatColumns > 0 ? repeatColumns : direction === 'Vertical' ? 1 : items.length;
  const fullRows = Math.floor(items.length / columns);
  const longColumns = items.length % columns;
  const indexAt = (row: number, column: number) => {
    if (direction === 'Horizontal') return row * columns + column;
    return row === fullRows && column >= longColumns ? -1 : column * fullRows + Math.min(column, longColumns) + row;
  };
  return Array.from({ length: Math.ceil(items.length / columns) || 0 }, (_, row) =>
    Array.from({ length: columns }, (_, column) => items[indexAt(row, column)]),
  );
}
