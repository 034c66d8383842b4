import path from 'node:path';
import type { CompilerOptions, Diagnostic, Program } from 'typescript';
import { gapsIn } from './not-ported.ts';
import { ts } from './typescript.ts';

export interface TypeProblem {
  readonly code: 'type-error' | 'not-ported';
  readonly start: number;
  readonly message: string;
}

const STRICTNESS = ['strict', 'strictNullChecks', 'noImplicitAny', 'noImplicitOverride', 'noUncheckedIndexedAccess'];

/** A field over an accessor, as in `title = 'Hello'`. Here that calls the setter, as the author means it to. */
const FIELD_OVER_ACCESSOR = 2610;

/** Checking is lenient about null and implicit any, unless the site's own tsconfig.json asks for more. */
export function withOwnStrictness(root: string, options: object): CompilerOptions {
  const own = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile).config?.compilerOptions ?? {};
  const strictness = Object.fromEntries(STRICTNESS.filter((name) => name in own).map((name) => [name, own[name]]));
  // Otherwise the disk is searched for a package in place of each of sixty library files.
  return ts.convertCompilerOptionsFromJson({ ...options, ...strictness, libReplacement: false }, root).options;
}

const messageOf = ({ messageText }: Diagnostic) =>
  ts
    .flattenDiagnosticMessageText(messageText, '\n')
    .split('\n', 2)
    .map((line) => line.trim())
    .join(' ');

export function problemsIn(program: Program, file: string): TypeProblem[] {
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

/** The TypeScript files in a program that are neither declarations nor a package's. */
export const codeFilesIn = (program: Program): string[] =>
  program
    .getSourceFiles()
    .filter((each) => !each.isDeclarationFile && !program.isSourceFileFromExternalLibrary(each))
    .map(({ fileName }) => path.resolve(fileName))
    .filter((file) => /\.[cm]?ts$/.test(file));
