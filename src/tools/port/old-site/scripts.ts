// Server scripts: those of pages, and those of Global.asax.
import type { Script } from '../../../markup/syntax.ts';
import { firstBreakIn } from '../csharp/parse.ts';
import { TypeScope } from '../csharp/type-scope.ts';
import { attributeOf, Outline } from '../markup/outline.ts';
import type { Program } from '../model/program.ts';
import { type Module, newType, type SiteType } from '../model/symbols.ts';
import { named } from '../model/types.ts';
import { GLOBAL_PATH } from './application.ts';
import type { CodeFiles } from './code-files.ts';
import type { OldFiles } from './files.ts';
import type { WebConfig } from './web-config.ts';

export type Language = 'c#' | 'vb' | 'other';

export const languageNamed = (name: string): Language =>
  /^(?:c#|cs|csharp)/i.test(name) ? 'c#' : /^(?:vb|visualbasic)/i.test(name) ? 'vb' : 'other';

export class Scripts {
  readonly #files: OldFiles;
  readonly #config: WebConfig;
  readonly #code: CodeFiles;
  readonly #program: Program;
  /** For a file that names no language. */
  readonly #usual: string;

  constructor(files: OldFiles, config: WebConfig, code: CodeFiles, program: Program) {
    this.#files = files;
    this.#config = config;
    this.#code = code;
    this.#program = program;
    const has = (extension: RegExp) => files.all.some(({ path }) => extension.test(path));
    this.#usual =
      config.setting('system.web/compilation', 'defaultLanguage') ?? (has(/\.vb$/i) && !has(/\.cs$/i) ? 'vb' : 'c#');
  }

  languageOf({ directive, document }: Outline): Language {
    const stated = [directive, ...document.scripts].map((each) => attributeOf(each, 'language'));
    const extensions = ['codefile', 'codebehind', 'src'].map(
      (each) => /\.(cs|vb)$/i.exec(attributeOf(directive, each) ?? '')?.[1],
    );
    return languageNamed([...stated, ...extensions].find(Boolean) ?? this.#usual);
  }

  /** What the names of types mean in a file of markup. */
  scopeOf(outline: Outline, type: SiteType, base?: SiteType): TypeScope {
    const imported = outline.directives('import').map((each) => attributeOf(each, 'namespace'));
    const configured = this.#config
      .elements('system.web/pages/namespaces/add')
      .map(({ attributes }) => attributes.namespace);
    const usings = [...imported, ...configured, base?.namespace].filter((each) => each !== undefined);
    return new TypeScope({ program: this.#program, module: type.module, usings, enclosing: type });
  }

  /** Gives the class the members in a file's scripts, and returns those scripts. */
  add(outline: Outline, type: SiteType): Script[] {
    const language = this.languageOf(outline);
    const scripts = outline.document.scripts.filter(
      (script) => languageNamed(attributeOf(script, 'language') ?? language) !== 'other',
    );
    for (const script of scripts) this.#addOne(script, outline, type, language);
    const { path, oldPath } = outline.file;
    if (type.module.inlineClass) moveOut(type.nested, () => this.#code.moduleAt(`${path}.types.ts`, oldPath));
    return scripts;
  }

  #addOne(script: Script, outline: Outline, type: SiteType, language: Language): void {
    const { csharp, vb } = this.#code;
    const src = attributeOf(script, 'src');
    const other = src && this.#files.find(outline.resolve(src));
    const { source, offset } = other ? this.#files.read(other).at(0) : script.at;
    const { path } = source;
    const [text, { line }] = [other ? source.text : script.code, source.locate(offset)];
    const shut = (cause: string, original: string) =>
      void type.gaps.push({ cause, at: { path, line, text: original } });
    if (src && !other) return shut('A server script names a file that is not here', src);
    if (language === 'vb') return vb.addScript(type, path, text, line);
    const root = csharp.parser.parse(path, `class C {${text}\n}`, line);
    if (firstBreakIn(root) || root.children.length > 1) return shut('The code does not parse', text);
    csharp.addPart(type, root.first, this.scopeOf(outline, type));
  }

  /** The application's class, if the site has a Global.asax. */
  addGlobal(): SiteType | undefined {
    const program = this.#program;
    const file = this.#files.find('Global.asax');
    if (!file) return undefined;
    const outline = new Outline(file, this.#files);
    const inherits = attributeOf(outline.directive, 'inherits')?.replace(/^System\..*/, '');
    const at = { path: file.oldPath, line: 1, text: `Inherits="${inherits}"` };
    const base = inherits ? (program.find(inherits) ?? program.named(inherits.replace(/.*\./, ''))[0]) : undefined;
    if (base && outline.document.scripts.every(({ code }) => code.trim() === '')) return base;
    const module = this.#code.moduleAt(GLOBAL_PATH, file.oldPath);
    const supertypes = [base ? named(base) : program.library.own('HttpApplication')];
    const type = newType({ name: 'Global', at, module, supertypes, modifiers: new Set(['derived', 'apart']) });
    if (inherits && !base) type.gaps.push({ cause: `${inherits} has no source here`, at });
    program.add(type);
    this.add(outline, type);
    return type;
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
