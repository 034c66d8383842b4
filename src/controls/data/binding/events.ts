import { CancelEventArgs, CommandEventArgs, type Control, EventArgs } from '../../../runtime/index.ts';
import { StatusEventArgs } from '../sources/command-source.ts';
import type { FieldValues } from '../sources/data-source-control.ts';

// ASP.NET repeats these classes for each control. Here there is one of each, exported under all of those names.

export class ItemEventArgs<T> extends EventArgs {
  readonly item: T;

  constructor(item: T) {
    super();
    this.item = item;
  }
}

/** A command from a button inside a data control. */
export class DataCommandEventArgs extends CommandEventArgs {
  readonly commandSource: Control;
  /** Set it to keep the control from acting on a command that it knows. */
  handled = false;

  constructor(commandSource: Control, { commandName, commandArgument }: CommandEventArgs) {
    super(commandName, commandArgument);
    this.commandSource = commandSource;
  }
}

export class ItemCommandEventArgs<T> extends DataCommandEventArgs {
  readonly item: T;

  constructor(item: T, commandSource: Control, command: CommandEventArgs) {
    super(commandSource, command);
    this.item = item;
  }
}

export class PageEventArgs extends CancelEventArgs {
  newPageIndex: number;

  constructor(newPageIndex: number) {
    super();
    this.newPageIndex = newPageIndex;
  }
}

export class SelectEventArgs extends CancelEventArgs {
  newSelectedIndex: number;

  constructor(newSelectedIndex: number) {
    super();
    this.newSelectedIndex = newSelectedIndex;
  }
}

export class EditEventArgs extends CancelEventArgs {
  newEditIndex: number;

  constructor(newEditIndex: number) {
    super();
    this.newEditIndex = newEditIndex;
  }
}

export type SortDirection = 'Ascending' | 'Descending';

export class SortEventArgs extends CancelEventArgs {
  sortExpression: string;
  sortDirection: SortDirection;

  constructor(sortExpression: string, sortDirection: SortDirection) {
    super();
    this.sortExpression = sortExpression;
    this.sortDirection = sortDirection;
  }
}

export class RowCancelEventArgs extends CancelEventArgs {
  readonly rowIndex: number;
  /** The same as `rowIndex`. */
  readonly itemIndex: number;

  constructor(index: number) {
    super();
    this.rowIndex = this.itemIndex = index;
  }
}

interface RowValues {
  readonly keys?: FieldValues;
  readonly values?: FieldValues;
  readonly oldValues?: FieldValues;
}

/** Before an insert, update or delete. What a handler changes in the values is what the data source gets. */
export class ChangingEventArgs extends RowCancelEventArgs {
  readonly keys: FieldValues;
  readonly values: FieldValues;
  /** The same object as `values`. */
  readonly newValues: FieldValues;
  readonly oldValues: FieldValues;

  constructor(index: number, { keys = {}, values = {}, oldValues = {} }: RowValues) {
    super(index);
    this.keys = keys;
    this.values = this.newValues = values;
    this.oldValues = oldValues;
  }
}

export class ChangedEventArgs extends StatusEventArgs {
  readonly keys: FieldValues;
  readonly values: FieldValues;
  readonly newValues: FieldValues;
  readonly oldValues: FieldValues;
  keepInEditMode = false;
  keepInInsertMode = false;

  constructor({ keys, values, oldValues }: ChangingEventArgs) {
    super();
    this.keys = keys;
    this.values = this.newValues = values;
    this.oldValues = oldValues;
  }
}
