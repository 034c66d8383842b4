import fastifyCookie, { type Signer } from '@fastify/cookie';
import type { FastifySessionObject } from '@fastify/session';
import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import type { SessionStore } from '../state/sessions/store.ts';
import { WITHOUT_SCHEMAS } from './without-schemas.ts';

type Found = FastifySessionObject & { values?: Map<string, Buffer> };

/**
 * @fastify/session issues, signs and looks up the IDs. It lives in an app of its own with no routes, because its
 * hooks would make and hash a session for every request, and then save the whole of it over newer changes.
 */
export class SessionIds {
  readonly #store: SessionStore;
  readonly #signer: () => Signer;
  #app: Promise<Pick<FastifyInstance, 'decryptSession'>> | undefined;

  constructor(store: SessionStore, signer: () => Signer) {
    this.#store = store;
    this.#signer = signer;
  }

  /** A new session's ID, and the signed form that its cookie carries. */
  async issue(): Promise<{ id: string; cookie: string }> {
    const { sessionId, encryptedSessionId } = await this.#lookUp('');
    return { id: sessionId, cookie: encryptedSessionId };
  }

  /** The stored session that a cookie stands for, if there is one. */
  async find(cookie: string): Promise<{ id: string; values: Map<string, Buffer> } | undefined> {
    const { sessionId, values } = await this.#lookUp(cookie);
    return values && { id: sessionId, values };
  }

  async #lookUp(cookie: string): Promise<Found> {
    this.#app ??= this.#start();
    const app = await this.#app;
    const holder = {} as FastifyRequest;
    return new Promise((resolve, reject) => {
      app.decryptSession(cookie, holder, (error) => (error ? reject(error) : resolve(holder.session)));
    });
  }

  async #start(): Promise<FastifyInstance> {
    const { default: fastifySession } = await import('@fastify/session');
    const unused = (): never => {
      throw new Error('Sessions are saved key by key, by StoredSession.');
    };
    const app = Fastify(WITHOUT_SCHEMAS);
    await app.register(fastifyCookie).register(fastifySession, {
      secret: { sign: (value) => this.#signer().sign(value), unsign: (value) => this.#signer().unsign(value) },
      cookie: { secure: false },
      store: {
        get: (id, done) =>
          void this.#store.load(id).then((values) => done(null, values && ({ values } as Found)), done),
        set: unused,
        destroy: unused,
      },
    });
    return app;
  }
}
