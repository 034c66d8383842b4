import {
  type ContentModel,
  EventArgs,
  HtmlControl,
  type HtmlWriter,
  type NameValues,
  prop,
  type Turn,
} from '../../runtime/index.ts';

export class HtmlTextArea extends HtmlControl.with({
  tagName: prop.string('textarea'),
  value: prop.string(''),
  serverChange: prop.event(),
}) {
  static override content: ContentModel = { text: 'value', decodeText: true };

  /** What validators check. */
  get validationValue(): string {
    return this.value;
  }

  override loadPostData(key: string, form: NameValues): boolean {
    const posted = form.get(key) ?? '';
    if (posted === this.value.replace(/\r?\n/g, '\r\n')) return false;
    this.value = posted;
    return true;
  }

  override raisePostDataChangedEvent(): Turn {
    return this.raise('serverChange', EventArgs.empty);
  }

  protected override get ownAttributes(): readonly string[] {
    return ['name'];
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    writer.addAttribute('name', this.uniqueID);
    super.addAttributesToRender(writer);
  }

  protected override renderContents(writer: HtmlWriter): void {
    writer.text(`\r\n${this.value}`);
  }
}
