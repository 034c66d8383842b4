// A validator's state is all in its data attributes, so a page that is updated in place needs no bookkeeping.
import { isBlank, otherFieldOf, passes, type Rule } from '../../controls/validation/rules/rules.ts';
import { callClientFunction } from './client-function.ts';
import { inputsOf, textOf } from './fields.ts';

export const allValidators = () => [...document.querySelectorAll<HTMLElement>('[data-validator]')];

export const hasFailed = (validator: HTMLElement) => validator.hasAttribute('data-invalid');

/** No group at all stands for every group. */
export const isInGroup = (own: string | undefined, group: string | undefined) =>
  group === undefined || (own ?? '') === group;

const ruleOf = ({ dataset }: HTMLElement): Rule | undefined => dataset.rule && JSON.parse(dataset.rule);

/** Whether the validator's verdict depends on this input. */
export function dependsOn(validator: HTMLElement, input: EventTarget | null): boolean {
  const rule = ruleOf(validator);
  const inputs = inputsOf(validator.dataset.field);
  return [...inputs, ...inputsOf(rule && otherFieldOf(rule)?.field)].some((each) => each === input);
}

/** What the browser cannot judge passes here, and is left to the server. */
function evaluate(validator: HTMLElement): boolean {
  const { field, function: name, validatesEmpty } = validator.dataset;
  const text = field ? textOf(field) : '';
  if (text === undefined) return true;
  if (name) {
    const isSkipped = field && isBlank(text) && validatesEmpty === undefined;
    return isSkipped || callClientFunction(name, validator, text);
  }
  const rule = ruleOf(validator);
  if (!rule) return true;
  const other = otherFieldOf(rule);
  const otherText = other ? textOf(other.field) : '';
  return otherText === undefined || passes(rule, text, otherText);
}

/** Runs a validator and shows the result. One that is disabled, or outside `group`, passes. */
export function validate(validator: HTMLElement, group?: string): void {
  const applies = !validator.hasAttribute('data-disabled') && isInGroup(validator.dataset.group, group);
  validator.toggleAttribute('data-invalid', applies && !evaluate(validator));
  display(validator);
}

export function display(validator: HTMLElement): void {
  const { style, dataset } = validator;
  const isShown = hasFailed(validator);
  if (dataset.validator === 'Static') style.visibility = isShown ? '' : 'hidden';
  if (dataset.validator === 'Dynamic')
    style.display = !isShown ? 'none' : style.width || style.height ? 'inline-block' : '';
  markField(validator);
}

/** Tells screen readers that the validator's field is wrong, and where it says why. */
export function markField(validator: HTMLElement): void {
  const { field } = validator.dataset;
  const inputs = inputsOf(field);
  if (!field || inputs.length === 0) return;
  const isInvalid = document.querySelector(`[data-validator][data-invalid][data-field="${CSS.escape(field)}"]`);
  for (const input of inputs) {
    const ids = (input.getAttribute('aria-describedby') ?? '').split(' ').filter((id) => id !== validator.id);
    if (hasFailed(validator)) ids.push(validator.id);
    setAttribute(input, 'aria-describedby', ids.join(' ').trim());
    setAttribute(input, 'aria-invalid', isInvalid ? 'true' : '');
  }
}

function setAttribute(element: Element, name: string, value: string): void {
  if (value) element.setAttribute(name, value);
  else element.removeAttribute(name);
}
