// The conversions that a site's classes declare, which become static methods.

import type { SiteMember } from '../model/symbols.ts';
import { classOf, type Expression } from '../model/tree.ts';
import { isSame, lineageOf, selfOf, siteTypeOf, type Type } from '../model/types.ts';

export const membersOf = (types: readonly Type[], modifier: string): SiteMember[] =>
  types
    .flatMap(lineageOf)
    .flatMap((type) => siteTypeOf(type)?.members ?? [])
    .filter(({ modifiers }) => modifiers.has(modifier));

export const callOf = (member: SiteMember, args: Expression[]): Expression => ({
  kind: 'access',
  type: member.type,
  member,
  target: classOf(selfOf(member.owner)),
  args,
});

export function declaredConversion(value: Expression, to: Type, how: 'implicit' | 'explicit'): Expression | undefined {
  if (!siteTypeOf(value.type) && !siteTypeOf(to)) return undefined;
  const member = membersOf([value.type, to], `${how} cast`).find(
    ({ type, parameters: [from] }) => from && isSame(type, to) && isSame(from.type, value.type),
  );
  return member && callOf(member, [value]);
}
