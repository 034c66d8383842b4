import { LiteralControl, prop } from '../../../runtime/index.ts';
import type { DataControlFieldCell } from './cells.ts';
import { BUTTON_TYPES, type CommandSpec, createCommandButton, renderCommandLink } from './command-buttons.ts';
import { BLANK, type CellRenderer, DataControlField, type DataControlRowState } from './data-control-field.ts';

/** A field of buttons whose commands carry the row's index. */
export abstract class ButtonFieldBase extends DataControlField.with({
  buttonType: prop.enum(BUTTON_TYPES),
  causesValidation: prop.boolean(false),
  validationGroup: prop.string(''),
  showHeader: prop.boolean(false),
}) {
  protected abstract buttonsFor(value: unknown, rowState: DataControlRowState, rowIndex: number): CommandSpec[];

  protected get validatedGroup(): string | undefined {
    return this.causesValidation ? this.validationGroup : undefined;
  }

  protected override initializeDataCell(
    cell: DataControlFieldCell,
    rowState: DataControlRowState,
    rowIndex: number,
  ): void {
    for (const [index, spec] of this.buttonsFor(cell.boundValue, rowState, rowIndex).entries()) {
      if (index > 0) cell.controls.add(new LiteralControl(BLANK));
      cell.controls.add(createCommandButton(this.control, spec));
    }
  }

  /** For links that post straight to the grid and have no look of their own. */
  protected get linkRenderer(): CellRenderer | undefined {
    const { control } = this;
    if (this.buttonType !== 'Link' || this.isSet('controlStyle') || !control.isEnabled) return undefined;
    return (writer, value, rowIndex, color) => {
      for (const [index, spec] of this.buttonsFor(value, 'Normal', rowIndex).entries()) {
        if (index > 0) writer.text(BLANK);
        renderCommandLink(writer, control, spec, color);
      }
    };
  }
}
