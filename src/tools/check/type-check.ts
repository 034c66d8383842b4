import type { MappedText } from '../../compiler/code/mapped-text.ts';
import type { CompiledMarkup } from '../../compiler/compile-markup.ts';
import { readSource } from '../../files/read-source.ts';
import { YIELDING_MEMBERS } from '../../runtime/page/index.ts';
import { ENDPOINT } from '../../site/site-files.ts';
import type { Inspection } from './check-site.ts';
import { checkProject, namesInApi, type TypeProblem } from './checker/index.ts';
import { Declarations } from './declarations.ts';
import { compilerOptions, writeProject } from './project.ts';

const YIELDING = `'(?:${YIELDING_MEMBERS.join('|')})'`;

/** What TypeScript says when a site's own control or field has the name of a member that yields to it. */
const OVER_A_YIELDING_MEMBER = new RegExp(
  `(?:Types of|Named) property ${YIELDING} |${YIELDING} (?:is defined as an accessor|is private in type|is protected (?:in type|but)|in type '.*' is not assignable to the same property|will overwrite)|(?:accessor|member function) ${YIELDING}, but`,
);

const hasCode = ({ unit }: CompiledMarkup) => unit.code.all.length + unit.document.scripts.length > 0;

/** Type-checks code-behind, App_Code and the code in markup, and reports the last at its line in the markup. */
export function checkTypes(inspection: Inspection): void {
  const { site, markup, diagnostics, progress } = inspection;
  const { root } = site.files;
  const declarations = new Declarations(inspection);
  const typeNames = namesInApi();
  const modules = new Map(
    markup.map((compiled) => [
      declarations.fileOf(compiled),
      { compiled, module: declarations.moduleOf(compiled, typeNames) },
    ]),
  );
  const generated = new Map(Array.from(modules, ([file, { module }]) => [file, module.text]));
  generated.set(declarations.sharedFile, declarations.shared);
  const codeFiles = new Set([
    ...site.appCode.typeScriptFiles.map(({ file }) => file),
    ...inspection.entries.flatMap(({ path, file }) => (ENDPOINT.test(path) ? file : [])),
    ...markup.flatMap(({ base }) => base.from?.file ?? []),
  ]);
  const files = [...markup.filter(hasCode).map((compiled) => declarations.fileOf(compiled)), ...codeFiles];

  let done = 0;
  for (const [file, problems, total] of checkProject({
    root,
    options: compilerOptions(site.files),
    generated,
    files,
  })) {
    const view = modules.get(file);
    for (const problem of problems.filter(({ message }) => !OVER_A_YIELDING_MEMBER.test(message))) {
      if (view) reportInMarkup(inspection, view.compiled, view.module, problem);
      else
        diagnostics[problem.code === 'not-ported' ? 'warn' : 'error'](
          readSource(file, { root }).at(problem.start),
          problem.code,
          problem.message,
        );
    }
    progress('Checking types', ++done, total);
  }
  writeProject(site.files, generated, codeFiles.size > 0);
}

function reportInMarkup(
  { diagnostics }: Inspection,
  { dialect, type }: CompiledMarkup,
  module: MappedText,
  problem: TypeProblem,
): void {
  const { start } = problem;
  const at = module.isMapped(start) && module.originOf(start);
  if (!at) return;
  if (problem.code === 'not-ported') return diagnostics.warn(at, problem.code, problem.message);
  const member = /^'(\w+)', \$control\)/.exec(module.text.slice(start, start + 200))?.[1];
  const message = member ? `There is no member ${member} here.` : problem.message.replaceAll('$Class', type.name);
  if (dialect.isBeingPorted)
    diagnostics.error(at, 'port-code', `This code does not work as TypeScript yet: ${message}`);
  else diagnostics.error(at, 'type-error', message);
}
