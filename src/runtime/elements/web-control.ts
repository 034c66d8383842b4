import type { HtmlWriter, StyleSink } from '../../html/index.ts';
import { type ContentModel, CssStyleCollection } from '../properties/index.ts';
import { addStyleDeclarations, STYLE_PROPERTIES, type Style } from '../styles/index.ts';
import { Control, prop } from '../tree/index.ts';

const PROPERTIES = {
  ...STYLE_PROPERTIES,
  accessKey: prop.string(''),
  enabled: prop.boolean(true, { themeable: false }),
  tabIndex: prop.number(0),
  toolTip: prop.string(''),
  attributes: prop.attributes(),
};

/** A control that renders as one element, has the style properties, and takes skins. */
export class WebControl extends Control.with(PROPERTIES) {
  static override themeable = true;
  static override content: ContentModel = {};

  /** The declarations of the `style` attribute, which come after those of the style properties. */
  get style(): CssStyleCollection {
    return new CssStyleCollection(this.attributes);
  }

  /** The style properties, which here are the control's own. */
  get controlStyle(): Pick<WebControl, keyof typeof STYLE_PROPERTIES> {
    return this;
  }

  /** Takes every property that `style` sets. */
  applyStyle(style: Style | WebControl): void {
    this.assignFrom(style, 'overwrite', styleNamesOf(style));
  }

  /** Takes the properties that `style` sets and this control does not. */
  mergeStyle(style: Style | WebControl): void {
    this.assignFrom(style, 'fill', styleNamesOf(style));
  }

  protected get tagName(): string {
    return 'span';
  }

  /** Whether the element takes `disabled`, as form fields do. */
  protected get supportsDisabledAttribute(): boolean {
    return false;
  }

  /** The extra attributes, in lower case, that the control writes itself. The same for every instance of a class. */
  protected get ownAttributes(): readonly string[] {
    return [];
  }

  /** The style declarations of the element. Subclasses add those of their own properties. */
  addStyleAttributes(sink: StyleSink): void {
    const { tagName } = this;
    if (tagName === 'span' || tagName === 'a') {
      const isBox = this.width || this.height || this.borderWidth || this.borderStyle !== 'NotSet';
      if (isBox) sink.addStyleAttribute('display', 'inline-block');
    }
    addStyleDeclarations(this, sink);
  }

  protected addAttributesToRender(writer: HtmlWriter): void {
    if (this.id !== null) writer.addAttribute('id', this.clientID);
    const isOld = this.renderingCompatibility < 4;
    // Before ASP.NET 4 any element took the attribute, and there was no class for it.
    const isDisabled = this.supportsDisabledAttribute ? !this.isEnabled : isOld && !this.enabled;
    if (isDisabled) writer.addAttribute('disabled', 'disabled');
    addCommonAttributes(this, writer, this.ownAttributes, isOld);
  }

  protected override render(writer: HtmlWriter): void {
    this.renderBeginTag(writer);
    this.renderContents(writer);
    this.renderEndTag(writer);
  }

  protected renderBeginTag(writer: HtmlWriter): void {
    this.addAttributesToRender(writer);
    writer.renderBeginTag(this.tagName);
  }

  protected renderContents(writer: HtmlWriter): void {
    this.renderChildren(writer);
  }

  protected renderEndTag(writer: HtmlWriter): void {
    writer.renderEndTag();
  }
}

/** Only a style's properties pass from one control to another, not its text or its ID. */
const styleNamesOf = (source: object) => (source instanceof WebControl ? Object.keys(STYLE_PROPERTIES) : undefined);

const joined = (first: string, second: string | null | undefined) =>
  first && second ? `${first} ${second}` : first || second || '';

function addCommonAttributes(control: WebControl, writer: HtmlWriter, own: readonly string[], isOld: boolean): void {
  const attributes = control.isSet('attributes') ? control.attributes : undefined;
  if (control.accessKey) writer.addAttribute('accesskey', control.accessKey);
  if (control.tabIndex !== 0) writer.addAttribute('tabindex', control.tabIndex);
  if (control.toolTip) writer.addAttribute('title', control.toolTip);
  const classes = joined(
    joined(control.enabled || isOld ? '' : 'aspNetDisabled', control.cssClass),
    attributes?.get('class'),
  );
  if (classes) writer.addAttribute('class', classes);
  control.addStyleAttributes(writer);
  attributes?.addAttributesToRender(writer, ['class', ...own]);
}
