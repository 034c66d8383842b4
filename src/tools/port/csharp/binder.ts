import type { Overflow } from '../meaning/arithmetic.ts';
import { defaultOf } from '../meaning/casts.ts';
import { convert } from '../meaning/conversions.ts';
import type { Members } from '../meaning/members.ts';
import type { Argument, Pending } from '../meaning/overloads.ts';
import { giveUp, unknownType } from '../model/gap.ts';
import type { Program } from '../model/program.ts';
import type { Local, Origin, Routine, SiteType } from '../model/symbols.ts';
import type { Expression, Statement } from '../model/tree.ts';
import { type Type, VOID } from '../model/types.ts';
import { argumentOf } from './calls.ts';
import { arrayFrom, creationOf } from './creation.ts';
import { bindExpression } from './expressions.ts';
import { methodAsFunction } from './lambdas.ts';
import type { Bound } from './names.ts';
import { bindBody, bindStatements } from './statements.ts';
import type { Syntax } from './syntax.ts';
import type { TypeScope } from './type-scope.ts';

/** What code in markup has, and code in a class does not. */
export interface MarkupContext {
  readonly container: Type | undefined;
  readonly item: Type | undefined;
}

interface Context {
  readonly scope: TypeScope;
  readonly owner: SiteType;
  readonly isStatic: boolean;
  readonly parent?: Binder;
  readonly routine?: Routine;
  /** Collects what a lambda returns, while its result is still to be inferred. */
  readonly results?: Expression[] | undefined;
  readonly overflow?: Overflow;
  readonly markup?: MarkupContext;
  /** Collects the declarations that an expression makes, such as `out var`, for the statement around it. */
  readonly hoisted?: Statement[];
  /** Nodes that stand for a value which has been bound already. */
  readonly standIns?: ReadonlyMap<Syntax, Expression>;
}

/** Gives C# its meaning at one place in a method. The other files of this folder reach each other through it. */
export class Binder {
  readonly at: Context;
  readonly #locals: Map<string, Local>;

  constructor(at: Context, locals = new Map<string, Local>()) {
    this.at = at;
    this.#locals = locals;
  }

  get program(): Program {
    return this.at.scope.at.program;
  }

  get members(): Members {
    return this.program.members;
  }

  /** One for an inner scope. */
  nested(changes: Partial<Context> = {}): Binder {
    return new Binder({ ...this.at, ...changes, parent: this });
  }

  /** One for a statement in this very scope. */
  forStatement(hoisted: Statement[]): Binder {
    return new Binder({ ...this.at, hoisted }, this.#locals);
  }

  enter(routine: Routine, results?: Expression[]): Binder {
    const inner = this.nested({ routine, results });
    for (const parameter of routine.parameters) inner.declare(parameter);
    return inner;
  }

  fill(routine: Routine, body: Syntax, results?: Expression[]): void {
    routine.body = bindBody(body, this.enter(routine, results));
  }

  declare<T extends Local>(local: T): T {
    this.#locals.set(local.name, local);
    this.at.owner.module.localNames.add(local.name);
    return local;
  }

  /** Declares a variable before the statement that is being bound, and for the rest of its scope. */
  hoist(local: Local, at: Origin): Local {
    const { hoisted = giveUp('A variable is declared outside any statement'), parent } = this.at;
    if (parent?.at.hoisted === hoisted) return parent.hoist(local, at);
    if (!hoisted.some((each) => each.kind === 'declare' && each.local.name === local.name))
      hoisted.push({ kind: 'declare', local, at });
    return this.declare(local);
  }

  /** A variable of the translator's own, under a name that hides none. */
  temporary(wish: string, type: Type): Local {
    let name = wish;
    for (let count = 2; this.findLocal(name); count++) name = `${wish}${count}`;
    return this.declare({ name, type, isUsed: true });
  }

  findLocal(name: string): Local | undefined {
    return this.#locals.get(name) ?? this.at.parent?.findLocal(name);
  }

  type(node: Syntax): Type {
    return this.at.scope.resolve(node);
  }

  bind(node: Syntax): Bound {
    return this.at.standIns?.get(node) ?? bindExpression(node, this);
  }

  /** A value, or a function that is still to be given its type. */
  operand(node: Syntax): Expression | Pending {
    const bound = this.bind(node);
    if (bound.kind === 'methods') return methodAsFunction(bound, node, this);
    if (bound.kind === 'namespace') return unknownType(bound.name);
    if (bound.kind !== 'type') return bound;
    return unknownType(bound.type.kind === 'unknown' ? bound.type.name : bound.written);
  }

  value(node: Syntax): Expression {
    const value = this.operand(node);
    return value.kind === 'pending' ? giveUp('A function has no type to take') : value;
  }

  valueAs(node: Syntax, type: Type): Expression {
    if (node.kind === 'initializer_expression') return arrayFrom(node, type, this);
    if (node.kind === 'implicit_object_creation_expression') return creationOf(node, this, type);
    if (node.kind === 'default_expression' && node.children.length === 0) return defaultOf(type);
    const value = this.operand(node);
    if (value.kind !== 'pending') return type === VOID ? value : convert(value, type);
    if (type.kind === 'unknown') return unknownType(type.name);
    return (type.kind === 'function' && value.make(type)) || giveUp('A function does not fit its delegate');
  }

  arguments(list: Syntax | undefined): Argument[] {
    return (list?.ofKind('argument') ?? []).map((each) => argumentOf(each, this));
  }

  /** A block's statements, or a lone one, in a scope of their own. */
  statements(node: Syntax): Statement[] {
    return bindStatements(node.kind === 'block' ? node.all : [node], this.nested());
  }

  /** Some of a node's children, in this very scope. */
  siblings(nodes: readonly Syntax[]): Statement[] {
    return bindStatements(nodes, this);
  }
}
