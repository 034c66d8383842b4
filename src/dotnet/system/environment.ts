import os from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { HostingEnvironment, HttpContext } from '../../runtime/index.ts';
import type { long } from '../types.ts';
import { CultureInfo } from './globalization/culture-info.ts';
import { NEW_LINE } from './text/string-builder.ts';
import { composite, toText } from './text/to-text.ts';
import { spanOf, TimeSpan } from './time/time-span.ts';

export const Environment = {
  newLine: NEW_LINE as string,
  get machineName(): string {
    return os.hostname();
  },
  get stackTrace(): string {
    return String(new Error().stack).replace(/^.*\n/, '');
  },
  get processorCount(): number {
    return os.availableParallelism();
  },
  get currentDirectory(): string {
    return process.cwd();
  },
  get tickCount(): number {
    return performance.now() | 0;
  },
  getEnvironmentVariable: (name: string): string => (process.env[name] ?? null) as string,
};

export const AppDomain = {
  currentDomain: {
    get baseDirectory(): string {
      return HostingEnvironment.mapPath('~/');
    },
  },
};

/** Each call is one entry in the log. */
function log(message: unknown): void {
  (HttpContext.current?.log ?? console).warn(toText(message));
}

const logFormat = (message?: unknown, ...values: unknown[]): void =>
  log(values.length > 0 ? composite([message, ...values]) : message);

/** A second text is a category, which goes in front. */
const logTrace = (message: unknown, ...values: unknown[]): void =>
  values.length === 1 && typeof values[0] === 'string'
    ? log(`${values[0]}: ${toText(message)}`)
    : logFormat(message, ...values);

const print = (message: unknown, values: unknown[], end: string): void =>
  void process.stdout.write((values.length > 0 ? composite([message, ...values]) : toText(message)) + end);

export const Console = {
  write: (message: unknown, ...values: unknown[]): void => print(message, values, ''),
  writeLine: (message?: unknown, ...values: unknown[]): void => print(message, values, '\n'),
};

export const Debug = {
  write: logTrace,
  writeLine: logTrace,
  print: logFormat,
  writeLineIf: (condition: boolean, message: unknown): void => (condition ? log(message) : undefined),
  assert: (condition: boolean, message = ''): void => (condition ? undefined : log(`An assertion failed. ${message}`)),
};

export const Trace = { ...Debug, traceInformation: logFormat, traceWarning: logFormat, traceError: logFormat };

export class Stopwatch {
  static startNew(): Stopwatch {
    const watch = new Stopwatch();
    watch.start();
    return watch;
  }

  #before = 0;
  #since: number | undefined;

  get isRunning(): boolean {
    return this.#since !== undefined;
  }

  get elapsed(): TimeSpan {
    return spanOf(this.#before + (this.#since === undefined ? 0 : performance.now() - this.#since));
  }

  get elapsedMilliseconds(): long {
    return Math.floor(this.elapsed.totalMilliseconds);
  }

  start(): void {
    this.#since ??= performance.now();
  }

  stop(): void {
    this.#before = this.elapsed.totalMilliseconds;
    this.#since = undefined;
  }

  reset(): void {
    this.#before = 0;
    this.#since = undefined;
  }

  restart(): void {
    this.reset();
    this.start();
  }
}

/** There is one thread. What .NET keeps on it belongs to the request. */
export class Thread {
  static readonly currentThread: Thread = new Thread();

  static sleep(time: number | TimeSpan): Promise<void> {
    return setTimeout(time instanceof TimeSpan ? time.totalMilliseconds : time);
  }

  private constructor() {}

  get currentCulture(): CultureInfo {
    return CultureInfo.currentCulture;
  }

  set currentCulture(culture: CultureInfo) {
    CultureInfo.currentCulture = culture;
  }

  get currentUICulture(): CultureInfo {
    return CultureInfo.currentUICulture;
  }

  set currentUICulture(culture: CultureInfo) {
    CultureInfo.currentUICulture = culture;
  }
}
