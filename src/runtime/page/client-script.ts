import { type Html, htmlEncode, raw } from '../html/html.ts';
import type { HtmlWriter } from '../html/html-writer.ts';
import { INNER } from '../http/context.ts';
import type { Control } from '../tree/control.ts';
import type { PageRun } from './page-run.ts';

export interface PostBackOptions {
  /** Passed to the control's `raisePostBackEvent`. */
  argument?: string;
  /** `submit` is for an element that submits the form by itself. A click unless stated. */
  on?: 'click' | 'change' | 'submit';
  /** The validators to run in the browser first. None unless stated; '' is the default group. */
  validationGroup?: string | undefined;
  /** Another page to post to. */
  url?: string | undefined;
}

/** ASP.NET's methods take a type before the key. Here it may be left out. */
type Registration = [key: string, script: string, addScriptTags?: boolean];
type TypedRegistration = [type: object, ...Registration];

export const FORM_EXTRAS = Symbol('formExtras');

/** A string literal that is safe in a script element and in an attribute. */
const scriptString = (text: string) =>
  `'${text.replace(/[^\w $:.,-]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)}'`;

/** How controls ask the browser for postbacks, and how pages add scripts and hidden fields to the form. */
export class ClientScript {
  readonly #run: PageRun;
  readonly [FORM_EXTRAS] = {
    hiddenFields: new Map<string, string>(),
    blocks: new Map<string, string>(),
    startup: new Map<string, string>(),
    beforeSealing: [] as (() => void)[],
  };

  constructor(run: PageRun) {
    this.#run = run;
  }

  /** Makes the next tag post back to `control`, by data attributes that the browser script acts on. */
  addPostBackAttributes(writer: HtmlWriter, control: Control, options: PostBackOptions = {}): void {
    const { argument = '', on = 'click', validationGroup, url } = options;
    if (on !== 'submit') {
      writer.addAttribute(on === 'click' ? 'data-postback' : 'data-postback-change', control.uniqueID);
      if (argument !== '') writer.addAttribute('data-argument', argument);
      this.#offer(control, argument);
    }
    if (this.#run.validators.some((validator) => validator.validationGroup === validationGroup)) {
      writer.addAttribute('data-validates', validationGroup ?? '');
    }
    if (url) {
      writer.addAttribute(on === 'submit' ? 'formaction' : 'data-action', control.resolveClientUrl(url));
      this.registerHiddenField('__PREVIOUSPAGE', this.#run.path);
    }
  }

  /** Script that posts back to `control`, for pages that still write their own handlers. */
  getPostBackEventReference(control: Control, argument = ''): Html {
    this.#offer(control, argument);
    return raw(`__doPostBack(${scriptString(control.uniqueID)},${scriptString(argument)})`);
  }

  getPostBackClientHyperlink(control: Control, argument = ''): Html {
    return raw(`javascript:${this.getPostBackEventReference(control, argument)}`);
  }

  #offer(control: Control, argument: string): void {
    if (argument !== '') this.registerForEventValidation(control.uniqueID, argument);
  }

  /** Lets the next postback bring `value` as the event argument or the value of the field `name`. */
  registerForEventValidation(name: string, value: string): void {
    this.#run.offers.addValue(name, value);
  }

  /** Refuses the postback, with a 400, unless `value` was registered for `name`. */
  validateEvent(name: string, value: string): void {
    this.#run.postBack?.assertOffered(name, value);
  }

  /**
   * For an answer that replaces only part of the page. For the names that `isKept` accepts, once the form's contents
   * have rendered, what the browser was offered before holds instead of what is offered now.
   */
  keepEarlierOffers(isKept: (name: string) => boolean): void {
    const { postBack, offers } = this.#run;
    if (postBack) this[FORM_EXTRAS].beforeSealing.push(() => offers.keep(postBack.offers, isKept));
  }

  registerHiddenField(name: string, value: string): void {
    this[FORM_EXTRAS].hiddenFields.set(name, value);
  }

  /** A script at the top of the form. The first under each key counts. */
  registerClientScriptBlock(...registration: Registration | TypedRegistration): void {
    this.#register(this[FORM_EXTRAS].blocks, registration);
  }

  /** A script at the end of the form. The first under each key counts. */
  registerStartupScript(...registration: Registration | TypedRegistration): void {
    this.#register(this[FORM_EXTRAS].startup, registration);
  }

  registerClientScriptInclude(...include: [key: string, url: string] | [type: object, key: string, url: string]): void {
    const [key, url] = include.slice(-2) as [string, string];
    const src = htmlEncode(this.#run.page.resolveClientUrl(url));
    this.#register(this[FORM_EXTRAS].blocks, [`include ${key}`, `<script src="${src}"></script>`]);
  }

  isClientScriptBlockRegistered(...key: [key: string] | [type: object, key: string]): boolean {
    return this[FORM_EXTRAS].blocks.has(String(key.at(-1)));
  }

  isStartupScriptRegistered(...key: [key: string] | [type: object, key: string]): boolean {
    return this[FORM_EXTRAS].startup.has(String(key.at(-1)));
  }

  isClientScriptIncludeRegistered(...key: [key: string] | [type: object, key: string]): boolean {
    return this[FORM_EXTRAS].blocks.has(`include ${key.at(-1)}`);
  }

  #register(scripts: Map<string, string>, registration: Registration | TypedRegistration): void {
    const [key, script, addScriptTags] = (
      typeof registration[0] === 'string' ? registration : registration.slice(1)
    ) as Registration;
    if (scripts.has(key)) return;
    const { nonce } = this.#run.context[INNER].source;
    const open = nonce ? `<script nonce="${htmlEncode(nonce)}"` : '<script';
    const hasTags = !addScriptTags && /^\s*<script\b/i.test(script);
    const body = script.replace(/<(?=\/script|!--)/gi, '\\x3C');
    scripts.set(key, hasTags ? script.replace(/<script\b/i, () => open) : `${open}>${body}</script>`);
  }
}
