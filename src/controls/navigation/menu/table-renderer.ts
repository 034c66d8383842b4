import type { HtmlWriter } from '../../../runtime/index.ts';
import { addClasses, addDeclarations } from '../../rendering/looks.ts';
import type { MenuLevel } from './menu-level.ts';
import { type Entry, MenuRenderer } from './menu-renderer.ts';

export function addLayoutTableAttributes(writer: HtmlWriter): void {
  writer.addAttribute('role', 'presentation');
  writer.addAttribute('cellpadding', 0);
  writer.addAttribute('cellspacing', 0);
}

/** Nested tables, as before ASP.NET 4. Each item is a table, which shares the item's class with its link. */
export class TableRenderer extends MenuRenderer {
  protected renderTop(level: MenuLevel, entries: readonly Entry[]): void {
    if (!this.menu.isSet('staticMenuStyle') && this.menu.levelSubMenuStyles.count === 0)
      return this.#renderRows(level, entries);
    // The outer table has the control's own class and style, so the level's go on another inside it.
    this.#inside(['tr', 'td'], () => {
      level.style.addAttributesToRender(this.writer);
      this.#renderTable(() => this.#renderRows(level, entries));
    });
  }

  protected renderPopupElement(level: MenuLevel, entries: readonly Entry[]): void {
    // Sites with table menus often give this class a z-index of their own.
    if (!level.style.cssClass) this.writer.addStyleAttribute('z-index', '1');
    level.style.addAttributesToRender(this.writer);
    this.#inside(['div'], () => this.#renderTable(() => this.#renderRows(level, entries)));
  }

  #renderRows({ isAcross, spacing }: MenuLevel, entries: readonly Entry[]): void {
    const row = isAcross ? [] : ['tr'];
    const inCell = (content: () => void) => this.#inside([...row, 'td'], content);
    this.#inside(isAcross ? ['tr'] : [], () => {
      for (const [index, entry] of entries.entries()) {
        if (index > 0 && isAcross && !spacing) this.#renderGap();
        this.renderSeparator(entry, 'Top', inCell);
        this.#inside(row, () => this.#renderCell(entry));
        this.renderSeparator(entry, 'Bottom', inCell);
      }
    });
  }

  /** Keeps items apart that stand side by side and have no ItemSpacing. */
  #renderGap(): void {
    this.writer.addStyleAttribute('width', '3px');
    this.writer.renderElement('td');
  }

  #renderCell(entry: Entry): void {
    const { writer } = this;
    const { level, look, isEnabled } = entry;
    this.addHolderAttributes(entry);
    this.#inside(['td'], () => {
      addClasses(writer, look.cssClass, !isEnabled && 'aspNetDisabled');
      addDeclarations(writer, look.box);
      if (isEnabled) level.hover.addAsHoverOfBox(writer);
      this.#renderTable(() => this.#inside(['tr'], () => this.#renderItem(entry)));
      this.renderPopup(entry);
    });
  }

  #renderItem(entry: Entry): void {
    const { writer, menu } = this;
    const popOut = this.popOutOf(entry);
    const { indent, isAcross } = entry.level;
    addDeclarations(writer, {
      'white-space': !menu.itemWrap && 'nowrap',
      width: !isAcross && '100%',
      'padding-left': indent,
    });
    this.#inside(['td'], () => {
      this.addLinkAttributes(entry);
      entry.look.addToInnerLink(writer, menu);
      this.#inside(['a'], () => this.renderCaption(entry));
    });
    if (!popOut) return;
    writer.addStyleAttribute('width', '0');
    this.#inside(['td'], () => this.renderPopOut(entry, popOut));
  }

  #renderTable(content: () => void): void {
    addLayoutTableAttributes(this.writer);
    this.writer.addAttribute('width', '100%');
    this.#inside(['table'], content);
  }

  /** Writes `content` inside nested elements. The first takes the attributes added so far. */
  #inside(tags: readonly string[], content: () => void): void {
    for (const tag of tags) this.writer.renderBeginTag(tag);
    content();
    for (const _tag of tags) this.writer.renderEndTag();
  }
}
