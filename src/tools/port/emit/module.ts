import { transpile } from '../../../compiler/code/transpile.ts';
import type { Analysis } from '../analysis/analyse.ts';
import { causeOf } from '../model/gap.ts';
import type { Module, SiteType } from '../model/symbols.ts';
import { siteTypeOf } from '../model/types.ts';
import { writeType } from './classes.ts';
import type { Marks } from './marks.ts';
import { Writer } from './writer.ts';

/** Enums first, and each class after its base and after the types that were nested in it. */
function inOrder(types: readonly SiteType[]): SiteType[] {
  const [done, seen] = [new Set<SiteType>(), new Set<SiteType>()];
  const add = (type: SiteType | undefined) => {
    if (!type || seen.has(type) || !types.includes(type)) return;
    seen.add(type);
    for (const base of type.supertypes) add(siteTypeOf(base));
    for (const each of type.nested) if (each.supertypes.every((base) => !siteTypeOf(base))) add(each);
    done.add(type);
  };
  for (const type of [...types.filter(({ kind }) => kind === 'enum'), ...types]) add(type);
  return [...done];
}

/** What is left of a class that the translator fails on. */
export function lostType({ tsName, module, at }: SiteType, cause: string, writer: Writer): string {
  const base = writer.gap(cause, at, 'notPortedClass');
  return `export ${module.defaultExport?.tsName === tsName ? 'default ' : ''}class ${tsName} extends ${base} {}\n`;
}

/** The parser stops at its first complaint, so each round mends one statement. */
const MAX_ROUNDS = 20;

/** Gives text that loads. `failure` is why the module as it was written could not be used. */
export function writeModule(module: Module, analysis: Analysis, marks: Marks, failure?: string): string {
  for (let round = 0; ; round++) {
    const text = textOf(module, analysis, marks, failure);
    const problems = failure ? '' : transpile(text, module.path);
    const [problem] = typeof problems === 'string' ? [] : problems;
    if (!problem) return text;
    const cause = `The translator failed: ${problem.message}`;
    const statement = marks.statementAt(text, problem.offset);
    if (!statement || statement.failure || round === MAX_ROUNDS) return textOf(module, analysis, marks, cause);
    statement.failure = cause;
  }
}

function textOf(module: Module, analysis: Analysis, marks: Marks, failure?: string): string {
  const writer = new Writer(module, analysis, marks);
  const types = inOrder(module.types).map((type) => {
    try {
      return failure ? lostType(type, failure, writer) : writeType(type, writer);
    } catch (error) {
      return lostType(type, causeOf(error), writer);
    }
  });
  const code = [...types, ...(failure ? [] : module.endings.map((ending) => ending(writer)))].join('');
  const comments = failure ? '' : module.comments.map((line) => `${line}\n`).join('');
  return `${comments}\n${writer.imports.statementsFor(code)}\n${code || 'export {};'}`;
}
