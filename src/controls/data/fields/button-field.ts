import { prop } from '../../../runtime/index.ts';
import { ButtonFieldBase } from './button-field-base.ts';
import { CAPTION_PROPERTIES, captureCaption } from './caption.ts';
import type { CommandSpec } from './command-buttons.ts';
import type { CellRenderer, DataControlRowState } from './data-control-field.ts';

export class ButtonField extends ButtonFieldBase.with({
  ...CAPTION_PROPERTIES,
  commandName: prop.string(''),
  imageUrl: prop.url(),
}) {
  override captureValue(dataItem: unknown): string | null {
    return captureCaption(this, dataItem, this.culture, this.buttonType !== 'Link');
  }

  protected buttonsFor(value: unknown, _rowState: DataControlRowState, rowIndex: number): CommandSpec[] {
    const { buttonType: type, commandName, imageUrl, validatedGroup: validationGroup } = this;
    const text = (value as string | null) ?? this.htmlOf('text');
    return [{ type, commandName, commandArgument: String(rowIndex), text, imageUrl, validationGroup }];
  }

  override get cellRenderer(): CellRenderer | undefined {
    return this.constructor === ButtonField && !this.causesValidation ? this.linkRenderer : undefined;
  }
}
