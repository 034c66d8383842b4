import { type HtmlWriter, prop, Style, type StyleSink } from '../../runtime/index.ts';
import { HORIZONTAL_ALIGNS } from '../basic/panel.ts';

export const ALIGNMENT = {
  horizontalAlign: prop.enum(HORIZONTAL_ALIGNS),
  verticalAlign: prop.enum(['NotSet', 'Top', 'Middle', 'Bottom']),
};

export function addAlignment(
  writer: HtmlWriter,
  { horizontalAlign, verticalAlign }: Pick<TableItemStyle, keyof typeof ALIGNMENT>,
): void {
  if (horizontalAlign !== 'NotSet') writer.addAttribute('align', horizontalAlign.toLowerCase());
  if (verticalAlign !== 'NotSet') writer.addAttribute('valign', verticalAlign.toLowerCase());
}

/** The style of a row or a cell. */
export class TableItemStyle extends Style.with({ ...ALIGNMENT, wrap: prop.boolean(true) }) {
  override addStyleAttributes(sink: StyleSink): void {
    super.addStyleAttributes(sink);
    if (!this.wrap) sink.addStyleAttribute('white-space', 'nowrap');
  }

  override addAttributesToRender(writer: HtmlWriter): void {
    super.addAttributesToRender(writer);
    addAlignment(writer, this);
  }
}
