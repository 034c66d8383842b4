// Gives every type and member its name in TypeScript. Lowering the first letter can make two names one, overloads
// share theirs, and a field must not take over one of the page's own members.

import type { Program } from '../model/program.ts';
import { hasAttribute, type SiteMember, type SiteType } from '../model/symbols.ts';
import { lineageOf, nameOf, selfOf, siteTypeOf } from '../model/types.ts';
import { mergeWithField } from './backing-fields.ts';

/** The globals that ported code uses. */
export const GLOBALS =
  /^(?:Array|BigInt|Boolean|Error|Iterable|Generator|Math|Number|Object|Promise|String|Symbol|Uint8Array)$/;
export const KEYWORDS =
  /^(?:any|arguments|await|boolean|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|undefined|var|void|while|with|yield|NaN|Infinity)$/;
const OF_EVERY_OBJECT = /^(?:constructor|then|valueOf|__proto__|hasOwnProperty)$/;
const OF_EVERY_CLASS = /^(?:name|length|prototype|caller|arguments|call|apply|bind|then|toString)$/;

/** `XMLFile` is `xmlFile` and `ID` is `id`. `MAX_ROWS` and `Page_Load` stay as they are. */
export function lowered(name: string): string {
  if (/.+_/.test(name)) return name;
  return name.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll}{2}|s?$|\d)|^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}/u, (capitals) =>
    capitals.toLowerCase(),
  );
}

export const raised = (name: string): string => name.replace(/^_*(.)/u, (_, first: string) => first.toUpperCase());

export function nameEverything(program: Program): void {
  for (const module of program.modules) nameTypes(module.types);
  for (const type of program.types) type.members.forEach(mergeWithField);
  const done = new Set<SiteType>();
  const name = (type: SiteType) => {
    if (done.has(type)) return;
    done.add(type);
    for (const base of type.supertypes) {
      const own = siteTypeOf(base);
      if (own) name(own);
    }
    if (type.kind !== 'enum') new Namer(type, program).nameMembers();
  };
  // A base class's member can implement the interface of a class that derives from it.
  program.types.filter(({ kind }) => kind === 'interface').forEach(name);
  program.types.forEach(name);
}

/** The grammar lets through names that JavaScript does not. */
const asIdentifier = (name: string): string => name.replace(/\P{ID_Continue}|^\P{ID_Start}|^$/gu, '_');

function nameTypes(types: readonly SiteType[]): void {
  const taken = new Set<string>();
  for (const type of types.toSorted((a, b) => Number(Boolean(a.outer)) - Number(Boolean(b.outer)))) {
    type.tsName = asIdentifier(type.tsName);
    const own = type.tsName.replace(/^_(?=\p{Lu})/u, '');
    const isUsable =
      !GLOBALS.test(own) && !KEYWORDS.test(own) && !/^(?:string|number|object|unknown|never|symbol)$/.test(own);
    const fallback =
      type.module.defaultExport === type
        ? `${raised(own)}Page`
        : `${asIdentifier(type.outer?.name ?? 'Site')}${raised(own)}`;
    type.tsName = firstFree([...(isUsable ? [type.isNamedByMarkup ? type.tsName : own] : []), fallback], (each) =>
      taken.has(each),
    );
    taken.add(type.tsName);
  }
}

function firstFree(wishes: readonly string[], isTaken: (name: string) => boolean): string {
  let name = wishes.find((each) => !isTaken(each));
  for (let count = 2; name === undefined || isTaken(name); count++) name = `${wishes[0]}${count}`;
  return name;
}

/** A page finds its most derived `Page_Load` in any letter case, so one that hides another differs only in that. */
const spellingsOf = (name: string): string[] => [
  name,
  name.replace(/^P/, 'p'),
  name.toLowerCase(),
  name.toUpperCase(),
  name.replace(/_./, (start) => start.toLowerCase()),
];

const PRECEDENCE = ['control', 'property', 'event', 'indexer', 'method', 'constructor', 'field'];

class Namer {
  readonly #type: SiteType;
  readonly #taken = { instance: new Set<string>(), static: new Set<string>() };

  constructor(type: SiteType, program: Program) {
    this.#type = type;
    const inherited = lineageOf(selfOf(type)).flatMap((each) =>
      siteTypeOf(each) === type ? [] : (siteTypeOf(each)?.members ?? []),
    );
    for (const member of inherited) this.#take(member);
    // Interfaces that one class implements apart cannot share a name.
    for (const { members } of type.kind === 'interface' ? program.derivedFrom(type) : [])
      for (const base of members.some(({ explicitFor }) => explicitFor) ? members.flatMap(({ bases }) => bases) : [])
        if (base.origin === 'site' && base.owner !== type) this.#take(base);
    // A base page's member must leave the names of its pages' controls free.
    for (const other of program.derivedFrom(type))
      for (const { kind, name } of other.members)
        if (kind === 'control' && !type.members.some((own) => own.name === name)) this.#taken.instance.add(name);
  }

  nameMembers(): void {
    const isFixed = (member: SiteMember) =>
      member.bases.length > 0 ||
      member.modifiers.has('override') ||
      member.kind === 'control' ||
      hasAttribute(member, 'WebMethod') ||
      member.isNamedByMarkup;
    const rank = (member: SiteMember) =>
      isFixed(member) ? -1 : PRECEDENCE.indexOf(member.kind) + (member.modifiers.has('explicit') ? 9 : 0);
    const members = this.#type.members.filter(({ replacedBy, name }) => !replacedBy && name !== 'static');
    for (const member of members.toSorted((a, b) => rank(a) - rank(b))) {
      const [base] = member.bases;
      if (base?.origin === 'site') Object.assign(member, { tsName: base.tsName, setterName: base.setterName });
      else if (base?.tsName) member.tsName = base.tsName;
      else if (member.kind !== 'control') this.#name(member);
      if (member.kind !== 'constructor' || this.#type.hasInitMethods) this.#take(member);
    }
    for (const member of this.#type.members) if (member.replacedBy) member.tsName = member.replacedBy.tsName;
  }

  #name(member: SiteMember): void {
    const free = (...wishes: string[]) => firstFree(wishes, (each) => this.#isTaken(each, member));
    const { kind, routine, setter, parameters } = member;
    const name = kind === 'constructor' ? 'Init' : kind === 'indexer' ? 'Get' : member.name;
    const own = lowered(name);
    const by = parameters
      .map((each) => raised(each.name))
      .slice(0, 3)
      .join('And');
    const byType = parameters
      .map((each) => raised(nameOf(each.type).replace(/\W/g, '')))
      .slice(0, 3)
      .join('');
    const isOverloaded =
      kind !== 'method' ||
      member.owner.members.some((other) => other !== member && other.name === name) ||
      (member.modifiers.has('new') === false && this.#taken.instance.has(own) && by !== '');
    const variants =
      by && isOverloaded ? [`${own}${kind === 'constructor' ? 'With' : 'By'}${by}`, `${own}${byType}`] : [];
    if (hasAttribute(member, 'WebMethod')) member.tsName = free(name);
    else if (kind === 'method' && /^Page_/i.test(name)) member.tsName = free(...spellingsOf(name));
    else if (kind === 'property' && routine?.waits) member.tsName = free(`get${raised(name)}`, `read${raised(name)}`);
    else if (kind === 'field') member.tsName = free(own, `_${own}`, name);
    else if (name === 'ToString' && parameters.length > 0) member.tsName = free(...variants, `${own}${byType}`);
    else
      member.tsName = free(
        own,
        ...variants,
        kind === 'constructor' ? `init${member.owner.name}` : name,
        `own${raised(name)}`,
      );
    if (kind === 'indexer') member.setterName = free(member.tsName.replace(/^get/i, 'set'));
    else if (kind === 'property' && setter && (setter.waits || routine?.waits))
      member.setterName = free(`set${raised(name)}`, `write${raised(name)}`);
  }

  #take({ isStatic, tsName, setterName }: SiteMember): void {
    this.#taken[isStatic ? 'static' : 'instance'].add(tsName).add(setterName ?? tsName);
  }

  #isTaken(name: string, { isStatic, modifiers }: SiteMember): boolean {
    if (
      this.#taken[isStatic ? 'static' : 'instance'].has(name) ||
      (isStatic ? OF_EVERY_CLASS : OF_EVERY_OBJECT).test(name)
    )
      return true;
    if (name === 'toString' && modifiers.has('override')) return false;
    return lineageOf(selfOf(this.#type)).some((each) => {
      if (each.kind === 'array') return !isStatic && name in Array.prototype;
      return (
        each.kind === 'named' &&
        each.symbol.origin === 'library' &&
        each.symbol.isClass &&
        each.symbol.has(name, isStatic)
      );
    });
  }
}
