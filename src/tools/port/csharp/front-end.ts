// C# files become the program's types in four passes: names, bases, members, and then the code in those.

import { causeOf } from '../model/gap.ts';
import type { Program } from '../model/program.ts';
import { type Module, newType, type SiteType } from '../model/symbols.ts';
import { lineageOf, OBJECT, siteTypeOf, type Type } from '../model/types.ts';
import { commented } from './comments.ts';
import { declareEnum } from './enums.ts';
import { declareMembers } from './members.ts';
import type { CSharpParser } from './parse.ts';
import { attributesOf, boundsOf, modifiersOf, parametersOf, typeParametersOf } from './signatures.ts';
import { addDefaultConstructor, addDispose } from './supplied-members.ts';
import type { Syntax } from './syntax.ts';
import { dotted, TypeScope } from './type-scope.ts';

const KINDS: Record<string, SiteType['kind']> = {
  class_declaration: 'class',
  struct_declaration: 'struct',
  interface_declaration: 'interface',
  enum_declaration: 'enum',
  delegate_declaration: 'delegate',
};

const SAYS_NOTHING = /^(?:identifier|qualified_name|global_attribute|extern_alias_directive)$/;

/** One declaration of a type. A partial class has several. */
interface Part {
  readonly type: SiteType;
  readonly node: Syntax;
  readonly scope: TypeScope;
}

export class CSharp {
  readonly parser: CSharpParser;
  readonly #program: Program;
  readonly #parts: Part[] = [];
  readonly #bodies: (() => void)[] = [];

  constructor(program: Program, parser: CSharpParser) {
    this.#program = program;
    this.parser = parser;
  }

  /** Declares a file's types. `isApart` keeps them from joining those of other such files, as a CodeFile's are. */
  add(root: Syntax, module: Module, isApart = false): void {
    this.#addWithin(root, new TypeScope({ program: this.#program, module }), isApart);
  }

  /** Gives a class that has no file of its own, such as a page's, the members in `declaration`. */
  addPart(type: SiteType, declaration: Syntax, scope: TypeScope): void {
    this.#addPart(type, declaration, scope, true);
  }

  #addWithin(parent: Syntax, outer: TypeScope, isApart: boolean): void {
    let scope = outer;
    const { items, closing } = commented(parent.all);
    const loose: string[] = [];
    for (const { node, comments } of items) {
      const { namespace, usings, aliases, module } = scope.at;
      if (KINDS[node.kind]) {
        const type = this.#declare(node, scope, isApart);
        type.comments = { before: [...type.comments.before, ...loose.splice(0), ...comments.before] };
        continue;
      }
      const kept = [...comments.before, comments.after ?? []]
        .flat()
        .filter((each) => !/^\/\/ #(?:end)?region/.test(each));
      (module.types.length === 0 ? module.comments : loose).push(...kept);
      if (node.kind === 'using_directive') {
        const alias = node.has('=') && node.get('name').name;
        scope = scope.with(
          alias ? { aliases: new Map([...aliases, [alias, node.last]]) } : { usings: [...usings, dotted(node.last)] },
        );
      } else if (node.kind.endsWith('namespace_declaration')) {
        const inner = scope.with({ namespace: [namespace, dotted(node.get('name'))].filter(Boolean).join('.') });
        const body = node.find('body');
        if (body) this.#addWithin(body, inner, isApart);
        else scope = inner;
      } else if (!SAYS_NOTHING.test(node.kind)) this.#addLost(node, scope);
    }
    const { module } = scope.at;
    (module.types.findLast(({ outer }) => !outer)?.closingComments ?? module.comments).push(...loose, ...closing);
  }

  /** A record, or code outside any class. */
  #addLost(node: Syntax, { at: { namespace, module } }: TypeScope): void {
    if (node.text.trim() === ';') return;
    const gaps = [{ cause: `C#'s ${node.kind.replaceAll('_', ' ')} is not ported`, at: node.origin }];
    const name = node.kind === 'record_declaration' ? node.get('name').name : 'OutsideAnyClass';
    this.#program.add(newType({ name, namespace, module, at: node.origin, gaps }));
  }

  #declare(node: Syntax, scope: TypeScope, isApart: boolean): SiteType {
    const { namespace, enclosing: outer, module } = scope.at;
    const name = node.get('name').name;
    const typeParameters = typeParametersOf(node);
    const joins = (other: SiteType) =>
      other.name === name &&
      other.namespace === namespace &&
      other.modifiers.has('partial') &&
      (other.module === module || !(isApart && other.modifiers.has('apart')));
    const earlier = modifiersOf(node).has('partial')
      ? (outer?.nested ?? this.#program.named(name)).find(joins)
      : undefined;
    const kind = KINDS[node.kind] ?? 'class';
    const type =
      earlier ??
      newType({ kind, name, namespace, outer, typeParameters, at: node.origin, module: outer?.module ?? module });
    if (!earlier) this.#program.add(type);
    if (isApart) type.modifiers.add('apart');
    this.#addPart(type, node, scope, isApart);
    return type;
  }

  #addPart(type: SiteType, node: Syntax, scope: TypeScope, isApart: boolean): void {
    for (const modifier of modifiersOf(node)) type.modifiers.add(modifier);
    type.attributes.push(...attributesOf(node));
    const inner = scope.with({ enclosing: type }).withTypeParameters(type.typeParameters);
    this.#parts.push({ type, node, scope: inner });
    for (const { node: child, comments } of commented(node.find('body')?.all ?? []).items)
      if (KINDS[child.kind]) this.#declare(child, inner, isApart).comments = comments;
  }

  declareBases(): void {
    for (const part of this.#parts) if (part.type.kind === 'delegate') this.#guarded(part, declareDelegate);
    for (const part of this.#parts) if (part.type.kind !== 'enum') this.#guarded(part, declareBases);
  }

  declareMembers(): void {
    for (const part of this.#parts) {
      this.#guarded(part, ({ type, node, scope }) => {
        if (type.kind === 'enum') declareEnum(type, node);
        else if (type.kind !== 'delegate')
          this.#bodies.push(...declareMembers(type, node, scope.withTypeParameters(type.typeParameters, type.bounds)));
      });
    }
    for (const type of this.#program.types) {
      addDispose(type);
      this.#bodies.push(...addDefaultConstructor(type, this.#program));
    }
  }

  bindCode(): void {
    for (const bind of this.#bodies) bind();
  }

  #guarded(part: Part, work: (part: Part) => void): void {
    try {
      work(part);
    } catch (error) {
      part.type.gaps.push({ cause: causeOf(error), at: part.node.origin });
    }
  }
}

function declareDelegate({ type, node, scope }: Part): void {
  const result = scope.resolve(node.get('type'));
  type.signature = {
    kind: 'function',
    name: type.name,
    parameters: parametersOf(node.get('parameters'), scope),
    result,
  };
}

function declareBases({ type, node, scope }: Part): void {
  for (const [name, bound] of boundsOf(node, scope)) type.bounds.set(name, bound);
  for (const written of node.ofKind('base_list')[0]?.children ?? []) {
    const name = dotted(written).replace(/<.*/, '').replace(/.*\./, '');
    const found = scope.with({ enclosing: type.outer }).resolve(written);
    // `class Login : Login` can only mean .NET's.
    const base = (siteTypeOf(found) === type && scope.at.program.library.typeNamed(name)) || found;
    const isInterface = siteTypeOf(base) ? siteTypeOf(base)?.kind === 'interface' : /^I[A-Z]/.test(name);
    if (isInterface && !siteTypeOf(base)) {
      type.markers.add(name);
      if (base.kind === 'sequence' || base.kind === 'array')
        type.element = base.element === OBJECT ? (type.element ?? OBJECT) : base.element;
      else if (base.kind === 'named') type.supertypes.push(base);
    } else if (isInterface) addUnlessCircular(type, base, type.supertypes.length);
    else if (base !== OBJECT && !type.modifiers.has('derived')) {
      type.modifiers.add('derived');
      addUnlessCircular(type, base, 0);
    }
  }
}

function addUnlessCircular(type: SiteType, base: Type, index: number): void {
  const isCircular = lineageOf(base).some((each) => siteTypeOf(each) === type);
  type.supertypes.splice(index, 0, isCircular ? { kind: 'unknown', name: `A base of ${type.name}` } : base);
}
