// The calls that give a function each item of a list at once. If the function waits, a loop can do the same.

import type { Program } from '../model/program.ts';
import { type Expression, isCode, uses } from '../model/tree.ts';
import { operandsOf } from '../model/walk.ts';

export interface InTurn {
  /** The TypeScript to write if the function waits. */
  readonly template: string;
  readonly source: Expression;
  readonly callback: Expression;
}

const METHODS: Record<string, string> = {
  ForEach: 'forEach',
  ConvertAll: 'map',
  Select: 'map',
  FindAll: 'filter',
  Where: 'filter',
};

const formOf = (method = '', [source, callback]: readonly Expression[]): InTurn | undefined =>
  source && callback && { template: `@InTurn.${method}($0, $1)`, source, callback };

export function findInTurn(program: Program): Map<Expression, InTurn> {
  const found = new Map<Expression, InTurn>();
  const add = (value: Expression, form: InTurn | undefined) => form && found.set(value, form);
  program.walk({
    expression(value) {
      if (isCode(value, '$0.map($1)')) add(value, formOf('map', value.operands));
      else if (isCode(value, '$0.filter($1)')) add(value, formOf('filter', value.operands));
      else if (uses(value, /^Lists?\.(?:foreach|convertall|findall)$/))
        add(value, formOf(METHODS[value.member.name], operandsOf(value).slice(-2)));
      else if (uses(value, /Query\.to(?:list|array|dictionary)$/)) {
        // Each of these steps reads all of the one before.
        let step = value.target;
        for (; uses(step, /Query\.(?:select|where|distinct|groupby|(?:order|then)by\w*)$/); step = step.target)
          if (METHODS[step.member.name]) add(step, formOf(METHODS[step.member.name], operandsOf(step)));
      }
    },
  });
  return found;
}
