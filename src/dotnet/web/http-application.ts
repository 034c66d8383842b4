import { EXIT, HttpServerUtility } from '../../runtime/http/index.ts';
import {
  EventArgs,
  HostingEnvironment,
  HttpContext,
  type HttpRequest,
  type HttpResponse,
  type Session,
  type Site,
  type Turn,
  type User,
} from '../../runtime/index.ts';
import { HttpException } from '../system/index.ts';

export type ApplicationEvent =
  | 'beginRequest'
  | 'authenticateRequest'
  | 'postAuthenticateRequest'
  | 'authorizeRequest'
  | 'postAuthorizeRequest'
  | 'acquireRequestState'
  | 'postAcquireRequestState'
  | 'preRequestHandlerExecute'
  | 'postRequestHandlerExecute'
  | 'endRequest'
  | 'error';

type Handler = (sender: HttpApplication, e: EventArgs) => unknown;

export interface IHttpModule {
  init(application: HttpApplication): unknown;
  dispose(): unknown;
}

function lackRequest(): never {
  throw new HttpException('There is no request in Application_Start or Application_End.');
}

/** It maps paths and encodes. The rest needs a request. */
class ServerWithoutRequest extends HttpServerUtility {
  constructor() {
    super(new Proxy(HttpContext.prototype, { get: lackRequest }));
  }

  override mapPath(path: string): string {
    return HostingEnvironment.mapPath(/^[~/\\]/.test(path) ? path : `~/${path}`);
  }
}

/** The base of a ported Global, and what a module is given. One serves all requests, and shows each its own. */
export class HttpApplication {
  readonly #handlers = new Map<ApplicationEvent, readonly Handler[]>();

  /** Null in Application_Start. */
  get context(): HttpContext {
    return HttpContext.current as HttpContext;
  }

  get #current(): HttpContext {
    return HttpContext.current ?? lackRequest();
  }

  get request(): HttpRequest {
    return this.#current.request;
  }

  get response(): HttpResponse {
    return this.#current.response;
  }

  get session(): Session {
    return this.#current.session;
  }

  get user(): User {
    return this.#current.user;
  }

  get server(): HttpServerUtility {
    return HttpContext.current?.server ?? new ServerWithoutRequest();
  }

  get application(): Site['application'] {
    return HostingEnvironment.site.application;
  }

  /** Passes over the page and the remaining events, but for `endRequest`. */
  completeRequest(): void {
    this.#current.applicationInstance.completeRequest();
  }

  on(event: ApplicationEvent, handler: Handler): void {
    this.#handlers.set(event, [...(this.#handlers.get(event) ?? []), handler]);
  }

  off(event: ApplicationEvent, handler: Handler): void {
    this.#handlers.set(event, this.#handlers.get(event)?.filter((other) => other !== handler) ?? []);
  }

  /** Calls the handlers in order, until one ends the request. Global.ts calls it from its own events. */
  async raise(event: ApplicationEvent): Promise<void> {
    const exit = HttpContext.current?.response[EXIT];
    for (const handler of this.#handlers.get(event) ?? []) {
      if (exit?.chosen && event !== 'endRequest' && event !== 'error') return;
      await handler(this, EventArgs.empty);
    }
  }

  /** For a subclass to add its handlers in. */
  init(): Turn {}
}
