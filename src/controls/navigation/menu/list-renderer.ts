import { addClasses, addDeclarations, cssText } from '../../rendering/looks.ts';
import type { MenuLevel } from './menu-level.ts';
import { type Entry, MenuRenderer } from './menu-renderer.ts';

/**
 * Nested lists, with the classes that ASP.NET 4 and its script gave them. With IncludeStyleBlock off, only classes and
 * positions are written, and the look is left to the site's CSS.
 */
export class ListRenderer extends MenuRenderer {
  protected renderTop(level: MenuLevel, entries: readonly Entry[]): void {
    addDeclarations(this.writer, { position: 'relative', float: level.isAcross && 'left' });
    this.#renderList(level, entries);
  }

  protected renderPopupElement(level: MenuLevel, entries: readonly Entry[]): void {
    if (this.menu.includeStyleBlock) this.writer.addStyleAttribute('z-index', '1');
    this.#renderList(level, entries);
  }

  #renderList({ depth, kind, style }: MenuLevel, entries: readonly Entry[]): void {
    const { writer } = this;
    addClasses(writer, `level${depth + 1}`, style.cssClass, kind);
    if (this.menu.includeStyleBlock) {
      // With lean skins a skin's padding is a class, which an inline one would beat.
      const isPadded = style.horizontalPadding || style.verticalPadding;
      addDeclarations(writer, { 'list-style': 'none', margin: '0', padding: !isPadded && '0' });
      style.addStyleAttributes(writer);
    }
    writer.renderBeginTag('ul');
    for (const entry of entries) this.#renderItem(entry);
    writer.renderEndTag();
  }

  #renderItem(entry: Entry): void {
    const { writer } = this;
    const { isAcross, kind } = entry.level;
    addClasses(writer, entry.popup !== undefined && 'has-popup', kind);
    this.addHolderAttributes(entry);
    if (isAcross) writer.addStyleAttribute('float', 'left');
    if (isAcross && this.menu.includeStyleBlock) addDeclarations(writer, { display: 'flex', 'align-items': 'center' });
    writer.renderBeginTag('li');
    this.renderSeparator(entry, 'Top');
    this.#renderLink(entry);
    this.renderSeparator(entry, 'Bottom');
    this.renderPopup(entry);
    writer.renderEndTag();
  }

  #renderLink(entry: Entry): void {
    const { writer, menu } = this;
    const { item, level, look, isEnabled } = entry;
    const isStyled = menu.includeStyleBlock;
    const popOut = this.popOutOf(entry);
    this.addLinkAttributes(entry);
    addClasses(
      writer,
      popOut !== undefined && (level.kind === 'static' ? 'popout' : 'popout-dynamic'),
      `level${level.depth + 1}`,
      look.cssClass,
      item.selected && 'selected',
      !isEnabled && 'aspNetDisabled',
      level.kind,
    );
    if (isEnabled) {
      writer.addAttribute('data-hover', isStyled ? cssText({ ...level.hover.box, ...level.hover.text }) : '');
      writer.addAttribute('data-hover-class', `highlighted ${level.hover.cssClass}`.trim());
    }
    if (isStyled) this.#addLinkStyle(entry);
    writer.renderBeginTag('a');
    this.renderCaption(entry);
    if (isStyled && popOut) this.renderPopOut(entry, popOut);
    writer.renderEndTag();
  }

  #addLinkStyle({ level, look }: Entry): void {
    addDeclarations(this.writer, {
      display: 'block',
      'white-space': !this.menu.itemWrap && 'nowrap',
      'text-indent': level.indent,
      // Items side by side need some room, unless a class is there to give it.
      'padding-inline': level.kind === 'static' && !look.cssClass && !look.box.padding && '0.15em',
      ...look.box,
      ...look.linkIn(this.menu),
    });
  }
}
