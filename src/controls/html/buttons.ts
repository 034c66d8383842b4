import {
  after,
  type Control,
  EventArgs,
  HtmlContainerControl,
  type HtmlWriter,
  prop,
  type Turn,
} from '../../runtime/index.ts';
import { groupValidatedBy } from '../basic/posting.ts';
import { HtmlInputControl } from './inputs.ts';
import { addUrl } from './rendering.ts';

const CLICKABLE = { causesValidation: prop.boolean(true), validationGroup: prop.string(''), serverClick: prop.event() };

type Clickable = Control & Pick<HtmlButton, 'causesValidation' | 'validationGroup'>;

function afterValidation(control: Clickable, raise: () => Turn): Turn {
  return after(control.causesValidation ? control.page.validate(control.validationGroup) : undefined, raise);
}

/** An element that does not submit the form by itself posts back only if someone is listening. */
function addPostBack(writer: HtmlWriter, control: Clickable, submits: boolean): void {
  if (!submits && !control.hasHandler('serverClick')) return;
  if (submits && !control.causesValidation) writer.addAttribute('formnovalidate', '');
  control.page.clientScript.addPostBackAttributes(writer, control, {
    on: submits ? 'submit' : 'click',
    validationGroup: groupValidatedBy(control),
  });
}

export class HtmlAnchor extends HtmlContainerControl.with({
  tagName: prop.string('a'),
  href: prop.url(),
  ...CLICKABLE,
}) {
  override raisePostBackEvent(): Turn {
    return afterValidation(this, () => this.raise('serverClick', EventArgs.empty));
  }

  protected override get ownAttributes(): readonly string[] {
    return ['href'];
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    if (this.hasHandler('serverClick')) writer.addAttribute('href', '#');
    else addUrl(writer, this, 'href', this.href);
    addPostBack(writer, this, false);
    super.addAttributesToRender(writer);
  }
}

export class HtmlButton extends HtmlContainerControl.with({ tagName: prop.string('button'), ...CLICKABLE }) {
  override raisePostBackEvent(): Turn {
    return afterValidation(this, () => this.raise('serverClick', EventArgs.empty));
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    const submits =
      (this.attributes.get('type') ?? 'submit').toLowerCase() === 'submit' && !this.attributes.has('name');
    if (submits) writer.addAttribute('name', this.uniqueID);
    addPostBack(writer, this, submits);
    super.addAttributesToRender(writer);
  }
}

/** An input of type submit, button, reset or image. */
export class HtmlInputButton extends HtmlInputControl.with({
  type: prop.string('button'),
  src: prop.url(),
  ...CLICKABLE,
}) {
  override raisePostBackEvent(): Turn {
    return afterValidation(this, () => this.raise('serverClick', EventArgs.empty));
  }

  protected override get ownAttributes(): readonly string[] {
    return ['name', 'src'];
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    addUrl(writer, this, 'src', this.src);
    addPostBack(writer, this, /^(?:submit|image)$/i.test(this.type));
    super.addAttributesToRender(writer);
  }
}
