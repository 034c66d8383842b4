import * as api from '../../../api.ts';
import { Component, schemaOf } from '../../../runtime/properties/index.ts';
import type { LibraryMember } from '../model/symbols.ts';
import { elementOf, lineageOf, listOf, nameOf, OBJECT, plain, STRING, type Type } from '../model/types.ts';
import { Declarations, type EntryPoint } from './declarations.ts';
import { memberFrom, nameInSignature } from './signatures.ts';
import { TABLE } from './table/index.ts';
import { AS_PROPERTY, exportFor, HOLDERS, handlerOf, PRIMITIVES, structuralType } from './type-names.ts';

/** .NET as ported code finds it: first by the table, and then by the naming rule in Postback's declarations. */
export class Library {
  readonly #declarations = new Declarations();
  readonly #listed = new Map<string, LibraryMember[]>();

  entryPointOf(name: string): EntryPoint | undefined {
    return this.#declarations.entryPointOf(name);
  }

  /** By the name that Postback exports it under. */
  own(name: string, ...args: Type[]): Type {
    const type = this.#declarations.typeNamed(name) ?? { kind: 'unknown', name };
    return type.kind === 'named' && args.length > 0 ? { ...type, args } : type;
  }

  /** By .NET's name. */
  typeNamed(name: string, args: readonly Type[] = []): Type | undefined {
    const structural = structuralType(name, args);
    if (structural) return structural;
    if (name === 'MembershipUserCollection') return listOf(this.own('MembershipUser'));
    if (name === 'EventHandler') return handlerOf(args[0] ?? this.own('EventArgs'));
    const [, event] = /^(\w+)EventHandler$/.exec(name) ?? [];
    const eventArgs = event && this.typeNamed(`${event}EventArgs`);
    if (eventArgs) return handlerOf(eventArgs);
    if (Object.hasOwn(AS_PROPERTY, name)) return this.#typeOfProperty(AS_PROPERTY[name] ?? '');
    const type = this.#declarations.typeNamed(HOLDERS[name] ?? exportFor(name) ?? '');
    if (type?.kind !== 'named')
      return type ?? (Object.hasOwn(TABLE, name) && /^[A-Z]/.test(name) && exportFor(name) ? OBJECT : undefined);
    const isGeneric = args.length > 0 && args.length === type.symbol.typeParameters.length;
    if (type.alias) return isGeneric ? { kind: 'named', symbol: type.symbol, args } : type;
    return {
      ...type,
      args: type.symbol.typeParameters.map((_, index) => args[index] ?? defaultArgument(type.symbol.name, this)),
    };
  }

  /** By a tag's name, in any letter case. */
  controlNamed(tag: string): Type | undefined {
    const [name] =
      Object.entries(api).find(
        ([own, value]) =>
          own.toLowerCase() === tag.toLowerCase() &&
          typeof value === 'function' &&
          value.prototype instanceof Component,
      ) ?? [];
    return name ? this.own(name) : undefined;
  }

  #typeOfProperty(path: string): Type | undefined {
    const [owner = '', property = ''] = path.split('.');
    const holder = this.own(owner);
    const type =
      holder.kind === 'named'
        ? holder.symbol.origin === 'library' && holder.symbol.members(property, false)[0]?.type
        : undefined;
    const written = `@${owner}['${property}']`;
    return !type
      ? undefined
      : type.kind === 'choice'
        ? { ...type, written }
        : type.kind === 'named'
          ? { ...type, alias: written }
          : type;
  }

  /** `written` is the name that code gave the type, since `Color` and `Unit` are both strings. */
  staticMembers(written: string, type: Type, name: string): readonly LibraryMember[] {
    const key =
      type.kind === 'primitive' &&
      structuralType(written, []) === type &&
      (type !== STRING || /^string$/i.test(written))
        ? type.name
        : written;
    const holder = PRIMITIVES[key as keyof typeof PRIMITIVES]?.holder ?? HOLDERS[key] ?? exportFor(key) ?? key;
    const symbol =
      type.kind === 'named' && type.symbol.origin === 'library' ? type.symbol : this.#declarations.holderNamed(holder);
    const listed = [...new Set([key, nameOf(type)])].flatMap((owner) => this.#fromTable(owner, name));
    const own = listed.filter(({ isStatic, owner }) => isStatic && (owner === key || type.kind !== 'primitive'));
    return [...own, ...(symbol?.members(name, true) ?? [])];
  }

  /** Those of one type in a lineage. The declarations repeat what a type inherits, and the table does not. */
  listedMembers(type: Type, name: string): readonly LibraryMember[] {
    const key = type.kind === 'array' ? 'List' : type.kind === 'named' ? type.symbol.name : nameOf(type);
    return this.#fromTable(key, name).filter(({ isStatic }) => !isStatic);
  }

  declaredMembers(type: Type, name: string): readonly LibraryMember[] {
    const symbol =
      type.kind === 'named'
        ? type.symbol
        : nameOf(type) === 'decimal'
          ? this.#declarations.holderNamed('Decimal')
          : undefined;
    return symbol?.origin === 'library' ? symbol.members(name, false) : [];
  }

  /** The functions that stand for a plain value's members, and take it first. */
  receivingMembers(type: Type, name: string): readonly LibraryMember[] {
    const holders = lineageOf(plain(type)).flatMap((each) => {
      if (each.kind === 'array') return each.isList ? ['Lists'] : ['Arrays', 'Lists'];
      return each.kind === 'primitive' && each.name !== 'decimal' ? (PRIMITIVES[each.name]?.holder ?? []) : [];
    });
    if (elementOf(type)) holders.push('DataTableExtensions');
    const found = holders.flatMap((holder) => this.#declarations.holderNamed(holder)?.members(name, true) ?? []);
    return found.filter(({ kind }) => kind === 'method');
  }

  /** Whether a control's property shows a string as text, and `Html` as markup. */
  takesHtml(owner: string, property: string): boolean {
    const type: unknown = Reflect.get(api, owner);
    if (typeof type !== 'function' || !(type.prototype instanceof Component)) return false;
    return schemaOf(type as new () => Component).slot(property.toLowerCase())?.property.type === 'html';
  }

  #fromTable(owner: string, name: string): LibraryMember[] {
    const key = `${owner}.${name}`;
    let members = this.#listed.get(key);
    if (members) return members;
    const resolve = (typeName: string, args: readonly Type[]): Type =>
      typeName === 'enum'
        ? { kind: 'unknown', name: 'enum' }
        : (this.typeNamed(typeName, args) ?? this.own(typeName, ...args));
    members = Object.entries((Object.hasOwn(TABLE, owner) && TABLE[owner]) || {})
      .filter(([signature]) => nameInSignature(signature) === name)
      .map(([signature, spelling]) => memberFrom(owner, signature, spelling, resolve));
    this.#listed.set(key, members);
    return members;
  }
}

/** .NET's ControlCollection has no type argument. */
const defaultArgument = (owner: string, library: Library): Type =>
  owner === 'ControlCollection' ? library.own('Control') : OBJECT;
