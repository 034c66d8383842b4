import { LifecycleError } from '../../errors/postback-error.ts';
import { type Culture, cultureNamed, resolveCulture } from '../../formats/index.ts';
import { folderOf, splitUrl } from '../../html/index.ts';
import { EXIT, type HttpContext, PAGE_EXIT, RUNNING, type Running, SOURCE } from '../http/index.ts';
import { type Control, type ControlNode, MARKUP, NODE, Offers, Reached, Spelling, Trail } from '../tree/index.ts';
import { Scheduler, type Turn } from '../turns/index.ts';
import { ClientScript } from './client-script.ts';
import type { HtmlForm } from './html-form.ts';
import type { HtmlHead } from './html-head.ts';
import type { Page, Validator } from './page.ts';
import { PageState } from './page-state.ts';
import { PageTheming } from './page-theming.ts';
import type { PartialAnswer } from './partial-answer.ts';
import type { PostBack } from './post-back.ts';
import type { PageShortcut } from './shortcuts.ts';
import type { PageSettings, SiteContent } from './site-content.ts';

const STAGES = [
  'Build',
  'PreInit',
  'Init',
  'InitComplete',
  'LoadState',
  'PreLoad',
  'Load',
  'PostBackEvents',
  'LoadComplete',
  'PreRender',
  'PreRenderComplete',
  'SaveState',
  'SaveStateComplete',
  'Render',
  'Unload',
] as const;

export type Stage = (typeof STAGES)[number];

const newMemory = () => ({ trail: new Trail(), spellings: new Spelling() });

/** The runtime's side of one page serving one request. */
export class PageRun implements Running {
  readonly page: Page;
  readonly context: HttpContext;
  readonly content: SiteContent;
  /** The page's path from the site's root. */
  readonly path: string;
  readonly settings: PageSettings;
  /** The folder in the browser's address, which relative URLs start from. */
  readonly browserFolder: string;
  readonly caller: Running | undefined;
  readonly scheduler: Scheduler;
  /** What the site keeps from one request for the next: its recordings, and the names of its controls. */
  readonly trail: Trail;
  readonly spellings: Spelling;
  readonly theming = new PageTheming(this);
  readonly state = new PageState(this);
  /** What this response lets the browser post back. */
  offers = new Offers();
  /** The placeholders that hold the page's own Content, with their IDs. */
  readonly sections = new Map<ControlNode, string>();
  readonly validators: Validator[] = [];
  readonly tasks: (() => Turn)[] = [];

  stage: Stage = 'Build';
  isBuilding = false;
  /** Whether any `<% %>` code in the tree awaits. */
  awaitsInMarkup = false;
  postBack: PostBack | undefined = undefined;
  isCrossPage = false;
  hasValidated = false;
  head: HtmlHead | undefined = undefined;
  form: HtmlForm | undefined = undefined;
  hasRenderedForm = false;
  partialAnswer: PartialAnswer | undefined = undefined;
  shortcut: PageShortcut | undefined = undefined;
  /** The control that the lifecycle's own walk has reached. */
  active: ControlNode | undefined = undefined;
  focus: Control | string | undefined = undefined;
  previousPage: () => Page | null = () => (this.caller instanceof PageRun ? this.caller.page : null);
  #clientScript: ClientScript | undefined;
  /** The control whose binding began last, for `Eval` in code. */
  boundLast: ControlNode | undefined = undefined;
  #culture: { readonly setting: string; readonly culture: Culture } | undefined;

  constructor(page: Page, context: HttpContext, content: SiteContent) {
    const exit = context.response[EXIT];
    this.page = page;
    this.context = context;
    this.content = content;
    this.caller = context[RUNNING];
    ({ trail: this.trail, spellings: this.spellings } = context.site.shared(PageRun, newMemory));
    this.path = page[MARKUP]?.path ?? '/';
    this.settings = this.content.settingsFor(this.path);
    this.browserFolder = folderOf(splitUrl(context.request.rawUrl)[0]);
    this.scheduler = new Scheduler(() => {
      if (exit.chosen && this.stage !== 'Unload') throw PAGE_EXIT;
    });
    page[NODE].run = this;
  }

  get handler(): Page {
    return this.page;
  }

  get isPostBack(): boolean {
    return this.postBack !== undefined && this.stage !== 'Build';
  }

  get isPreInit(): boolean {
    return this.stage === 'PreInit' || this.stage === 'Build';
  }

  get hasInitializedChildren(): boolean {
    return this.page[NODE].reached >= Reached.childrenInitialized;
  }

  get clientScript(): ClientScript {
    this.#clientScript ??= new ClientScript(this);
    return this.#clientScript;
  }

  /** Every formatted value asks, so the latest answer is kept. */
  cultureFor(setting: string): Culture {
    if (this.#culture?.setting !== setting)
      this.#culture = { setting, culture: cultureNamed(resolveCulture(setting, this.context.request)) };
    return this.#culture.culture;
  }

  enter(stage: Stage): void {
    this.stage = stage;
    this.active = undefined;
    this.context[SOURCE].observer?.stage(this);
  }

  assertPreInit(property: string, control: Control): void {
    if (!this.isPreInit) this.assertNotPast('PreInit', property, control);
  }

  assertNotPast(last: Stage, property: string, control: Control): void {
    if (STAGES.indexOf(this.stage) <= STAGES.indexOf(last)) return;
    throw new LifecycleError(
      'too-late',
      `Cannot set ${property} of ${control} during ${this.stage}: the last stage that allows it is ${last}.`,
    );
  }
}
