import type { HtmlWriter, Style } from '../../runtime/index.ts';

/** An element with the attributes added so far, around what `contents` writes. */
export function renderAround(writer: HtmlWriter, tag: string, contents: () => void): void {
  writer.renderBeginTag(tag);
  contents();
  writer.renderEndTag();
}

/** A table that only arranges things, as old style sheets expect. Screen readers pass over it. */
export function renderLayoutTable(writer: HtmlWriter, spacing: number, padding: number, rows: () => void): void {
  writer.addAttribute('role', 'presentation');
  writer.addAttribute('cellspacing', spacing);
  writer.addAttribute('cellpadding', padding);
  renderAround(writer, 'table', rows);
}

export function renderCell(writer: HtmlWriter, style: Style | undefined, contents: () => void): void {
  style?.addAttributesToRender(writer);
  renderAround(writer, 'td', contents);
}

/** A row of one cell. */
export function renderRow(writer: HtmlWriter, style: Style | undefined, contents: () => void): void {
  renderAround(writer, 'tr', () => renderCell(writer, style, contents));
}
