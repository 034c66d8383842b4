import type { Analysis } from '../analysis/analyse.ts';
import { GLOBALS, KEYWORDS, lowered } from '../analysis/names.ts';
import type { Need } from '../analysis/waiting.ts';
import { giveUp } from '../model/gap.ts';
import type { LibraryMember, Local, Module, Origin, Routine } from '../model/symbols.ts';
import type { Expression, Statement } from '../model/tree.ts';
import type { Type } from '../model/types.ts';
import { annotation } from './annotations.ts';
import { writeExpression } from './expressions.ts';
import { Imports, specifierOf } from './imports.ts';
import type { Marks } from './marks.ts';
import { writeStatements } from './statements.ts';
import { quotedCode } from './strings.ts';

/** Writes one module's code, for the formatter to lay out. The other files of this folder reach each other through it. */
export class Writer {
  readonly analysis: Analysis;
  readonly module: Module;
  readonly imports: Imports;
  readonly marks: Marks;
  /** Undefined in the value that a field starts with. */
  routine: Routine | undefined;
  /** Whether the code stands in `<% %>` blocks. */
  isInMarkup = false;
  /** The names that the catches around the code have for what they caught, the nearest last. */
  readonly catches: { readonly error: string; readonly exception: string }[] = [];
  /** Whether TypeScript has found that a comparison in the current statement can only go one way. */
  comparesWidely = false;
  /** Text that stands for a variable or a value, while some part is written. */
  readonly standIns = new Map<Local | Expression, string>();
  /** The causes of the risks that the current statement holds. */
  risks = new Set<string>();
  readonly #awaits = new Map<Routine, number>();

  constructor(module: Module, analysis: Analysis, marks: Marks) {
    this.analysis = analysis;
    this.module = module;
    this.imports = new Imports(module, analysis.program.library);
    this.marks = marks;
  }

  value(value: Expression): string {
    return this.standIns.get(value) ?? writeExpression(value, this);
  }

  /** In brackets, which the formatter takes away where they are not needed. */
  operand(value: Expression): string {
    const text = this.value(value);
    const isBare =
      /^(?:annotation|class|base|this)$/.test(value.kind) || text.startsWith('...') || this.standIns.has(value);
    return isBare ? text : `(${text})`;
  }

  statements(body: readonly Statement[]): string {
    return writeStatements(body, this);
  }

  type(type: Type): string {
    return annotation(type, this);
  }

  /** Without an import, for text that is taken out again. */
  typeInPlace(type: Type): string {
    const { symbol } = type.kind === 'named' ? type : {};
    if (symbol?.origin === 'library') return `import('postback').${symbol.name}`;
    if (!symbol || symbol.module.inlineClass === symbol) return 'any';
    const name = symbol.module.defaultExport === symbol ? 'default' : symbol.tsName;
    return `import(${JSON.stringify(specifierOf(this.module.path, symbol.module.path))}).${name}`;
  }

  /** Whether a class of this module has its own accessor for a property of .NET's, so that `super` is needed. */
  overridesAccessor({ tsName }: LibraryMember): boolean {
    return [...this.module.types].some(({ members }) =>
      members.some((each) => each.tsName === tsName && each.bases.length > 0),
    );
  }

  library(name: string): string {
    return this.imports.ofLibrary(name);
  }

  nameOf({ name, parts }: Local): string {
    if (parts) {
      const entries = parts.map((part) => [...new Set([part.name, this.nameOf(part)])].join(': '));
      return `{ ${entries.join(', ')} }`;
    }
    // In markup, a capitalised name can mean a member of the page.
    const own = this.isInMarkup ? lowered(name) : name;
    const hidesType = this.module.types.some(({ tsName }) => tsName === own);
    const isTaken = KEYWORDS.test(own) || GLOBALS.test(own) || (own !== name && this.module.localNames.has(own));
    return isTaken || hidesType ? this.spareName(`${own}Value`) : own;
  }

  /** A name for a variable of the translator's own. */
  spareName(wish: string, ...taken: string[]): string {
    let name = wish;
    for (let count = 2; this.module.localNames.has(name) || taken.includes(name); count++) name = `${wish}${count}`;
    return name;
  }

  within<T>(routine: Routine | undefined, work: () => T): T {
    const outer = this.routine;
    this.routine = routine;
    try {
      return work();
    } finally {
      this.routine = outer;
    }
  }

  awaited(text: string, need: Need): string {
    const { routine } = this;
    if (!this.analysis.waiting.awaits(need, routine)) return text;
    if (!routine?.waits) giveUp(routine?.mustNotWait ?? 'The value that a static field starts with cannot wait');
    this.#awaits.set(routine, (this.#awaits.get(routine) ?? 0) + 1);
    return `await ${text}`;
  }

  /** What `write` gives, and whether the current routine waits in it. */
  watching<T>(write: () => T): [written: T, waits: boolean] {
    const count = () => this.routine && this.#awaits.get(this.routine);
    const before = count();
    return [write(), count() !== before];
  }

  /** A call of a helper with a value and a function, which is async if its body has to be. */
  callWith(helper: string, value: string, parameter: string, body: string, waits: boolean): string {
    const call = `${this.library(helper)}(${value}, ${waits ? 'async ' : ''}(${parameter}) => ${body})`;
    return waits ? `await ${call}` : call;
  }

  gap(cause: string, original: Origin, how = 'notPorted', more = ''): string {
    const mark = this.marks.ofFinding({ kind: 'gap', cause, original });
    return `${this.library(how)}(${mark}${quotedCode(original.text)}${more})`;
  }
}
