import type { MarkupKind } from '../../compiler/compile-markup.ts';
import { formatDiagnostic } from '../../errors/diagnostics.ts';
import type { Observer } from '../../runtime/http/index.ts';
import { MasterPage, type PageRun, type Stage, TemplateControl } from '../../runtime/page/index.ts';
import { ControlNode, childStates, MARKUP, NODE, type TreeState } from '../../runtime/tree/index.ts';
import type { Exchange } from '../../server/exchange.ts';
import { encode } from '../../state/codec.ts';
import { History, type Provenance } from './provenance.ts';

/** What follows Unload. The first request that saves anything also opens the store, which can take 100 ms or more. */
const AFTER_THE_PAGE = 'Saving the session and profile, and sending';

export interface ControlTrace {
  readonly name: string;
  readonly uniqueID: string;
  /** Its own view state, before compression. */
  readonly stateBytes: number;
  readonly properties: readonly Provenance[];
  readonly children: readonly ControlTrace[];
}

export interface PageTrace {
  readonly path: string;
  readonly stages: { readonly stage: Stage | typeof AFTER_THE_PAGE; milliseconds?: number }[];
  themes: string;
  tree?: ControlTrace;
}

export interface Trace {
  readonly number: number;
  readonly time: Date;
  readonly method: string;
  readonly path: string;
  /** More than one after a transfer. */
  readonly pages: PageTrace[];
  status?: number;
}

/** Keeps the memory that fifty traces of a long grid take within reason. */
const MAX_CONTROLS = 2000;

/** Watches one request's pages go through their stages. */
export class Recorder implements Observer {
  readonly trace: Trace;
  /** What the developer should know about this page: code that it runs without. */
  readonly notices = new Set<string>();
  readonly #exchange: Exchange;
  readonly #pages = new Map<PageRun, PageTrace>();
  readonly #history = new History();
  #open: { entry: PageTrace['stages'][number]; since: number } | undefined;
  #controls = 0;

  constructor(number: number, exchange: Exchange) {
    const { request, reply, path } = exchange;
    this.#exchange = exchange;
    this.trace = { number, time: new Date(), method: request.method, path, pages: [] };
    reply.raw.once('finish', () => {
      this.#closeStage();
      this.trace.status = reply.statusCode;
    });
  }

  stage(run: PageRun): void {
    this.#closeStage();
    const page: PageTrace = this.#pages.get(run) ?? { path: run.path, stages: [], themes: '' };
    if (!this.#pages.has(run)) this.trace.pages.push(page);
    this.#pages.set(run, page);
    if (run.stage === 'Init' || run.stage === 'PreLoad') this.#history.note(run.stage, run.page[NODE]);
    if (run.stage === 'Unload') {
      page.themes = [
        run.theming.theme?.name,
        run.theming.styleSheetTheme && `${run.theming.styleSheetTheme.name} (style sheet)`,
      ]
        .filter(Boolean)
        .join(', ');
      page.tree = this.#describe(run, run.page[NODE], run.state.saved?.tree ?? undefined);
      // The page's own handlers are the last of the stage, and this one is the last of those.
      run.page.on('unload', () => {
        this.#closeStage();
        if (!run.caller && !run.isCrossPage) this.#openStage(page, AFTER_THE_PAGE);
      });
    }
    this.#openStage(page, run.stage);
  }

  #openStage(page: PageTrace, stage: PageTrace['stages'][number]['stage']): void {
    const entry = { stage };
    page.stages.push(entry);
    this.#open = { entry, since: performance.now() };
  }

  #closeStage(): void {
    if (this.#open) this.#open.entry.milliseconds = performance.now() - this.#open.since;
    this.#open = undefined;
  }

  #describe(run: PageRun, node: ControlNode, inTree: TreeState | undefined): ControlTrace {
    const contents = run.state.saved?.contents ?? [];
    const section = contents.indexOf(run.sections.get(node));
    const state = (section < 0 ? inTree : (contents[section + 1] as TreeState)) ?? [null];
    const [own] = state;
    const byKey = new Map(Array.from(childStates(state), ([key, saved]) => [key, saved]));
    const keys = node.stateKeys?.keysOf(node.children ?? []);
    this.#notice(run, node);
    const children = (node.children ?? []).flatMap((child, index) => {
      if (!(child instanceof ControlNode) || ++this.#controls > MAX_CONTROLS) return [];
      return this.#describe(run, child, byKey.get(keys?.[index] ?? index));
    });
    const properties = this.#history.explain(node);
    return {
      name: String(node.control),
      uniqueID: node.spelling?.uniqueID ?? node.id ?? '',
      stateBytes: own ? encode(own).length : 0,
      properties,
      children,
    };
  }

  #notice(
    { page, theming: { theme, styleSheetTheme } }: PageRun,
    { control, plan, theming, traits }: ControlNode,
  ): void {
    const { application, log } = this.#exchange;
    const path = control instanceof TemplateControl ? control[MARKUP]?.path : undefined;
    if (path) {
      const kind: MarkupKind = control === page ? 'page' : control instanceof MasterPage ? 'master' : 'control';
      for (const { code, message } of application.site.compiled.compile(kind, path).unit.diagnostics.all) {
        if (code === 'port-code' || code === 'port-base-class') this.notices.add(`Shown without its code. ${message}`);
      }
    }
    const themes = [theme, styleSheetTheme].flatMap((each) => each ?? []);
    const { skinID } = control;
    if (skinID === '' || !theming || themes.length === 0 || themes.some((each) => each.skinFor(traits.type, skinID)))
      return;
    const message = `There is no ${traits.type.name} skin "${skinID}" in ${themes.map(({ name }) => name).join(' or ')}.`;
    const said = application.site.facade.shared(Recorder, () => new Set<string>());
    if (!said.has(message))
      log.warn(plan ? formatDiagnostic({ code: 'unknown-skin', severity: 'warning', message, at: plan.at }) : message);
    said.add(message);
  }
}
