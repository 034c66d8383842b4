import type { Library } from '../library/library.ts';
import { giveUp, unknownType } from '../model/gap.ts';
import type { Member, SiteMember } from '../model/symbols.ts';
import { type Access, classOf, code, type Expression } from '../model/tree.ts';
import {
  type Bindings,
  bindingsOf,
  elementOf,
  isSame,
  lineageOf,
  nameOf,
  OBJECT,
  partsOf,
  siteTypeOf,
  substitute,
  substituteAll,
  type Type,
  unknownIn,
} from '../model/types.ts';
import { LENIENT } from './conversions.ts';
import { inEnumOrder } from './enums.ts';
import { type Argument, type Candidate, choose } from './overloads.ts';

function bindingsIn(type: Type): Bindings {
  if (type.kind === 'named') return bindingsOf(type);
  const [part] = /^(?:array|sequence|nullable)$/.test(type.kind) ? partsOf(type) : [];
  return new Map(part ? [['T', part]] : []);
}

function candidateOf(member: Member, holder: Type): Candidate {
  const bindings = new Map([...bindingsIn(holder)].filter(([name]) => !member.typeParameters.includes(name)));
  return { member, type: substitute(member.type, bindings), parameters: substituteAll(member.parameters, bindings) };
}

export const takeSameArguments = (a: Pick<Candidate, 'parameters'>, b: Pick<Candidate, 'parameters'>): boolean =>
  a.parameters.length === b.parameters.length &&
  a.parameters.every(({ type }, index) => {
    const other = b.parameters[index]?.type ?? OBJECT;
    return isSame(type, other) || (type.kind === 'parameter' && other.kind === 'parameter');
  });

/** Finds members by name, in a site's classes and in .NET's. */
export class Members {
  readonly #library: Library;
  readonly #extensions = new Map<string, SiteMember[]>();

  constructor(library: Library) {
    this.#library = library;
  }

  addExtension(method: SiteMember): void {
    this.#extensions.set(method.name, [...(this.#extensions.get(method.name) ?? []), method]);
  }

  /** Those that the site declares, static or not, the nearest first. */
  declared(type: Type, name: string): Candidate[] {
    const found: Candidate[] = [];
    for (const holder of lineageOf(type)) {
      const own = (siteTypeOf(holder)?.members ?? []).filter(
        (member) => member.name === name && !member.modifiers.has('explicit'),
      );
      const nearer = [...found];
      const isHidden = (candidate: Candidate) =>
        nearer.some((other) => !/method|indexer/.test(other.member.kind) || takeSameArguments(other, candidate));
      found.push(...own.map((member) => candidateOf(member, holder)).filter((candidate) => !isHidden(candidate)));
      if (name === 'new') break;
    }
    return found;
  }

  /** Those of an instance that come from .NET. */
  inherited(type: Type, name: string): Candidate[] {
    // Every member of .NET's starts with a capital, so a site's `title` is never the page's.
    if (/^[a-z_]/.test(name) && name !== 'this') return [];
    const library = this.#library;
    const lineage = lineageOf(type);
    const listed = lineage.flatMap((holder) =>
      library.listedMembers(holder, name).map((each) => candidateOf(each, holder)),
    );
    const nearest = lineage.find((holder) => library.declaredMembers(holder, name).length > 0);
    return [
      ...listed,
      ...(nearest ? library.declaredMembers(nearest, name).map((each) => candidateOf(each, nearest)) : []),
    ];
  }

  ofInstance(type: Type, name: string): Candidate[] {
    const receiving = this.#library
      .receivingMembers(type, name)
      .map((each) => ({ ...candidateOf(each, OBJECT), takesReceiver: true }));
    return [...this.declared(type, name), ...this.inherited(type, name), ...receiving];
  }

  ofType(written: string, type: Type, name: string): Candidate[] {
    const declared = this.declared(type, name).filter(({ member }) => member.isStatic);
    if (siteTypeOf(type) && name === 'new') return declared;
    const base = lineageOf(type).find((each) => !siteTypeOf(each));
    const theirs = base ? this.#library.staticMembers(base === type ? written : nameOf(base), base, name) : [];
    return [...declared, ...theirs.map((each) => candidateOf(each, base ?? type))];
  }

  /** Calls a method of a value: its own, else an extension, else LINQ's, else one that every object has. */
  call(target: Expression, name: string, args: readonly Argument[], typeArguments: readonly Type[] = []): Expression {
    const { type } = target;
    const extensions = (this.#extensions.get(name) ?? []).map((each) => ({
      ...candidateOf(each, OBJECT),
      takesReceiver: true,
    }));
    const element = elementOf(type);
    const query = element && this.#library.own('Query', element);
    const source = query && (isSame(type, query) ? target : code(query, '@from($0)', target));
    const own = this.ofInstance(type, name);
    const found =
      select(target, ofNearestClass(own, args, typeArguments), args, typeArguments) ??
      select(target, extensions, args, typeArguments) ??
      (source && select(source, this.inherited(source.type, name), args, typeArguments)) ??
      (type.kind === 'unknown' ? undefined : select(target, this.inherited(OBJECT, name), args, typeArguments));
    return found ? inEnumOrder(found) : missing(type, name, own.length > 0 ? args : undefined);
  }
}

/** A method that takes the arguments keeps all those of its base classes out, however well they fit. */
function ofNearestClass(all: Candidate[], args: readonly Argument[], typeArguments: readonly Type[]): Candidate[] {
  const introduced = all.filter(({ member }) => member.origin === 'site' && !member.modifiers.has('override'));
  const nearest = introduced.filter(({ member }) => member.owner === introduced[0]?.member.owner);
  const isDecided =
    nearest.length > 0 &&
    nearest.length < all.length &&
    (choose(nearest, args, typeArguments)?.cost ?? LENIENT) < LENIENT;
  return isDecided ? nearest : all;
}

/** Chooses among methods, indexers or constructors. */
export function select(
  target: Expression,
  candidates: readonly Candidate[],
  args: readonly Argument[],
  typeArguments: readonly Type[] = [],
): Access | undefined {
  const plainly = choose(
    candidates.filter((each) => !each.takesReceiver && each.member.kind !== 'event'),
    args,
    typeArguments,
  );
  const receiving =
    plainly?.cost === 0
      ? undefined
      : choose(
          candidates.filter((each) => each.takesReceiver),
          [{ value: target }, ...args],
          typeArguments,
        );
  const choice = receiving && (!plainly || receiving.cost < plainly.cost - 0.3) ? receiving : plainly;
  if (!choice) return undefined;
  const { member } = choice.candidate;
  const isSpelt = typeArguments.length > 0 || (member.origin === 'library' && /[#%]\d/.test(member.read));
  const receiver =
    member.origin === 'site' && member.isStatic && target.kind !== 'class'
      ? classOf({ kind: 'named', symbol: member.owner, args: [] })
      : target;
  return {
    kind: 'access',
    type: choice.type,
    member,
    target: choice === receiving && member.origin === 'library' ? classOf(OBJECT) : receiver,
    args: choice.args,
    ...(args.some(({ isReference }) => isReference) && {
      referenceTypes: choice.candidate.parameters.map(({ type }) => type),
    }),
    ...(isSpelt && { typeArguments: choice.typeArguments }),
  };
}

/** `args` is given if there is such a member, but none that takes them. */
export function missing(type: Type, name: string, args?: readonly Argument[], written = nameOf(type)): never {
  const types = (args ?? []).map(({ value }) => (value.kind === 'pending' ? undefined : value.type));
  const unknown = [...(args ? [] : lineageOf(type)), ...types].flatMap((each) =>
    each && (args || each.kind === 'unknown') ? (unknownIn(each) ?? []) : [],
  );
  if (unknown[0]) return unknownType(unknown[0]);
  const list = args ? `(${types.map((each) => (each ? nameOf(each) : 'a function')).join(', ')})` : '';
  const member = name === 'new' ? `new ${written}` : name === 'this' ? `${written}[]` : `${written}.${name}`;
  return giveUp(`${member.replace(/@|\['\w+'\]/g, '')}${list} is not available`);
}
