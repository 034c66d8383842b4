import { type ContentModel, type HtmlWriter, prop, WebControl } from '../../runtime/index.ts';

/** A control that shows either its `text` or the content between its tags. Setting the text drops that content. */
export class CaptionedControl extends WebControl.with({ text: prop.html('') }) {
  static override content: ContentModel = { controls: true, text: 'text' };
  #hasDroppedContent = false;

  protected override onPropertyChanged(name: string): void {
    if (name === 'text' && this.hasControls()) this.#dropContent();
  }

  #dropContent(): void {
    this.controls.clear();
    this.#hasDroppedContent = true;
  }

  protected override saveViewState(): unknown {
    return this.#hasDroppedContent || undefined;
  }

  protected override loadViewState(_hasDroppedContent: unknown): void {
    this.#dropContent();
  }

  protected override renderContents(writer: HtmlWriter): void {
    if (this.hasControls()) this.renderChildren(writer);
    else writer.text(this.htmlOf('text'));
  }
}
