import { Signer } from '@fastify/cookie';
import { sqliteFile } from '../data/connection-strings/sqlite.ts';
import { withDeadline } from '../data/deadline.ts';
import { describeWithStack } from '../errors/thrown.ts';
import { type Log, withAmbient } from '../runtime/http/index.ts';
import { after, EventArgs, type Turn, toTurn } from '../runtime/turns/index.ts';
import { storeLocation } from '../site/config/checks.ts';
import { LoadedSite } from '../site/site.ts';
import { AnonymousCookie } from '../state/anonymous-cookie.ts';
import { profileProperties } from '../state/profiles/properties.ts';
import { ProfileStore } from '../state/profiles/store.ts';
import { Sealer } from '../state/sealer.ts';
import { Secrets } from '../state/secrets.ts';
import { RedisSessionStore } from '../state/sessions/redis-store.ts';
import { SqlSessionStore } from '../state/sessions/sql-store.ts';
import type { SessionServices } from '../state/sessions/stored-session.ts';
import { DEFAULT_STORE } from '../state/store-database.ts';
import type { VisitorServices } from '../state/visitor.ts';
import { CLIENT_SCRIPT } from './client-script.ts';
import type { Exchange } from './exchange.ts';
import { SessionIds } from './session-ids.ts';
import { provideServices } from './site-services.ts';

export interface ApplicationOptions {
  readonly root: string;
  readonly basePath: string;
  readonly secret: string | readonly string[] | undefined;
  readonly log: Log;
  readonly allowsUnported: boolean;
}

function lazily<T>(create: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: create() };
    return made.value;
  };
}

/** A site that is being served: its files, its keys and its stores. */
export class Application {
  readonly site: LoadedSite;
  readonly scriptUrl: string;
  readonly visitors: VisitorServices;
  readonly sessions: SessionServices & { readonly ids: SessionIds };
  /** Whether the configuration names a store, which then wins over the host app's. */
  readonly namesSessionStore: boolean;
  readonly hasRequestEvents = lazily(() => this.site.appCode.hasRequestEvents);
  readonly hasSessionStart = lazily(() => this.site.appCode.handlerFor('Session_Start') !== undefined);
  readonly #usesAmbient: boolean;
  readonly #secrets: Secrets;
  readonly #underWay = new Set<Promise<void>>();
  #starting: Promise<unknown> | undefined;
  #hasStarted = false;

  constructor({ root, basePath, secret, log, allowsUnported }: ApplicationOptions) {
    const site = new LoadedSite({ root, basePath, log, allowsUnported });
    const { site: config, limits } = site.config;
    const findClass = (name: string) => site.facade.findExport(name);
    this.site = site;
    this.#usesAmbient = site.appCode.mentions.has('ambient');
    this.#secrets = new Secrets(site.files.mapPath('~/App_Data'), secret, log);
    this.scriptUrl = `${basePath}${CLIENT_SCRIPT.path}?v=${CLIENT_SCRIPT.version}`;

    const sessionStore = storeLocation(config, 'sessionState');
    const idleMinutes = config.sessionState?.timeout ?? 20;
    this.namesSessionStore = sessionStore !== undefined;
    const store =
      sessionStore?.dialect === 'redis'
        ? new RedisSessionStore(sessionStore.url, log)
        : new SqlSessionStore(sessionStore ?? defaultStore(site), { root: site.files.root, log }, limits.sessions);
    this.sessions = {
      store,
      ids: new SessionIds(store, this.#signerFor('session cookie')),
      findClass,
      idleSeconds: idleMinutes * 60,
      signedInIdleSeconds: Math.max(idleMinutes, config.authentication?.timeout ?? 30) * 60,
    };

    const properties = profileProperties(
      config.profile?.enabled === false ? {} : (config.profile?.properties ?? {}),
      findClass,
    );
    const profiles = openProfileStore(site, log);
    this.visitors = {
      accounts: provideServices(site, profiles, { log, isDevelopment: allowsUnported }),
      sealer: new Sealer(this.#secrets, limits),
      tickets: config.authentication && {
        minutes: config.authentication.timeout ?? 30,
        slide: config.authentication.slidingExpiration ?? true,
      },
      profiles: { store: profiles, properties, log },
      savesProfilesAutomatically: config.profile?.automaticSaveEnabled ?? true,
      anonymous: this.#anonymousCookie(),
      // On a site without a picker, a profile property named Theme is the site's own business.
      keepsThemeInProfile: () => properties.has('theme') && site.appCode.mentions.has('themePicker'),
      migrationHandler: () => {
        const handler = this.site.appCode.handlerFor('Profile_MigrateAnonymous');
        return handler && ((e) => handler(site.facade, e));
      },
    };
  }

  /** The secret is not read, or generated, until something has to be signed. */
  #signerFor(purpose: string): () => Signer {
    return lazily(() => new Signer(this.#secrets.keysFor(purpose)));
  }

  /** Runs the site's code, with what it can find by itself. That makes every promise dearer, so only where it is used. */
  enter<T>(exchange: Exchange | undefined, work: () => T): T {
    const timed = this.site.hasDatabases ? () => withDeadline(exchange?.deadline, work) : work;
    return this.#usesAmbient ? withAmbient(exchange ?? { site: this.site.facade, context: undefined }, timed) : timed();
  }

  /** Until Application_Start has succeeded, only the site's text can tell. */
  get mayHaveRoutes(): boolean {
    return this.site.facade.routes.count > 0 || (!this.#hasStarted && this.site.appCode.mentions.has('routes'));
  }

  /** Runs Application_Start, once. Until it has succeeded, each page fails with it and tries again. */
  start(): Turn {
    if (this.#hasStarted) return;
    const { appCode, facade } = this.site;
    const run = () => {
      facade.routes.clear();
      return toTurn(appCode.handlerFor('Application_Start')?.(facade, EventArgs.empty));
    };
    // It belongs to the site, and not to the request that happens to try it again.
    this.#starting ??= after(this.enter(undefined, run), () => {
      this.#hasStarted = true;
    })?.finally(() => {
      this.#starting = undefined;
    });
    return this.#starting;
  }

  /** A request goes on after its visitor has left, where the server's own wait for connections does not see it. */
  finishBeforeClosing(request: Promise<void>): void {
    this.#underWay.add(request);
    void request.then(() => this.#underWay.delete(request));
  }

  async close(): Promise<void> {
    await Promise.all(this.#underWay);
    if (this.#hasStarted) await this.#end();
    await Promise.allSettled([this.site.close(), this.sessions.store.close(), this.visitors.profiles.store.close()]);
  }

  async #end(): Promise<void> {
    this.#hasStarted = false;
    try {
      const handler = this.site.appCode.handlerFor('Application_End');
      await this.enter(undefined, () => handler?.(this.site.facade, EventArgs.empty));
    } catch (error) {
      this.visitors.profiles.log.warn(`Application_End failed: ${describeWithStack(error)}`);
    }
  }

  #anonymousCookie(): AnonymousCookie | undefined {
    const {
      enabled,
      cookieName = '.ASPXANONYMOUS',
      cookieTimeout = 100_000,
    } = this.site.config.site.anonymousIdentification ?? {};
    return enabled
      ? new AnonymousCookie(cookieName, cookieTimeout * 60, this.#signerFor('anonymous cookie'))
      : undefined;
  }
}

const defaultStore = ({ files }: LoadedSite) => sqliteFile(files.mapPath(DEFAULT_STORE));

export function openProfileStore(site: LoadedSite, log: Log): ProfileStore {
  const location = storeLocation(site.config.site, 'profile');
  const options = { root: site.files.root, log };
  if (!location || location.dialect === 'redis') return new ProfileStore(defaultStore(site), options);
  return new ProfileStore(
    location,
    options,
    site.config.site.profile?.adoptDefaultStore ? defaultStore(site) : undefined,
  );
}
