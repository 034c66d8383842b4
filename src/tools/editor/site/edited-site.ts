import path from 'node:path';
import { type CompiledMarkup, compileMarkup } from '../../../compiler/compile-markup.ts';
import { compileSkins } from '../../../compiler/compile-skin.ts';
import type { Environment } from '../../../compiler/environment.ts';
import { type Diagnostic, Diagnostics } from '../../../errors/diagnostics.ts';
import { PostbackError } from '../../../errors/postback-error.ts';
import type { Source } from '../../../errors/source.ts';
import { type ReadOptions, readSource } from '../../../files/read-source.ts';
import { CompiledFiles } from '../../../site/compiled-files.ts';
import { LoadedSite } from '../../../site/site.ts';
import { Theme } from '../../../themes/theme.ts';
import { type CompiledSite, checkSurroundings, kindOf, surveyOf } from '../../check/check-site.ts';
import { confine } from '../../side-process/confine.ts';
import { isSkin, isWithin } from './root.ts';

/** Keeps a failure as well as a result, since either may have taken long. */
function once<T>(make: () => T): () => T {
  let outcome: { value: T } | { error: unknown } | undefined;
  return () => {
    try {
      outcome ??= { value: make() };
    } catch (error) {
      outcome = { error };
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  };
}

/**
 * A site with the editor's unsaved text in place of its markup and skins, each compiled when it is first asked for.
 * Code files are run only as they were saved: a half-typed statement should not get to delete anything.
 */
export class EditedSite implements CompiledSite {
  readonly site: LoadedSite;
  readonly unsaved: ReadonlyMap<string, string>;
  readonly environment: Environment;
  readonly #markup = new Map<string, () => CompiledMarkup>();
  /** The files that the compiler has read, which includes those that markup includes. */
  readonly #read = new Set<string>();
  readonly #surroundings = once(() => confine(() => this.#survey()));
  #controls: CompiledFiles | undefined;
  #themes: (() => Theme[]) | undefined;

  constructor(root: string, unsaved: ReadonlyMap<string, string>) {
    this.site = new LoadedSite({ root });
    this.unsaved = unsaved;
    this.environment = {
      ...this.site.environment,
      read: (sitePath, diagnostics) => this.#readMarkup(sitePath, diagnostics),
      loadUserControl: (sitePath) => this.#userControls.load('control', sitePath),
    };
  }

  /** What `check` finds outside markup and themes. */
  get surroundings(): readonly Diagnostic[] {
    return this.#surroundings();
  }

  /** Leaves out a theme whose theme.json is broken. */
  get themes(): Theme[] {
    this.#themes ??= once(() => confine(() => this.site.themes.list.flatMap(({ name }) => this.#compileTheme(name))));
    return this.#themes();
  }

  /** Drops what was made from a file's earlier text. */
  forget(file: string): void {
    const kind = kindOf(file);
    if (kind === 'page' || kind === 'master') this.#markup.delete(file);
    else if (isSkin(file)) this.#themes = undefined;
    else if (kind || this.#read.has(file)) {
      // Whatever holds a user control, or has a skin for it, holds its class.
      this.#markup.clear();
      this.#controls = undefined;
      this.#themes = undefined;
    }
  }

  /** The path of a file below `~/`. */
  pathOf(file: string): string {
    const { pages, root } = this.site.files;
    const from = isWithin(pages.root.file, file) ? pages.root.file : root;
    return `/${path.relative(from, file).replaceAll(path.sep, '/')}`;
  }

  sourceOf(file: string): Source {
    return readSource(file, this.#readingFor(this.pathOf(file)));
  }

  /** Throws only if the file cannot be compiled at all. */
  compile(file: string): CompiledMarkup {
    const compile = this.#markup.get(file) ?? once(() => this.#compile(file));
    this.#markup.set(file, compile);
    return compile();
  }

  findMarkup(sitePath: string): CompiledMarkup | undefined {
    const file = this.site.files.findFile(sitePath)?.file;
    return file ? this.tryCompile(file) : undefined;
  }

  tryCompile(file: string): CompiledMarkup | undefined {
    try {
      return this.compile(file);
    } catch (error) {
      if (error instanceof PostbackError) return undefined;
      throw error;
    }
  }

  /** The themes know of duplicates. A file that is in none of them yet is compiled alone. */
  problemsInSkins(source: Source): Diagnostic[] {
    const alone = new Diagnostics();
    confine(() => compileSkins(source, '~/', this.environment, alone));
    const inThemes = this.themes.flatMap(({ diagnostics }) => diagnostics.all);
    return [...alone.all, ...inThemes.filter(({ at }) => at.source.file === source.file)];
  }

  get #userControls(): CompiledFiles {
    this.#controls ??= new CompiledFiles(this.site.files, this.environment, () => {});
    return this.#controls;
  }

  #compile(file: string): CompiledMarkup {
    const [kind, sitePath] = [kindOf(file), this.pathOf(file)];
    if (!kind || this.site.files.mapPath(sitePath) !== file)
      throw new PostbackError(
        'file-not-found',
        `This file is not among the site's pages, in ${this.site.files.pages.root.file}.`,
      );
    const isShared = kind === 'control' && this.site.files.findFile(sitePath);
    try {
      return confine(() =>
        isShared ? this.#userControls.compile(kind, sitePath) : compileMarkup(kind, sitePath, this.environment),
      );
    } catch (error) {
      this.#controls = undefined;
      throw error;
    }
  }

  #compileTheme(name: string): Theme | [] {
    const context = { environment: this.environment, reading: this.#readingFor('/'), basePath: '' };
    try {
      const theme = new Theme(this.site.themes.get(name).lineage, context);
      // Its skins may load code, which has to happen within the time limit.
      return theme.skins && theme;
    } catch (error) {
      if (error instanceof PostbackError) return [];
      throw error;
    }
  }

  #survey(): Diagnostic[] {
    const survey = surveyOf(this.site);
    checkSurroundings(survey);
    return survey.diagnostics.all;
  }

  #readingFor(sitePath: string): ReadOptions {
    const { files, config } = this.site;
    const encoding = config.bestSettingsFor(sitePath).fileEncoding;
    return { root: files.root, encoding, maxBytes: config.limits.markupBytes, unsaved: this.unsaved };
  }

  #readMarkup(sitePath: string, diagnostics: Diagnostics): Source {
    const file = this.site.files.mapPath(sitePath);
    this.#read.add(file);
    if (this.unsaved.has(file)) return readSource(file, this.#readingFor(sitePath));
    return this.site.environment.read(sitePath, diagnostics);
  }
}
