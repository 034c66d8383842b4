import { plainValue } from '../../../data/foreign.ts';
import { storedTextOf } from '../../../data/values.ts';
import { DataBinder, formatHtml, formatString, formatValue, isHtml, prop, raw } from '../../../runtime/index.ts';
import { valueIn } from '../../input/input-values.ts';
import { TextBox } from '../../input/text-box.ts';
import type { FieldValues } from '../sources/data-source-control.ts';
import { noteNotation } from '../sources/notations.ts';
import type { DataControlFieldCell } from './cells.ts';
import {
  BLANK,
  type CellRenderer,
  DataControlField,
  type DataControlRowState,
  isEditable,
} from './data-control-field.ts';

/** Reads a field. The name `!` stands for the row itself, as in a list of strings. */
export function fieldOf(dataItem: unknown, name: string): unknown {
  const value = name === '!' ? dataItem : DataBinder.eval(dataItem, name);
  return (plainValue(value) ?? null) === null ? null : value;
}

/** Shows a field as text, and edits it in a text box. */
export class BoundField extends DataControlField.with({
  dataField: prop.string(''),
  dataFormatString: prop.html(''),
  applyFormatInEditMode: prop.boolean(false),
  htmlEncode: prop.boolean(true),
  /** False lets the format string, but not the value, be markup. */
  htmlEncodeFormatString: prop.boolean(true),
  nullDisplayText: prop.html(''),
  convertEmptyStringToNull: prop.boolean(true),
  readOnly: prop.boolean(false),
}) {
  protected override get label(): string {
    return super.label || this.dataField;
  }

  protected getValue(dataItem: unknown): unknown {
    return this.dataField ? fieldOf(dataItem, this.dataField) : null;
  }

  override captureValue(dataItem: unknown, isEditing: boolean): unknown {
    const stored = isEditing && !this.readOnly ? storedTextOf(dataItem, this.dataField) : undefined;
    return stored ?? this.#capture(this.getValue(dataItem), isEditing);
  }

  /** With no format, text and whole numbers are shown as they are, whatever the other properties say. */
  override captureColumn(dataItems: readonly unknown[], editIndex: number): unknown[] {
    const { dataField } = this;
    if (this.constructor !== BoundField || !dataField || this.dataFormatString || !this.htmlEncode)
      return super.captureColumn(dataItems, editIndex);
    return dataItems.map((dataItem, index) => {
      const value = fieldOf(dataItem, dataField);
      const isPlain = typeof value === 'string' ? value !== '' : Number.isSafeInteger(value);
      if (index === editIndex) return this.captureValue(dataItem, true);
      return isPlain ? String(value) : this.#capture(value, false);
    });
  }

  #capture(value: unknown, isEditing: boolean): unknown {
    if (value === null || (value === '' && this.convertEmptyStringToNull)) return null;
    if (!isEditing || this.readOnly) return this.formatDataValue(value, this.htmlEncode);
    return formatString((this.applyFormatInEditMode && this.dataFormatString) || '{0}', [value], this.culture);
  }

  /** Text, or `Html` where the markup has opted out of encoding. */
  protected formatDataValue(value: unknown, encode: boolean): string {
    const format = this.dataFormatString;
    if (format === '' && isHtml(value)) return value;
    if (format && encode && !this.htmlEncodeFormatString)
      return formatHtml(this.htmlOf('dataFormatString'), [value], this.culture);
    const text = format ? formatString(format, [value], this.culture) : formatValue(value, '', this.culture);
    return encode ? text : raw(text);
  }

  /** A field that cannot be changed can still be given its first value. */
  protected isInput(rowState: DataControlRowState): boolean {
    return isEditable(rowState) && (!this.readOnly || rowState.endsWith('Insert'));
  }

  get #nullText(): string {
    return this.nullDisplayText ? this.htmlOf('nullDisplayText') : BLANK;
  }

  protected override initializeDataCell(cell: DataControlFieldCell, rowState: DataControlRowState): void {
    const text = cell.boundValue as string | null;
    if (this.isInput(rowState)) {
      const box = Object.assign(new TextBox(), { text, toolTip: this.label });
      box.attributes.set('aria-label', this.label);
      cell.controls.add(box);
    } else cell.text = text === null ? this.#nullText : text || BLANK;
  }

  override get cellRenderer(): CellRenderer | undefined {
    const nullText = this.#nullText;
    // A subclass may make its cells differently.
    if (this.constructor === BoundField) return (writer, text) => writer.text(text === null ? nullText : text || BLANK);
    return undefined;
  }

  override extractValuesFromCell(
    values: FieldValues,
    cell: DataControlFieldCell,
    rowState: DataControlRowState,
    includeReadOnly: boolean,
  ): void {
    if (!this.dataField) return;
    const input = this.isInput(rowState) ? cell.controls.at(0) : undefined;
    if (input instanceof TextBox) {
      values[this.dataField] = input.text === '' && this.convertEmptyStringToNull ? null : valueIn(input);
      noteNotation(this.dataField, input, this.applyFormatInEditMode ? this.dataFormatString : '');
    } else if (includeReadOnly) values[this.dataField] = cell.boundValue === null ? null : String(cell.boundValue);
  }
}
