import { HtmlContainerControl, type HtmlWriter, prop } from '../../runtime/index.ts';
import { reflect } from './reflected.ts';
import { addUrl } from './rendering.ts';

/** `<img runat="server">`, and `<iframe>`, whose `src` may start with `~/`. */
export class HtmlImage extends HtmlContainerControl.with({
  tagName: prop.string('img'),
  src: prop.url(),
  alt: prop.string(''),
}) {
  declare width: number;
  declare height: number;
  declare border: number;
  declare align: string;

  protected override get ownAttributes(): readonly string[] {
    return ['src'];
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    addUrl(writer, this, 'src', this.src);
    if (this.isSet('alt')) writer.addAttribute('alt', this.alt);
    super.addAttributesToRender(writer);
  }
}

reflect(HtmlImage, { texts: ['align'], numbers: ['width', 'height', 'border'] });
