import { absoluteUrl, folderOf } from '../../html/index.ts';
import { FORMAT, type PlainValues, type RouteData, type RouteValues, valuesOf } from '../../routing/index.ts';
import type { ApplicationState } from '../../shared-values/application-state.ts';
import type { Cache } from '../../shared-values/cache.ts';
import type { Scheduler, Turn } from '../turns/index.ts';
import { currentContext } from './ambient.ts';
import { Items } from './bag.ts';
import { PAGE_EXIT } from './exit.ts';
import { CLEAN_UPS, CULTURES, FAILURE, PERSONAL, RUNNING, SOURCE } from './members.ts';
import { requestedPath } from './paths.ts';
import { PersonalAccess } from './personal.ts';
import { HttpRequest, type RequestSource } from './request.ts';
import { type Channel, EXIT, HttpResponse } from './response.ts';
import { HttpServerUtility } from './server-utility.ts';
import { SessionState } from './session.ts';
import type { Log, Site } from './site.ts';
import { type Personalization, type Profile, type Session, User, type VisitorState } from './visitor.ts';

/** What is handling a request: a page, for one. */
export interface Running {
  /** Its file, from the site's root. */
  readonly path: string;
  readonly scheduler: Scheduler;
  /** The page, if it is one. */
  readonly handler?: object;
  /** What transferred to it, or executed it. */
  readonly caller: Running | undefined;
}

/** Watches a request, for the inspector. */
export interface Observer {
  /** Called as `running` enters each stage. */
  stage(running: Running): void;
}

export interface Failure {
  readonly error: unknown;
  /** The ErrorPage of the page that failed. */
  readonly errorPage: string;
  isCleared: boolean;
}

type Values = PlainValues | RouteValues | null;
export type RouteUrlArguments = [name: string, values?: Values] | [values: Values];

/** What the server supplies for one request. */
export interface ContextSource {
  readonly site: Site;
  readonly request: RequestSource;
  readonly channel: Channel;
  readonly visitor: VisitorState;
  readonly log: Log;
  /** The address of the browser script. */
  readonly scriptUrl: string;
  /** The content security policy's nonce for scripts, if the host app has one. */
  readonly nonce?: string | undefined;
  /** Whether the host app sends a content security policy. */
  readonly hasScriptPolicy?: boolean;
  readonly observer?: Observer | undefined;
  /** Runs another page in the same request. */
  execute(context: HttpContext, url: string, preserveForm: boolean | undefined): Turn;
}

/** One request, shared by every page that it passes through. */
export class HttpContext {
  /** The request that the calling code is serving, also after an `await`. Null outside any. */
  static get current(): HttpContext | null {
    return currentContext() ?? null;
  }

  readonly request: HttpRequest;
  readonly response: HttpResponse;
  readonly server: HttpServerUtility = new HttpServerUtility(this);
  readonly site: Site;
  readonly [SOURCE]: ContextSource;
  readonly [PERSONAL] = new PersonalAccess();
  [RUNNING]: Running | undefined = undefined;
  [FAILURE]: Failure | undefined = undefined;
  /** What undoes the things that code has left open, such as a transaction. */
  [CLEAN_UPS]: Set<() => void> | undefined = undefined;
  /** What an application event has chosen for the pages of this request. */
  [CULTURES]: { culture?: string; uiCulture?: string } | undefined = undefined;
  #items: Items | undefined;
  #session: Session | undefined;
  #user: User | undefined;

  constructor(source: ContextSource) {
    const { site } = source;
    this[SOURCE] = source;
    this.site = site;
    this.request = new HttpRequest(source.request, this);
    this.response = new HttpResponse(source.channel, (url) =>
      absoluteUrl(site.basePath, folderOf(requestedPath(this)), url),
    );
  }

  /** Values that last for this request, through any transfer. */
  get items(): Items {
    this.#items ??= new Items();
    return this.#items;
  }

  get session(): Session {
    this.#session ??= new SessionState(this[SOURCE].visitor.session);
    return this[PERSONAL].to(this.#session);
  }

  /** The page that is running. Null outside any. */
  // biome-ignore lint/suspicious/noExplicitAny: which page it is, is for the caller to say
  get handler(): any {
    return this[RUNNING]?.handler ?? null;
  }

  // biome-ignore lint/suspicious/noExplicitAny: see handler
  get currentHandler(): any {
    return this.handler;
  }

  /** In an Error handler: what was thrown. */
  get error(): unknown {
    return this.server.getLastError();
  }

  clearError(): void {
    this.server.clearError();
  }

  /** In an event of Global.ts, `completeRequest` ends the request when that returns. A page runs on, as in ASP.NET. */
  get applicationInstance(): { completeRequest(): void } {
    const completeRequest = () => {
      if (this[RUNNING]?.path === '/Global.asax') this.response[EXIT].chosen ??= { kind: 'end' };
    };
    return { completeRequest };
  }

  get user(): User {
    return this.#user ?? this[SOURCE].visitor.user;
  }

  /** For this request alone. Set in Application_AuthenticateRequest, it is the user that the access rules see. */
  set user({ name, roles }: { readonly name: string; readonly roles?: readonly string[] }) {
    this.#user = new User(name, roles);
  }

  get cache(): Cache {
    return this.site.cache;
  }

  get application(): ApplicationState {
    return this.site.application;
  }

  get routeData(): RouteData {
    return this[SOURCE].request.routeData;
  }

  /** The address for these values, by the route of this name or else the first that they fit. '' if they do not. */
  getRouteUrl(...route: RouteUrlArguments): string {
    const [name, values] = typeof route[0] === 'string' ? [route[0], route[1]] : ['', route[0]];
    const url = this.site.routes[FORMAT](name, valuesOf(values), this.routeData.values);
    if (url === undefined)
      this.log.warn(`The values for a link do not fit ${name ? `the route ${name}` : 'any route'}.`);
    return url === undefined ? '' : this.site.basePath + url;
  }

  get profile(): Profile {
    return this[PERSONAL].to(this[SOURCE].visitor.profile);
  }

  get personalization(): Personalization {
    return this[PERSONAL].to(this[SOURCE].visitor.personalization);
  }

  get log(): Log {
    return this[SOURCE].log;
  }

  /** Signs the visitor in under a new session ID. With `persistent`, that outlasts the browser. */
  signIn(name: string, roles: readonly string[] = [], { persistent = false } = {}): Promise<void> {
    return this.#tracked(this[SOURCE].visitor.signIn(name, roles, persistent));
  }

  /** Signs the visitor out, and empties the session. */
  signOut(): Promise<void> {
    return this.#tracked(this[SOURCE].visitor.signOut());
  }

  #tracked(work: Promise<void>): Promise<void> {
    this.#user = undefined;
    return (this[RUNNING]?.scheduler.track(work) as Promise<void> | undefined) ?? work;
  }
}

/** Ends whatever is running without waiting for its handlers. Pages still unload. */
export function abandon(context: HttpContext): void {
  context.response[EXIT].chosen = { kind: 'end' };
  for (let run = context[RUNNING]; run; run = run.caller) run.scheduler.abandon(PAGE_EXIT);
}

/** Called as a page, a handler or an event ends. It waits for the outermost. */
export function cleanUp(context: HttpContext): void {
  const cleanUps = context[CLEAN_UPS];
  if (!cleanUps || context[RUNNING]) return;
  context[CLEAN_UPS] = undefined;
  for (const undo of cleanUps) undo();
}
