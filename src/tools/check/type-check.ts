import type { Diagnostic } from '../../errors/diagnostics.ts';
import type { Source } from '../../errors/source.ts';
import { readSource } from '../../files/read-source.ts';
import { YIELDING_MEMBERS } from '../../runtime/page/index.ts';
import { ENDPOINT } from '../../site/site-files.ts';
import type { Inspection } from './check-site.ts';
import { checkProject, type TypeProblem } from './checker/index.ts';
import { Declarations, hasCode, type View } from './declarations.ts';
import { compilerOptions } from './project.ts';

const YIELDING = `'(?:${YIELDING_MEMBERS.join('|')})'`;

/** What TypeScript says when a site's own control or field has the name of a member that yields to it. */
const OVER_A_YIELDING_MEMBER = new RegExp(
  `(?:Types of|Named) property ${YIELDING} |${YIELDING} (?:is defined as an accessor|is private in type|is protected (?:in type|but)|in type '.*' is not assignable to the same property|will overwrite)|(?:accessor|member function) ${YIELDING}, but`,
);

export interface TypeCheck {
  readonly found: readonly Diagnostic[];
  /** The declarations that the code was checked against, by file. */
  readonly generated: ReadonlyMap<string, string>;
  readonly hasCodeFiles: boolean;
}

/** Type-checks code-behind, App_Code and the code in markup, and reports the last at its line in the markup. */
export function checkTypes(inspection: Inspection, { mayWrite = true } = {}): TypeCheck {
  const { site, markup, entries, progress } = inspection;
  const { root } = site.files;
  const declarations = new Declarations(inspection);
  const views = new Map(markup.map((compiled) => declarations.viewOf(compiled)).map((view) => [view.file, view]));
  const generated = new Map(Array.from(views, ([file, { module }]) => [file, module.text]));
  generated.set(declarations.sharedFile, declarations.shared);
  const codeFiles = new Set([
    ...site.appCode.typeScriptFiles.map(({ file }) => file),
    ...entries.flatMap(({ path, file }) => (ENDPOINT.test(path) ? file : [])),
    ...markup.flatMap(({ base }) => base.from?.file ?? []),
  ]);
  const files = [...[...views.values()].flatMap(({ file, compiled }) => (hasCode(compiled) ? file : [])), ...codeFiles];

  const found: Diagnostic[] = [];
  let done = 0;
  for (const [file, problems, total] of checkProject({
    root,
    options: compilerOptions(site.files),
    generated,
    files,
    mayWrite,
  })) {
    if (problems.length > 0) found.push(...placeProblems(problems, views.get(file) ?? readSource(file, { root })));
    progress('Checking types', ++done, total);
  }
  return { found, generated, hasCodeFiles: codeFiles.size > 0 };
}

/** The type checker's findings in a code file, or in the markup that a view was made from. */
export function placeProblems(problems: readonly TypeProblem[], within: View | Source): Diagnostic[] {
  return problems.flatMap((problem): Diagnostic | [] => {
    const { code, start, message } = problem;
    const at = 'module' in within ? within.module.isMapped(start) && within.module.originOf(start) : within.at(start);
    if (!at) return [];
    if (code === 'not-ported') return { code, severity: 'warning', message, at };
    if (OVER_A_YIELDING_MEMBER.test(message)) return [];
    return { code, severity: 'error', message, at, ...('module' in within && inWordsOfMarkup(problem, within)) };
  });
}

function inWordsOfMarkup(problem: TypeProblem, { module, compiled }: View): Pick<Diagnostic, 'code' | 'message'> {
  const { start } = problem;
  const member = /^'(\w+)', \$control\)/.exec(module.text.slice(start, start + 200))?.[1];
  const message = member
    ? `There is no member ${member} here.`
    : problem.message.replaceAll('$Class', compiled.type.name);
  return compiled.dialect.isBeingPorted
    ? { code: 'port-code', message: `This code does not work as TypeScript yet: ${message}` }
    : { code: 'type-error', message };
}
