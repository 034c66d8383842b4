import type { Library } from '../library/library.ts';
import { Members } from '../meaning/members.ts';
import type { Module, Routine, SiteType } from './symbols.ts';
import { lineageOf, selfOf, siteTypeOf, type Type } from './types.ts';
import { type Visitor, walkMember, walkRoutine } from './walk.ts';

export const fullNameOf = ({ outer, namespace, name }: SiteType): string =>
  outer ? `${fullNameOf(outer)}.${name}` : namespace ? `${namespace}.${name}` : name;

/** All the code of one site. */
export class Program {
  readonly library: Library;
  readonly members: Members;
  readonly types: SiteType[] = [];
  readonly modules: Module[] = [];
  readonly namespaces = new Set<string>();
  /** The code in markup, which is no member's. */
  readonly fragments: Routine[] = [];
  /** The names of the global resource files, in lower case. */
  readonly resources = new Set<string>();
  /** The fields that markup binds to, in lower case. */
  readonly boundNames = new Set<string>();
  /** Those of them that a plain `Eval` writes as HTML. */
  readonly fieldsShownAsHtml = new Set<string>();
  /** The controls that have markup in their own tag, each as its class's module and its ID. */
  readonly controlsWithMarkup = new Set<string>();
  /** Whether some grid makes its columns from its items' members. */
  generatesColumns = false;
  /** The class that Web.config's profile describes. */
  profile: Type | undefined;
  readonly #byName = new Map<string, SiteType[]>();
  #derived: Map<SiteType, SiteType[]> | undefined;

  constructor(library: Library) {
    this.library = library;
    this.members = new Members(library);
  }

  add(type: SiteType): void {
    this.types.push(type);
    type.module.types.push(type);
    type.outer?.nested.push(type);
    if (type.outer) return;
    this.#byName.set(type.name, [...this.named(type.name), type]);
    const steps = type.namespace.split('.');
    for (let length = 1; length <= steps.length; length++) this.namespaces.add(steps.slice(0, length).join('.'));
  }

  /** The types of this name that are not nested, in any namespace. */
  named(name: string): readonly SiteType[] {
    return this.#byName.get(name) ?? [];
  }

  /** By a name as markup or configuration gives it: `Shop.Web.BasePage, Shop`. */
  find(typeName: string): SiteType | undefined {
    const [full = ''] = typeName.split(',').map((each) => each.trim().toLowerCase());
    return this.types.find((type) => fullNameOf(type).toLowerCase() === full.replace('+', '.'));
  }

  /** The classes that have it as a base, at any distance. Bases must have been declared. */
  derivedFrom(base: SiteType): readonly SiteType[] {
    if (!this.#derived) {
      this.#derived = new Map();
      for (const type of this.types)
        for (const each of lineageOf(selfOf(type))
          .slice(1)
          .flatMap((other) => siteTypeOf(other) ?? []))
          this.#derived.set(each, [...(this.#derived.get(each) ?? []), type]);
    }
    return this.#derived.get(base) ?? [];
  }

  walk(visitor: Visitor): void {
    for (const type of this.types) for (const member of type.members) walkMember(member, visitor);
    for (const routine of this.fragments) walkRoutine(routine, visitor);
  }
}
