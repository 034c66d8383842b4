// Reads a whole site into one program, in the order that each step needs the last.
import type { Script } from '../../../markup/syntax.ts';
import { type CSharpParser, firstBreakIn } from '../csharp/parse.ts';
import { TypeScope } from '../csharp/type-scope.ts';
import { addDataSets } from '../datasets/index.ts';
import { noteDemands, noteWebMethods } from '../markup/demands.ts';
import { Fragments } from '../markup/fragments.ts';
import { attributeOf, Outline } from '../markup/outline.ts';
import { MarkupPage, type PageFinder } from '../markup/page.ts';
import type { PageCode } from '../markup/rewrite.ts';
import type { Program } from '../model/program.ts';
import { type Module, newType, type SiteType } from '../model/symbols.ts';
import { named } from '../model/types.ts';
import { GLOBAL_PATH, wireApplication } from './application.ts';
import { CodeFiles } from './code-files.ts';
import { exportForMarkup, findClasses, findEndpointClass, inlineCodeOf } from './entry-classes.ts';
import { CODE, ENDPOINT, MARKUP, type OldFiles } from './files.ts';
import { declareProfile } from './profile.ts';
import { type Attributes, WebConfig } from './web-config.ts';

export type Progress = (phase: string, done: number, total: number) => void;

const languageNamed = (name: string) =>
  /^(?:c#|cs|csharp)/i.test(name) ? 'c#' : /^(?:vb|visualbasic)/i.test(name) ? 'vb' : 'other';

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
    const outlines = this.#files.all
      .filter(({ path }) => MARKUP.test(path))
      .map((file) => new Outline(file, this.#files));
    for (const outline of outlines)
      this.#pages.set(outline.file.path.toLowerCase(), new MarkupPage(outline, this.#languageOf(outline), this));
    const pages = [...this.#pages.values()];
    this.#addCodeFiles(pages, progress);
    const global = this.#addGlobal();
    const scripts = new Map(pages.map((page) => [page, this.#addScripts(page.outline, page.inline, page.language)]));
    findClasses(pages, this.#code, this.#config, program);
    for (const file of this.#files.all.filter(({ path }) => ENDPOINT.test(path)))
      findEndpointClass(file, this.#files.read(file).text, this.#code, program);
    declareProfile(this.#config, program);

    for (const each of [csharp, vb]) each.declareBases();
    for (const page of pages) page.settleBases();
    for (const each of [vb, csharp]) each.declareMembers();
    for (const page of pages) page.declareControls();
    csharp.bindCode();
    const isWired = (type: SiteType) =>
      pages.some(
        ({ base, inline, outline }) =>
          [base, inline].includes(type) &&
          (
            attributeOf(outline.directive, 'autoeventwireup') ??
            this.#config.setting('system.web/pages', 'autoEventWireup')
          )?.toLowerCase() !== 'false',
      );
    vb.attachHandlers(isWired);

    const code = pages.map((page): PageCode => {
      const reader = new Fragments(page, this.#scopeOf(page.outline, page.inline, page.base), csharp.parser);
      const fragments = page.language === 'c#' ? page.outline.stretches.flatMap((each) => reader.of(each)) : [];
      program.fragments.push(...fragments.map(({ routine }) => routine));
      return { page, fragments, scripts: scripts.get(page) ?? [], mentions: noteDemands(page, program) };
    });
    noteWebMethods(program);
    wireApplication(global, this.#config, program, () => this.#code.moduleAt(GLOBAL_PATH, 'Global.asax'));
    exportForMarkup(program, this.#code);
    return code;
  }

  #languageOf({ directive, document }: Outline): MarkupPage['language'] {
    const named = [directive, ...document.scripts].map((each) => attributeOf(each, 'language')).find(Boolean);
    const codeFile = ['codefile', 'codebehind', 'src']
      .map((each) => /\.(cs|vb)$/i.exec(attributeOf(directive, each) ?? '')?.[1])
      .find(Boolean);
    const usual =
      this.#files.all.some(({ path }) => /\.vb$/i.test(path)) &&
      !this.#files.all.some(({ path }) => /\.cs$/i.test(path))
        ? 'vb'
        : 'c#';
    return languageNamed(
      named ?? codeFile ?? this.#config.setting('system.web/compilation', 'defaultLanguage') ?? usual,
    );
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

  #addGlobal(): SiteType | undefined {
    const file = this.#files.find('Global.asax');
    if (!file) return undefined;
    const outline = new Outline(file, this.#files);
    const inherits = attributeOf(outline.directive, 'inherits')?.replace(/^System\..*/, '');
    const at = { path: file.oldPath, line: 1, text: `Inherits="${inherits}"` };
    const base = inherits
      ? (this.program.find(inherits) ?? this.program.named(inherits.replace(/.*\./, ''))[0])
      : undefined;
    if (base && outline.document.scripts.every(({ code }) => code.trim() === '')) return base;
    const module = this.#code.moduleAt(GLOBAL_PATH, file.oldPath);
    const supertypes = [base ? named(base) : this.program.library.own('HttpApplication')];
    const type = newType({ name: 'Global', at, module, supertypes, modifiers: new Set(['derived', 'apart']) });
    if (inherits && !base)
      module.endings.push(
        (writer) => `export const Application_Start = () => ${writer.gap(`${inherits} has no source here`, at)};`,
      );
    this.program.add(type);
    this.#addScripts(outline, type, this.#languageOf(outline));
    return type;
  }

  #scopeOf(outline: Outline, type: SiteType, base?: SiteType): TypeScope {
    const imported = outline.directives('import').map((each) => attributeOf(each, 'namespace'));
    const configured = this.#config
      .elements('system.web/pages/namespaces/add')
      .map(({ attributes }) => attributes.namespace);
    const usings = [...imported, ...configured, base?.namespace].filter((each) => each !== undefined);
    return new TypeScope({ program: this.program, module: type.module, usings, enclosing: type });
  }

  /** Gives the class the members in a file's server scripts. */
  #addScripts(outline: Outline, type: SiteType, language: MarkupPage['language']): Script[] {
    const { csharp, vb } = this.#code;
    const scripts = outline.document.scripts.filter(
      (script) =>
        (attributeOf(script, 'language') ? languageNamed(attributeOf(script, 'language') ?? '') : language) !== 'other',
    );
    for (const script of scripts) {
      const src = attributeOf(script, 'src');
      const other = src && this.#files.find(outline.resolve(src));
      const { source, offset } = other ? this.#files.read(other).at(0) : script.at;
      const [text, { line }] = [other ? source.text : script.code, source.locate(offset)];
      const root = language === 'vb' ? undefined : csharp.parser.parse(source.path, `class C {${text}\n}`, line);
      if (src && !other)
        type.gaps.push({
          cause: 'A server script names a file that is not here',
          at: { path: source.path, line, text: src },
        });
      else if (!root) vb.addScript(type, source.path, text, line);
      else if (firstBreakIn(root) || root.children.length > 1)
        type.gaps.push({ cause: 'The code does not parse', at: { path: source.path, line, text } });
      else csharp.addPart(type, root.first, this.#scopeOf(outline, type));
    }
    if (type.module.inlineClass)
      moveOut(type.nested, () => this.#code.moduleAt(`${outline.file.path}.types.ts`, outline.file.oldPath));
    return scripts;
  }
}

/** A server script can hold members, but no types. */
function moveOut(types: readonly SiteType[], moduleOf: () => Module): void {
  for (const type of types) {
    const [from, to] = [type.module, moduleOf()];
    from.types.splice(from.types.indexOf(type), 1);
    to.types.push(type);
    type.module = to;
    moveOut(type.nested, moduleOf);
  }
}
