// The operators that a site's classes declare, which become static methods.

import type { Expression } from '../model/tree.ts';
import { LENIENT } from './conversions.ts';
import { callOf, membersOf } from './declared-conversions.ts';
import { choose } from './overloads.ts';

/** The methods that stand for operators, on Postback's classes and on a site's own. */
export const OPERATOR_NAMES: Record<string, string> = {
  '+': 'Plus',
  '-': 'Minus',
  '*': 'Times',
  '/': 'DividedBy',
  '%': 'Modulo',
  '==': 'AreEqual',
  '!=': 'AreUnequal',
  '<': 'IsLess',
  '>': 'IsGreater',
  '<=': 'IsAtMost',
  '>=': 'IsAtLeast',
};

export const UNARY_NAMES: Record<string, string> = { '-': 'Negated', '!': 'Not' };

export function declaredOperator(name: string | undefined, ...operands: Expression[]): Expression | undefined {
  const types = operands.map(({ type }) => type);
  const candidates = membersOf(types, 'operator')
    .filter((member) => member.name === name)
    .map((member) => ({ member, type: member.type, parameters: member.parameters }));
  const choice = choose(
    candidates,
    operands.map((value) => ({ value })),
  );
  const member = choice && choice.cost < LENIENT ? choice.candidate.member : undefined;
  return choice && member?.origin === 'site' ? callOf(member, choice.args) : undefined;
}
