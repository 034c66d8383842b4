import {
  type ContentModel,
  type ControlCollection,
  type HtmlWriter,
  type StyleSink,
  WebControl,
} from '../../runtime/index.ts';
import { addTableAttributes, addTableStyles, renderCaption, TABLE_PROPERTIES } from './table-look.ts';
import { TableRow } from './table-row.ts';

const SECTION_TAGS = { TableHeader: 'thead', TableBody: 'tbody', TableFooter: 'tfoot' };

export class Table extends WebControl.with(TABLE_PROPERTIES) {
  static override content: ContentModel = { controls: () => [TableRow], controlsElement: 'Rows' };

  get rows(): ControlCollection<TableRow> {
    return this.controls as ControlCollection<TableRow>;
  }

  protected override get tagName(): string {
    return 'table';
  }

  override addStyleAttributes(sink: StyleSink): void {
    super.addStyleAttributes(sink);
    addTableStyles(sink, this);
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    super.addAttributesToRender(writer);
    addTableAttributes(writer, this);
  }

  protected override renderContents(writer: HtmlWriter): void {
    renderCaption(writer, this);
    if (!this.rows.some(({ tableSection }) => tableSection !== 'TableBody')) return this.renderChildren(writer);
    for (const [section, tag] of Object.entries(SECTION_TAGS)) {
      const rows = this.rows.filter(({ tableSection }) => tableSection === section);
      if (rows.length === 0) continue;
      writer.renderBeginTag(tag);
      for (const row of rows) row.renderControl(writer);
      writer.renderEndTag();
    }
  }
}
