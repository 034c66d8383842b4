import { raised } from '../analysis/names.ts';
import { defaultOf } from '../meaning/casts.ts';
import { OPERATOR_NAMES, UNARY_NAMES } from '../meaning/declared-operators.ts';
import { gapBody, orGap } from '../model/gap.ts';
import {
  addMember,
  type Comments,
  type Local,
  NO_COMMENTS,
  type Routine,
  type SiteMember,
  type SiteType,
} from '../model/symbols.ts';
import { nameOf, OBJECT, selfOf, siteTypeOf, type Type, VOID } from '../model/types.ts';
import { Binder } from './binder.ts';
import { commented } from './comments.ts';
import { chainedConstructor } from './creation.ts';
import { attributesOf, boundsOf, modifiersOf, parametersOf, typeParametersOf } from './signatures.ts';
import { baseConstructorOf } from './supplied-members.ts';
import type { Syntax } from './syntax.ts';
import type { TypeScope } from './type-scope.ts';

type Later = () => void;

/** Declares the members in one part of a class. What it returns binds their code, once all members are known. */
export function declareMembers(owner: SiteType, declaration: Syntax, scope: TypeScope): Later[] {
  const { items, closing } = commented(declaration.get('body').all);
  owner.closingComments.unshift(...closing);
  return items.flatMap(({ node, comments }) => new Declaration(owner, node, comments, scope).declare());
}

class Declaration {
  readonly #owner: SiteType;
  readonly #node: Syntax;
  readonly #comments: Comments;
  readonly #scope: TypeScope;
  readonly #modifiers: Set<string>;
  readonly #bounds: Map<string, Type>;

  constructor(owner: SiteType, node: Syntax, comments: Comments, scope: TypeScope) {
    this.#owner = owner;
    this.#node = node;
    this.#comments = comments;
    this.#modifiers = modifiersOf(node);
    if (owner.kind === 'interface') this.#modifiers.add('public').add('abstract');
    if (node.has('explicit_interface_specifier')) this.#modifiers.add('public').add('explicit');
    const names = node.kind === 'method_declaration' ? typeParametersOf(node) : [];
    this.#bounds = boundsOf(node, scope.withTypeParameters(names));
    this.#scope = scope.withTypeParameters(names, this.#bounds);
  }

  declare(): Later[] {
    const node = this.#node;
    switch (node.kind) {
      case 'field_declaration':
        return this.#fields('field');
      case 'event_field_declaration':
        return this.#fields('event');
      case 'property_declaration':
        return this.#property('property', node.get('name').name);
      case 'indexer_declaration':
        return this.#property('indexer', 'this');
      case 'method_declaration':
        return this.#method('method', node.get('name').name, this.#resultOf(node.get('returns')));
      case 'constructor_declaration':
        return this.#method('constructor', this.#modifiers.has('static') ? 'static' : 'new', selfOf(this.#owner));
      case 'operator_declaration': {
        const names = node.get('parameters').children.length === 1 ? UNARY_NAMES : OPERATOR_NAMES;
        this.#modifiers.add('operator');
        return this.#method('method', names[node.get('operator').text] ?? 'Operate', this.#resultOf(node.get('type')));
      }
      case 'conversion_operator_declaration': {
        const type = this.#resultOf(node.get('type'));
        this.#modifiers.add(node.has('implicit') ? 'implicit cast' : 'explicit cast');
        return this.#method('method', siteTypeOf(type) === this.#owner ? 'From' : `To${raised(nameOf(type))}`, type);
      }
      default:
        return /^(?:class|struct|interface|enum|delegate)_/.test(node.kind) ? [] : this.#unported();
    }
  }

  /** What an async method gives, its callers wait for in any case. */
  #resultOf(node: Syntax): Type {
    const isTask = /^(?:[\w.]+\.)?Task\b/.test(node.text) && !this.#scope.find('Task');
    const generic = node.kind === 'qualified_name' ? node.last : node;
    return isTask ? (this.#scope.split(generic)[1][0] ?? VOID) : this.#scope.resolve(node);
  }

  #add(given: Pick<SiteMember, 'kind' | 'name' | 'type'> & Partial<SiteMember>): SiteMember {
    const [owner, node, modifiers, comments] = [this.#owner, this.#node, this.#modifiers, this.#comments];
    const [contract] = node.ofKind('explicit_interface_specifier');
    const isStatic = modifiers.has('static') || modifiers.has('const');
    return addMember({
      owner,
      modifiers,
      isStatic,
      comments,
      attributes: attributesOf(node),
      at: node.origin,
      explicitFor: contract && this.#scope.resolve(contract.first),
      ...given,
    });
  }

  #binder(member: SiteMember): Binder {
    return new Binder({ scope: this.#scope, owner: this.#owner, isStatic: member.isStatic });
  }

  #initialize(member: SiteMember, value: Syntax | undefined): Later {
    return () => {
      const { at, type } = member;
      const work = () =>
        value ? this.#binder(member).valueAs(value, type) : defaultOf(type.kind === 'parameter' ? OBJECT : type);
      member.initial = orGap(value?.origin ?? at, work, type);
    };
  }

  #fields(kind: 'field' | 'event'): Later[] {
    const declaration = this.#node.last;
    const type = this.#scope.resolve(declaration.get('type'));
    return declaration.ofKind('variable_declarator').map((each, index) => {
      const member = this.#add({
        kind,
        name: each.get('name').name,
        type,
        ...(index > 0 && { comments: NO_COMMENTS }),
      });
      return this.#initialize(member, each.after('='));
    });
  }

  #property(kind: 'property' | 'indexer', name: string): Later[] {
    const node = this.#node;
    const type = this.#scope.resolve(node.get('type'));
    const keys = () => (kind === 'indexer' ? parametersOf(node.get('parameters'), this.#scope) : []);
    const member = this.#add({ kind, name, type, parameters: keys() });
    const accessors = node.find('accessors')?.children ?? [];
    const accessorNamed = (word: string) => accessors.find((each) => each.get('name').text === word);
    const arrow = node.ofKind('arrow_expression_clause')[0];
    const isAutomatic = !arrow && !this.#modifiers.has('abstract') && accessors.every((each) => !each.find('body'));
    if (isAutomatic) return [this.#initialize(member, node.find('value'))];
    const routineOf = (parameters: Local[], result: Type): Routine => ({
      parameters,
      result,
      body: [],
      prefersNotToWait: true,
    });
    if (arrow || accessorNamed('get')) member.routine = routineOf(keys(), type);
    if (accessorNamed('set')) member.setter = routineOf([...keys(), { name: 'value', type }], VOID);
    const [get, set] = [arrow ?? accessorNamed('get')?.find('body'), accessorNamed('set')?.find('body')];
    return [
      () => {
        if (member.routine && get) this.#binder(member).fill(member.routine, get);
        if (member.setter && set) this.#binder(member).fill(member.setter, set);
      },
    ];
  }

  #method(kind: 'method' | 'constructor', name: string, type: Type): Later[] {
    const node = this.#node;
    const [list, body] = [node.get('parameters'), node.find('body')];
    if (!body && this.#modifiers.has('partial')) return [];
    const parameters = parametersOf(list, this.#scope);
    const routine: Routine = {
      parameters,
      result: kind === 'method' ? type : VOID,
      body: [],
      prefersNotToWait: kind === 'constructor',
    };
    const member = this.#add({
      kind,
      name,
      type,
      parameters,
      routine,
      typeParameters: typeParametersOf(node),
      bounds: this.#bounds,
    });
    if (list.children[0] && modifiersOf(list.first).has('this')) this.#scope.at.program.members.addExtension(member);
    return [
      () => {
        const binder = this.#binder(member);
        for (const [index, each] of list.ofKind('parameter').entries()) {
          const [value, parameter] = [each.after('='), parameters[index]];
          if (value && parameter) parameter.initial = orGap(value.origin, () => binder.valueAs(value, parameter.type));
        }
        const initializer = node.ofKind('constructor_initializer')[0];
        if (initializer)
          member.chained = orGap(initializer.origin, () => chainedConstructor(initializer, binder.enter(routine)));
        else if (name === 'new') member.chained = baseConstructorOf(this.#owner, this.#scope.at.program);
        if (body) binder.fill(routine, body);
        else if (!this.#modifiers.has('abstract')) routine.body = gapBody('Native code cannot be called', node.origin);
      },
    ];
  }

  /** A destructor, or an event with accessors. It is kept as a method that nothing calls. */
  #unported(): Later[] {
    const { kind, origin } = this.#node;
    const cause = `C#'s ${kind.replaceAll('_', ' ')} is not ported`;
    this.#add({
      kind: 'method',
      name: 'Unported',
      type: VOID,
      routine: { parameters: [], result: VOID, body: gapBody(cause, origin) },
    });
    return [];
  }
}
