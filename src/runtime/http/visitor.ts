import { EventArgs } from '../turns/index.ts';
import type { Bag } from './bag.ts';
import type { HttpContext } from './context.ts';

/** A session as its store keeps it. */
export interface SessionValues extends Bag {
  /** Null until something is stored. */
  readonly sessionID: string | null;
  /** Whether the request came without one. */
  readonly isNewSession: boolean;
  /** The minutes without a request after which it ends. That of a signed-in visitor can only be made longer. */
  timeout: number;
  keys(): string[];
  clear(): void;
  /** Ends the session, and with it any sign-in, when the request is over. */
  abandon(): void;
}

export interface Session extends SessionValues, Iterable<string> {
  readonly count: number;
  readonly contents: Session;
  add(key: string, value: unknown): void;
  remove(key: string): void;
  removeAll(): void;
}

/** What a control remembers for a visitor, as JSON: with their profile if they can have one, else in the session. */
export interface Personalization {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown): Promise<void>;
}

export class User {
  static readonly anonymous = new User('');
  readonly name: string;
  readonly roles: readonly string[];

  constructor(name: string, roles: readonly string[] = []) {
    this.name = name;
    this.roles = roles;
  }

  get isAuthenticated(): boolean {
    return this.name !== '';
  }

  /** ASP.NET has the name one level down, in `User.Identity.Name`. */
  get identity(): this {
    return this;
  }

  isInRole(role: string): boolean {
    return this.roles.some((own) => own.toLowerCase() === role.toLowerCase());
  }
}

/** A visitor's lasting settings. The configured properties are members too; `postback check` declares their types. */
export interface Profile {
  /** The user's name, or the anonymous ID. */
  readonly userName: string;
  readonly isAnonymous: boolean;
  readonly isDirty: boolean;
  readonly lastUpdatedDate: Date | null;
  /** Saves now, rather than when the request ends. */
  save(): Promise<void>;
  /** By a name such as `Theme` or `Address.City`. */
  getPropertyValue(name: string): unknown;
  setPropertyValue(name: string, value: unknown): void;
  getProfileGroup(name: string): Record<string, unknown>;
}

export class ProfileMigrateEventArgs extends EventArgs {
  readonly anonymousProfile: Profile;
  /** The account's. What the handler sets on it is saved. */
  readonly profile: Profile;

  constructor(anonymousProfile: Profile, profile: Profile) {
    super();
    this.anonymousProfile = anonymousProfile;
    this.profile = profile;
  }

  get anonymousID(): string {
    return this.anonymousProfile.userName;
  }
}

export class ApplicationErrorEventArgs extends EventArgs {
  readonly error: unknown;
  readonly context: HttpContext;

  constructor(error: unknown, context: HttpContext) {
    super();
    this.error = error;
    this.context = context;
  }
}

/** The person behind one request, and what is kept for them. */
export interface VisitorState {
  readonly user: User;
  readonly session: SessionValues;
  readonly profile: Profile;
  readonly personalization: Personalization;
  /** What a ThemePicker remembers. */
  pickedTheme: string | undefined;
  signIn(name: string, roles: readonly string[], persistent: boolean): Promise<void>;
  signOut(): Promise<void>;
  /** State as bytes to seal. They are valid only until the next call. */
  pack(state: unknown): Uint8Array;
  /** Encrypts state so that only this visitor can post it, and only to the page at `path`. */
  seal(packed: Uint8Array, path: string): string;
  /** Throws unless `seal` made `sealed` for this visitor and page. */
  open(sealed: string, path: string): unknown;
}
