import { Control, type HtmlWriter } from '../../../runtime/index.ts';
import { ChangingEventArgs, RowCancelEventArgs } from '../binding/events.ts';
import { type DataItem, renderInputError } from '../binding/items.ts';
import type { FieldValues } from '../sources/data-source-control.ts';
import { suffixFor } from '../templated/item-plan.ts';

export type ListViewItemType = 'DataItem' | 'InsertItem' | 'EmptyItem';

export class ListViewItem extends Control {
  static override namingContainer = true;
  readonly itemType: ListViewItemType;
  /** Its place on the page. */
  readonly displayIndex: number;
  /** Its place in all the data. */
  readonly dataItemIndex: number;
  /** Undefined in an item that came back from view state. */
  dataItem: DataItem = undefined;
  /** Shown after the contents, in this response only. */
  inputError = '';

  constructor(itemType: ListViewItemType = 'DataItem', displayIndex = -1, dataItemIndex = -1) {
    super();
    this.itemType = itemType;
    this.displayIndex = displayIndex;
    this.dataItemIndex = dataItemIndex;
  }

  protected override get clientIDSuffix(): string {
    return suffixFor(this.displayIndex);
  }

  protected override render(writer: HtmlWriter): void {
    super.render(writer);
    renderInputError(writer, this.inputError);
  }
}

/** Holds a group or a separator, whose IDs repeat. */
export class ListViewContainer extends Control {
  static override namingContainer = true;
}

export class ListViewInsertEventArgs extends ChangingEventArgs {
  readonly item: ListViewItem;

  constructor(item: ListViewItem, values: FieldValues) {
    super(-1, { values });
    this.item = item;
  }
}

export class ListViewCancelEventArgs extends RowCancelEventArgs {
  get cancelMode(): 'CancelingEdit' | 'CancelingInsert' {
    return this.itemIndex < 0 ? 'CancelingInsert' : 'CancelingEdit';
  }
}
