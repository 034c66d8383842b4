// The classes that Postback itself has to find: those of pages and handlers, and those that markup names.
import { specifierOf } from '../emit/imports.ts';
import type { MarkupPage } from '../markup/page.ts';
import { fullNameOf, type Program } from '../model/program.ts';
import type { Module, SiteType } from '../model/symbols.ts';
import type { CodeFiles } from './code-files.ts';
import type { OldFile } from './files.ts';
import type { WebConfig } from './web-config.ts';

const simpleNameOf = (typeName: string) => (typeName.split(',')[0] ?? '').trim().replace(/.*\./, '');

/** The class of this name: in `module` if it is there, and else anywhere. VB adds a namespace that no file shows. */
function classNamed(typeName: string, module: Module | undefined, program: Program): SiteType | undefined {
  const matches = ({ name, kind }: SiteType) =>
    kind === 'class' && name.toLowerCase() === simpleNameOf(typeName).toLowerCase();
  const own = module?.types.filter(matches) ?? [];
  const inLibrary = program.types.filter((each) => matches(each) && !each.modifiers.has('apart'));
  return (
    own.find((each) => fullNameOf(each) === typeName) ??
    own[0] ??
    program.find(typeName) ??
    (inLibrary.length === 1 ? inLibrary[0] : undefined)
  );
}

function reExport(type: SiteType, from: Module, name: string): string {
  const exported = type.module.defaultExport === type ? 'default' : type.tsName;
  return `export { ${exported === name ? name : `${exported} as ${name}`} } from ${JSON.stringify(specifierOf(from.path, type.module.path))};\n`;
}

function exportAsDefault(type: SiteType, module: Module): void {
  if (type.module === module) module.defaultExport ??= type;
  else if (!module.defaultExport && module.endings.length === 0)
    module.endings.push(() => reExport(type, module, 'default'));
}

export function findClasses(pages: readonly MarkupPage[], code: CodeFiles, config: WebConfig, program: Program): void {
  for (const page of pages) {
    const { codeFile, inherits, outline, origin } = page;
    const ownPath = `${outline.file.path}.ts`;
    const module = (codeFile && code.find(codeFile.replace(/\.(?:cs|vb)$/i, '.ts'))) || code.find(ownPath);
    const setting = /\.aspx$/i.test(outline.file.path)
      ? 'pageBaseType'
      : /\.ascx$/i.test(outline.file.path)
        ? 'userControlBaseType'
        : '';
    const wanted =
      inherits ?? (module ? undefined : config.setting('system.web/pages', setting)?.replace(/^System\..*/, ''));
    const found =
      (wanted && classNamed(wanted, module, program)) ||
      module?.types.find(({ kind, outer }) => kind === 'class' && !outer);
    if (!found && !wanted) continue;
    // Its code was compiled into an assembly, and may have guarded it.
    const home = module ?? (found ? undefined : code.moduleAt(ownPath, outline.file.oldPath));
    page.base =
      found ??
      (home &&
        code.addLost(simpleNameOf(wanted ?? ''), '', home, "A page's class has no source here", {
          ...origin,
          text: `Inherits="${wanted}"`,
        }));
    if (!page.base) continue;
    page.isCodeBehind = page.base.module === home;
    if (home) exportAsDefault(page.base, home);
    else if (page.base.modifiers.has('apart')) exportAsDefault(page.base, code.moduleAt(ownPath, outline.file.oldPath));
    else page.base.isNamedByMarkup = true;
  }
}

const DIRECTIVE = /<%\s*@.*?%>|<%--.*?--%>/gs;

/** What a handler or a service holds after its directive. */
export function inlineCodeOf(text: string): { code: string; language: string } {
  const language = /<%\s*@[^%]*\blanguage\s*=\s*["']?([^\s"'%]+)/i.exec(text)?.[1] ?? 'c#';
  return { code: text.replace(DIRECTIVE, (directive) => directive.replace(/[^\n]/g, '')), language };
}

export function findEndpointClass({ path, oldPath }: OldFile, text: string, code: CodeFiles, program: Program): void {
  const name = /<%\s*@[^%]*\bclass\s*=\s*["']?([^"'%]+)/i.exec(text)?.[1]?.trim() ?? '';
  const module = code.moduleAt(`${path}.ts`, oldPath);
  const at = { path: oldPath, line: 1, text: `Class="${name}"` };
  exportAsDefault(
    classNamed(name, module, program) ??
      code.addLost(simpleNameOf(name), '', module, "A handler's class has no source here", at),
    module,
  );
}

/** Markup finds a class among App_Code's exports, by its name alone. */
export function exportForMarkup(program: Program, code: CodeFiles): void {
  const isInAppCode = ({ module }: SiteType) => /^App_Code\//i.test(module.path);
  const wanted = program.types.filter(({ isNamedByMarkup }) => isNamedByMarkup);
  for (const type of wanted) {
    const rivals = program.types.filter(
      (other) => other.name === type.name && !other.isNamedByMarkup && isInAppCode(other),
    );
    for (const rival of rivals)
      rival.tsName = `${rival.outer?.name ?? (rival.namespace.replace(/.*\./, '') || 'Other')}${rival.name}`;
  }
  const elsewhere = wanted.filter(
    (type) => !isInAppCode(type) || type.outer || /^(?:Error|Object|String)$/.test(type.name),
  );
  if (elsewhere.length === 0) return;
  const module = code.moduleAt('App_Code/ForMarkup.ts', '');
  module.comments.push('// The classes that markup and Web.config name, which are looked for in App_Code.');
  module.endings.push(() =>
    [...new Map(elsewhere.map((type) => [type.name, reExport(type, module, type.name)])).values()].join(''),
  );
}
