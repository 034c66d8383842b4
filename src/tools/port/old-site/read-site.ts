import type { CSharpParser } from '../csharp/parse.ts';
import { addDataSets } from '../datasets/index.ts';
import { noteDemands, noteWebMethods } from '../markup/demands.ts';
import { Fragments } from '../markup/fragments.ts';
import { attributeOf, Outline } from '../markup/outline.ts';
import { MarkupPage, type PageFinder } from '../markup/page.ts';
import type { PageCode } from '../markup/rewrite.ts';
import type { Program } from '../model/program.ts';
import type { SiteType } from '../model/symbols.ts';
import { GLOBAL_PATH, wireApplication } from './application.ts';
import { CodeFiles } from './code-files.ts';
import { exportForMarkup, findClasses, findEndpointClass, inlineCodeOf } from './entry-classes.ts';
import { CODE, ENDPOINT, MARKUP, type OldFiles } from './files.ts';
import { declareProfile } from './profile.ts';
import { languageNamed, Scripts } from './scripts.ts';
import { type Attributes, WebConfig } from './web-config.ts';

export type Progress = (phase: string, done: number, total: number) => void;

export class SiteReader implements PageFinder {
  readonly program: Program;
  readonly registrations: Attributes[];
  readonly #files: OldFiles;
  readonly #config: WebConfig;
  readonly #code: CodeFiles;
  readonly #pages = new Map<string, MarkupPage>();

  constructor(files: OldFiles, program: Program, parser: CSharpParser) {
    this.program = program;
    this.#files = files;
    this.#config = new WebConfig(files);
    this.#code = new CodeFiles(program, parser);
    files.encoding ??= this.#config.encoding;
    this.registrations = this.#config
      .elements('system.web/pages/controls/add')
      .map(({ attributes }) =>
        Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name.toLowerCase(), value])),
      );
    for (const { path } of files.all) {
      const [, name] = /^App_GlobalResources\/(?:.*\/)?([^./]+)\.resx$/i.exec(path) ?? [];
      if (name) program.resources.add(name.toLowerCase());
    }
  }

  pageAt(sitePath: string): MarkupPage | undefined {
    return this.#pages.get(sitePath.replace(/^\//, '').toLowerCase());
  }

  read(progress: Progress): PageCode[] {
    const { program } = this;
    const { csharp, vb } = this.#code;
    const reader = new Scripts(this.#files, this.#config, this.#code, program);
    const outlines = this.#files.all
      .filter(({ path }) => MARKUP.test(path))
      .map((file) => new Outline(file, this.#files));
    for (const outline of outlines)
      this.#pages.set(outline.file.path.toLowerCase(), new MarkupPage(outline, reader.languageOf(outline), this));
    const pages = [...this.#pages.values()];
    this.#addCodeFiles(pages, progress);
    const global = reader.addGlobal();
    const scripts = new Map(pages.map((page) => [page, reader.add(page.outline, page.inline)]));
    findClasses(pages, this.#code, this.#config, program);
    for (const file of this.#files.all.filter(({ path }) => ENDPOINT.test(path)))
      findEndpointClass(file, this.#files.read(file).text, this.#code, program);
    declareProfile(this.#config, program);

    for (const each of [csharp, vb]) each.declareBases();
    for (const page of pages) page.settleBases();
    for (const each of [vb, csharp]) each.declareMembers();
    for (const page of pages) page.declareControls();
    csharp.bindCode();
    vb.attachHandlers((type) => this.#isWiredByName(type));

    const code = pages.map((page): PageCode => {
      const blocks = new Fragments(page, reader.scopeOf(page.outline, page.inline, page.base), csharp.parser);
      const fragments = page.language === 'c#' ? page.outline.stretches.flatMap((each) => blocks.of(each)) : [];
      program.fragments.push(...fragments.map(({ routine }) => routine));
      return { page, fragments, scripts: scripts.get(page) ?? [], mentions: noteDemands(page, program) };
    });
    noteWebMethods(program);
    wireApplication(global, this.#config, program, () => this.#code.moduleAt(GLOBAL_PATH, 'Global.asax'));
    exportForMarkup(program, this.#code);
    return code;
  }

  /** Whether `Page_Load` and its kin are called by their names. */
  #isWiredByName(type: SiteType): boolean {
    const usual = this.#config.setting('system.web/pages', 'autoEventWireup');
    return [...this.#pages.values()]
      .filter(({ base, inline }) => base === type || inline === type)
      .some(({ outline }) => (attributeOf(outline.directive, 'autoeventwireup') ?? usual)?.toLowerCase() !== 'false');
  }

  #addCodeFiles(pages: readonly MarkupPage[], progress: Progress): void {
    addDataSets(this.#files, this.#code);
    const behind = new Set(pages.map(({ codeFile }) => codeFile && this.#files.find(codeFile)));
    const isApart = (path: string) => behind.has(this.#files.find(path)) || /\.(?:as[pc]x|master)\.\w+$/i.test(path);
    // A partial class stays in its page's file, and App_Code wins over stray copies of it.
    const rank = (path: string) => (isApart(path) ? 0 : /^App_Code\//i.test(path) ? 1 : 2);
    const files = this.#files.all.filter(({ path }) => CODE.test(path)).sort((a, b) => rank(a.path) - rank(b.path));
    for (const [index, file] of files.entries()) {
      const path = /^global\.asax\.\w+$/i.test(file.path) ? GLOBAL_PATH : file.path.replace(CODE, '.ts');
      this.#code.add(
        this.#code.moduleAt(path, file.oldPath),
        file.oldPath,
        this.#files.read(file).text,
        /\.vb$/i.test(file.path) ? 'vb' : 'c#',
        isApart(file.path),
      );
      progress('Reading', index + 1, files.length);
    }
    for (const file of this.#files.all.filter(({ path }) => ENDPOINT.test(path))) {
      const { code, language } = inlineCodeOf(this.#files.read(file).text);
      if (code.trim())
        this.#code.add(
          this.#code.moduleAt(`${file.path}.ts`, file.oldPath),
          file.oldPath,
          code,
          languageNamed(language) === 'vb' ? 'vb' : 'c#',
          true,
        );
    }
  }
}
