import { type HtmlWriter, prop } from '../../../runtime/index.ts';
import { GRID_LINES } from '../../tables/table-look.ts';
import { boundValuesIn } from '../binding/items.ts';
import { fieldCellsOf } from '../fields/field-sets.ts';
import type { ConversionError } from '../sources/conversion.ts';
import type { FieldValues } from '../sources/data-source-control.ts';
import type { DataSourceSelectArguments } from '../sources/selection.ts';
import { DataControlRow } from '../tabular/rows.ts';
import { RecordView } from './record-view.ts';

/** One record, laid out by a template for each mode. */
export class FormView extends RecordView.with({
  itemTemplate: prop.template(),
  editItemTemplate: prop.template(),
  insertItemTemplate: prop.template(),
  renderOuterTable: prop.boolean(true),
  gridLines: prop.enum(GRID_LINES),
}) {
  get row(): DataControlRow | null {
    return this.rowsOfType('DataRow')[0] ?? this.rowsOfType('EmptyDataRow')[0] ?? null;
  }

  protected override createDataSourceSelectArguments(): DataSourceSelectArguments | null {
    return this.currentMode === 'Insert' ? null : super.createDataSourceSelectArguments();
  }

  /** The template's controls keep their own state. */
  protected captureContents(): null {
    return null;
  }

  protected createDataRows(): DataControlRow[] {
    const { rowState } = this;
    const row = new DataControlRow(0, 'DataRow', rowState);
    const template =
      (rowState === 'Insert' && this.insertItemTemplate) ||
      (rowState !== 'Normal' && this.editItemTemplate) ||
      this.itemTemplate;
    this.fillWideRow(row, 2, template);
    return [row];
  }

  protected extractRowValues(): FieldValues {
    return this.row ? boundValuesIn(this.row, false) : {};
  }

  protected showInputError({ message }: ConversionError): void {
    for (const cell of this.row ? fieldCellsOf(this.row) : []) cell.inputError = message;
  }

  protected prepareDataRows(): void {
    for (const row of this.rowsOfType('DataRow')) row.mergeStyle(this.styleInMode());
  }

  protected override render(writer: HtmlWriter): void {
    if (this.renderOuterTable) return super.render(writer);
    for (const row of [this.topPagerRow, this.headerRow, this.row, this.footerRow, this.bottomPagerRow]) {
      const isHidden = !row?.visible || (row.rowType === 'Pager' && !this.pagerSettings.visible);
      for (const cell of isHidden ? [] : fieldCellsOf(row)) cell.renderWithoutTag(writer);
    }
  }
}
