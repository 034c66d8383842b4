import { Idiomorph } from 'idiomorph';
import { serverForm } from '../posting.ts';
import type { Typing } from './typing.ts';

/** What a partial answer updates besides its panels. */
const ALWAYS_UPDATED = '[data-script-manager], [data-timer]';
const FORM_ATTRIBUTES = ['action', 'enctype', 'data-default-button', 'data-focus', 'data-scroll'];

export function morph(element: Element, wanted: Element): void {
  const focused = document.activeElement?.id;
  Idiomorph.morph(element, wanted, {
    // Setting a nonce would put it where the page's scripts and styles can read it.
    callbacks: { beforeAttributeUpdated: (name) => name !== 'nonce' },
  });
  // Idiomorph gives the focus back to text fields only.
  if (focused && document.activeElement === document.body) {
    document.getElementById(focused)?.focus({ preventScroll: true });
  }
}

/** Takes from a partial answer the panels that the server has marked, the form's own state and the title. */
export function morphPanels(answer: Document, typing: Typing): void {
  for (const wanted of answer.querySelectorAll(`[data-updated], ${ALWAYS_UPDATED}`)) {
    const element = document.getElementById(wanted.id);
    wanted.removeAttribute('data-updated');
    if (!element) continue;
    morph(element, wanted);
    typing.clearUploadsIn(element);
  }
  for (const timer of document.querySelectorAll('[data-timer]')) {
    if (!answer.getElementById(timer.id)) timer.removeAttribute('data-interval');
  }
  const [form, wantedForm] = [serverForm(), serverForm(answer)];
  const [fields, wantedFields] = [form, wantedForm].map((each) => each?.querySelector('.aspNetHidden'));
  if (fields && wantedFields) morph(fields, wantedFields);
  for (const name of FORM_ATTRIBUTES) {
    const value = wantedForm?.getAttribute(name) ?? null;
    if (value === null) form?.removeAttribute(name);
    else form?.setAttribute(name, value);
  }
  if (answer.title !== document.title) document.title = answer.title;
}
