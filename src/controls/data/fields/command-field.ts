import { prop } from '../../../runtime/index.ts';
import { ButtonFieldBase } from './button-field-base.ts';
import type { CommandSpec } from './command-buttons.ts';
import type { CellRenderer, DataControlRowState } from './data-control-field.ts';

const COMMANDS = {
  edit: 'Edit',
  update: 'Update',
  cancel: 'Cancel',
  delete: 'Delete',
  new: 'New',
  insert: 'Insert',
  select: 'Select',
};
type Command = keyof typeof COMMANDS;

/** The buttons that edit, delete, insert and select. Which of them show depends on the state of the row. */
export class CommandField extends ButtonFieldBase.with({
  causesValidation: prop.boolean(true),
  showEditButton: prop.boolean(false),
  showDeleteButton: prop.boolean(false),
  showInsertButton: prop.boolean(false),
  showSelectButton: prop.boolean(false),
  showCancelButton: prop.boolean(true),
  editText: prop.html('Edit'),
  updateText: prop.html('Update'),
  cancelText: prop.html('Cancel'),
  deleteText: prop.html('Delete'),
  newText: prop.html('New'),
  insertText: prop.html('Insert'),
  selectText: prop.html('Select'),
  editImageUrl: prop.url(),
  updateImageUrl: prop.url(),
  cancelImageUrl: prop.url(),
  deleteImageUrl: prop.url(),
  newImageUrl: prop.url(),
  insertImageUrl: prop.url(),
  selectImageUrl: prop.url(),
}) {
  #commandsIn(rowState: DataControlRowState): (Command | false)[] {
    const cancel = this.showCancelButton && 'cancel';
    if (rowState.endsWith('Edit')) return this.showEditButton ? ['update', cancel] : [];
    if (rowState.endsWith('Insert')) return this.showInsertButton ? ['insert', cancel] : [];
    return [
      this.showEditButton && 'edit',
      this.showDeleteButton && 'delete',
      this.showInsertButton && 'new',
      this.showSelectButton && 'select',
    ];
  }

  protected buttonsFor(_value: unknown, rowState: DataControlRowState, rowIndex: number): CommandSpec[] {
    return this.#commandsIn(rowState)
      .filter((command) => command !== false)
      .map((command) => ({
        type: this.buttonType,
        commandName: COMMANDS[command],
        commandArgument: String(rowIndex),
        text: this.htmlOf(`${command}Text` as const),
        imageUrl: this[`${command}ImageUrl`],
        validationGroup: command === 'update' || command === 'insert' ? this.validatedGroup : undefined,
      }));
  }

  override get cellRenderer(): CellRenderer | undefined {
    return this.constructor === CommandField ? this.linkRenderer : undefined;
  }
}
