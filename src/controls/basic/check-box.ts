import { EventArgs, type HtmlWriter, type NameValues, prop, type Turn, WebControl } from '../../runtime/index.ts';
import { AUTO_POST_BACK, addAutoPostBack, afterAutoValidation, behaviour, isPostedAnyway } from './posting.ts';

/** Extra attributes that belong on the input, not on the span around it. */
const INPUT_ATTRIBUTES = ['onclick', 'value'];

export class CheckBox extends WebControl.with({
  text: prop.html(''),
  textAlign: prop.enum(['Right', 'Left']),
  checked: prop.boolean(false, behaviour),
  inputAttributes: prop.attributes(),
  labelAttributes: prop.attributes(),
  ...AUTO_POST_BACK,
  checkedChanged: prop.event(),
}) {
  protected override omitsFromViewState(name: string): boolean {
    return name === 'checked' && this.constructor === CheckBox && isPostedAnyway(this, 'checkedChanged');
  }

  override loadPostData(key: string, form: NameValues): boolean {
    const isChecked = form.has(key);
    if (isChecked === this.checked || !this.acceptsPostBack) return false;
    this.checked = isChecked;
    return true;
  }

  override raisePostDataChangedEvent(): Turn {
    return afterAutoValidation(this, () => this.onCheckedChanged(EventArgs.empty));
  }

  protected onCheckedChanged(e: EventArgs): Turn {
    return this.raise('checkedChanged', e);
  }

  protected override render(writer: HtmlWriter): void {
    // A cleared box posts nothing, and has changed all the same.
    this.page.registerRequiresPostBack(this);
    const hasSpan = this.#addSpanAttributes(writer);
    if (hasSpan) writer.renderBeginTag('span');
    if (this.textAlign === 'Left') this.#renderLabel(writer);
    this.#renderInput(writer);
    if (this.textAlign === 'Right') this.#renderLabel(writer);
    if (hasSpan) writer.renderEndTag();
  }

  /** The input's `type`, `name` and, if it has one, `value`. */
  protected addInputIdentity(writer: HtmlWriter): void {
    writer.addAttribute('type', 'checkbox');
    writer.addAttribute('name', this.uniqueID);
    const value = this.isSet('attributes') && this.attributes.get('value');
    if (value) writer.addAttribute('value', value);
  }

  #addSpanAttributes(writer: HtmlWriter): boolean {
    const extra = this.isSet('attributes') ? this.attributes : undefined;
    const classes = [this.enabled ? '' : 'aspNetDisabled', this.cssClass, extra?.get('class')]
      .filter(Boolean)
      .join(' ');
    if (this.toolTip) writer.addAttribute('title', this.toolTip);
    if (classes) writer.addAttribute('class', classes);
    this.addStyleAttributes(writer);
    extra?.addAttributesToRender(writer, ['class', ...INPUT_ATTRIBUTES]);
    return writer.hasPendingAttributes;
  }

  #renderInput(writer: HtmlWriter): void {
    const onClick = this.isSet('attributes') && this.attributes.get('onclick');
    writer.addAttribute('id', this.clientID);
    this.addInputIdentity(writer);
    if (this.checked) writer.addAttribute('checked', 'checked');
    if (!this.isEnabled) writer.addAttribute('disabled', 'disabled');
    if (onClick) writer.addAttribute('onclick', onClick);
    if (this.accessKey) writer.addAttribute('accesskey', this.accessKey);
    if (this.tabIndex !== 0) writer.addAttribute('tabindex', this.tabIndex);
    addAutoPostBack(writer, this);
    if (this.isSet('inputAttributes')) this.inputAttributes.addAttributesToRender(writer);
    writer.renderElement('input');
  }

  #renderLabel(writer: HtmlWriter): void {
    if (this.text === '') return;
    writer.addAttribute('for', this.clientID);
    if (this.isSet('labelAttributes')) this.labelAttributes.addAttributesToRender(writer);
    writer.renderElement('label', this.htmlOf('text'));
  }
}
