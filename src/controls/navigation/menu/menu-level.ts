import { Look, layered } from '../../rendering/looks.ts';
import type { Menu } from './menu.ts';
import { MenuItemStyle, SubMenuStyle } from './menu-styles.ts';

export const kindAt = (menu: Menu, depth: number) => (depth < menu.staticDisplayLevels ? 'static' : 'dynamic');

/** What the items at one depth share. A static level is always on show, and a dynamic one pops up. */
export class MenuLevel {
  readonly depth: number;
  /** Also the start of the names of the menu's properties for this level. */
  readonly kind: 'static' | 'dynamic';
  /** Whether the items stand side by side. */
  readonly isAcross: boolean;
  /** That of the list or popup around the items. */
  readonly style: SubMenuStyle;
  readonly item: Look;
  readonly selected: Look;
  readonly hover: Look;
  /** The padding around an item. */
  readonly spacing: string;
  readonly indent: string;
  readonly #menu: Menu;
  #below: MenuLevel | undefined;

  constructor(menu: Menu, depth: number) {
    const kind = kindAt(menu, depth);
    const item = layered(MenuItemStyle, [menu[`${kind}MenuItemStyle`], menu.levelMenuItemStyles.at(depth)]);
    const selected = layered(MenuItemStyle, [item, menu[`${kind}SelectedStyle`], menu.levelSelectedStyles.at(depth)]);
    const { itemSpacing } = item;
    this.#menu = menu;
    this.depth = depth;
    this.kind = kind;
    this.isAcross = kind === 'static' && menu.orientation === 'Horizontal';
    this.style = layered(SubMenuStyle, [menu[`${kind}MenuStyle`], menu.levelSubMenuStyles.at(depth)]);
    this.item = new Look(item);
    this.selected = new Look(selected);
    this.hover = new Look(menu[`${kind}HoverStyle`]);
    this.spacing = itemSpacing && (this.isAcross ? `0 ${itemSpacing}` : `${itemSpacing} 0`);
    const isIndented = kind === 'static' && depth > 0 && !this.isAcross && menu.staticSubMenuIndent;
    this.indent = isIndented ? `calc(${depth} * ${menu.staticSubMenuIndent})` : '';
  }

  /** Undefined below the last level that the menu shows. */
  get below(): MenuLevel | undefined {
    const { staticDisplayLevels, maximumDynamicDisplayLevels } = this.#menu;
    if (this.depth + 1 >= staticDisplayLevels + maximumDynamicDisplayLevels) return undefined;
    this.#below ??= new MenuLevel(this.#menu, this.depth + 1);
    return this.#below;
  }
}
