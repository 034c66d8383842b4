import fs from 'node:fs';
import path from 'node:path';
import type { Exports } from '../compiler/environment.ts';
import type { Entry } from '../files/file-tree.ts';
import type { Modules } from './modules.ts';
import type { SiteFiles } from './site-files.ts';

export interface Export {
  readonly value: unknown;
  readonly file: string;
}

/** What a site's App_Code folder exports. A file that fails to load fails only those who need it. */
export class AppCode {
  readonly #files: SiteFiles;
  readonly #modules: Modules;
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
    const entry = this.#files.site.findFile('App_Code/Global.ts');
    return entry ? this.#modules.load(entry.file) : {};
  }

  findUnportedClass(name: string): string | undefined {
    const declaration = new RegExp(`\\bclass\\s+${name.replace(/\W/g, '')}\\b`, 'i');
    const code = this.#files.site.walk().filter((entry) => /\.(?:cs|vb)$/i.test(entry.path));
    return code
      .find(({ file }) => declaration.test(fs.readFileSync(file, 'latin1').replaceAll('\0', '')))
      ?.path.slice(1);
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
