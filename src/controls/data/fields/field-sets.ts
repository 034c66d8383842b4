import { shownNamesOf, standsForPlain } from '../../../data/foreign.ts';
import { storedTextOf } from '../../../data/values.ts';
import { DataBinder, isHtml, prop, WebControl } from '../../../runtime/index.ts';
import type { TableRow } from '../../tables/table-row.ts';
import type { ConversionError } from '../sources/conversion.ts';
import type { FieldValues } from '../sources/data-source-control.ts';
import type { Selection } from '../sources/selection.ts';
import { BoundField, fieldOf } from './bound-field.ts';
import { ButtonField } from './button-field.ts';
import { DataControlFieldCell } from './cells.ts';
import { CheckBoxField } from './check-box-field.ts';
import { CommandField } from './command-field.ts';
import { DataControlField, type DataControlRowState } from './data-control-field.ts';
import { HyperLinkField } from './hyper-link-field.ts';
import { ImageField } from './image-field.ts';
import { TemplateField } from './template-field.ts';

// What GridView and DetailsView both do with their fields.

const KINDS = [
  DataControlField,
  BoundField,
  ButtonField,
  CheckBoxField,
  CommandField,
  HyperLinkField,
  ImageField,
  TemplateField,
];

export const fieldCollection = () => prop.collection<DataControlField>(() => KINDS);

/** A field made from the data, as view state keeps it. */
export type GeneratedField = readonly [name: string, isBoolean: boolean];

const isShowable = (value: unknown) =>
  (typeof value !== 'object' && typeof value !== 'function') ||
  value === null ||
  value instanceof Date ||
  isHtml(value) ||
  standsForPlain(value);

/** The fields of the first row that can be shown as text. */
export function fieldsIn(selection: Selection | null): GeneratedField[] {
  const { rows = [], columns = [] } = selection ?? {};
  if (rows.length === 0) return columns.map((name) => [name, false]);
  const names = isShowable(rows[0]) ? ['!'] : (shownNamesOf(rows[0]) ?? DataBinder.fieldNamesOf(rows[0]));
  return names.flatMap((name): GeneratedField[] => {
    const filled = rows.find((row) => fieldOf(row, name) !== null) ?? rows[0];
    const sample = storedTextOf(filled, name) ?? fieldOf(filled, name);
    return isShowable(sample) ? [[name, typeof sample === 'boolean']] : [];
  });
}

export function generateField([name, isBoolean]: GeneratedField, keyNames: readonly string[]): BoundField {
  const isKey = keyNames.some((key) => key.toLowerCase() === name.toLowerCase());
  const naming =
    name === '!' ? { headerText: 'Item', readOnly: true } : { headerText: name, sortExpression: name, readOnly: isKey };
  return Object.assign(isBoolean ? new CheckBoxField() : new BoundField(), { dataField: name }, naming);
}

type Buttons = Partial<Pick<CommandField, `show${'Edit' | 'Delete' | 'Insert' | 'Select'}Button`>>;

/** One field with the buttons that are asked for, or none. */
export const generateCommands = (buttons: Buttons): CommandField[] =>
  Object.values(buttons).includes(true) ? [Object.assign(new CommandField(), buttons)] : [];

export const fieldCellsOf = (row: TableRow): DataControlFieldCell[] =>
  [...row.cells].filter((cell) => cell instanceof DataControlFieldCell);

export function extractValues(
  cells: readonly DataControlFieldCell[],
  rowState: DataControlRowState,
  includeReadOnly: boolean,
): FieldValues {
  const values: FieldValues = {};
  for (const cell of cells) {
    const field = cell.containingField;
    if (field?.visible && (field.insertVisible || !rowState.endsWith('Insert')))
      field.extractValuesFromCell(values, cell, rowState, includeReadOnly);
  }
  return values;
}

/** Puts the message beside the input that it is about, or else in the last cell. */
export function showInputError(
  cells: readonly DataControlFieldCell[],
  rowState: DataControlRowState,
  error: ConversionError,
): void {
  const holdsField = (cell: DataControlFieldCell) =>
    Object.keys(extractValues([cell], rowState, false)).some(
      (name) => name.toLowerCase() === error.field.toLowerCase(),
    );
  const cell = cells.find(holdsField) ?? cells.findLast(({ containingField }) => containingField?.visible);
  if (cell) cell.inputError = error.message;
}

export function applyItemStyles(cell: WebControl, field: DataControlField): void {
  if (field.isSet('itemStyle')) cell.mergeStyle(field.itemStyle);
  if (!field.isSet('controlStyle')) return;
  for (const control of cell.controls) if (control instanceof WebControl) control.applyStyle(field.controlStyle);
}
