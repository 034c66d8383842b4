import { prop, type Template } from '../../../runtime/index.ts';
import { boundValuesIn } from '../binding/items.ts';
import type { FieldValues } from '../sources/data-source-control.ts';
import type { DataControlFieldCell } from './cells.ts';
import { BLANK, type DataControlCellType, DataControlField, type DataControlRowState } from './data-control-field.ts';

export class TemplateField extends DataControlField.with({
  itemTemplate: prop.template(),
  alternatingItemTemplate: prop.template(),
  editItemTemplate: prop.template(),
  insertItemTemplate: prop.template(),
  headerTemplate: prop.template(),
  footerTemplate: prop.template(),
  convertEmptyStringToNull: prop.boolean(true),
}) {
  #templateFor(cellType: DataControlCellType, rowState: DataControlRowState): Template | null {
    if (cellType !== 'DataCell') return cellType === 'Header' ? this.headerTemplate : this.footerTemplate;
    return (
      (rowState.endsWith('Insert') && (this.insertItemTemplate ?? this.editItemTemplate)) ||
      (rowState.endsWith('Edit') && this.editItemTemplate) ||
      (rowState.startsWith('Alternate') && this.alternatingItemTemplate) ||
      this.itemTemplate
    );
  }

  override initializeCell(
    cell: DataControlFieldCell,
    cellType: DataControlCellType,
    rowState: DataControlRowState,
    rowIndex: number,
  ): void {
    const template = this.#templateFor(cellType, rowState);
    if (template) template.instantiateIn(cell);
    else if (cellType === 'DataCell') cell.text = BLANK;
    else super.initializeCell(cell, cellType, rowState, rowIndex);
  }

  override extractValuesFromCell(values: FieldValues, cell: DataControlFieldCell): void {
    Object.assign(values, boundValuesIn(cell, this.convertEmptyStringToNull));
  }
}
