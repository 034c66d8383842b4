import { type EventArgs, prop, type Turn } from '../../../runtime/index.ts';
import { REPEAT_PROPERTIES } from '../../tables/repeat-layout.ts';
import { TableItemStyle } from '../../tables/table-item-style.ts';
import { TABLE_PROPERTIES } from '../../tables/table-look.ts';
import { DataBoundControl } from '../binding/data-bound-control.ts';
import type { ItemCommandEventArgs, ItemEventArgs } from '../binding/events.ts';
import type { DataListItem } from './data-list-item.ts';
import { LIST_TEMPLATES } from './item-plan.ts';

type ItemEvent = ItemEventArgs<DataListItem>;
type CommandEvent = ItemCommandEventArgs<DataListItem>;

/** DataList's properties and events. */
export abstract class DataListBase extends DataBoundControl.with({
  ...TABLE_PROPERTIES,
  ...REPEAT_PROPERTIES,
  ...LIST_TEMPLATES,
  cellSpacing: prop.number(0),
  repeatLayout: prop.enum(['Table', 'Flow']),
  showHeader: prop.boolean(true),
  showFooter: prop.boolean(true),
  useAccessibleHeader: prop.boolean(false),
  dataKeyField: prop.string('', { themeable: false }),
  selectedIndex: prop.number(-1),
  editItemIndex: prop.number(-1),
  selectedItemTemplate: prop.template(),
  editItemTemplate: prop.template(),
  headerStyle: prop.object(TableItemStyle),
  itemStyle: prop.object(TableItemStyle),
  alternatingItemStyle: prop.object(TableItemStyle),
  selectedItemStyle: prop.object(TableItemStyle),
  editItemStyle: prop.object(TableItemStyle),
  separatorStyle: prop.object(TableItemStyle),
  footerStyle: prop.object(TableItemStyle),
  itemCreated: prop.event<ItemEvent>(),
  itemDataBound: prop.event<ItemEvent>(),
  itemCommand: prop.event<CommandEvent>(),
  editCommand: prop.event<CommandEvent>(),
  updateCommand: prop.event<CommandEvent>(),
  cancelCommand: prop.event<CommandEvent>(),
  deleteCommand: prop.event<CommandEvent>(),
  selectedIndexChanged: prop.event(),
}) {
  static override namingContainer = true;
  static override unsupported: readonly string[] = [...DataBoundControl.unsupported, 'extractTemplateRows'];

  protected onItemCreated(e: ItemEvent): Turn {
    return this.raise('itemCreated', e);
  }

  protected onItemDataBound(e: ItemEvent): Turn {
    return this.raise('itemDataBound', e);
  }

  protected onItemCommand(e: CommandEvent): Turn {
    return this.raise('itemCommand', e);
  }

  protected onEditCommand(e: CommandEvent): Turn {
    return this.raise('editCommand', e);
  }

  protected onUpdateCommand(e: CommandEvent): Turn {
    return this.raise('updateCommand', e);
  }

  protected onCancelCommand(e: CommandEvent): Turn {
    return this.raise('cancelCommand', e);
  }

  protected onDeleteCommand(e: CommandEvent): Turn {
    return this.raise('deleteCommand', e);
  }

  protected onSelectedIndexChanged(e: EventArgs): Turn {
    return this.raise('selectedIndexChanged', e);
  }
}
