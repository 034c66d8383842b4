import type { FastifyReply, FastifyRequest } from 'fastify';
import { Deadline } from '../data/deadline.ts';
import { PostbackError } from '../errors/postback-error.ts';
import { NO_ROUTE_DATA } from '../routing/index.ts';
import {
  type Ambient,
  HttpContext,
  type Log,
  NameValues,
  type Observer,
  OUTGOING,
  type Site,
  User,
} from '../runtime/http/index.ts';
import { executePage } from '../runtime/page/index.ts';
import { after, type Turn } from '../runtime/turns/index.ts';
import type { Route } from '../site/routes.ts';
import type { SetCookie } from '../state/sessions/request-session.ts';
import { TICKET_COOKIE } from '../state/tickets.ts';
import { RequestVisitor } from '../state/visitor.ts';
import type { Application } from './application.ts';
import { bodyOf, formOf } from './bodies.ts';
import { readCookies, writeCookie } from './cookies.ts';
import { Delivery } from './delivery.ts';
import { openSession } from './open-session.ts';
import type { PostbackOptions } from './options.ts';

/** What `postback dev` adds to a server. */
export interface Development {
  observe(exchange: Exchange): Observer | undefined;
  /** The page that shows an error's details. */
  errorPage(error: unknown, exchange: Exchange): string | undefined;
  /** Adds to the HTML of a response. */
  decorate(html: string, exchange: Exchange): string;
}

export interface Services {
  /** Whether the host app has @fastify/session. */
  readonly hostHasSessions: boolean;
  /** In a host app, what the site does not have is for the app's own not-found handler. */
  readonly options: PostbackOptions & { readonly leavesNotFoundToHost?: boolean };
  readonly development: Development | undefined;
}

/** One request and its answer. */
export class Exchange implements Ambient {
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  readonly application: Application;
  readonly services: Services;
  /** The latest context that a page ran in. */
  context: HttpContext | undefined = undefined;
  route: Route | undefined = undefined;
  /** Whether another site made the request, which is therefore served without the visitor's cookies and saves nothing. */
  isStranger = false;
  onLeaving: (() => Turn) | undefined = undefined;
  deadline = new Deadline();
  readonly delivery = new Delivery(this);
  #cookies: NameValues | undefined;
  #visitor: RequestVisitor | undefined;

  constructor(request: FastifyRequest, reply: FastifyReply, application: Application, services: Services) {
    this.request = request;
    this.reply = reply;
    this.application = application;
    this.services = services;
  }

  get site(): Site {
    return this.application.site.facade;
  }

  get basePath(): string {
    return this.site.basePath;
  }

  /** The request's path without its query, which may hold view state. */
  get path(): string {
    const { url } = this.request;
    const mark = url.indexOf('?');
    return mark < 0 ? url : url.slice(0, mark);
  }

  get log(): Log {
    return { warn: (message) => this.request.log.warn({ path: this.path }, message) };
  }

  get cookies(): NameValues {
    this.#cookies ??= this.isStranger ? NameValues.empty : readCookies(this.request);
    return this.#cookies;
  }

  /** Only once `identify` is over. */
  get visitor(): RequestVisitor {
    if (!this.#visitor) throw new PostbackError('too-early', 'The visitor has not been identified.');
    return this.#visitor;
  }

  /** Opens the session and asks the host app who the user is. */
  identify(): Turn {
    if (this.#visitor) return;
    const { request, cookies, services } = this;
    const setCookie: SetCookie = (name, value, maxAge) => this.#setCookie(name, value, maxAge);
    const session = openSession(this, setCookie);
    const meet = (opened: Awaited<typeof session>, hostUser?: User) => {
      this.#visitor = new RequestVisitor(this.application.visitors, { cookies, setCookie, session: opened, hostUser });
      return this.#visitor.confirmUser();
    };
    if (!services.options.user) return session instanceof Promise ? session.then(meet) : meet(session);
    return Promise.all([session, this.isStranger ? null : services.options.user(request)]).then(([opened, user]) =>
      meet(opened, user ? new User(user.name, user.roles) : User.anonymous),
    );
  }

  #setCookie(name: string, value: string | null, maxAge: number | undefined): void {
    if (this.delivery.hasBegun)
      throw new PostbackError('too-late', `The response has been flushed, so it is too late for the cookie ${name}.`);
    const lifetime = value === null ? { expires: new Date(0) } : maxAge === undefined ? {} : { maxAge };
    if (!this.isStranger) writeCookie(this.reply, this.basePath, name, value ?? '', lifetime);
  }

  /** A context for this file. Without `withInput` it is a plain GET, as an error page needs. */
  createContext({ path, address }: Pick<Route, 'path' | 'address'>, withInput = true): HttpContext {
    const { request, reply, services, basePath } = this;
    const { site, scriptUrl } = this.application;
    const { form, files } = withInput ? formOf(request, site.limits) : { form: NameValues.empty, files: new Map() };
    this.context = new HttpContext({
      site: site.facade,
      scriptUrl,
      execute: (context, url, preserveForm) => executePage(site, context, url, preserveForm),
      channel: this.delivery,
      visitor: this.visitor,
      log: this.log,
      nonce: services.options.nonce?.(request, reply),
      hasScriptPolicy: reply.hasHeader('content-security-policy'),
      observer: services.development?.observe(this),
      request: {
        method: withInput ? request.method : 'GET',
        rawUrl: withInput ? request.url : this.path,
        path: basePath + (address?.path ?? path),
        filePath: basePath + path,
        pathInfo: address?.pathInfo ?? '',
        routeData: address?.routeData ?? NO_ROUTE_DATA,
        headers: this.isStranger
          ? { ...request.headers, cookie: undefined, authorization: undefined }
          : request.headers,
        body: bodyOf(request, site.limits),
        form,
        files,
        cookies: this.cookies,
        connection: request,
        deadline: this.deadline,
      },
    });
    return this.context;
  }

  /** Saves the visitor's state. */
  commit(): Turn {
    const ticket = this.context?.response[OUTGOING].cookieObjects?.find(TICKET_COOKIE);
    if (ticket) this.visitor.noteTicketCookie(ticket);
    return this.isStranger ? undefined : this.visitor.commit();
  }

  /** Raises Application_EndRequest, if the request has had its other events and has not had this one. */
  leave(): Turn {
    const { onLeaving } = this;
    this.onLeaving = undefined;
    return onLeaving?.();
  }

  /** Saves the visitor's state, and only then sends what the page wrote. */
  finish(context: HttpContext): Turn {
    // A page that ran out of time has been replaced by the answer that says so.
    const send = () =>
      this.reply.sent || context !== this.context ? undefined : this.delivery.finish(context.response);
    return after(this.leave(), () => this.delivery.afterOpening(() => after(this.commit(), send)));
  }
}
