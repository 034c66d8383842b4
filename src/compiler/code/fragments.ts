import type { Code } from '../../markup/syntax.ts';
import type { Evaluator, RenderCode } from '../../runtime/tree/index.ts';
import { bareNames } from './rewrite.ts';

/** A child's index, or a block of code. */
export type RenderStep = number | Code;

export type Fragment =
  | { readonly kind: 'expression'; readonly code: Code }
  | { readonly kind: 'renderer'; readonly steps: readonly RenderStep[] };

export const blocksOf = (fragment: Fragment): Code[] =>
  fragment.kind === 'expression' ? [fragment.code] : fragment.steps.filter((step) => typeof step !== 'number');

export const awaits = (fragment: Fragment): boolean =>
  blocksOf(fragment).some(({ code }) => code.includes('await') && bareNames(code).includes('await'));

/** The code in a file's markup. Plans hold its functions before the module that defines them is generated. */
export class Fragments {
  readonly all: Fragment[] = [];
  /** One for each fragment, once the module has run. */
  functions: readonly unknown[] = [];

  addExpression(code: Code): Evaluator {
    const index = this.all.push({ kind: 'expression', code }) - 1;
    const functionAt = () => this.functions[index] as Evaluator;
    return function (container, control) {
      return functionAt().call(this, container, control);
    };
  }

  addRenderer(steps: readonly RenderStep[]): RenderCode {
    const index = this.all.push({ kind: 'renderer', steps }) - 1;
    const functionAt = () => this.functions[index] as RenderCode;
    const code: RenderCode = function (writer, render, container, control) {
      functionAt().call(this, writer, render, container, control);
    };
    return Object.assign(code, { awaits: awaits({ kind: 'renderer', steps }) });
  }
}
