import path from 'node:path';
import type { Exports } from '../compiler/environment.ts';
import { textOfFile } from '../files/decode.ts';
import type { Entry } from '../files/file-tree.ts';
import { Mentions } from './mentions.ts';
import type { Modules } from './modules.ts';
import type { SiteFiles } from './site-files.ts';

export interface Export {
  readonly value: unknown;
  readonly file: string;
}

/** The events of each request, by the step of it that they belong to. */
export const REQUEST_EVENTS = {
  arriving: ['Application_BeginRequest', 'Application_AuthenticateRequest', 'Application_PostAuthenticateRequest'],
  admitted: ['Application_AuthorizeRequest', 'Application_PostAuthorizeRequest'],
  running: [
    'Application_AcquireRequestState',
    'Application_PostAcquireRequestState',
    'Application_PreRequestHandlerExecute',
  ],
  done: ['Application_PostRequestHandlerExecute'],
  leaving: ['Application_EndRequest'],
} as const;

export const GLOBAL_HANDLERS = [
  ...Object.values(REQUEST_EVENTS).flat(),
  'Session_Start',
  'Application_Start',
  'Application_End',
  'Application_Error',
  'Profile_MigrateAnonymous',
  'GetVaryByCustomString',
] as const;

export type GlobalEvent = (typeof GLOBAL_HANDLERS)[number];

export const isNameOf = (event: string, name: string): boolean =>
  name.toLowerCase().replace('_on', '_') === event.toLowerCase();

const SOURCE_FILE = /\.(?:page|aspx|master|control|ascx|inc|ts)$/i;

/** What a site's App_Code folder exports. A file that fails to load fails only those who need it. */
export class AppCode {
  readonly mentions = new Mentions(this.#sourceFiles());
  readonly #files: SiteFiles;
  readonly #modules: Modules;
  #global: Exports | undefined;
  #loaded: { exports: Map<string, Export>; failures: unknown[] } | undefined;

  constructor(files: SiteFiles, modules: Modules) {
    this.#files = files;
    this.#modules = modules;
  }

  get typeScriptFiles(): Entry[] {
    return this.#files.site.walk('App_Code').filter((entry) => /(?<!\.d|\.test|\.spec)\.ts$/.test(entry.path));
  }

  /** Throws the reason why `wanted` may be missing, if a file failed to load. */
  exports(wanted?: string): ReadonlyMap<string, Export> {
    this.#loaded ??= this.#loadAll();
    const { exports, failures } = this.#loaded;
    if (wanted === undefined || failures.length === 0) return exports;
    if ([...exports.keys()].some((name) => name.toLowerCase() === wanted.toLowerCase())) return exports;
    throw failures[0];
  }

  /** The application events in Global.ts. */
  get global(): Exports {
    const entry = this.#global ? undefined : this.#files.site.findFile('App_Code/Global.ts');
    if (entry) this.#global = this.#modules.load(entry.file);
    return this.#global ?? {};
  }

  /** What Global.ts exports for an event. As in ASP.NET, letter case and an `On` before the event do not matter. */
  handlerFor(event: GlobalEvent): ((...values: unknown[]) => unknown) | undefined {
    const { global } = this;
    const handler = global[event] ?? global[Object.keys(global).find((name) => isNameOf(event, name)) ?? ''];
    return typeof handler === 'function' ? (...values) => handler(...values) : undefined;
  }

  /** A Global.ts that fails to load may have meant to guard files, so its text decides. */
  get hasRequestEvents(): boolean {
    try {
      return Object.values(REQUEST_EVENTS).some((events) => events.some((event) => this.handlerFor(event)));
    } catch {
      return this.mentions.has('requestEvents');
    }
  }

  /** Whether a page or a code file has this in its text. It reads them all anew, so a server asks `mentions`. */
  isMentioned(pattern: RegExp): boolean {
    return [...this.#sourceFiles()].some((file) => pattern.test(textOfFile(file)));
  }

  /** App_Code comes first, since it most often has what is looked for. */
  *#sourceFiles(): Generator<string, undefined> {
    const code = new Set(this.typeScriptFiles.map(({ file }) => file));
    yield* code;
    for (const { file } of this.#files.pages.walk()) if (SOURCE_FILE.test(file) && !code.has(file)) yield file;
  }

  findUnportedClass(name: string): string | undefined {
    const declaration = new RegExp(`\\bclass\\s+${name.replace(/\W/g, '')}\\b`, 'i');
    const code = this.#files.site.walk().filter((entry) => /\.(?:cs|vb)$/i.test(entry.path));
    return code.find(({ file }) => declaration.test(textOfFile(file)))?.path.slice(1);
  }

  #loadAll() {
    const exports = new Map<string, Export>();
    const failures: unknown[] = [];
    for (const { file } of this.typeScriptFiles) {
      try {
        for (const [name, value] of Object.entries(this.#modules.load(file))) {
          exports.set(name === 'default' ? path.basename(file, '.ts') : name, { value, file });
        }
      } catch (error) {
        failures.push(error);
      }
    }
    return { exports, failures };
  }
}
