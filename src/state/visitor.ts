import { randomBytes, randomUUID } from 'node:crypto';
import { PostbackError } from '../errors/postback-error.ts';
import {
  type HttpCookie,
  type NameValues,
  type Personalization,
  type Profile,
  User,
  type VisitorState,
} from '../runtime/http/index.ts';
import { after, type Turn } from '../runtime/turns/index.ts';
import type { AnonymousCookie } from './anonymous-cookie.ts';
import { encode } from './codec.ts';
import { type MigrationHandler, migrate, openProfile } from './profiles/migration.ts';
import { personalizationOf } from './profiles/personalization.ts';
import { OpenProfile, type ProfileServices } from './profiles/profile.ts';
import type { Sealer } from './sealer.ts';
import { type Identity, type RequestSession, type SetCookie, userOf } from './sessions/request-session.ts';
import { openTicket, renewed, sealTicket, TICKET_COOKIE, type Ticket } from './tickets.ts';

const VISITOR_COOKIE = 'postback.visitor';
const THEME_COOKIE = 'postback.theme';
const YEAR_SECONDS = 365 * 86_400;

/** The account that a sign-in is made for. */
export interface Proof {
  readonly name: string;
  readonly stamp: string;
}

/** What the site's accounts have to say of a sign-in, on each of its requests. */
export interface SignInChecks {
  /** Whether they also have roles for a name that was signed in without an account. */
  readonly coversEveryName: boolean;
  /** The roles that the user has now. Undefined if the account has ended, or has another stamp. */
  confirm(name: string, stamp: string | undefined): Promise<readonly string[] | undefined>;
}

export interface VisitorServices {
  readonly accounts: SignInChecks;
  readonly sealer: Sealer;
  /** Set where the site has forms authentication, without which a ticket signs nobody in. */
  readonly tickets: { readonly minutes: number; readonly slide: boolean } | undefined;
  readonly profiles: ProfileServices;
  readonly savesProfilesAutomatically: boolean;
  /** Set when anonymous identification is on. */
  readonly anonymous: AnonymousCookie | undefined;
  /** Whether the profile's Theme property is where a ThemePicker keeps its choice. */
  keepsThemeInProfile(): boolean;
  migrationHandler(): MigrationHandler | undefined;
}

export interface VisitorSource {
  readonly cookies: NameValues;
  readonly setCookie: SetCookie;
  /** A session that failed to load is its error, so that only requests which use it fail. */
  readonly session: RequestSession | Error;
  /** The user that a host app has signed in, if it does that itself. */
  readonly hostUser: User | undefined;
}

/** The person behind one request: who they are, and the state that is kept for them. */
export class RequestVisitor implements VisitorState {
  readonly #services: VisitorServices;
  readonly #source: VisitorSource;
  #session: RequestSession | Error;
  #user: User | undefined;
  /** By lower-case name. */
  #proofs: Map<string, Proof | (() => Promise<Proof | undefined>)> | undefined;
  #profile: OpenProfile | Error | undefined;
  #anonymousID: string | undefined;
  #visitorID: string | undefined;
  #pickedTheme: string | undefined;
  #ticket: Ticket | undefined;
  #hasChangedUser = false;

  constructor(services: VisitorServices, source: VisitorSource) {
    this.#services = services;
    this.#source = source;
    this.#session = source.session;
    this.#user = source.hostUser;
    if (services.tickets && !source.hostUser) this.#readTicket();
  }

  get services(): VisitorServices {
    return this.#services;
  }

  /** The one that the visitor is signed in by. */
  get ticket(): Ticket | undefined {
    return this.#ticket;
  }

  #readTicket(): void {
    const { sealer, tickets } = this.#services;
    const sealed = this.#source.cookies.get(TICKET_COOKIE);
    const sent = sealed ? openTicket(sealer, sealed) : undefined;
    if (!sent?.name || !(sent.expires > Date.now())) return;
    const ticket = tickets?.slide ? renewed(sent) : sent;
    this.#ticket = ticket;
    if (ticket === sent) return;
    const seconds = ticket.isPersistent ? Math.ceil((ticket.expires - ticket.issued) / 1000) : undefined;
    this.#source.setCookie(TICKET_COOKIE, sealTicket(sealer, ticket), seconds);
  }

  /** Code that takes the ticket's cookie from the browser means to end the sign-in, whichever kind that is. */
  noteTicketCookie(cookie: HttpCookie): void {
    cookie.httpOnly = true;
    const { expires } = cookie;
    const isGone = expires !== null && expires.getUTCFullYear() > 1 && expires.getTime() <= Date.now();
    const session = this.#session;
    if (isGone && !this.#hasChangedUser && !(session instanceof Error) && session.identity) session.abandon();
  }

  get #identity(): Identity | undefined {
    const [own, name] = [this.session.identity, this.#ticket?.name];
    return name === undefined || name === own?.[0] ? own : [name, []];
  }

  get session(): RequestSession {
    return orThrow(this.#session);
  }

  get user(): User {
    this.#user ??= userOf(this.#identity);
    return this.#user;
  }

  /** Ends a sign-in whose account has changed, or adds its roles. A failure is kept for whoever needs the user. */
  confirmUser(): Turn {
    const session = this.#session;
    if (session instanceof Error || this.#source.hostUser) return;
    const identity = this.#identity;
    const { accounts } = this.#services;
    if (!identity || (identity[2] === undefined && !accounts.coversEveryName)) return;
    const [name, given, stamp] = identity;
    return accounts
      .confirm(name, stamp)
      .then((roles) => {
        if (!roles) {
          this.#dropTicket();
          return session.signOut();
        }
        this.#user = new User(name, [...new Set([...given, ...roles])]);
        return undefined;
      })
      .catch((error: unknown) => {
        this.#session = error instanceof Error ? error : new Error(String(error));
      });
  }

  /** A sign-in under this name, later in the request, is to this account. */
  vouchFor(name: string, proof: Proof | (() => Promise<Proof | undefined>)): void {
    this.#proofs ??= new Map();
    this.#proofs.set(name.trim().toLowerCase(), proof);
  }

  isVouchedFor(name: string): boolean {
    return this.#proofs?.has(name.trim().toLowerCase()) ?? false;
  }

  /** If the visitor is signed in to this account, they stay so under its new stamp and a new session ID. */
  async renewSignIn(earlier: Proof, newStamp: string): Promise<void> {
    const [name, roles = [], stamp, persistent = false] = this.session.identity ?? [];
    if (name === earlier.name && stamp === earlier.stamp)
      await this.session.signIn([name, roles, newStamp, persistent], persistent);
  }

  get profile(): Profile {
    return this.#openProfile.facade;
  }

  get personalization(): Personalization {
    return personalizationOf(this.#openProfile.owner, this.#services.profiles.store, () => this.session);
  }

  get #openProfile(): OpenProfile {
    const { name, isAuthenticated } = this.user;
    this.#profile ??= new OpenProfile(
      { userName: isAuthenticated ? name : (this.#anonymousID ?? ''), isAnonymous: !isAuthenticated },
      undefined,
      this.#services.profiles,
    );
    return orThrow(this.#profile);
  }

  /** Reads the profile, so that pages can use it without waiting. A failure is kept for whoever does use it. */
  loadProfile(): Turn {
    const { anonymous, profiles } = this.#services;
    if ((!anonymous && profiles.properties.size === 0) || (!this.#user && this.#session instanceof Error)) return;
    this.#anonymousID ??= this.#readAnonymousID();
    if (!this.user.isAuthenticated && !this.#anonymousID) return this.#issueAnonymousID(randomUUID());
    return this.#readProfile().then(
      (profile) => {
        this.#profile = profile;
      },
      (error: Error) => {
        this.#profile = error;
      },
    );
  }

  async #readProfile(): Promise<OpenProfile> {
    const { profiles, anonymous } = this.#services;
    if (!this.user.isAuthenticated)
      return openProfile({ userName: this.#anonymousID ?? '', isAnonymous: true }, profiles);
    const account = { userName: this.user.name, isAnonymous: false };
    const handler = this.#anonymousID && this.#services.migrationHandler();
    if (anonymous && handler && (await migrate(this.#anonymousID ?? '', account, handler, profiles))) {
      anonymous.remove(this.#source.setCookie);
      this.#anonymousID = '';
    }
    return openProfile(account, profiles);
  }

  #readAnonymousID(): string | undefined {
    const found = this.#services.anonymous?.read(this.#source.cookies);
    if (found?.isDue && !this.user.isAuthenticated) this.#issueAnonymousID(found.id);
    return found?.id;
  }

  #issueAnonymousID(id: string): void {
    const { anonymous } = this.#services;
    if (!anonymous) return;
    this.#anonymousID = id;
    anonymous.write(id, this.#source.setCookie);
  }

  async signIn(name: string, roles: readonly string[], persistent: boolean): Promise<void> {
    if (typeof name !== 'string' || name === '')
      throw new PostbackError('invalid-value', 'signIn needs the name of a user.');
    await this.#becoming(async () => {
      const vouched = this.#proofs?.get(name.trim().toLowerCase());
      const proof = typeof vouched === 'function' ? await vouched() : vouched;
      const identity = proof
        ? ([proof.name, [...roles], proof.stamp, persistent] as const)
        : ([name, [...roles]] as const);
      await this.session.signIn(identity, persistent);
    });
  }

  signOut(): Promise<void> {
    return this.#becoming(() => this.session.signOut());
  }

  async #becoming(change: () => Promise<void>): Promise<void> {
    if (this.#source.hostUser) {
      throw new PostbackError(
        'invalid-operation',
        "The app that hosts this site signs users in and out, through the plugin's user option.",
      );
    }
    await this.#saveProfile();
    await change();
    this.#dropTicket();
    this.#hasChangedUser = true;
    this.#user = this.#profile = undefined;
    await this.confirmUser();
    await this.loadProfile();
  }

  #dropTicket(): void {
    if (this.#source.cookies.has(TICKET_COOKIE)) this.#source.setCookie(TICKET_COOKIE, null);
    this.#ticket = undefined;
  }

  get pickedTheme(): string | undefined {
    const inProfile =
      this.#services.keepsThemeInProfile() && this.#keepsTheme() ? this.#openProfile.get('theme') : undefined;
    return (
      this.#pickedTheme ?? ((inProfile as string | undefined) || this.#source.cookies.get(THEME_COOKIE) || undefined)
    );
  }

  set pickedTheme(name: string | undefined) {
    if (name === undefined) return;
    this.#pickedTheme = name;
    if (this.#keepsTheme()) this.#openProfile.set('theme', name);
    else this.#source.setCookie(THEME_COOKIE, name, YEAR_SECONDS);
  }

  /** Whether this visitor can write a profile property named Theme. */
  #keepsTheme(): boolean {
    const property = this.#services.profiles.properties.get('theme');
    return property?.typeName.toLowerCase() === 'string' && !this.#openProfile.obstacleTo(property);
  }

  pack(state: unknown): Uint8Array {
    return encode(state);
  }

  /** Gives the visitor the cookie that sealed state is tied to, while cookies can still be set. */
  prepareToSeal(): void {
    if (this.#knownVisitorID) return;
    this.#visitorID = randomBytes(16).toString('base64url');
    this.#source.setCookie(VISITOR_COOKIE, this.#visitorID);
  }

  seal(packed: Uint8Array, path: string): string {
    this.prepareToSeal();
    return this.#services.sealer.seal(packed, `${this.#visitorID} ${path}`);
  }

  open(sealed: string, path: string): unknown {
    if (this.#knownVisitorID) return this.#services.sealer.open(sealed, `${this.#visitorID} ${path}`);
    throw new PostbackError('invalid-state', 'The postback came without its cookie. Forms need cookies.', {
      statusCode: 400,
    });
  }

  get #knownVisitorID(): string | undefined {
    this.#visitorID ??= /^[\w-]{22}$/.exec(this.#source.cookies.get(VISITOR_COOKIE) ?? '')?.[0];
    return this.#visitorID;
  }

  /** Saves the profile and the session. The response waits for it. */
  commit(): Turn {
    const session = this.#session;
    return after(this.#saveProfile(), () => (session instanceof Error ? undefined : session.commit()));
  }

  #saveProfile(): Turn {
    const profile = this.#profile;
    if (!(profile instanceof OpenProfile)) return;
    if (this.#services.savesProfilesAutomatically) return profile.save();
    const changes = profile.changes();
    const theme = this.#pickedTheme && changes.get('theme');
    return theme ? this.#services.profiles.store.save(profile.owner, new Map([['theme', theme]])) : undefined;
  }
}

function orThrow<T>(value: T | Error): T {
  if (value instanceof Error) throw value;
  return value;
}
