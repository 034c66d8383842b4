// Finds what each member overrides or implements, and the code that would no longer be called.

import { takeSameArguments } from '../meaning/members.ts';
import { gapBody } from '../model/gap.ts';
import type { Program } from '../model/program.ts';
import type { Member, SiteMember, SiteType } from '../model/symbols.ts';
import { isSame, lineageOf, OBJECT, selfOf, siteTypeOf, type Type } from '../model/types.ts';
import { spellOut } from './backing-fields.ts';

/** .NET's collections and formats call these, and cannot wait for them. */
const CALLED_AT_ONCE = /^(?:ToString|Equals|GetHashCode|CompareTo|Compare|GetEnumerator|InstantiateIn|static)$/;
/** Overrides that nothing here calls, and that have nothing to do here. */
const NEEDLESS = /^(?:ToString|Equals|GetHashCode|VerifyRenderingInServerForm|Dispose|GetObjectData|Init)$/;
const GUARD = /Permission$|Authori[sz]|Authenticat|Secur|Role|Login/;

export function linkOverrides(program: Program): void {
  for (const type of program.types) {
    for (const member of [...type.members]) {
      if (member.routine && CALLED_AT_ONCE.test(member.name))
        member.routine.mustNotWait = `${member.name === 'static' ? 'A static constructor' : member.name} cannot wait`;
      const implementsHook = member.name === 'RaisePostBackEvent' && type.markers.has('IPostBackEventHandler');
      if (member.modifiers.has('override') || implementsHook) linkOverride(member, program);
      const guard = member.attributes.find(({ name }) => GUARD.test(name));
      if (guard) member.routine?.body.unshift(...gapBody(`The attribute ${guard.name} is not ported`, guard.origin));
    }
    if (type.kind !== 'interface') linkInterfaces(type, program);
    for (const { name, origin } of type.attributes)
      if (GUARD.test(name) && name !== 'AspNetHostingPermission')
        type.gaps.push({ cause: `The attribute ${name} is not ported`, at: origin });
  }
}

function linkOverride(member: SiteMember, { members }: Program): void {
  const { owner, name } = member;
  const base = owner.modifiers.has('derived') ? (owner.supertypes[0] ?? OBJECT) : OBJECT;
  const own = members.declared(base, name).find((each) => takeSameArguments(each, member));
  const theirs = members.inherited(base, name).find(({ member: other, parameters }) => {
    const fits = member.parameters.every(
      ({ type }, index) => parameters[index] && isAkin(type, parameters[index].type),
    );
    return other.tsName !== undefined && fits && (other.kind === 'method') === (member.kind === 'method');
  });
  const found = (own ?? theirs)?.member;
  if (found) member.bases.push(found);
  else if (!isHarmless(member) && !lineageOf(base).some(({ kind }) => kind === 'unknown'))
    owner.gaps.push({
      cause: `Postback never calls ${name}`,
      at: { ...member.at, text: member.at.text.replace(/\s*[{=].*/s, '') },
    });
  if (found?.origin === 'site' && !found.modifiers.has('abstract')) [found, member].forEach(spellOut);
  const root = rootOf(member);
  const cannotWait = root.origin === 'library' && !root.waits;
  for (const routine of cannotWait ? [member.routine, member.setter] : [])
    if (routine) routine.mustNotWait = `${name} cannot wait`;
}

const isAkin = (ours: Type, theirs: Type): boolean =>
  ours === OBJECT ||
  theirs === OBJECT ||
  lineageOf(theirs).some((each) => isSame(each, ours)) ||
  lineageOf(ours).some((each) => isSame(each, theirs));

const isHarmless = ({ name, routine, setter }: SiteMember): boolean =>
  NEEDLESS.test(name) ||
  [routine, setter].every((each) => !each || each.body.every(({ kind }) => kind === 'nothing' || kind === 'throw'));

function linkInterfaces(type: SiteType, { members }: Program): void {
  const self = selfOf(type);
  for (const contract of lineageOf(self).filter((each) => siteTypeOf(each)?.kind === 'interface')) {
    for (const wanted of siteTypeOf(contract)?.members ?? []) {
      const signature = members.declared(contract, wanted.name).find(({ member }) => member === wanted) ?? wanted;
      const explicit = type.members.filter(
        ({ name, explicitFor }) =>
          name === wanted.name && explicitFor && (siteTypeOf(explicitFor) ?? wanted.owner) === wanted.owner,
      );
      const candidates = [
        ...explicit.map((member) => ({ member, parameters: member.parameters })),
        ...members.declared(self, wanted.name),
      ];
      const isSettled = (other: SiteMember) => other.explicitFor && other.bases.includes(wanted);
      if (lineageOf(self).some((each) => siteTypeOf(each)?.members.some(isSettled)) && explicit.length === 0) continue;
      const { member } = candidates.find((each) => each.member !== wanted && takeSameArguments(each, signature)) ?? {};
      if (member?.origin === 'site' && member.owner.kind !== 'interface' && !member.bases.includes(wanted))
        member.bases.push(wanted);
    }
  }
}

/** The member at the top of a line of overrides. */
export function rootOf(member: Member): Member {
  const [base] = member.origin === 'site' ? member.bases : [];
  return base ? rootOf(base) : member;
}
