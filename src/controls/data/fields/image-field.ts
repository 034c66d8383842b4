import { formatString, prop } from '../../../runtime/index.ts';
import { Image } from '../../basic/image.ts';
import type { FieldValues } from '../sources/data-source-control.ts';
import { BoundField, fieldOf } from './bound-field.ts';
import type { DataControlFieldCell } from './cells.ts';
import type { DataControlRowState } from './data-control-field.ts';

/** Shows the image whose address a field holds, and edits the address as text. */
export class ImageField extends BoundField.with({
  dataField: prop.string('', { aliases: ['dataImageUrlField'] }),
  dataImageUrlFormatString: prop.string(''),
  alternateText: prop.string(''),
  dataAlternateTextField: prop.string(''),
  dataAlternateTextFormatString: prop.string(''),
  nullImageUrl: prop.url(),
}) {
  get dataImageUrlField(): string {
    return this.dataField;
  }

  set dataImageUrlField(name: string) {
    this.dataField = name;
  }

  override captureValue(dataItem: unknown, isEditing: boolean): unknown {
    const address = super.captureValue(dataItem, isEditing);
    if (address === null || (isEditing && !this.readOnly)) return address;
    const format = (pattern: string, value: unknown) => formatString(pattern || '{0}', [value], this.culture);
    const { dataAlternateTextField: field } = this;
    return [
      format(this.dataImageUrlFormatString, this.getValue(dataItem)),
      field ? format(this.dataAlternateTextFormatString, fieldOf(dataItem, field)) : null,
    ];
  }

  protected override initializeDataCell(cell: DataControlFieldCell, rowState: DataControlRowState): void {
    const [url = this.nullImageUrl, text] = Array.isArray(cell.boundValue) ? cell.boundValue : [];
    if (this.isInput(rowState) || url === '') return super.initializeDataCell(cell, rowState);
    const image = {
      imageUrl: url,
      alternateText: text ?? this.alternateText,
      generateEmptyAlternateText: true,
    };
    cell.controls.add(Object.assign(new Image(), image));
  }

  /** A shown image has only its formatted address, which is not the field's value. */
  override extractValuesFromCell(values: FieldValues, cell: DataControlFieldCell, rowState: DataControlRowState): void {
    super.extractValuesFromCell(values, cell, rowState, false);
  }
}
