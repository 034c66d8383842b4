import type { HtmlWriter, Style } from '../../runtime/index.ts';
import { renderAround } from '../rendering/layout-table.ts';
import { cssText, Look } from '../rendering/looks.ts';
import { type Verb, verbsOf } from './verbs.ts';
import type { WebPart } from './web-part.ts';
import type { WebPartZone } from './web-part-zone.ts';
import { WebPartMenuStyle } from './zone-properties.ts';

const POPUP = Object.assign(new WebPartMenuStyle(), {
  backColor: 'Canvas',
  foreColor: 'CanvasText',
  borderWidth: '1px',
});

/** Renders a part's verbs, in a row or as a menu. */
export class VerbRenderer {
  readonly #writer: HtmlWriter;
  readonly #part: WebPart;
  readonly #zone: WebPartZone;

  constructor(writer: HtmlWriter, part: WebPart, zone: WebPartZone) {
    this.#writer = writer;
    this.#part = part;
    this.#zone = zone;
  }

  render(): void {
    const verbs = verbsOf(this.#part, this.#zone);
    if (this.#zone.webPartVerbRenderMode === 'TitleBar') for (const verb of verbs) this.#renderInTitleBar(verb);
    else if (verbs.length > 0) this.#renderMenu(verbs);
  }

  #renderInTitleBar(verb: Verb): void {
    const writer = this.#writer;
    const { titleBarVerbButtonType: type, titleBarVerbStyle } = this.#zone;
    writer.write('&nbsp;');
    titleBarVerbStyle.addAttributesToRender(writer);
    if (type === 'Button' && verb.run) {
      writer.addAttribute('type', 'button');
      writer.addAttribute('value', verb.text);
      if (!this.#addAction(verb)) writer.addAttribute('disabled', 'disabled');
      return writer.renderElement('input');
    }
    this.#renderLink(verb, () => {
      if (type === 'Image' && verb.look.imageUrl) this.#renderImage(verb.look.imageUrl, verb.text);
      else writer.text(verb.text);
    });
  }

  /** A `details` element, which the browser opens by mouse and keyboard. */
  #renderMenu(verbs: readonly Verb[]): void {
    const writer = this.#writer;
    writer.addAttribute('data-verb-menu', '');
    writer.addStyleAttribute('position', 'relative');
    renderAround(writer, 'details', () => {
      this.#renderMenuLabel();
      WebPartMenuStyle.combine(POPUP, this.#zone.menuPopupStyle).addAttributesToRender(writer);
      writer.addStyleText('position:absolute;inset-inline-end:0;z-index:1;');
      renderAround(writer, 'div', () => {
        for (const verb of verbs) this.#renderInMenu(verb);
      });
    });
  }

  #renderMenuLabel(): void {
    const writer = this.#writer;
    const { menuLabelText, menuLabelStyle, menuLabelHoverStyle, menuPopupImageUrl } = this.#zone;
    writer.addAttribute('aria-label', `${menuLabelText || 'Actions'}: ${this.#part.displayTitle}`);
    this.#addLooks(menuLabelStyle, menuLabelHoverStyle);
    writer.addStyleText('display:block;padding:1px 4px;cursor:pointer;');
    renderAround(writer, 'summary', () => {
      if (menuLabelText) writer.text(`${menuLabelText} `);
      if (menuPopupImageUrl) this.#renderImage(menuPopupImageUrl, '');
      else writer.text('▾');
    });
  }

  #renderInMenu(verb: Verb): void {
    const writer = this.#writer;
    const { menuVerbStyle, menuVerbHoverStyle, menuCheckImageUrl, menuCheckImageStyle } = this.#zone;
    this.#addLooks(menuVerbStyle, menuVerbHoverStyle);
    writer.addStyleText('display:block;padding:4px 8px;text-align:start;');
    this.#renderLink(verb, () => {
      if (verb.look.checked) {
        menuCheckImageStyle.addAttributesToRender(writer);
        if (menuCheckImageUrl) this.#renderImage(menuCheckImageUrl, '✓');
        else writer.renderElement('span', '✓');
      } else if (verb.look.imageUrl) this.#renderImage(verb.look.imageUrl, '');
      writer.text(` ${verb.text}`);
    });
  }

  #addLooks(style: Style, hoverStyle: Style): void {
    const { box, text } = new Look(hoverStyle);
    const hover = cssText({ ...box, ...text });
    style.addAttributesToRender(this.#writer);
    if (hover || hoverStyle.cssClass) this.#writer.addAttribute('data-hover', hover);
    if (hoverStyle.cssClass) this.#writer.addAttribute('data-hover-class', hoverStyle.cssClass);
  }

  #renderLink(verb: Verb, contents: () => void): void {
    const writer = this.#writer;
    const part = this.#part;
    if (this.#addAction(verb)) {
      writer.addAttribute('href', verb.run ? '#' : part.resolveClientUrl(part.helpUrl));
      if (!verb.run && part.helpMode !== 'Navigate') writer.addAttribute('target', '_blank');
    }
    renderAround(writer, 'a', contents);
  }

  /** Returns whether the verb can be used. */
  #addAction({ look, text, argument, run }: Verb): boolean {
    const zone = this.#zone;
    const { displayTitle } = this.#part;
    const description = look.description.replaceAll('{0}', () => displayTitle);
    this.#writer.addAttribute('title', description || `${text}: ${displayTitle}`);
    if (!look.enabled || !zone.isEnabled) return false;
    if (run) zone.page.clientScript.addPostBackAttributes(this.#writer, zone, { argument });
    return true;
  }

  #renderImage(url: string, alt: string): void {
    this.#writer.addAttribute('src', this.#zone.resolveClientUrl(url));
    this.#writer.addAttribute('alt', alt);
    this.#writer.addStyleAttribute('vertical-align', 'middle');
    this.#writer.renderElement('img');
  }
}
