import { type Control, formatHtml, type HtmlWriter } from '../../../runtime/index.ts';
import { addDeclarations, type Look } from '../../rendering/looks.ts';
import { ARROW_DOWN, ARROW_RIGHT, type Picture, renderPicture } from '../../rendering/pictures.ts';
import type { NodeCollection } from '../hierarchy/hierarchy-node.ts';
import { addDescription, addNavigation, addPostBackLink, labelFor } from '../hierarchy/links.ts';
import { placeIn } from '../hierarchy/places.ts';
import type { Menu } from './menu.ts';
import type { MenuItem } from './menu-item.ts';
import { MenuLevel } from './menu-level.ts';

/** An item as it is shown. */
export interface Entry {
  readonly item: MenuItem;
  readonly place: string;
  readonly level: MenuLevel;
  readonly look: Look;
  readonly isEnabled: boolean;
  /** The level that pops up from it, if any. */
  readonly popup: MenuLevel | undefined;
}

/** What the two rendering modes share. A subclass supplies the elements around the links. */
export abstract class MenuRenderer {
  protected readonly writer: HtmlWriter;
  protected readonly menu: Menu;
  readonly #templated: ReadonlyMap<MenuItem, Control>;

  constructor(writer: HtmlWriter, menu: Menu, templated: ReadonlyMap<MenuItem, Control>) {
    this.writer = writer;
    this.menu = menu;
    this.#templated = templated;
  }

  render(): void {
    const top = new MenuLevel(this.menu, 0);
    this.renderTop(top, this.#entries(this.menu.items, top, '', this.menu.isEnabled));
  }

  protected abstract renderTop(level: MenuLevel, entries: readonly Entry[]): void;

  /** Writes a popup with the attributes added so far. */
  protected abstract renderPopupElement(level: MenuLevel, entries: readonly Entry[]): void;

  /** The items of one list. Static children follow their parent in the same list. */
  #entries(items: NodeCollection<MenuItem>, level: MenuLevel, parent: string, isParentEnabled: boolean): Entry[] {
    return [...items].flatMap((item, index) => {
      const place = placeIn(parent, index);
      const isEnabled = isParentEnabled && item.enabled;
      const below = item.childItems.count > 0 ? level.below : undefined;
      const popup = isEnabled && below?.kind === 'dynamic' ? below : undefined;
      const entry = { item, place, level, look: item.selected ? level.selected : level.item, isEnabled, popup };
      return below?.kind === 'static' ? [entry, ...this.#entries(item.childItems, below, place, isEnabled)] : entry;
    });
  }

  /** Marks the next tag as the one around an item's link and its popup. */
  protected addHolderAttributes({ level }: Entry): void {
    this.writer.addAttribute('data-menu-item', '');
    addDeclarations(this.writer, { position: 'relative', padding: level.spacing });
  }

  protected renderPopup({ item, place, level, popup }: Entry): void {
    if (!popup) return;
    const { dynamicHorizontalOffset: right, dynamicVerticalOffset: down } = this.menu;
    this.writer.addAttribute('data-menu-popup', '');
    addDeclarations(this.writer, {
      display: 'none',
      position: 'absolute',
      top: level.isAcross ? '100%' : '0',
      left: level.isAcross ? '0' : '100%',
      transform: (right !== 0 || down !== 0) && `translate(${right}px,${down}px)`,
    });
    this.renderPopupElement(popup, this.#entries(item.childItems, popup, place, true));
  }

  protected addLinkAttributes({ item, place, isEnabled, popup }: Entry): void {
    const { writer, menu } = this;
    if (!isEnabled) writer.addAttribute('aria-disabled', 'true');
    else if (item.selectable && item.navigateUrl) addNavigation(writer, menu, item);
    else if (item.selectable) addPostBackLink(writer, menu, place);
    else if (popup) {
      writer.addAttribute('role', 'button');
      writer.addAttribute('tabindex', 0);
    }
    if (popup) writer.addAttribute('aria-expanded', 'false');
    addDescription(writer, item);
  }

  protected renderCaption({ item, level }: Entry): void {
    const { writer, menu } = this;
    const templated = this.#templated.get(item);
    if (templated) return templated.renderControl(writer);
    if (item.imageUrl) {
      writer.addAttribute('class', 'icon');
      renderPicture(writer, menu, item.imageUrl, item.text ? '' : item.toolTip);
    }
    const format = `${level.kind}ItemFormatString` as const;
    const text = item.htmlOf('text');
    writer.text(menu[format] ? formatHtml(menu.htmlOf(format), [text], menu.page.currentCulture) : text);
  }

  /** The picture that shows that an item has a popup. */
  protected popOutOf({ item, level, popup }: Entry): Picture | undefined {
    if (!popup) return undefined;
    const arrow = level.isAcross ? ARROW_DOWN : ARROW_RIGHT;
    const url = item.popOutImageUrl || this.menu[`${level.kind}PopOutImageUrl`];
    return url || (this.menu[`${level.kind}EnableDefaultPopOutImage`] ? arrow : undefined);
  }

  protected renderPopOut({ item, level }: Entry, picture: Picture): void {
    const label = labelFor(this.menu, this.menu[`${level.kind}PopOutImageTextFormatString`], item);
    renderPicture(this.writer, this.menu, picture, label);
  }

  /** Has `wrap` write the element around the separator on one side of an item, if there is one. */
  protected renderSeparator({ item, level }: Entry, side: 'Top' | 'Bottom', wrap = (image: () => void) => image()) {
    const url = (side === 'Bottom' && item.separatorImageUrl) || this.menu[`${level.kind}${side}SeparatorImageUrl`];
    if (!url) return;
    wrap(() => {
      this.writer.addAttribute('class', level.isAcross ? 'horizontal-separator' : 'separator');
      if (!level.isAcross) this.writer.addStyleAttribute('display', 'block');
      renderPicture(this.writer, this.menu, url);
    });
  }
}
