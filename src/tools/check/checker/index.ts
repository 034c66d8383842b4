import path from 'node:path';
import type { Diagnostic, Program } from 'typescript';
import { hostWith } from './compiler-host.ts';
import { gapsIn } from './not-ported.ts';
import { keepCompiledTypeScript, ts } from './typescript.ts';

export { API_TYPES, namesInApi } from './compiler-host.ts';

/** The files of a site to check, and what they need. */
export interface Project {
  readonly root: string;
  /** As tsconfig.json spells them. */
  readonly options: object;
  /** The text of the files that are not on disk. */
  readonly generated: ReadonlyMap<string, string>;
  readonly files: readonly string[];
}

export interface TypeProblem {
  readonly code: 'type-error' | 'not-ported';
  readonly start: number;
  readonly message: string;
}

const STRICTNESS = ['strict', 'strictNullChecks', 'noImplicitAny', 'noImplicitOverride', 'noUncheckedIndexedAccess'];

/** A field over an accessor, as in `title = 'Hello'`. Here that calls the setter, as the author means it to. */
const FIELD_OVER_ACCESSOR = 2610;

/** Checking is lenient about null and implicit any, unless the site's own tsconfig.json asks for more. */
function optionsOf({ root, options }: Project) {
  const own = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile).config?.compilerOptions ?? {};
  const strictness = Object.fromEntries(STRICTNESS.filter((name) => name in own).map((name) => [name, own[name]]));
  return ts.convertCompilerOptionsFromJson({ ...options, ...strictness }, root).options;
}

function problemsIn(program: Program, file: string): TypeProblem[] {
  const parsed = program.getSourceFile(file);
  if (!parsed) return [];
  // What does not parse has been reported already, and its types would only be noise.
  const mistakes = program.getSyntacticDiagnostics(parsed).length > 0 ? [] : program.getSemanticDiagnostics(parsed);
  return [
    ...mistakes
      .filter(({ code }) => code !== FIELD_OVER_ACCESSOR)
      .map((each): TypeProblem => ({ code: 'type-error', start: each.start ?? 0, message: messageOf(each) })),
    ...gapsIn(parsed).map(
      ({ start, original }): TypeProblem => ({ code: 'not-ported', start, message: `This is not ported: ${original}` }),
    ),
  ];
}

const messageOf = ({ messageText }: Diagnostic) =>
  ts
    .flattenDiagnosticMessageText(messageText, '\n')
    .split('\n', 2)
    .map((line) => line.trim())
    .join(' ');

/** The site's own TypeScript that the project's files import, directly or through others. */
const importedBy = (program: Program, { generated }: Project): string[] =>
  program
    .getSourceFiles()
    .filter((each) => !each.isDeclarationFile && !program.isSourceFileFromExternalLibrary(each))
    .map(({ fileName }) => path.resolve(fileName))
    .filter((file) => /\.[cm]?ts$/.test(file) && !generated.has(file));

/** Yields each of the project's files in turn, and then those that they import. */
export function* checkProject(project: Project): Generator<[file: string, problems: TypeProblem[], total: number]> {
  const { generated, files } = project;
  if (files.length === 0) return;
  const options = optionsOf(project);
  const program = ts.createProgram(
    [...new Set([...generated.keys(), ...files])],
    options,
    hostWith(options, generated),
  );
  const all = new Set([...files, ...importedBy(program, project)]);
  for (const file of all) yield [file, problemsIn(program, file), all.size];
  keepCompiledTypeScript();
}
