import { Deadline } from '../data/deadline.ts';
import { PostbackError } from '../errors/postback-error.ts';
import { absoluteUrl } from '../html/index.ts';
import { abandon, EXIT, type HttpContext, type User } from '../runtime/http/index.ts';
import { after, recovering, type Turn } from '../runtime/turns/index.ts';
import { Hints } from '../shared-values/hints.ts';
import { isGuarded, isLoginPage, mayOpen } from '../site/access.ts';
import { fileRouteOf, routeOf, yieldsToRoutes } from '../site/addresses.ts';
import { type Route, runsCode } from '../site/routes.ts';
import { guardEndpoint } from './cross-site.ts';
import { dispatch, statusFor, takesVerb, withContext } from './dispatch.ts';
import { isMethodCall } from './endpoints.ts';
import type { Exchange } from './exchange.ts';
import { answerFailure, answerStatus } from './failures.ts';
import { addHeaders } from './head.ts';
import { raiseLeaving, raiseStep } from './request-events.ts';

const PARTS_OF_A_PAGE = ['style', 'script', 'image', 'font'];

/** Answers one request under the site's prefix. It never throws, and waits only where something has to. */
export function serveRequest(exchange: Exchange): void {
  const { application } = exchange;
  const serve = () =>
    recovering(
      () => after(locate(exchange), () => admit(exchange)),
      (error) => answerFailure(exchange, error),
    );
  const turn = application.enter(exchange, serve);
  if (turn) application.finishBeforeClosing(limitTime(exchange, turn));
}

function locate(exchange: Exchange): Turn {
  const { application, path } = exchange;
  const { site } = application;
  exchange.route = fileRouteOf(site, path);
  if (!exchange.route || !yieldsToRoutes(site, path, exchange.route) || !application.mayHaveRoutes) return;
  return after(application.start(), () => {
    exchange.route = routeOf(site, path);
  });
}

function admit(exchange: Exchange): Turn {
  const { route, application, request } = exchange;
  const { site } = application;
  if (!route) return answerStatus(exchange, 404);
  guardEndpoint(exchange, route);
  if (application.hasRequestEvents())
    return withContext(exchange, route, (context) => admitAmongEvents(exchange, route, context));
  if (!isGuarded(route) || isLoginPage(site, route)) return dispatch(exchange, route);
  return after(exchange.identify(), () => {
    const { user } = exchange.visitor;
    return mayOpen(site, route, user, request.method) ? dispatch(exchange, route) : turnAway(exchange, route, user);
  });
}

async function admitAmongEvents(exchange: Exchange, route: Route, context: HttpContext): Promise<unknown> {
  const { request, reply, basePath } = exchange;
  const { site } = exchange.application;
  exchange.onLeaving = () => raiseLeaving(site, context);
  if (!(await raiseStep(site, context, 'arriving'))) return exchange.finish(context);
  const isLetIn = !isGuarded(route) || mayOpen(site, route, context.user, request.method);
  if (isLetIn && !(await raiseStep(site, context, 'admitted'))) return exchange.finish(context);
  if (isLetIn && runsCode(route) && takesVerb(route, request.method)) return dispatch(exchange, route);
  // The answer is not the context's, so what the events have added to that is carried over.
  context.response.statusCode = isLetIn ? statusFor(route, request.method) : refusalFor(exchange, route, context.user);
  await exchange.leave();
  if (context.response[EXIT].chosen || context.response.headersWritten) return exchange.finish(context);
  await exchange.commit();
  addHeaders(reply, context.response, basePath);
  return isLetIn ? dispatch(exchange, route) : turnAway(exchange, route, context.user);
}

function refusalFor({ request, site }: Exchange, route: Route, user: User): 302 | 401 | 403 {
  if (user.isAuthenticated || !site.loginUrl) return 403;
  // A script can do nothing with a login page.
  return isMethodCall(request, route) ? 401 : 302;
}

function turnAway(exchange: Exchange, route: Route, user: User): Turn {
  const { request, reply, site, basePath } = exchange;
  const status = refusalFor(exchange, route, user);
  if (status !== 302) return answerStatus(exchange, status, route);
  if (route.kind === 'file' && PARTS_OF_A_PAGE.includes(String(request.headers['sec-fetch-dest'])))
    Hints.of(site).give(
      () =>
        `A page uses ~${route.path}, which the access rules keep from visitors who have not signed in. ` +
        'If it is for them too, give it or its folder a location that allows the users "*".',
    );
  const login = absoluteUrl(basePath, '/', site.loginUrl);
  reply
    .header('cache-control', 'private')
    .redirect(
      `${encodeURI(decodeURI(login))}${login.includes('?') ? '&' : '?'}ReturnUrl=${encodeURIComponent(request.url)}`,
    );
}

async function limitTime(exchange: Exchange, turn: Promise<unknown>): Promise<void> {
  const seconds = exchange.application.site.config.limits.requestSeconds;
  const isLate = await new Promise<boolean>((resolve) => {
    const timer = setTimeout(resolve, seconds * 1000, true).unref();
    const stop = () => {
      clearTimeout(timer);
      resolve(false);
    };
    turn.then(stop, stop);
  });
  if (!isLate) return;
  if (exchange.context) abandon(exchange.context);
  exchange.context = undefined;
  const message = `The request took longer than limits.requestSeconds (${seconds}).`;
  const error = new PostbackError('limit-exceeded', message, { statusCode: 503 });
  exchange.deadline.expire(error);
  // The page that shows the error may have queries of its own.
  exchange.deadline = new Deadline();
  await exchange.application.enter(exchange, () => answerFailure(exchange, error));
}
