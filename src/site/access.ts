import { foldName } from '../files/file-tree.ts';
import { absoluteUrl, percentDecoded, splitUrl } from '../html/index.ts';
import type { User } from '../runtime/http/index.ts';
import { hasRules, isAllowed } from './authorization.ts';
import { findInPages, type Route } from './routes.ts';
import type { LoadedSite } from './site.ts';

export const isGuarded = ({ settings, address }: Route): boolean =>
  hasRules(settings) || (address !== undefined && hasRules(address.settings));

/** The rules of both the address and the file have to agree. The login page is open to all. */
export function mayOpen(site: LoadedSite, route: Route, user: User, method: string): boolean {
  const { settings, address } = route;
  if (isLoginPage(site, route)) return true;
  if (address && !isAllowed(address.settings, user, method)) return false;
  return address?.checksFileAccess === false || isAllowed(settings, user, method);
}

export function isLoginPage(site: LoadedSite, { path, address }: Route): boolean {
  return loginPathsOf(site).includes(foldName(address && !address.pathInfo ? address.path : path));
}

const THEME_LOOK =
  /^\/App_Themes\/([^/]+)(\/.+\.(?:css|a?png|jpe?g|jpe|jfif|gif|svg|webp|avif|bmp|ico|cur|woff2?|[ot]tf|eot))$/i;

/**
 * Lifts the rules for the whole site from a theme's style sheets, pictures and fonts, so that the login page has its
 * look. Code may give that page any theme, so it goes for all but those with rules of their own, or a parent that has.
 */
export function openedForLoginPage(site: LoadedSite, route: Route): Route {
  const { kind, path, settings } = route;
  if ((kind !== 'file' && kind !== 'generated') || !hasRules(settings) || settings.lockedRules.length > 0) return route;
  const [, theme, inTheme] = THEME_LOOK.exec(path) ?? [];
  if (!theme || loginPathsOf(site).length === 0) return route;
  const rulesAt = (sitePath: string) => site.config.settingsFor(sitePath).rules.length;
  const hasOwnRules = site.themes
    .get(theme)
    .lineage.some(({ name }) => rulesAt(`/App_Themes/${name}${inTheme}`) > rulesAt('/'));
  return hasOwnRules ? route : { ...route, settings: { ...settings, rules: [] } };
}

const loginPathsOf = (site: LoadedSite): string[] => site.facade.shared(findLoginPaths, () => findLoginPaths(site));

/** The paths that a visitor who is sent to the login URL comes to: the URL's own, a page, or a folder and its page. */
function findLoginPaths(site: LoadedSite): string[] {
  const { loginUrl, basePath } = site.facade;
  const [url] = splitUrl(absoluteUrl(basePath, '/', loginUrl));
  if (loginUrl === '' || !url.startsWith(`${basePath}/`) || url.startsWith('//')) return [];
  const wanted = percentDecoded(url.slice(basePath.length));
  const first = findInPages(site, wanted)?.path ?? wanted;
  return [wanted, first, findInPages(site, first)?.path ?? first].map(foldName);
}
