import { CommandEventArgs, type ContentModel, Control, prop } from '../../../runtime/index.ts';
import { CHILDREN, HierarchyNode, heldBy, type NodeCollection, nodesOf } from '../hierarchy/hierarchy-node.ts';

/** What menu items, and the bindings that make them, both have. */
export const MENU_ITEM_PROPERTIES = {
  enabled: prop.boolean(true),
  selectable: prop.boolean(true),
  popOutImageUrl: prop.url(),
  separatorImageUrl: prop.url(),
};

export class MenuItem extends HierarchyNode.with({
  ...MENU_ITEM_PROPERTIES,
  childItems: nodesOf((): (new () => HierarchyNode) => MenuItem),
}) {
  static override content: ContentModel = { items: 'childItems' };

  override get childItems(): NodeCollection<MenuItem> {
    return heldBy<MenuItem>(this, super.childItems);
  }

  get [CHILDREN](): NodeCollection<MenuItem> {
    return this.childItems;
  }
}

export class MenuEventArgs extends CommandEventArgs {
  readonly item: MenuItem;

  constructor(item: MenuItem) {
    super('Click', item.value);
    this.item = item;
  }
}

/** Holds one item's copy of a template. `Eval` reads the MenuItem. */
export class MenuItemTemplateContainer extends Control {
  static override namingContainer = true;

  readonly itemIndex: number;
  readonly dataItem: MenuItem;

  constructor(itemIndex: number, dataItem: MenuItem) {
    super();
    this.itemIndex = itemIndex;
    this.dataItem = dataItem;
  }

  protected override get clientIDSuffix(): string {
    return String(this.itemIndex);
  }
}
