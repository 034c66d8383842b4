import { STYLE_CLASSES } from '../../html/index.ts';
import { CULTURES } from '../http/index.ts';
import {
  buildMarkup,
  hooksOf,
  initTree,
  loadTree,
  MARKUP,
  NODE,
  preRenderShownSince,
  preRenderTree,
  previewSkins,
  rehearse,
} from '../tree/index.ts';
import { after, EventArgs, inOrder, type Turn } from '../turns/index.ts';
import { applyMasters, assertContentIsPlaced } from './masters.ts';
import type { PageRun, Stage } from './page-run.ts';
import { validateRequest } from './request-validation.ts';

type Step = readonly [Stage, (run: PageRun) => Turn];

const e = EventArgs.empty;

/** Up to here no Load or event handler has run, but the controls hold their state and their posted values. */
export const RESTORING: readonly Step[] = [
  ['Build', applyDirective],
  ['Build', ({ page }) => hooksOf(page).initializeCulture()],
  ['Build', buildControls],
  ['PreInit', ({ page }) => hooksOf(page).onPreInit(e)],
  ['PreInit', settleThemesAndMasters],
  ['PreInit', ({ shortcut }) => shortcut?.answer()],
  ['Init', ({ page }) => initTree(page[NODE], false)],
  ['Init', ({ theming }) => theming.linkStyleSheets()],
  ['InitComplete', ({ page }) => hooksOf(page).onInitComplete(e)],
  ['LoadState', ({ postBack, state }) => postBack && state.load(postBack.saved)],
  ['LoadState', ({ postBack }) => postBack?.loadPostData()],
];

export const HANDLING: readonly Step[] = [
  ['PreLoad', ({ page }) => hooksOf(page).onPreLoad(e)],
  ['Load', ({ page }) => loadTree(page[NODE], false)],
  ['PostBackEvents', ({ postBack }) => postBack?.loadPostData()],
  ['PostBackEvents', ({ postBack }) => postBack?.raiseEvents()],
  ['LoadComplete', ({ page }) => hooksOf(page).onLoadComplete(e)],
];

const RENDERING: readonly Step[] = [
  ['PreRender', ({ page }) => preRenderTree(page[NODE], false)],
  ['PreRender', (run) => runTasks(run, 0)],
  ['PreRenderComplete', ({ page }) => hooksOf(page).onPreRenderComplete(e)],
  ['SaveState', ({ state }) => state.save()],
  ['SaveStateComplete', ({ page }) => hooksOf(page).onSaveStateComplete(e)],
  ['Render', (run) => (run.awaitsInMarkup ? rehearse(run.page[NODE], run.context.response) : undefined)],
  ['Render', render],
  ['Render', ({ shortcut }) => shortcut?.keep()],
];

/** Unload is not listed, because it also follows a failure or an early exit. */
export const LIFECYCLE = [...RESTORING, ...HANDLING, ...RENDERING];

/** Each step starts when the one before it is over, async handlers and all. */
export function runSteps(run: PageRun, steps: readonly Step[]): Turn {
  return inOrder(steps, ([stage, step]) => {
    if (run.stage !== stage) run.enter(stage);
    return run.scheduler.finish(step(run));
  });
}

function applyDirective(run: PageRun): void {
  const { page, context } = run;
  const layer = page[MARKUP]?.layer;
  page[NODE].store.rebase(layer, layer);
  if (context[CULTURES]) adoptCultures(run, context[CULTURES]);
  if (page.contentType) context.response.contentType = page.contentType;
  if (page.validateRequest) validateRequest(context.request);
  run.shortcut = page[MARKUP]?.shortcuts?.forPage(run);
}

/** As in ASP.NET, what an application event has chosen holds unless the page's directive names another. */
function adoptCultures({ page }: PageRun, { culture, uiCulture }: { culture?: string; uiCulture?: string }): void {
  const { globalization } = page.site;
  if (culture !== undefined && page.culture === (globalization.culture || 'en-US')) page.culture = culture;
  if (uiCulture !== undefined && page.uiCulture === globalization.uiCulture) page.uiCulture = uiCulture;
}

function buildControls({ page, theming }: PageRun): void {
  theming.loadStyleSheetTheme();
  buildMarkup(page);
  previewSkins(page[NODE]);
}

function settleThemesAndMasters(run: PageRun): void {
  run.theming.load();
  applyMasters(run);
  assertContentIsPlaced(run);
}

/** A task may show a control, whose PreRender may register another. */
function runTasks(run: PageRun, from: number): Turn {
  const { tasks, scheduler, page } = run;
  if (from === tasks.length) return;
  return after(
    inOrder(tasks, (task) => scheduler.finish(task()), from),
    () => {
      const done = tasks.length;
      return after(scheduler.finish(preRenderShownSince(page[NODE], false)), () => runTasks(run, done));
    },
  );
}

function render({ page, context: { response }, theming, partialAnswer }: PageRun): void {
  response.output[STYLE_CLASSES] = theming.styleClasses;
  try {
    page.renderControl(response.output);
  } finally {
    if (partialAnswer) response.output.write(partialAnswer.cutFrom(response.output.clear()));
  }
  // Only now is it known that the answer is a page.
  const isRedirect = response.statusCode >= 300 && response.statusCode < 400;
  if (theming.missingHead && /html/i.test(response.contentType) && !isRedirect) throw theming.missingHead;
}
