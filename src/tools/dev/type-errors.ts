import os from 'node:os';
import { messageOf } from '../../errors/postback-error.ts';
import type { Log } from '../../runtime/http/index.ts';
import { SideProcess } from '../side-process/side-process.ts';
import type { TYPE_CHECKER } from './find-type-errors.ts';

/** The browser has its new page by then. */
const AFTER_RELOAD_MS = 300;

/** Enough to give way to the server, and not so much that a busy machine starves the check. */
const NICENESS = 5;

/** One change to a base class can make hundreds. */
const MOST_LOGGED = 20;

/** Type-checks a site after each change, in a process that gives way to the server's. */
export class TypeErrors {
  readonly #checker = new SideProcess<typeof TYPE_CHECKER>({
    role: 'dev',
    patienceMs: 600_000,
    onStart: ({ pid }) => pid && os.setPriority(pid, Math.max(os.getPriority(), NICENESS)),
  });
  readonly #root: string;
  readonly #log: Log;
  readonly #show: (errors: readonly string[]) => void;
  #logged = new Set<string>();
  #pause: NodeJS.Timeout | undefined;

  constructor(root: string, log: Log, show: (errors: readonly string[]) => void) {
    this.#root = root;
    this.#log = log;
    this.#show = show;
  }

  /** A check that is under way is of files that are no longer there, and is given up. */
  checkSoon(): void {
    clearTimeout(this.#pause);
    if (this.#checker.isBusy) this.#checker.stop();
    const pause = setTimeout(async () => {
      try {
        this.#report(await this.#checker.ask('findTypeErrors', this.#root));
      } catch (error) {
        if (this.#pause === pause) this.#log.warn(`Types were not checked. ${messageOf(error)}`);
      }
    }, AFTER_RELOAD_MS);
    this.#pause = pause;
  }

  close(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.#checker.stop();
  }

  /** The log gets each error once, however its line moves. */
  #report(errors: readonly string[]): void {
    const keyOf = (error: string) => error.replace(/:\d+:\d+ /, ' ');
    const fresh = errors.filter((error) => !this.#logged.has(keyOf(error)));
    for (const error of fresh.slice(0, MOST_LOGGED)) this.#log.warn(error);
    if (fresh.length > MOST_LOGGED)
      this.#log.warn(`postback check lists ${fresh.length - MOST_LOGGED} more type errors.`);
    if (errors.length === 0 && this.#logged.size > 0) this.#log.warn('The type errors are gone.');
    this.#logged = new Set(errors.map(keyOf));
    this.#show(errors);
  }
}
