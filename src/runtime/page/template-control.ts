import { LifecycleError, PostbackError } from '../../errors/postback-error.ts';
import type { RouteData } from '../../routing/index.ts';
import type { ApplicationState } from '../../shared-values/application-state.ts';
import type { Cache } from '../../shared-values/cache.ts';
import {
  type HttpRequest,
  type HttpResponse,
  type HttpServerUtility,
  type Profile,
  type RouteUrlArguments,
  type Session,
  SessionState,
  type Site,
  sitePath,
  type User,
} from '../http/index.ts';
import {
  buildMarkup,
  Control,
  MARKUP,
  type MarkupPlan,
  MarkupScope,
  NODE,
  SCOPE,
  sourceFolder,
  type Untyped,
} from '../tree/index.ts';
import type { PageRun } from './page-run.ts';
import type { UserControl } from './user-control.ts';

/** What pages, masters and user controls share: a file of markup, and the request at hand. */
export class TemplateControl extends Control {
  static override namingContainer = true;
  static override readonly hasMarkup = true;

  declare readonly [MARKUP]: MarkupPlan | undefined;
  readonly [SCOPE] = new MarkupScope();

  get request(): HttpRequest {
    assertNotUnloading(this, 'request');
    return this.context.request;
  }

  get response(): HttpResponse {
    assertNotUnloading(this, 'response');
    return this.context.response;
  }

  get server(): HttpServerUtility {
    return this.context.server;
  }

  get session(): Session {
    const access = this.page.enableSessionState;
    if (access === 'True') return this.context.session;
    if (access === 'ReadOnly') return new SessionState(this.context.session, true);
    throw new PostbackError('invalid-operation', `This page has EnableSessionState="${access}".`);
  }

  get user(): User {
    return this.context.user;
  }

  get profile(): Profile {
    return this.context.profile;
  }

  get site(): Site {
    return this.context.site;
  }

  get cache(): Cache {
    return this.context.cache;
  }

  get application(): ApplicationState {
    return this.context.application;
  }

  get routeData(): RouteData {
    return this.context.routeData;
  }

  /** The address for these values, by the route of this name or else the first that they fit. '' if they do not. */
  getRouteUrl(...route: RouteUrlArguments): string {
    return this.context.getRouteUrl(...route);
  }

  get isPostBack(): boolean {
    return runOf(this).isPostBack;
  }

  /** Always false, since there are no client callbacks. */
  get isCallback(): boolean {
    return false;
  }

  /** The file's path, as `~/shop/Cart.page`. */
  get appRelativeVirtualPath(): string {
    return `~${this[MARKUP]?.path ?? '/'}`;
  }

  /** A text from `App_GlobalResources/<className>.resx`, in the page's UI culture. Null when absent. */
  getGlobalResourceObject(className: string, key: string): string | null {
    return runOf(this).content.globalResource(className, key, this.page.currentUICulture) ?? null;
  }

  /** The same from this file's own .resx in App_LocalResources. */
  getLocalResourceObject(key: string): string | null {
    const path = this[MARKUP]?.path;
    if (path === undefined) return null;
    return runOf(this).content.localResource(path, key, this.page.currentUICulture) ?? null;
  }

  /** Makes a user control from its file, ready to be added to the tree. */
  async loadControl<T extends UserControl = Untyped<UserControl>>(path: string): Promise<T> {
    const run = runOf(this);
    const type = run.content.load('control', sitePath(run.context, path, sourceFolder(this[NODE])));
    const { path: found, signature } = type.prototype[MARKUP];
    run.state.loadedControls ??= new Map();
    run.state.loadedControls.set(found, signature);
    const control = new type();
    control[NODE].run = run;
    buildMarkup(control);
    return control as T;
  }
}

/** Members whose names a site may be using for its own controls or fields, which then keep them. */
export const YIELDING_MEMBERS: readonly string[] = ['cache', 'application', 'routeData', 'getRouteUrl', 'isCallback'];

for (const name of YIELDING_MEMBERS) {
  if (!Object.getOwnPropertyDescriptor(TemplateControl.prototype, name)?.get) continue;
  Object.defineProperty(TemplateControl.prototype, name, {
    set(this: TemplateControl, value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

export function runOf(control: Control): PageRun {
  const run = control[NODE].pageRun;
  if (run) return run;
  throw new LifecycleError('too-early', `${control} is not part of a request yet. Use this from PreInit on.`);
}

function assertNotUnloading(control: Control, member: string): void {
  if (runOf(control).stage === 'Unload') throw new LifecycleError('too-late', `There is no ${member} during Unload.`);
}
