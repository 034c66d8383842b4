// What a name means, alone or after a dot.

import { asserted } from '../meaning/conversions.ts';
import { missing, select } from '../meaning/members.ts';
import type { Candidate, Pending } from '../meaning/overloads.ts';
import { giveUp, unknownType } from '../model/gap.ts';
import type { SiteMember } from '../model/symbols.ts';
import { classOf, code, type Expression, isCode, literal, localOf, retyped } from '../model/tree.ts';
import {
  derivesFrom,
  INT,
  isLibrary,
  lineageOf,
  nameOf,
  OBJECT,
  STRING,
  selfOf,
  siteTypeOf,
  type Type,
} from '../model/types.ts';
import type { Binder } from './binder.ts';
import type { Syntax } from './syntax.ts';

export interface TypeName {
  readonly kind: 'type';
  readonly type: Type;
  readonly written: string;
}

/** A name that is still to be called. `holder` is the value or the type before the dot. */
export interface Methods {
  readonly kind: 'methods';
  readonly holder: Expression | TypeName;
  readonly name: string;
  readonly typeArguments: readonly Type[];
}

export type Bound = Expression | Pending | TypeName | Methods | { readonly kind: 'namespace'; readonly name: string };

const isMethod = ({ member, takesReceiver }: Candidate) => member.kind === 'method' && !takesReceiver;

export const thisOf = ({ at }: Binder): Expression => ({ kind: 'this', type: selfOf(at.owner) });

export const ownTypeOf = ({ at: { owner } }: Binder): TypeName => ({
  kind: 'type',
  type: selfOf(owner),
  written: owner.name,
});

export function bindName(node: Syntax, binder: Binder, isCalled = false): Bound {
  const { scope, owner, isStatic, markup } = binder.at;
  const [name, typeArguments] = scope.split(node);
  const local = binder.findLocal(name);
  if (local && (!isCalled || /function|unknown/.test(local.type.kind))) {
    local.isUsed = true;
    return localOf(local);
  }
  if (name === 'Container' && markup) return code(markup.container ?? OBJECT, 'Container');
  if (/^(?:Bind)?Item$/.test(name) && markup?.item) return code(markup.item, name);
  const type = isCalled ? undefined : scope.find(name, typeArguments);
  for (let holder: typeof owner | undefined = owner; holder; holder = holder.outer) {
    const self = selfOf(holder);
    const hasInstance = holder === owner && !isStatic;
    const found = [
      ...(hasInstance ? binder.members.ofInstance(self, name) : []),
      ...binder.members.ofType(holder.name, self, name),
    ];
    const [first] = found;
    if (!first || (type && isMethod(first))) continue;
    const isOfType = found.every(({ member }) => member.isStatic);
    return bindMember(
      isOfType ? { kind: 'type', type: self, written: holder.name } : thisOf(binder),
      name,
      typeArguments,
      binder,
      isCalled,
    );
  }
  if (type) return { kind: 'type', type, written: name };
  if (isCalled && !isStatic && /^(?:ToString|Equals|GetType|GetHashCode|MemberwiseClone)$/.test(name))
    return { kind: 'methods', holder: thisOf(binder), name, typeArguments };
  if (isCalled && /^(?:Reference)?Equals$/.test(name))
    return { kind: 'methods', holder: ownTypeOf(binder), name, typeArguments };
  const lost = isCalled && lineageOf(selfOf(owner)).find(({ kind }) => kind === 'unknown');
  return { kind: 'namespace', name: lost ? nameOf(lost) : (scope.namespaceNamed(name) ?? name) };
}

export function bindAccess(node: Syntax, binder: Binder, isCalled = false): Bound {
  const [name, typeArguments] = binder.at.scope.split(node.get('name'));
  const left = node.first;
  const holder = binder.bind(left);
  if (holder.kind === 'pending') return giveUp('A function has no members');
  if (holder.kind === 'methods') return missing(holder.holder.type, holder.name);
  if (holder.kind === 'namespace') return inNamespace(holder.name, name, typeArguments, binder);
  const namesake =
    holder.kind !== 'type' && left.kind === 'identifier' && namesakeWith(left.name, name, holder, binder);
  return bindMember(namesake || holder, name, typeArguments, binder, isCalled);
}

/** In `Cache.NoSlidingExpiration`, the page's property has the name of the class that is meant. */
function namesakeWith(
  written: string,
  name: string,
  value: Expression,
  { at: { scope }, members }: Binder,
): TypeName | undefined {
  const type = /^[A-Z]/.test(written) ? scope.find(written) : undefined;
  if (!type || members.ofInstance(value.type, name).some(({ member }) => !member.isStatic)) return undefined;
  const isChoice = type.kind === 'choice' && type.values.includes(name);
  const hasIt = isChoice || members.ofType(written, type, name).length > 0 || scope.nestedIn(type, name, []);
  return hasIt ? { kind: 'type', type, written } : undefined;
}

function inNamespace(namespace: string, name: string, typeArguments: readonly Type[], binder: Binder): Bound {
  const { scope } = binder.at;
  const [, resources] = /(?:^|\.)Resources\.(\w+)$/.exec(namespace) ?? [];
  if (resources && binder.program.resources.has(resources.toLowerCase()))
    return code(STRING, '@globalResource($0, $1)', literal(resources), literal(name));
  const type = scope.inNamespace(namespace, name, typeArguments);
  if (type) return { kind: 'type', type, written: name };
  const goesOn = scope.namespaceNamed(namespace) ?? namespace === 'Resources';
  return goesOn ? { kind: 'namespace', name: `${namespace}.${name}` } : unknownType(namespace);
}

export function bindMember(
  holder: Expression | TypeName,
  name: string,
  typeArguments: readonly Type[],
  binder: Binder,
  isCalled = false,
): Bound {
  const methods: Methods = { kind: 'methods', holder, name, typeArguments };
  if (holder.kind === 'type') return ofType(methods, holder, binder, isCalled);
  const target = dereferenced(holder);
  const { type } = target;
  const anonymous = type.kind === 'anonymous' && type.members.get(name);
  if (anonymous) return code(anonymous, `$0.${name}`, target);
  if (name === 'Length' && type.kind === 'array' && type.rank)
    return code(INT, `$0.flat(${type.rank - 1}).length`, target);
  const candidates = binder.members.ofInstance(type, name);
  const [first] = candidates;
  if (isCalled ? first?.type.kind !== 'function' || isMethod(first) : first && isMethod(first)) {
    // .NET has some properties where Postback has methods.
    const asProperty =
      !isCalled &&
      first?.member.origin === 'library' &&
      first.type.kind !== 'primitive' &&
      select(target, candidates, []);
    return asProperty || { ...methods, holder: target };
  }
  if (first && !first.takesReceiver) return typedBySite(read(target, first, binder), binder);
  const alike =
    select(target, candidates, []) ??
    (name === 'Count' && type.kind === 'sequence' && binder.members.call(target, name, []));
  if (alike) return alike;
  if (isCode(target, 'Container')) return code(OBJECT, `Container.${name.charAt(0).toLowerCase()}${name.slice(1)}`);
  return missing(type, name);
}

/** An element whose member is used fails by itself where there is none. */
const dereferenced = (value: Expression): Expression =>
  isCode(value, '@itemAt($0, $1)') ? { ...value, template: '$0[$1]' } : value;

function read(target: Expression, { member, type }: Candidate, binder: Binder): Expression {
  if (member.origin === 'site') noteUse(member, target, binder);
  const receiver = member.origin === 'site' && member.isStatic ? classOf(selfOf(member.owner)) : target;
  return { kind: 'access', type, member, target: receiver, args: [] };
}

/** C# lets a nested class use what is private, and TypeScript does not. */
export function noteUse(member: SiteMember, target: Expression, { at: { owner } }: Binder): void {
  const isInherited =
    /^(?:this|base|class)$/.test(target.kind) &&
    member.modifiers.has('protected') &&
    lineageOf(selfOf(owner)).some((each) => siteTypeOf(each) === member.owner);
  member.isShared ||= member.owner !== owner && !isInherited;
}

/** The profile, and a page's master and previous page, have the types that the site gives them. Its page is itself. */
export function typedBySite(value: Expression, binder: Binder): Expression {
  const { profile } = binder.program;
  if (profile && isLibrary(value.type, 'Profile')) return retyped(value, profile);
  if (value.kind !== 'access' || value.member.origin !== 'library' || value.target.kind !== 'this') return value;
  if (value.member.name === 'Page' && derivesFrom(value.target.type, 'Page')) return { kind: 'this', type: value.type };
  const typed = lineageOf(value.target.type)
    .map((each) => siteTypeOf(each)?.typedMembers.get(value.member.name))
    .find(Boolean);
  return typed ? asserted(value, typed) : value;
}

function ofType(methods: Methods, { type, written }: TypeName, binder: Binder, isCalled: boolean): Bound {
  const { name, typeArguments } = methods;
  if (type.kind === 'unknown') return unknownType(type.name);
  const choice = type.kind === 'choice' && type.values.find((value) => value.toLowerCase() === name.toLowerCase());
  if (choice) return literal(choice, type);
  if (/^HtmlTextWriter(?:Tag|Attribute|Style)$/.test(written))
    return literal((written.endsWith('Style') ? name.replace(/(?<=.)[A-Z]/g, '-$&') : name).toLowerCase());
  const [first] = binder.members.ofType(written, type, name);
  if (first && !isMethod(first) && (!isCalled || first.type.kind === 'function'))
    return read(classOf(type), first, binder);
  if (first || isCalled) return methods;
  const nested = binder.at.scope.nestedIn(type, name, typeArguments);
  return nested ? { kind: 'type', type: nested, written: name } : missing(type, name, undefined, written);
}
