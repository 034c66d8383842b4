import { prop } from '../../../runtime/index.ts';
import { NodeBinding } from '../hierarchy/node-binding.ts';
import { MENU_ITEM_PROPERTIES } from './menu-item.ts';

export class MenuItemBinding extends NodeBinding.with({
  ...MENU_ITEM_PROPERTIES,
  enabledField: prop.string(''),
  selectableField: prop.string(''),
  popOutImageUrlField: prop.string(''),
  separatorImageUrlField: prop.string(''),
}) {
  protected override get fields(): Record<string, string> {
    return {
      ...super.fields,
      enabled: this.enabledField,
      selectable: this.selectableField,
      popOutImageUrl: this.popOutImageUrlField,
      separatorImageUrl: this.separatorImageUrlField,
    };
  }
}
