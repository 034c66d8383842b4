import { type CommandEventArgs, type Control, EventArgs, PostbackError, type Turn } from '../../../runtime/index.ts';
import { nextSort } from '../binding/composite-data-bound-control.ts';
import type { DataKey } from '../binding/data-keys.ts';
import {
  ChangingEventArgs,
  DataCommandEventArgs,
  EditEventArgs,
  RowCancelEventArgs,
  SelectEventArgs,
  type SortDirection,
  SortEventArgs,
} from '../binding/events.ts';
import { closest } from '../binding/items.ts';
import { extractValues, fieldCellsOf, showInputError } from '../fields/field-sets.ts';
import type { FieldValues } from '../sources/data-source-control.ts';
import { GridLayout } from './grid-layout.ts';
import { GridViewRow } from './grid-view-row.ts';

/** A table of rows that can be sorted, paged, selected, edited and deleted. */
export class GridView extends GridLayout {
  get selectedRow(): GridViewRow | null {
    return this.selectedIndex < 0 ? null : (this.rows.at(this.selectedIndex) ?? null);
  }

  get selectedDataKey(): DataKey | null {
    return this.keyOfSelection(this.selectedIndex);
  }

  /** The first key field of the selected row. */
  get selectedValue(): FieldValues[string] {
    return this.selectedDataKey?.value ?? null;
  }

  // Each of these does what the button would, events and all.

  sort(sortExpression: string, sortDirection: SortDirection): Turn {
    return this.schedule(this.#sort(new SortEventArgs(sortExpression, sortDirection)));
  }

  selectRow(rowIndex: number): Turn {
    return this.schedule(this.#select(rowIndex));
  }

  setEditRow(rowIndex: number): Turn {
    return this.schedule(this.#edit(rowIndex));
  }

  updateRow(rowIndex: number, causesValidation = false): Turn {
    return this.schedule(this.whenValid(causesValidation, () => this.#update(rowIndex)));
  }

  deleteRow(rowIndex: number): Turn {
    return this.schedule(this.#delete(rowIndex));
  }

  protected async handleCommand(source: Control, command: CommandEventArgs, isValid: boolean): Promise<void> {
    const { commandName, commandArgument } = command;
    // The row is looked for first, because a handler may bind again.
    const rowIndex =
      source === this ? Number.parseInt(commandArgument, 10) : (closest(source, GridViewRow)?.rowIndex ?? -1);
    const e = new DataCommandEventArgs(source, command);
    await this.inTurn(() => this.onRowCommand(e));
    if (e.handled) return;
    const name = commandName.toLowerCase();
    if (name === 'page') return this.turnToPage(commandArgument);
    if (name === 'sort') return this.#sortBy(commandArgument, source !== this);
    if (!(rowIndex >= 0)) return;
    if (name === 'select') return this.#select(rowIndex);
    if (name === 'edit') return this.#edit(rowIndex);
    if (name === 'cancel') return this.#cancel(rowIndex);
    if (name === 'update' && isValid) return this.#update(rowIndex);
    if (name === 'delete') return this.#delete(rowIndex);
  }

  protected override leavePage(): void {
    if (this.editIndex >= 0) this.editIndex = -1;
  }

  /** A posted expression has to be a column's own, even on a page that has turned event validation off. */
  async #sortBy(expression: string, isFromButton: boolean): Promise<void> {
    const isOffered =
      this.allowSorting &&
      (this.shownFields.length === 0
        ? !this.dataSourceID
        : this.shownFields.some((field) => field.sortExpression === expression));
    if (!isFromButton && !isOffered)
      throw new PostbackError('postback-refused', `${this} has no column that sorts that way.`, { statusCode: 400 });
    await this.#sort(nextSort(this, expression));
  }

  async #sort(e: SortEventArgs): Promise<void> {
    if (!(await this.isAllowed(e, () => this.onSorting(e)))) return;
    if (this.dataSourceID) {
      this.leavePage();
      this.sortExpression = e.sortExpression;
      this.sortDirection = e.sortDirection;
      this.pageIndex = 0;
    }
    await this.inTurn(() => this.onSorted(EventArgs.empty));
  }

  async #select(rowIndex: number): Promise<void> {
    const e = new SelectEventArgs(rowIndex);
    if (!(await this.isAllowed(e, () => this.onSelectedIndexChanging(e)))) return;
    this.selectedIndex = e.newSelectedIndex;
    await this.inTurn(() => this.onSelectedIndexChanged(EventArgs.empty));
  }

  async #edit(rowIndex: number): Promise<void> {
    const e = new EditEventArgs(rowIndex);
    if (await this.isAllowed(e, () => this.onRowEditing(e))) this.editIndex = e.newEditIndex;
  }

  async #cancel(rowIndex: number): Promise<void> {
    const e = new RowCancelEventArgs(rowIndex);
    if ((await this.isAllowed(e, () => this.onRowCancelingEdit(e))) && this.dataSourceID) this.editIndex = -1;
  }

  #valuesOf(rowIndex: number, includeReadOnly: boolean): FieldValues {
    const row = this.rows.at(rowIndex);
    return row ? extractValues(fieldCellsOf(row), row.rowState, includeReadOnly) : {};
  }

  async #update(rowIndex: number): Promise<void> {
    const row = this.rows.at(rowIndex);
    const values = { keys: this.keysOf(rowIndex), values: this.#valuesOf(rowIndex, false), oldValues: this.oldValues };
    const isOver = await this.changeRow('update', new ChangingEventArgs(rowIndex, values), {
      before: (e) => this.onRowUpdating(e),
      afterwards: (e) => this.onRowUpdated(e),
      refuse: (error) => row && showInputError(fieldCellsOf(row), row.rowState, error),
    });
    if (isOver) this.editIndex = -1;
  }

  async #delete(rowIndex: number): Promise<void> {
    const values = { keys: this.keysOf(rowIndex), values: this.#valuesOf(rowIndex, true) };
    const isOver = await this.changeRow('delete', new ChangingEventArgs(rowIndex, values), {
      before: (e) => this.onRowDeleting(e),
      afterwards: (e) => this.onRowDeleted(e),
    });
    if (isOver) this.editIndex = -1;
  }
}
