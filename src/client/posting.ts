/** A postback on its way. It is the `detail` of the events that the form gets before it is sent. */
export interface Posting {
  readonly form: HTMLFormElement;
  /** The element that set it off; null for a call of `__doPostBack`. */
  readonly source: HTMLElement | null;
  /** The submit button, if that is what it was. */
  readonly submitter: HTMLElement | null;
  readonly action: string;
}

declare global {
  interface DocumentEventMap {
    /** Cancel it to stop the postback. */
    'postback:validate': CustomEvent<Posting>;
    /** Cancel it to send the form some other way. */
    'postback:send': CustomEvent<Posting>;
    /** The page has loaded, or has been updated in place. */
    'postback:load': Event;
  }
  interface Window {
    __doPostBack(target: string, argument?: string): void;
    /** The page's `registerOnSubmitStatement`s. */
    WebForm_OnSubmit?: (() => unknown) | undefined;
  }
}

export const serverForm = (page = document) => page.querySelector<HTMLFormElement>('form[data-postback-form]');

export const closest = (event: Event, selector: string) =>
  event.target instanceof Element ? event.target.closest<HTMLElement>(selector) : null;

export function setField(form: HTMLFormElement, name: string, value: string): void {
  const field =
    form.querySelector<HTMLInputElement>(`input[name="${name}"]`) ?? form.appendChild(document.createElement('input'));
  Object.assign(field, { type: 'hidden', name, value });
}

/** Returns whether the browser should go on and submit the form itself. */
function announce(detail: Posting): boolean {
  const send = (type: string) =>
    detail.form.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, cancelable: true }));
  return send('postback:validate') && window.WebForm_OnSubmit?.() !== false && send('postback:send');
}

function post(target: string, argument: string, source: HTMLElement | null): void {
  const form = serverForm();
  // Old pages cancel a postback by returning false from the form's own onsubmit.
  if (!form || form.onsubmit?.(new SubmitEvent('submit')) === false) return;
  // A field named "action" or "submit" hides the form's own member.
  const ownAction = form.getAttribute('action') ?? '';
  const action = source?.dataset.action ?? ownAction;
  setField(form, '__EVENTTARGET', target);
  setField(form, '__EVENTARGUMENT', argument);
  if (announce({ form, source, submitter: null, action })) {
    form.setAttribute('action', action);
    HTMLFormElement.prototype.submit.call(form);
    form.setAttribute('action', ownAction);
  }
  // The form may be used again: after Back, or when the answer was a download.
  setField(form, '__EVENTTARGET', '');
  setField(form, '__EVENTARGUMENT', '');
}

window.__doPostBack = (target, argument = '') => post(target, argument, null);

document.addEventListener('click', (event) => {
  const source = closest(event, '[data-postback]');
  if (!source || event.defaultPrevented) return;
  event.preventDefault();
  post(source.dataset.postback ?? '', source.dataset.argument ?? '', source);
});

document.addEventListener('change', (event) => {
  const source = closest(event, '[data-postback-change]');
  if (source) post(source.dataset.postbackChange ?? '', source.dataset.argument ?? '', source);
});

document.addEventListener('submit', (event) => {
  const form = serverForm();
  if (!form || event.target !== form || event.defaultPrevented) return;
  const { submitter } = event;
  const action = submitter?.getAttribute('formaction') ?? form.getAttribute('action') ?? '';
  if (!announce({ form, source: submitter, submitter, action })) event.preventDefault();
});

document.addEventListener('DOMContentLoaded', () => document.dispatchEvent(new Event('postback:load')));
