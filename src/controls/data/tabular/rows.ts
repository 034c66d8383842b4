import { type HtmlWriter, prop, type StyleSink } from '../../../runtime/index.ts';
import { Table } from '../../tables/table.ts';
import { TableRow } from '../../tables/table-row.ts';
import type { DataControlRowState } from '../fields/data-control-field.ts';

export type DataControlRowType = 'Header' | 'Footer' | 'DataRow' | 'Separator' | 'Pager' | 'EmptyDataRow';

/** A row of a GridView, DetailsView or FormView. */
export class DataControlRow extends TableRow.with({ wrap: prop.boolean(true) }) {
  readonly rowIndex: number;
  rowType: DataControlRowType;
  rowState: DataControlRowState;

  constructor(rowIndex = -1, rowType: DataControlRowType = 'DataRow', rowState: DataControlRowState = 'Normal') {
    super();
    this.rowIndex = rowIndex;
    this.rowType = rowType;
    this.rowState = rowState;
  }

  override addStyleAttributes(sink: StyleSink): void {
    super.addStyleAttributes(sink);
    if (!this.wrap) sink.addStyleAttribute('white-space', 'nowrap');
  }
}

/** A data control's only child. The control writes the `table` tag itself, so this writes just the rows. */
export class ChildTable extends Table {
  static override automaticID = false;
  /** Set while no row needs a `thead` or `tfoot`. Asking each would turn deferred rows into controls. */
  isAllBody = false;

  protected override render(writer: HtmlWriter): void {
    if (this.isAllBody) this.renderChildren(writer);
    else this.renderContents(writer);
  }
}
