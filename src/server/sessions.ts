import fastifyCookie, { type Signer } from '@fastify/cookie';
import fastifySession, { type FastifySessionObject } from '@fastify/session';
import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import type { NameValues } from '../runtime/http/name-values.ts';
import type { RequestSession, SetCookie } from '../state/sessions/request-session.ts';
import { SESSION_COOKIE, type SessionServices, StoredSession } from '../state/sessions/stored-session.ts';
import { HostSession } from './host-session.ts';

type Found = FastifySessionObject & { values?: Map<string, Buffer> };

/** What sessions need from the site that is being served. */
export interface SessionSource {
  readonly sessions: Omit<SessionServices, 'issue'>;
  readonly sessionSigner: Pick<Signer, 'sign' | 'unsign'>;
  /** Whether the configuration names a store, which then wins over the host app's. */
  readonly namesSessionStore: boolean;
}

/** Opens each request's session: the host app's if it has @fastify/session, and otherwise one in Postback's store. */
export class Sessions {
  readonly #source: () => SessionSource;
  readonly #hostHasSessions: boolean;
  #scope: FastifyInstance | undefined;
  #latest: { source: SessionSource; services: SessionServices } | undefined;

  constructor(app: FastifyInstance, source: () => SessionSource) {
    this.#source = source;
    this.#hostHasSessions = app.hasDecorator('decryptSession');
  }

  /**
   * @fastify/session issues, signs and looks up the IDs. It lives in an app of its own with no routes, because its
   * hooks would make and hash a session for every request, and then save the whole of it over newer changes.
   */
  async start(): Promise<void> {
    const source = this.#source;
    const unused = (): never => {
      throw new Error('Sessions are saved key by key, by StoredSession.');
    };
    this.#scope = Fastify();
    await this.#scope.register(fastifyCookie).register(fastifySession, {
      secret: {
        sign: (value) => source().sessionSigner.sign(value),
        unsign: (value) => source().sessionSigner.unsign(value),
      },
      cookie: { secure: false },
      store: {
        get: (id, done) =>
          void source()
            .sessions.store.load(id)
            .then((values) => done(null, values && ({ values } as Found)), done),
        set: unused,
        destroy: unused,
      },
    });
  }

  /** Waits only if there is a session to load. A store's failure is returned, not thrown. */
  open(
    request: FastifyRequest,
    cookies: NameValues,
    setCookie: SetCookie,
  ): RequestSession | Promise<RequestSession | Error> {
    const source = this.#source();
    if (this.#hostHasSessions && !source.namesSessionStore && request.session?.sessionId)
      return new HostSession(request);
    const services = this.#servicesFor(source);
    const cookie = cookies.get(SESSION_COOKIE);
    if (!cookie) return new StoredSession(services, setCookie);
    return this.#lookUp(cookie).then(
      ({ sessionId, values }) => new StoredSession(services, setCookie, values && { id: sessionId, values }),
      (error: Error) => error,
    );
  }

  #servicesFor(source: SessionSource): SessionServices {
    if (this.#latest?.source !== source)
      this.#latest = { source, services: { ...source.sessions, issue: this.#issue } };
    return this.#latest.services;
  }

  readonly #issue = async () => {
    const { sessionId, encryptedSessionId } = await this.#lookUp('');
    return { id: sessionId, cookie: encryptedSessionId };
  };

  /** The session that a cookie stands for, or a new one without values. */
  #lookUp(cookie: string): Promise<Found> {
    const holder = {} as FastifyRequest;
    return new Promise((resolve, reject) => {
      this.#scope?.decryptSession(cookie, holder, (error) => (error ? reject(error) : resolve(holder.session)));
    });
  }
}
