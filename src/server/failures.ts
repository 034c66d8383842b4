import fs from 'node:fs';
import { STATUS_CODES } from 'node:http';
import type { FastifyReply } from 'fastify';
import { failureAsJson } from '../endpoints/method-call.ts';
import { CompileError } from '../errors/diagnostics.ts';
import { messageOf, PostbackError } from '../errors/postback-error.ts';
import { statusOf } from '../errors/status.ts';
import { describeThrown } from '../errors/thrown.ts';
import { decode } from '../files/decode.ts';
import { absoluteUrl, encodePath, html, percentDecoded, splitUrl } from '../html/index.ts';
import { FAILURE } from '../runtime/http/index.ts';
import { servePage } from '../runtime/page/index.ts';
import { routeOf } from '../site/addresses.ts';
import type { Settings } from '../site/config/settings.ts';
import type { Route } from '../site/routes.ts';
import { discardBody } from './bodies.ts';
import { isMethodCall } from './endpoints.ts';
import type { Exchange } from './exchange.ts';
import { isHandledByApplication, leaveAfterFailure } from './failure-events.ts';

/** Logs an error without anything that hangs on it, such as a statement's values or a file's text. */
function logError({ request, path }: Exchange, error: unknown): void {
  const code = error instanceof PostbackError ? error.code : undefined;
  if (error instanceof Error && statusOf(error) < 500) request.log.warn({ path, code }, error.message);
  else if (error instanceof CompileError) request.log.error({ path, code }, error.message);
  else if (error instanceof Error) request.log.error({ path, code, stack: stackOf(error) }, error.message);
  else request.log.error({ path }, `Something other than an error was thrown: ${describeThrown(error)}`);
}

/** Causes can go round in a circle. */
const stackOf = ({ stack, cause }: Error, causesLeft = 8): string =>
  `${stack}${cause instanceof Error && causesLeft > 0 ? `\nCaused by: ${stackOf(cause, causesLeft - 1)}` : ''}`;

/** Answers a request that failed. It never rejects: nothing would answer the visitor then, or catch the rejection. */
export function answerFailure(exchange: Exchange, error: unknown): Promise<void> {
  return reportFailure(exchange, error).catch(() => {
    exchange.request.log.error({ path: exchange.path }, 'The request failed, and so did reporting what was thrown.');
    if (!exchange.delivery.abort()) sendPlainPage(exchange.reply, 500);
  });
}

/** The details go to the log, and under `dev` to the browser as well. */
async function reportFailure(exchange: Exchange, error: unknown): Promise<void> {
  const { request, reply, route } = exchange;
  const status = statusOf(error);
  const isFromCode = status === 500 || !(error instanceof PostbackError);
  logError(exchange, error);
  try {
    if (reply.sent || (isFromCode && (await isHandledByApplication(exchange, error)))) return;
    await leaveAfterFailure(exchange, status);
    // What the page had stored before it failed is kept, as it would be in memory.
    if (exchange.context && isFromCode) await exchange.commit();
  } catch (second) {
    logError(exchange, second);
  }
  if (exchange.delivery.abort()) return;
  if (status === 413) discardBody(request, reply);
  const details = exchange.services.development?.errorPage(error, exchange);
  if (details && isMethodCall(request, route)) return answerStatus(exchange, status, route, messageOf(error));
  if (details) return sendHtml(reply, status, details);
  // A refusal is about the request, not the site, so saying why gives nothing away.
  const reason =
    error instanceof PostbackError && (error.code === 'invalid-body' || status === 413) ? error.message : undefined;
  return answerStatus(exchange, status, route, reason);
}

function errorPageFor(exchange: Exchange, status: number, { customErrors }: Settings): string | undefined {
  if (customErrors.mode === 'Off') return undefined;
  const ofPage = status === 500 && exchange.context?.[FAILURE]?.errorPage;
  return (
    ofPage ||
    customErrors.errors?.find(({ statusCode }) => statusCode === status)?.redirect ||
    customErrors.defaultRedirect
  );
}

/** Answers with the site's own page for this status, or else with a plain one. */
export async function answerStatus(exchange: Exchange, status: number, route?: Route, reason?: string): Promise<void> {
  const { reply, application, basePath } = exchange;
  if (reply.sent) return;
  if (isMethodCall(exchange.request, route)) {
    reply.code(status).type('application/json').headers({ jsonerror: 'true', 'cache-control': 'no-store' });
    return void reply.send(failureAsJson(reason ?? adviceFor(status)));
  }
  const settings = route?.settings ?? application.site.config.bestSettingsFor('/');
  const errorPage = errorPageFor(exchange, status, settings);
  try {
    if (errorPage && (await showErrorPage(exchange, status, absoluteUrl(basePath, '/', errorPage), settings))) return;
  } catch (error) {
    logError(exchange, error);
  }
  if (status === 404 && exchange.services.options.leavesNotFoundToHost) return reply.callNotFound();
  const page = plainPage(status, reason);
  // Under dev it reloads like any other, as when the page that was missing is saved.
  sendHtml(reply, status, exchange.services.development?.decorate(page, exchange) ?? page);
}

async function showErrorPage(
  exchange: Exchange,
  status: number,
  url: string,
  { customErrors }: Settings,
): Promise<boolean> {
  const { reply, application, basePath, path } = exchange;
  const [errorPath] = splitUrl(url);
  const isOnSite = errorPath.startsWith(`${basePath}/`);
  if (errorPath.toLowerCase() === percentDecoded(path).toLowerCase()) return false;
  // Only a page is redirected: an image that is missing or a postback that is refused keeps its status.
  const redirects =
    customErrors.redirectMode === 'ResponseRedirect' &&
    (status === 500 || (status === 404 && /\.(?:page|aspx)$/i.test(path)));
  if (redirects || !isOnSite) {
    reply
      .header('cache-control', 'private')
      .redirect(url.includes('?') ? encodeURI(url) : `${encodeURI(url)}?aspxerrorpath=${encodeURIComponent(path)}`);
    return true;
  }
  const route = routeOf(application.site, encodePath(errorPath));
  if (!route) return false;
  if (route.kind === 'file')
    sendHtml(reply, status, decode(fs.readFileSync(route.file), route.settings.fileEncoding).text);
  if (route.kind !== 'page') return route.kind === 'file';
  const failure = exchange.context?.[FAILURE];
  await exchange.identify();
  await exchange.visitor.loadProfile();
  const context = exchange.createContext(route, false);
  context[FAILURE] = failure;
  context.response.statusCode = status;
  await servePage(application.site, context, application.site.load('page', route.path));
  await exchange.finish(context);
  return true;
}

const ADVICE: Record<number, string> = {
  400: 'The form could not be accepted. Go back, reload the page and try again.',
  401: 'You have to sign in first.',
  403: 'You do not have access to this page.',
  404: 'There is nothing at this address.',
  405: 'This address does not take that kind of request.',
  415: 'The request is not a form.',
  503: 'The site cannot answer just now. Try again in a moment.',
};

const adviceFor = (status: number) => ADVICE[status] ?? 'Something went wrong on the server.';

export function sendPlainPage(reply: FastifyReply, status: number): void {
  sendHtml(reply, status, plainPage(status));
}

function plainPage(status: number, reason = adviceFor(status)): string {
  const title = `${status} ${STATUS_CODES[status]}`;
  const page = html`<!DOCTYPE html>
<html lang="en"><head><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark"><title>${title}</title></head>
<body><h1>${title}</h1><p>${reason}</p></body></html>`;
  return String(page);
}

function sendHtml(reply: FastifyReply, status: number, page: string): void {
  if (!reply.sent) reply.code(status).type('text/html; charset=utf-8').header('cache-control', 'no-store').send(page);
}
