import { type Control, type HttpContext, PostbackError } from '../../runtime/index.ts';

/** Stands for this server while addresses are parsed. It is never contacted. */
const HERE = 'http://here.invalid';

/**
 * `url` as a path on this site, or undefined if it leads anywhere else. It is parsed as a browser would parse it,
 * and only what was parsed is passed on, so no spelling can mean one thing here and another there.
 */
function onSite({ request, site }: HttpContext, url: string): string | undefined {
  const parsed = URL.parse(url.replace(/^~(?=\/)/, site.basePath), HERE + encodeURI(request.path));
  if (parsed?.origin !== HERE || parsed.protocol !== 'http:') return undefined;
  const { pathname, search, hash } = parsed;
  const isInside = `${pathname}/`.toLowerCase().startsWith(`${site.basePath}/`.toLowerCase());
  return isInside && !pathname.startsWith('//') ? pathname + search + hash : undefined;
}

/** Where the query string asks to go after signing in, if that is on this site. */
export function returnUrlOf(context: HttpContext): string | undefined {
  const [asked] = context.request.queryString.getAll('ReturnUrl');
  return asked ? onSite(context, asked) : undefined;
}

/** The page in the browser's address bar. */
export function currentUrlOf({ context, page }: Control): string {
  const { rawUrl } = context.request;
  // Such a form's query is its fields, a password among them.
  const url = page.isPostBack && page.form?.method === 'get' ? rawUrl.replace(/\?.*/s, '') : rawUrl;
  return onSite(context, url) ?? '~/';
}

/** Where the site names no login page, it is the one that ASP.NET would assume. */
export function isOnLoginPage({ context, page }: Control): boolean {
  const plain = (path: string) => path.toLowerCase().replace(/(?:(?:(?<=\/)default)?\.(?:page|aspx))?(?:\?.*)?$/s, '');
  return plain(context.site.loginUrl || '~/Login.page') === plain(page.appRelativeVirtualPath);
}

/** The login page's address, with these parameters added. */
export function loginUrlFor(control: Control, parameters: Readonly<Record<string, string>> = {}): string {
  const { loginUrl } = control.context.site;
  if (!loginUrl)
    throw new PostbackError('invalid-config', `${control} needs a login page. Set authentication.loginUrl.`);
  const query = String(new URLSearchParams(parameters));
  return loginUrl + (query && `${loginUrl.includes('?') ? '&' : '?'}${query}`);
}

/** The parameter that brings the visitor back: to this page, or from the login page to where it would lead. */
export function wayBackFrom(control: Control): { ReturnUrl?: string } {
  const url = isOnLoginPage(control) ? returnUrlOf(control.context) : currentUrlOf(control);
  return url ? { ReturnUrl: url } : {};
}
