import { PostbackError } from '../../errors/postback-error.ts';
import { type SessionValues, User } from '../../runtime/http/index.ts';

/** Who is signed in, as it is stored. A sign-in to an account has that account's stamp as well. */
export type Identity = readonly [name: string, roles: readonly string[], stamp?: string, persistent?: boolean];

export const userOf = (identity: Identity | undefined): User =>
  identity ? new User(identity[0], identity[1]) : User.anonymous;

/** A visitor's session during one request. It also holds who is signed in, so that ending it signs them out. */
export interface RequestSession extends SessionValues {
  readonly identity: Identity | undefined;
  /** Has a new session stored, even if nothing is put into it. */
  begin(): void;
  /** Moves the values to a new ID under this user, and ends the old session. */
  signIn(identity: Identity, persistent: boolean): Promise<void>;
  signOut(): Promise<void>;
  /** Saves what has changed. It is called before the response is sent. */
  commit(): Promise<void> | undefined;
}

const YEAR_MINUTES = 525_600;

export function checkedTimeout(minutes: number): number {
  if (minutes > 0 && minutes <= YEAR_MINUTES) return minutes;
  throw new PostbackError(
    'invalid-value',
    `A session's timeout is more than 0 minutes and at most a year, not ${minutes}.`,
  );
}

/** Sets a cookie of Postback's own, or with a null value clears it. */
export type SetCookie = (name: string, value: string | null, maxAgeSeconds?: number) => void;
