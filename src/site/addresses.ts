// From a request's path to what serves it: a file of that name, a file and a `pathInfo`, or a route's file.
import { LRUCache } from 'lru-cache';
import { joinPath } from '../html/index.ts';
import { MATCH, NO_ROUTE_DATA } from '../routing/index.ts';
import { openedForLoginPage } from './access.ts';
import { findRoute, isFiltered, type Route, runsCode } from './routes.ts';
import type { LoadedSite } from './site.ts';

const WITH_PATH_INFO = /^(.*?\.(?:page|aspx|ashx|asmx))(\/.*)$/is;

/** By the path as it was sent. Files are looked up each time, since they come and go. */
const newCodeRoutes = () => new LRUCache<string, Route>({ max: 5000 });

/** What `sent` leads to without the site's routes. Undefined if it is no proper path. */
export function fileRouteOf(site: LoadedSite, sent: string): Route | undefined {
  const known = site.facade.shared(fileRouteOf, newCodeRoutes);
  let route = known.get(sent);
  if (route) return route;
  const wanted = sitePathOf(site, sent);
  if (wanted === undefined) return undefined;
  route = openedForLoginPage(site, findRoute(site, wanted));
  if (runsCode(route)) known.set(sent, route);
  const [, file, pathInfo] = (route.kind === 'nothing' && !isFiltered(route) && WITH_PATH_INFO.exec(wanted)) || [];
  const named = file && findRoute(site, file);
  if (!named || !pathInfo || !runsCode(named)) return route;
  const { settings } = route;
  const path = named.path + pathInfo;
  return { ...named, address: { path, settings, pathInfo, routeData: NO_ROUTE_DATA, checksFileAccess: true } };
}

/** A file or a folder that is asked for by its name comes before any route. The site's root does not. */
export function yieldsToRoutes({ facade }: LoadedSite, sent: string, route: Route): boolean {
  if (route.kind === 'nothing') return !isFiltered(route);
  return route.kind === 'page' && !route.address && (sent === `${facade.basePath}/` || /\/[^/.]+$/.test(sent));
}

/** What `sent` leads to once Application_Start has added the routes. */
export function routeOf(site: LoadedSite, sent: string): Route | undefined {
  const named = fileRouteOf(site, sent);
  const { routes } = site.facade;
  const path = named && routes.count > 0 && yieldsToRoutes(site, sent, named) && sitePathOf(site, sent);
  const match = path && routes[MATCH](path);
  if (!match) return named;
  const { file, values, checksFileAccess } = match;
  const settings = site.config.settingsFor(path);
  const route = findRoute(site, joinPath('/', file));
  if (!runsCode(route)) return { kind: 'nothing', path, settings };
  return { ...route, address: { path, settings, pathInfo: '', routeData: { values }, checksFileAccess } };
}

/** A path has one spelling, apart from letter case and percent signs: no hidden slashes, dots or empty segments. */
function sitePathOf({ facade }: LoadedSite, sent: string): string | undefined {
  if (!sent.startsWith('/') || /%2f|%5c|%00|\\|\/\//i.test(sent)) return undefined;
  try {
    const decoded = decodeURIComponent(sent);
    return /\/\.\.?(?:\/|$)/.test(decoded) ? undefined : decoded.slice(facade.basePath.length);
  } catch {
    return undefined;
  }
}
