import { PostbackError } from '../../errors/postback-error.ts';
import { describeThrown } from '../../errors/thrown.ts';
import { joinPath, percentDecoded, splitUrl } from '../../html/index.ts';
import {
  CLEAN_UPS,
  cleanUp,
  currentFolder,
  EXECUTION,
  EXIT,
  FAILURE,
  type HttpContext,
  NameValues,
  PAGE_EXIT,
  RUNNING,
  type Running,
  requestedFile,
  SOURCE,
  sitePath,
} from '../http/index.ts';
import { hooksOf, NODE, unloadTree } from '../tree/index.ts';
import { after, EventArgs, ensuring, recovering, type Turn } from '../turns/index.ts';
import { HANDLING, LIFECYCLE, RESTORING, runSteps } from './lifecycle.ts';
import type { Page } from './page.ts';
import { PageRun } from './page-run.ts';
import { isPostBackData, PostBack } from './post-back.ts';
import type { SiteContent } from './site-content.ts';

/** Serves the page that was asked for. The answer is in `context.response` when the turn ends. */
export function servePage(content: SiteContent, context: HttpContext, type: new () => Page): Turn {
  const run = new PageRun(new type(), context, content);
  const fields = postedFields(context);
  if (!fields) return runPage(run);
  const postedFrom = fields.get('__PREVIOUSPAGE');
  if (postedFrom !== null && postedFrom !== run.path) return serveCrossPagePost(run, postedFrom, fields);
  beginPostBack(run, fields);
  return runPage(run);
}

function postedFields({ request }: HttpContext): NameValues | undefined {
  const isPost = request.httpMethod === 'POST';
  if (!isPost && !request[EXECUTION].query.includes('__')) return undefined;
  const fields = isPost ? request.form : request.queryString;
  return isPostBackData(fields) ? fields : undefined;
}

function beginPostBack(run: PageRun, fields: NameValues): void {
  run.postBack = PostBack.open(run, fields);
  run.postBack?.applyPickedTheme();
}

/** The source's controls get their values now. Its Load and its events wait until someone reads `previousPage`. */
function serveCrossPagePost(run: PageRun, postedFrom: string, fields: NameValues): Turn {
  const { context, content } = run;
  const path = joinPath('/', postedFrom);
  // The name is the visitor's word until the state, which is sealed for that page, has opened.
  context[SOURCE].visitor.open(fields.get('__VIEWSTATE') ?? '', path);
  const source = new PageRun(new (content.load('page', path))(), context, content);
  source.isCrossPage = true;
  beginPostBack(source, fields);
  if (!source.postBack) return runPage(run);
  run.previousPage = () => {
    run.previousPage = () => source.page;
    context.response.output.capture(() => run.scheduler.track(runSteps(source, HANDLING)));
    return source.page;
  };
  const restore = () => recovering(() => runSteps(source, RESTORING), ignoreExit);
  return ensuring(
    () => after(restore(), () => runPage(run)),
    () => unload(source),
  );
}

/** Runs another page, or writes an HTML file, in the same request, for `server.transfer` and `server.execute`. */
export function executePage(
  content: SiteContent,
  context: HttpContext,
  url: string,
  preserveForm: boolean | undefined,
): Turn {
  const { request, site } = context;
  // A route's value may hold a ? or a #.
  const [path, rest] = url === request.path ? [url, ''] : splitUrl(url);
  const target = content.transferTarget(transferPath(context, path));
  if ('html' in target) return target.html.then((html) => context.response.output.write(html));
  const run = new PageRun(new target.page(), context, content);
  assertNoLoop(run);

  const before = request[EXECUTION];
  const keptQuery = preserveForm === false ? '' : before.query;
  request[EXECUTION] = {
    path: site.basePath + run.path,
    query: rest.startsWith('?') ? rest.slice(1) : keptQuery,
    form: preserveForm === false ? NameValues.empty : before.form,
  };
  const start = () => {
    const fields = preserveForm && run.path === requestedFile(context) ? postedFields(context) : undefined;
    if (fields) beginPostBack(run, fields);
    return runPage(run);
  };
  return ensuring(start, () => {
    request[EXECUTION] = before;
  });
}

/** The request's own address stands for its page, even where a route or a `pathInfo` makes it name no file. */
function transferPath(context: HttpContext, written: string): string {
  const { path, filePath } = context.request;
  const isOwn = path !== filePath && (written === path || percentDecoded(written) === path);
  return isOwn ? requestedFile(context) : sitePath(context, written, currentFolder(context));
}

function assertNoLoop(run: PageRun): void {
  const chain: string[] = [];
  for (let each: Running | undefined = run; each; each = each.caller) chain.unshift(each.path);
  const limit = run.content.limits.transferDepth;
  if (chain.length <= limit + 1) return;
  throw new PostbackError(
    'transfer-loop',
    `More than ${limit} transfers in one request (limits.transferDepth): ${chain.slice(0, 4).join(' → ')} → …`,
  );
}

function runPage(run: PageRun): Turn {
  run.context[RUNNING] = run;
  run.enter('Build');
  const live = () =>
    recovering(
      () => runSteps(run, LIFECYCLE),
      (error) => after(run.scheduler.drain(), () => recover(run, error)),
    );
  return ensuring(
    () => after(live(), () => followTransfer(run.context)),
    () => {
      run.context[RUNNING] = run.caller;
      return run.context[CLEAN_UPS]
        ? ensuring(
            () => unload(run),
            () => cleanUp(run.context),
          )
        : unload(run);
    },
  );
}

function ignoreExit(error: unknown): void {
  if (error !== PAGE_EXIT) throw error;
}

/** Gives the page's Error event the chance to deal with a failure. A refused request runs no handler, this one too. */
function recover({ page, context, scheduler }: PageRun, error: unknown): Turn {
  const exit = context.response[EXIT];
  if (error === PAGE_EXIT) return;
  if (exit.chosen) return context.log.warn(`${page} failed after it had already ended: ${describeThrown(error)}`);
  if (error instanceof PostbackError && error.statusCode !== 500) throw error;
  const failure = { error, errorPage: page.errorPage && page.resolveUrl(page.errorPage), isCleared: false };
  context[FAILURE] = failure;
  const raise = () => scheduler.finish(hooksOf(page).onError(EventArgs.empty));
  return after(recovering(raise, ignoreExit), () => {
    if (failure.isCleared) return;
    if (!exit.chosen) throw error;
    context.log.warn(`${page} left for another page after an error: ${describeThrown(error)}`);
  });
}

/** The target runs before the page that transferred is unloaded, so `previousPage` is still alive. */
export function followTransfer(context: HttpContext): Turn {
  const exit = context.response[EXIT];
  if (exit.chosen?.kind !== 'transfer') return;
  const { url, preserveForm } = exit.chosen;
  exit.chosen = undefined;
  return after(context[SOURCE].execute(context, url, preserveForm), () => {
    exit.chosen = { kind: 'end' };
  });
}

function unload(run: PageRun): Turn {
  run.enter('Unload');
  return unloadTree(run.page[NODE], false);
}
