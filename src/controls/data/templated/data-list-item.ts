import type { HtmlWriter } from '../../../runtime/index.ts';
import { TableCell } from '../../tables/table-cell.ts';
import type { DataItem } from '../binding/items.ts';
import { type ListItemType, suffixFor } from './item-plan.ts';

export class DataListItem extends TableCell {
  static override namingContainer = true;
  static override automaticID = true;
  readonly itemIndex: number;
  itemType: ListItemType;
  /** Undefined in an item that came back from view state. */
  dataItem: DataItem = undefined;
  #tagName = 'td';

  constructor(itemIndex = -1, itemType: ListItemType = 'Item') {
    super();
    this.itemIndex = itemIndex;
    this.itemType = itemType;
  }

  /** Its automatic ID must stay out of the HTML: with predictable IDs it would be the list's own. */
  override get id(): null {
    return null;
  }

  protected override get clientIDSuffix(): string {
    return suffixFor(this.itemIndex);
  }

  protected override get tagName(): string {
    return this.#tagName;
  }

  renderAs(writer: HtmlWriter, tagName: 'td' | 'th' | 'span'): void {
    this.#tagName = tagName;
    if (tagName === 'th' && this.visible) writer.addAttribute('scope', 'col');
    this.renderControl(writer);
  }
}
