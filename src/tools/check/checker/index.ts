import type { SourceFile } from 'typescript';
import { CleanRecord } from './clean-record.ts';
import { hostWith } from './compiler-host.ts';
import { codeFilesIn, problemsIn, type TypeProblem, withOwnStrictness } from './problems.ts';
import { isPlainlyClean } from './quick-pass.ts';
import { keepCompiledTypeScript, ts } from './typescript.ts';

export { namesInApi } from './api-names.ts';
export { API_TYPES, filesWith } from './compiler-host.ts';
export { codeFilesIn, problemsIn, type TypeProblem, withOwnStrictness } from './problems.ts';
export { ts } from './typescript.ts';

/** The files of a site to check, and what they need. */
export interface Project {
  readonly root: string;
  /** As tsconfig.json spells them. */
  readonly options: object;
  /** The text of the files that are not on disk. */
  readonly generated: ReadonlyMap<string, string>;
  readonly files: readonly string[];
  /** Whether a result may be kept in the site's `.postback`. */
  readonly mayWrite: boolean;
}

/** Yields each of the project's files in turn, and then those that they import. It may yield nothing if all are clean. */
export function* checkProject(project: Project): Generator<[file: string, problems: TypeProblem[], total: number]> {
  const { root, generated, files } = project;
  if (files.length === 0) return;
  const record = project.mayWrite ? new CleanRecord(project) : undefined;
  if (record?.holds) return;
  const options = withOwnStrictness(root, project.options);
  const parsed = new Map<string, SourceFile | undefined>();
  if (isPlainlyClean(project, options, parsed)) record?.keep();
  else {
    const roots = [...new Set([...generated.keys(), ...files])];
    const program = ts.createProgram(roots, options, hostWith(options, generated, parsed));
    const all = new Set([...files, ...codeFilesIn(program).filter((file) => !generated.has(file))]);
    for (const file of all) yield [file, problemsIn(program, file), all.size];
  }
  keepCompiledTypeScript();
}
