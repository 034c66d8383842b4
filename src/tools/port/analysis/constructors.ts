// A class has one constructor in TypeScript, and it cannot wait. Where that will not do, constructors become methods.

import type { Program } from '../model/program.ts';
import type { Member, SiteMember, SiteType } from '../model/symbols.ts';
import { type Expression, siteMemberOf } from '../model/tree.ts';
import { lineageOf, selfOf, siteTypeOf } from '../model/types.ts';
import { walkMember } from '../model/walk.ts';

export const constructorsOf = ({ members }: SiteType): SiteMember[] => members.filter(({ name }) => name === 'new');

export const hasNoCode = ({ routine }: SiteMember) => routine?.body.every(({ kind }) => kind === 'nothing') ?? true;

export function doesNothing(member: SiteMember): boolean {
  const { chained, parameters } = member;
  if (parameters.length > 0 || !hasNoCode(member)) return false;
  if (chained?.kind !== 'access') return !chained || chained.kind === 'code';
  return chained.target.kind === 'base' && chained.member.origin === 'site' && doesNothing(chained.member);
}

/** Whether all of them only hand their arguments to a class of .NET's, as an exception's do. */
export const areInherited = (constructors: readonly SiteMember[]): boolean =>
  constructors.every((each) => {
    const { chained, parameters } = each;
    if (!hasNoCode(each) || doesNothing(each) || chained?.kind === 'gap')
      return hasNoCode(each) && (doesNothing(each) || each.modifiers.has('protected'));
    const args = chained?.kind === 'access' && chained.member.origin === 'library' ? chained.args : undefined;
    return (
      args?.length === parameters.length &&
      args.every((value, index) => value.kind === 'local' && value.local === parameters[index])
    );
  });

/** The one that does the work, if the only other is an empty one without parameters. */
export function besideEmpty(constructors: readonly SiteMember[]): SiteMember | undefined {
  const working = constructors.filter((each) => !doesNothing(each));
  const [only] = working;
  const next = only?.chained && siteMemberOf(only.chained);
  const startsPlainly = !only?.chained || only.chained.kind === 'code' || (next && doesNothing(next));
  const isPlain = only?.parameters.every(({ isRest, isOptional }) => !isRest && !isOptional);
  return constructors.length === 2 && working.length === 1 && startsPlainly && isPlain ? only : undefined;
}

const topOf = (type: SiteType): SiteType =>
  lineageOf(selfOf(type))
    .map(siteTypeOf)
    .findLast((each) => each?.kind === type.kind) ?? type;

/** C# gives a derived class's fields their values before any constructor runs, and so before one calls an override. */
function reachesDerivedFields(type: SiteType, program: Program): boolean {
  const withFields = program
    .derivedFrom(type)
    .filter(({ members }) => members.some((each) => each.initial && !each.isStatic));
  if (withFields.length === 0) return false;
  const reached = new Set<Member>(constructorsOf(type));
  const expression = (value: Expression) => {
    if (value.kind === 'access' && value.target.kind === 'this') reached.add(value.member);
  };
  for (const member of reached) if (member.origin === 'site') walkMember(member, { expression });
  return withFields.some(({ members }) => members.some(({ bases }) => bases.some((base) => reached.has(base))));
}

/** A whole hierarchy goes one way, since `super(…)` and an `init` method cannot call each other. */
export function planConstructors(program: Program): void {
  const { types } = program;
  const needsMethods = (type: SiteType) => {
    const all = constructorsOf(type);
    const areSeveral = all.length > 1 && !areInherited(all) && !besideEmpty(all);
    return areSeveral || all.some(({ routine }) => routine?.waits) || reachesDerivedFields(type, program);
  };
  const tops = new Set(types.filter(needsMethods).map(topOf));
  for (const type of types) type.hasInitMethods = tops.has(topOf(type));
}

/** The constructor that plain `new` runs, in a class with `init` methods. */
export const automaticOf = (type: SiteType): SiteMember | undefined =>
  constructorsOf(type).find((each) => each.parameters.length === 0 && !each.routine?.waits && !doesNothing(each));

/** Whether plain `new` runs code, so that any other way to make one has to ask for a blank. */
export const startsByItself = (type: SiteType): boolean =>
  lineageOf(selfOf(type)).some((each) => {
    const own = siteTypeOf(each);
    return own && automaticOf(own);
  });
