// TypeScript has the last word on what the translator wrote. A statement that it refuses becomes a gap.
import fs from 'node:fs';
import path from 'node:path';
import { SiteFiles } from '../../../site/site-files.ts';
import { checkProject } from '../../check/checker/index.ts';
import { compilerOptions } from '../../check/project.ts';
import type { Marks } from './marks.ts';

/** A problem outside any statement, such as in a signature. It stays in the file, and `check` lists it. */
export interface Remainder {
  readonly path: string;
  readonly message: string;
}

export interface Verdict {
  /** The files that have to be written again. */
  readonly failed: ReadonlySet<string>;
  readonly remainders: readonly Remainder[];
}

const SUPPLIED = `import 'postback';\ndeclare module 'postback' { interface Profile { [name: string]: any } }\n`;

/** Marks the statements that do not hold. `texts` are by their paths in the new site. */
export function verify(
  root: string,
  texts: ReadonlyMap<string, string>,
  marks: Marks,
  progress: (done: number, total: number) => void,
): Verdict {
  const generated = new Map(Array.from(texts, ([sitePath, text]) => [path.join(root, sitePath), text]));
  const files = [...generated.keys()];
  // TypeScript looks for an import only in a folder that exists.
  for (const file of files) fs.mkdirSync(path.dirname(file), { recursive: true });
  generated.set(path.join(root, '.postback/site.d.ts'), SUPPLIED);
  const [failed, remainders] = [new Set<string>(), [] as Remainder[]];
  let done = 0;
  for (const [file, problems] of checkProject({
    root,
    options: compilerOptions(new SiteFiles(root)),
    generated,
    files,
    mayWrite: false,
  })) {
    const sitePath = path.relative(root, file).replaceAll(path.sep, '/');
    for (const { start, message } of problems.filter((each) => each.code !== 'not-ported')) {
      const statement = marks.statementAt(generated.get(file) ?? '', start);
      if (statement) statement.failure ??= `TypeScript refuses it: ${message.replace(/import\("[^"]*"\)\./g, '')}`;
      if (statement) failed.add(sitePath);
      else remainders.push({ path: sitePath, message: message.replace(/import\("[^"]*"\)\./g, '') });
    }
    progress(++done, files.length);
  }
  return { failed, remainders };
}
