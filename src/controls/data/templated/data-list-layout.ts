import type { HtmlWriter } from '../../../runtime/index.ts';
import { arrangeInRows } from '../../tables/repeat-layout.ts';
import type { DataListItem } from './data-list-item.ts';

export interface ListLayout {
  readonly repeatColumns: number;
  readonly repeatDirection: 'Vertical' | 'Horizontal';
  readonly repeatLayout: 'Table' | 'Flow';
  readonly useAccessibleHeader: boolean;
}

/** Writes the header, the items in their columns with their separators, and the footer. */
export function renderListItems(writer: HtmlWriter, layout: ListLayout, all: readonly DataListItem[]): void {
  const ofType = (type: string) => all.filter(({ itemType }) => itemType.endsWith(type));
  const separators = ofType('Separator');
  const grid = arrangeInRows(ofType('Item'), layout.repeatColumns, layout.repeatDirection);
  // In a single column a separator has a row of its own. Otherwise it follows its item.
  const isColumn = layout.repeatDirection === 'Vertical' && layout.repeatColumns <= 1;
  const withSeparator = (item?: DataListItem) =>
    separators.length > 0 ? [item, item && separators[item.itemIndex]] : [item];
  const body = isColumn
    ? grid.flatMap(([item]) => withSeparator(item).flatMap((each) => (each ? [[each]] : [])))
    : grid.map((row) => row.flatMap(withSeparator));
  const [header, footer] = [ofType('Header'), ofType('Footer')].map((items) => items.filter(({ visible }) => visible));
  const rows = [header ?? [], ...body, footer ?? []].filter((row) => row.length > 0);

  for (const [index, row] of rows.entries()) {
    if (layout.repeatLayout === 'Flow') {
      if (index > 0) writer.renderElement('br');
      for (const item of row) item?.renderAs(writer, 'span');
      continue;
    }
    writer.renderBeginTag('tr');
    for (const item of row) {
      const width = body[0]?.length ?? 1;
      if (item && width > 1 && (row === header || row === footer)) item.columnSpan = width;
      if (item) item.renderAs(writer, row === header && layout.useAccessibleHeader ? 'th' : 'td');
      else writer.renderElement('td');
    }
    writer.renderEndTag();
  }
}
