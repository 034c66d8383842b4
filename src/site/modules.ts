import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as api from '../api.ts';
import { loading } from '../compiler/code/loading.ts';
import { transpile } from '../compiler/code/transpile.ts';
import type { Exports } from '../compiler/environment.ts';
import { CompileError, Diagnostics } from '../errors/diagnostics.ts';
import { PostbackError } from '../errors/postback-error.ts';
import type { Source } from '../errors/source.ts';
import type { SiteFiles } from './site-files.ts';

/** Node's own way to run a module, and the only one that ties its source map to stack traces. */
interface CompilableModule extends Module {
  _compile(code: string, filename: string): void;
}

const SITE_CODE = /\.m?[jt]s$/;

/** Runs a site's TypeScript. Each instance has its own cache, so a new one sees every change. */
export class Modules {
  readonly #files: SiteFiles;
  readonly #read: (file: string) => Source;
  readonly #loaded = new Map<string, Module>();
  // Node keeps a source map only while its module is alive.
  readonly #generated: Module[] = [];
  /** How often a file has been imported before it had finished loading. */
  #circlesMet = 0;

  constructor(files: SiteFiles, read: (file: string) => Source) {
    this.#files = files;
    this.#read = read;
    process.setSourceMapsEnabled(true);
  }

  load(file: string): Exports {
    // One file can have several spellings, through a link or on a disk that ignores letter case.
    const key = realPathOf(file);
    const known = this.#loaded.get(key);
    if (known && !known.loaded) this.#circlesMet++;
    if (known) return known.exports;
    const source = this.#read(file);
    const javaScript = transpile(source.text, file);
    if (typeof javaScript !== 'string') {
      const diagnostics = new Diagnostics();
      for (const { message, offset } of javaScript) diagnostics.error(source.at(offset), 'syntax-error', `${message}.`);
      diagnostics.throwErrors();
    }
    const module = new Module(file);
    this.#loaded.set(key, module);
    try {
      this.#run(module, String(javaScript), file);
      module.loaded = true;
      return module.exports;
    } catch (error) {
      this.#loaded.delete(key);
      throw error instanceof CompileError
        ? error
        : CompileError.at(source.at(0), (error as PostbackError).code, (error as Error).message);
    }
  }

  /** Which of the files loaded so far exports this value, and under what name. */
  exporterOf(value: unknown): { file: string; name: string } | undefined {
    for (const { filename: file, exports } of this.#loaded.values()) {
      const name = Object.keys(exports).find((key) => exports[key] === value);
      if (name) return { file, name };
    }
    return undefined;
  }

  evaluate(javaScript: string, file: string): Exports {
    const module = new Module(file);
    this.#generated.push(module);
    return this.#run(module, javaScript, file);
  }

  #run(module: Module, javaScript: string, file: string): Exports {
    module.filename = file;
    module.require = (specifier: string) => this.#require(specifier, file);
    loading(() => (module as CompilableModule)._compile(javaScript, file));
    return module.exports;
  }

  #require(specifier: string, from: string): unknown {
    if (specifier === 'postback') return api;
    // Only a site that imports it pays for loading it.
    if (specifier === 'postback/dotnet') return createRequire(import.meta.url)('../dotnet/index.js');
    if (!/^(?:\.\.?\/|~\/)/.test(specifier) && !path.isAbsolute(specifier)) return requirePackage(specifier, from);
    const base = specifier.startsWith('~/')
      ? this.#files.mapPath(specifier)
      : path.resolve(path.dirname(from), specifier);
    const file = [
      base,
      base.replace(/\.(m?)js$/, '.$1ts'),
      `${base}.ts`,
      `${base}.js`,
      path.join(base, 'index.ts'),
    ].find((candidate) => fs.statSync(candidate, { throwIfNoEntry: false })?.isFile());
    if (!file) throw new PostbackError('file-not-found', `There is no file for the import of "${specifier}".`);
    return SITE_CODE.test(file) ? this.#import(file) : createRequire(from)(file);
  }

  /**
   * A base class may use one that extends it, as C# allows. That one cannot load while the base is still loading, so it
   * is loaded when it is first used.
   */
  #import(file: string): Exports {
    const [circles, count] = [this.#circlesMet, this.#loaded.size];
    try {
      return this.load(file);
    } catch (error) {
      if (this.#circlesMet === circles) throw error;
      // What it did load holds on to its unfinished exports.
      for (const key of [...this.#loaded.keys()].slice(count)) this.#loaded.delete(key);
      return whenUsed(() => this.load(file));
    }
  }
}

function whenUsed(load: () => Exports): Exports {
  let loaded: Exports | undefined;
  const exports = () => {
    loaded ??= load();
    return loaded;
  };
  return new Proxy(
    {},
    {
      get: (_, name) => Reflect.get(exports(), name),
      ownKeys: () => Reflect.ownKeys(exports()),
      getOwnPropertyDescriptor: (_, name) => ({
        ...Reflect.getOwnPropertyDescriptor(exports(), name),
        configurable: true,
      }),
    },
  );
}

function realPathOf(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    // Reading it will report why.
    return file;
  }
}

function requirePackage(specifier: string, from: string): unknown {
  const require = createRequire(from);
  try {
    return require(specifier);
  } catch (error) {
    // A package that offers only an `import` entry can still be required by its path.
    if ((error as NodeJS.ErrnoException).code !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw error;
    const { resolve }: typeof import('import-meta-resolve') = createRequire(import.meta.url)('import-meta-resolve');
    return require(fileURLToPath(resolve(specifier, pathToFileURL(from).href)));
  }
}
