import {
  type Control,
  type EventArgs,
  type HtmlWriter,
  type Turn,
  UserControl,
  WebControl,
} from '../../runtime/index.ts';
import { WebPart } from './web-part.ts';

/** What a control can say about its part: in a member of its own, or in an attribute of its tag. */
const DESCRIBING = ['title', 'subtitle', 'description', 'titleUrl', 'titleIconImageUrl', 'helpUrl'] as const;

/** The part around a control that is not one itself. */
export class GenericWebPart extends WebPart {
  static wrapping(control: Control): GenericWebPart {
    const part = new GenericWebPart();
    part.id = control.id && `gwp${control.id}`;
    part.controls.add(control);
    return part;
  }

  get childControl(): Control | undefined {
    return this.controls.at(0);
  }

  /** The control's, as it is now, unless the part has been given its own. */
  override get title(): string {
    return this.isSet('title') ? super.title : this.#said('title');
  }

  override set title(title: string) {
    super.title = title;
  }

  get #childAttributes() {
    const child = this.childControl;
    return child instanceof WebControl || child instanceof UserControl ? child.attributes : undefined;
  }

  #said(name: string): string {
    const member: unknown = Reflect.get(this.childControl ?? {}, name);
    return (typeof member === 'string' && member) || (this.#childAttributes?.get(name) ?? '');
  }

  protected override onInit(e: EventArgs): Turn {
    for (const name of DESCRIBING) {
      const value = name !== 'title' && !this.isSet(name) && this.#said(name);
      if (value) this[name] = value;
    }
    return super.onInit(e);
  }

  protected override render(writer: HtmlWriter): void {
    // These attributes were meant for the part, and are not HTML.
    for (const name of DESCRIBING) this.#childAttributes?.remove(name);
    super.render(writer);
  }
}
