import { after, type Control, type HtmlWriter, prop, type Turn } from '../../runtime/index.ts';

export const behaviour = { themeable: false } as const;

/** The properties of a field that can post back as soon as it changes. */
export const AUTO_POST_BACK = {
  autoPostBack: prop.boolean(false, behaviour),
  causesValidation: prop.boolean(false, behaviour),
  validationGroup: prop.string('', behaviour),
};

interface Validating extends Control {
  readonly causesValidation: boolean;
  readonly validationGroup: string;
}

interface AutoPosting extends Validating {
  readonly autoPostBack: boolean;
}

export const groupValidatedBy = (control: Validating): string | undefined =>
  control.causesValidation ? control.validationGroup : undefined;

/** Makes the next tag post back when it changes, if the control asks for that. */
export function addAutoPostBack(writer: HtmlWriter, control: AutoPosting): void {
  if (!control.autoPostBack) return;
  control.page.clientScript.addPostBackAttributes(writer, control, {
    on: 'change',
    validationGroup: groupValidatedBy(control),
  });
}

/** Runs `raise` after the validation, if any, that a change to this field causes. */
export function afterAutoValidation(control: AutoPosting, raise: () => Turn): Turn {
  const validates = control.autoPostBack && control.causesValidation;
  return after(validates ? control.page.validate(control.validationGroup) : undefined, raise);
}

/** Whether the browser will post the field's value anyway, and nobody needs the old one to notice a change. */
export function isPostedAnyway(control: Control, changedEvent: string): boolean {
  return !control.hasHandler(changedEvent) && control.isEnabled && control.visible;
}
