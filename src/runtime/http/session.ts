import { PostbackError } from '../../errors/postback-error.ts';
import type { Session, SessionValues } from './visitor.ts';

/** The session as site code sees it, whichever store it is in. */
export class SessionState implements Session {
  readonly #values: SessionValues;
  readonly #isReadOnly: boolean;

  constructor(values: SessionValues, isReadOnly = false) {
    this.#values = values;
    this.#isReadOnly = isReadOnly;
  }

  get #writable(): SessionValues {
    if (!this.#isReadOnly) return this.#values;
    throw new PostbackError('invalid-operation', 'This page has EnableSessionState="ReadOnly".');
  }

  get sessionID(): string | null {
    return this.#values.sessionID;
  }

  get isNewSession(): boolean {
    return this.#values.isNewSession;
  }

  get timeout(): number {
    return this.#values.timeout;
  }

  set timeout(minutes: number) {
    this.#writable.timeout = minutes;
  }

  get count(): number {
    return this.keys().length;
  }

  get contents(): Session {
    return this;
  }

  get<T>(key: string): T | undefined {
    return this.#values.get<T>(key);
  }

  has(key: string): boolean {
    return this.#values.has(key);
  }

  keys(): string[] {
    return this.#values.keys();
  }

  [Symbol.iterator](): Iterator<string> {
    return this.keys().values();
  }

  set(key: string, value: unknown): void {
    this.#writable.set(key, value);
  }

  add(key: string, value: unknown): void {
    this.set(key, value);
  }

  delete(key: string): void {
    this.#writable.delete(key);
  }

  remove(key: string): void {
    this.delete(key);
  }

  clear(): void {
    this.#writable.clear();
  }

  removeAll(): void {
    this.clear();
  }

  abandon(): void {
    this.#writable.abandon();
  }
}
