import { createHash } from 'node:crypto';
import { HostingEnvironment, HttpContext, PostbackError } from '../runtime/index.ts';
import { SESSION_COOKIE } from '../state/sessions/stored-session.ts';
import { Accounts } from './accounts.ts';
import { onSite, returnUrlOf } from './return-url.ts';
import { proofOf, visitorOf } from './sign-ins.ts';

function request(): HttpContext {
  const context = HttpContext.current;
  if (context) return context;
  throw new PostbackError('invalid-operation', 'FormsAuthentication needs a request.');
}

const fromHostRoot = (url: string) => url.replace(/^~(?=\/)/, HostingEnvironment.site.basePath);

/** Signing in and out, by ASP.NET's names. The page waits for these whether or not its code does. */
export class FormsAuthentication {
  static readonly formsCookieName: string = SESSION_COOKIE;

  private constructor() {}

  static get loginUrl(): string {
    return fromHostRoot(HostingEnvironment.site.loginUrl);
  }

  static get defaultUrl(): string {
    return fromHostRoot(HostingEnvironment.site.defaultUrl);
  }

  /** Signs the visitor in. If the name is an account's, the sign-in ends with that account or its password. */
  static setAuthCookie(userName: string, createPersistentCookie = false): Promise<void> {
    const context = request();
    const visitor = visitorOf(context);
    if (userName && !visitor?.isVouchedFor(userName)) {
      visitor?.vouchFor(userName, async () => {
        const account = await Accounts.of(context.site).provider.getUser(userName);
        return account ? proofOf(account) : undefined;
      });
    }
    return context.signIn(userName, [], { persistent: createPersistentCookie });
  }

  /** The query's `ReturnUrl` if that is on this site, and otherwise `defaultUrl`. */
  static getRedirectUrl(): string {
    return returnUrlOf(request()) ?? FormsAuthentication.defaultUrl;
  }

  /** Signs in and redirects. The page runs on to its end. */
  static redirectFromLoginPage(userName: string, createPersistentCookie = false): Promise<void> {
    request().response.redirect(FormsAuthentication.getRedirectUrl(), false);
    return FormsAuthentication.setAuthCookie(userName, createPersistentCookie);
  }

  /** The login page leads back to this one. This page runs on to its end. */
  static redirectToLoginPage(): void {
    const context = request();
    const { loginUrl } = context.site;
    if (!loginUrl)
      throw new PostbackError('invalid-config', 'The site has no login page. Set authentication.loginUrl.');
    const query = new URLSearchParams({ ReturnUrl: onSite(context, context.request.rawUrl) ?? '~/' });
    context.response.redirect(`${loginUrl}${loginUrl.includes('?') ? '&' : '?'}${query}`, false);
  }

  /** For the passwords that an old site has in a table of its own. It is unsalted and quick, so unfit for new ones. */
  static hashPasswordForStoringInConfigFile(password: string, format: string): string {
    if (!/^(?:md5|sha(?:1|256|384|512))$/i.test(format))
      throw new PostbackError('invalid-value', `"${format}" is not MD5, SHA1, SHA256, SHA384 or SHA512.`);
    return createHash(format.toLowerCase()).update(String(password)).digest('hex').toUpperCase();
  }

  static signOut(): Promise<void> {
    return request().signOut();
  }
}
