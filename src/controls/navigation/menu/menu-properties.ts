import { PostbackError, prop, Style } from '../../../runtime/index.ts';
import { nodesOf } from '../hierarchy/hierarchy-node.ts';
import { type MenuEventArgs, MenuItem } from './menu-item.ts';
import { MenuItemBinding } from './menu-item-binding.ts';
import { MenuItemStyle, SubMenuStyle } from './menu-styles.ts';

function levels(initial: number, least: number) {
  return prop.custom('number', initial, (text) => {
    const count = prop.number().parse(text);
    if (Number.isInteger(count) && count >= least) return count;
    throw new PostbackError('invalid-value', `"${text}" is not a number of levels: it must be ${least} or more.`);
  });
}

export const MENU_PROPERTIES = {
  items: nodesOf(() => MenuItem),
  dataBindings: prop.collection(() => [MenuItemBinding]),
  orientation: prop.enum(['Vertical', 'Horizontal']),
  renderingMode: prop.enum(['Default', 'List', 'Table']),
  includeStyleBlock: prop.boolean(true),
  itemWrap: prop.boolean(false),
  disappearAfter: prop.number(500, { themeable: false }),

  staticDisplayLevels: levels(1, 1),
  staticSubMenuIndent: prop.unit('16px'),
  staticMenuStyle: prop.object(SubMenuStyle),
  staticMenuItemStyle: prop.object(MenuItemStyle),
  staticSelectedStyle: prop.object(MenuItemStyle),
  staticHoverStyle: prop.object(Style),
  staticItemFormatString: prop.html(''),
  staticItemTemplate: prop.template(),
  staticEnableDefaultPopOutImage: prop.boolean(true),
  staticPopOutImageUrl: prop.url(),
  staticPopOutImageTextFormatString: prop.string(''),
  staticTopSeparatorImageUrl: prop.url(),
  staticBottomSeparatorImageUrl: prop.url(),

  maximumDynamicDisplayLevels: levels(3, 0),
  dynamicHorizontalOffset: prop.number(0),
  dynamicVerticalOffset: prop.number(0),
  dynamicMenuStyle: prop.object(SubMenuStyle),
  dynamicMenuItemStyle: prop.object(MenuItemStyle),
  dynamicSelectedStyle: prop.object(MenuItemStyle),
  dynamicHoverStyle: prop.object(Style),
  dynamicItemFormatString: prop.html(''),
  dynamicItemTemplate: prop.template(),
  dynamicEnableDefaultPopOutImage: prop.boolean(true),
  dynamicPopOutImageUrl: prop.url(),
  dynamicPopOutImageTextFormatString: prop.string(''),
  dynamicTopSeparatorImageUrl: prop.url(),
  dynamicBottomSeparatorImageUrl: prop.url(),

  levelMenuItemStyles: prop.collection(() => [MenuItemStyle]),
  levelSelectedStyles: prop.collection(() => [MenuItemStyle]),
  levelSubMenuStyles: prop.collection(() => [SubMenuStyle]),
  menuItemClick: prop.event<MenuEventArgs>(),
  menuItemDataBound: prop.event<MenuEventArgs>(),
};
