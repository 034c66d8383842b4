import { type HtmlWriter, prop, WebControl } from 'postback';

/** A custom control. Declaring a property is all it takes for markup, skins and view state to know it. */
export class Callout extends WebControl.with({
  heading: prop.string('Note'),
  iconUrl: prop.url(),
  text: prop.html('', { themeable: false }),
}) {
  protected override get tagName() {
    return 'div';
  }

  protected override renderContents(writer: HtmlWriter) {
    if (this.iconUrl) {
      writer.addAttribute('src', this.resolveClientUrl(this.iconUrl));
      writer.addAttribute('alt', '');
      writer.renderElement('img');
    }
    writer.renderElement('strong', this.heading);
    writer.renderElement('p', this.htmlOf('text'));
  }
}
