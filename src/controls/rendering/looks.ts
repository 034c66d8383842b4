import { type HtmlWriter, Style, type StyleSink, type WebControl } from '../../runtime/index.ts';

/** One style from several. Later ones win, except that their classes add up. */
export function layered<T extends Style>(type: new () => T, styles: readonly (Style | false | undefined)[]): T {
  const given = styles.filter((style) => style instanceof Style);
  const combined = new type();
  for (const style of given) combined.copyFrom(style);
  combined.cssClass = classList(...given.map(({ cssClass }) => cssClass));
  return combined;
}

const classList = (...names: (string | false)[]) => names.filter(Boolean).join(' ');

export function addClasses(writer: HtmlWriter, ...names: (string | false)[]): void {
  const list = classList(...names);
  if (list) writer.addAttribute('class', list);
}

export function addDeclarations(sink: StyleSink, declarations: Readonly<Record<string, string | false>>): void {
  for (const [name, value] of Object.entries(declarations)) if (value) sink.addStyleAttribute(name, value);
}

/** A style taken apart, for an item that is a link inside a box. */
export class Look {
  readonly cssClass: string;
  readonly box: Record<string, string> = {};
  readonly text: Record<string, string> = {};

  constructor(style: Style) {
    this.cssClass = style.cssClass;
    style.addStyleAttributes({
      addStyleAttribute: (name, value) => {
        (/^(?:color|font-|text-)/.test(name) ? this.text : this.box)[name] = value;
      },
    });
  }

  /** The link's declarations. A link does not inherit its colour, so it is handed the control's. */
  linkIn({ foreColor }: WebControl): Record<string, string> {
    return { color: foreColor, 'text-decoration': 'none', ...this.text };
  }

  /** Styles the next tag as the link in a box. Both have the class, but its border and font size count once. */
  addToInnerLink(writer: HtmlWriter, control: WebControl): void {
    addClasses(writer, this.cssClass);
    const once = this.cssClass ? { 'border-style': 'none', 'font-size': '1em' } : undefined;
    addDeclarations(writer, { ...once, ...this.linkIn(control) });
  }

  /** Has the browser script give the next tag, a box, this look while the pointer or the keyboard is on it. */
  addAsHoverOfBox(writer: HtmlWriter): void {
    const [box, text] = [cssText(this.box), cssText(this.text)];
    if (!box && !text && !this.cssClass) return;
    writer.addAttribute('data-hover', box);
    writer.addAttribute('data-hover-link', text);
    if (this.cssClass) writer.addAttribute('data-hover-class', this.cssClass);
  }
}

export const cssText = (declarations: Readonly<Record<string, string>>): string =>
  Object.entries(declarations)
    .map(([name, value]) => `${name}:${value};`)
    .join('');
