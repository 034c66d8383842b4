// The operators and conversions that a site's classes declare, which become static methods.

import type { SiteMember } from '../model/symbols.ts';
import { classOf, type Expression } from '../model/tree.ts';
import { isSame, lineageOf, selfOf, siteTypeOf, type Type } from '../model/types.ts';
import { LENIENT } from './conversions.ts';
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

const membersOf = (types: readonly Type[], modifier: string): SiteMember[] =>
  types
    .flatMap(lineageOf)
    .flatMap((type) => siteTypeOf(type)?.members ?? [])
    .filter(({ modifiers }) => modifiers.has(modifier));

const callOf = (member: SiteMember, args: Expression[]): Expression => ({
  kind: 'access',
  type: member.type,
  member,
  target: classOf(selfOf(member.owner)),
  args,
});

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

export function declaredConversion(value: Expression, to: Type, how: 'implicit' | 'explicit'): Expression | undefined {
  if (!siteTypeOf(value.type) && !siteTypeOf(to)) return undefined;
  const member = membersOf([value.type, to], `${how} cast`).find(
    ({ type, parameters: [from] }) => from && isSame(type, to) && isSame(from.type, value.type),
  );
  return member && callOf(member, [value]);
}
