import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../cli/main.js', import.meta.url));

export type Role = 'editor' | 'dev';
export type Jobs<T> = { [K in keyof T]: (...args: never[]) => unknown };

export interface Question {
  readonly id: number;
  readonly job: string;
  readonly args: unknown[];
}

export type Answer = { readonly id: number; readonly result?: unknown; readonly failure?: string } | 'changed';

interface Options {
  readonly role: Role;
  /** A process that owes an answer and gives none for this long is ended. */
  readonly patienceMs: number;
  /** Is given what the site's code prints. */
  onOutput?(text: string): void;
  /** Called for each new process, to tell it what it has to know. */
  onStart?(child: ChildProcess): void;
  onChange?(): void;
}

/**
 * Compiling a site runs its code, which may print, throw, exit or never return. So the tools that have to last do that
 * in a process beside their own. It is started by the first question, and again by the next one after it has ended.
 */
export class SideProcess<T extends Jobs<T>> {
  readonly #options: Options;
  readonly #waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  #child: ChildProcess | undefined;
  #watchdog: NodeJS.Timeout | undefined;
  #asked = 0;

  constructor(options: Options) {
    this.#options = options;
  }

  get isBusy(): boolean {
    return this.#waiting.size > 0;
  }

  /** Jobs are done one at a time, in the order of asking. */
  ask<K extends keyof T & string>(job: K, ...args: Parameters<T[K]>): Promise<Awaited<ReturnType<T[K]>>> {
    const child = this.#child ?? this.#start();
    const id = ++this.#asked;
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, { resolve, reject });
      if (this.#waiting.size === 1) this.#watch();
      child.send({ id, job, args } satisfies Question);
    });
  }

  /** Whatever has not been answered fails with `reason`. */
  readonly stop = (reason: unknown = 'It was stopped.'): void => {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
    process.off('exit', this.stop);
    for (const { reject } of this.#waiting.values()) reject(new Error(String(reason)));
    this.#waiting.clear();
    this.#watch();
  };

  #start(): ChildProcess {
    const { role, onOutput, onStart } = this.#options;
    const child = fork(COMMAND, ['--side-process', role], { execArgv: [], stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
    this.#child = child;
    process.on('exit', this.stop);
    const ended = (cause: unknown) =>
      child === this.#child && this.stop(`The process that loads the site's code ended (${cause}).`);
    child.on('error', ended).on('exit', (code, signal) => ended(signal ?? `code ${code}`));
    child.on('message', (answer: Answer) => this.#hear(answer));
    for (const stream of [child.stdout, child.stderr])
      stream?.setEncoding('utf8').on('data', (text) => onOutput?.(text));
    onStart?.(child);
    return child;
  }

  #hear(answer: Answer): void {
    if (answer === 'changed') return this.#options.onChange?.();
    const waiting = this.#waiting.get(answer.id);
    this.#waiting.delete(answer.id);
    this.#watch();
    if (answer.failure === undefined) waiting?.resolve(answer.result);
    else waiting?.reject(new Error(answer.failure));
  }

  #watch(): void {
    clearTimeout(this.#watchdog);
    const { patienceMs } = this.#options;
    const reason = `The process that loads the site's code gave no answer for ${patienceMs / 1000} s.`;
    if (this.isBusy) this.#watchdog = setTimeout(this.stop, patienceMs, reason);
  }
}
