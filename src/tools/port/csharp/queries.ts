// LINQ's query syntax, as the calls that it stands for.
import type { Pending } from '../meaning/overloads.ts';
import { giveUp } from '../model/gap.ts';
import type { Local } from '../model/symbols.ts';
import { type Expression, localOf } from '../model/tree.ts';
import { OBJECT, type Type } from '../model/types.ts';
import type { Binder } from './binder.ts';
import { objectOf } from './creation.ts';
import { pendingValue } from './lambdas.ts';
import type { Syntax } from './syntax.ts';

type Evaluate = (binder: Binder) => Expression;

class Query {
  readonly #binder: Binder;
  source: Expression;
  /** The variables in scope. Several travel in one object. */
  variables: string[];

  constructor(from: Syntax, binder: Binder) {
    this.#binder = binder;
    this.source = sourceOf(from, binder);
    this.variables = [from.get('name').name];
  }

  add(clause: Syntax): void {
    const { kind, children } = clause;
    const value = (node: Syntax) => (inner: Binder) => inner.value(node);
    if (kind === 'where_clause') this.#call('Where', this.#lambda(clause, value(clause.first)));
    else if (kind === 'order_by_clause') {
      for (const [index, key] of children.entries()) {
        const direction = clause.all[clause.all.indexOf(key) + 1]?.kind === 'descending' ? 'Descending' : '';
        this.#call(`${index === 0 ? 'OrderBy' : 'ThenBy'}${direction}`, this.#lambda(key, value(key)));
      }
    } else if (kind === 'select_clause') {
      if (!this.#isOnlyVariable(clause.first)) this.#call('Select', this.#lambda(clause, value(clause.first)));
    } else if (kind === 'group_clause') {
      const element = this.#isOnlyVariable(clause.first) ? [] : [this.#lambda(clause, value(clause.first))];
      this.#call('GroupBy', this.#lambda(clause, value(clause.last)), ...element);
    } else if (kind === 'let_clause') {
      const name = clause.first.name;
      this.#call(
        'Select',
        this.#lambda(clause, (inner) => objectOf([...this.#carried(inner), [name, inner.value(clause.last)]])),
      );
      this.variables = [...this.variables, name];
    } else if (kind === 'from_clause') {
      this.#combine(
        'SelectMany',
        clause,
        clause.get('name').name,
        this.#lambda(clause, (inner) => sourceOf(clause, inner)),
      );
    } else if (kind === 'join_clause') this.#join(clause);
    else if (kind === 'identifier') this.variables = [clause.name];
    else giveUp('This part of a query is not ported');
  }

  #join(clause: Syntax): void {
    const [into] = clause.ofKind('join_into_clause');
    const [inKeyword] = clause.ofKind('in');
    const name = clause.children.findLast(({ end }) => end <= (inKeyword?.start ?? 0))?.name ?? '';
    const keyOf = (keyword: string, variables: string[]) =>
      this.#lambda(clause, (inner) => inner.value(clause.after(keyword) ?? clause), variables);
    const others = sourceOf(clause, this.#binder);
    this.#combine(
      into ? 'GroupJoin' : 'Join',
      clause,
      into?.first.name ?? name,
      others,
      keyOf('on', this.variables),
      keyOf('equals', [name]),
    );
  }

  /** Calls a method whose last argument pairs what is in scope with one more variable. */
  #combine(method: string, clause: Syntax, name: string, ...args: (Expression | Pending)[]): void {
    const pair = (inner: Binder) => objectOf([...this.#carried(inner), [name, variableNamed(name, inner)]]);
    this.#call(method, ...args, this.#lambda(clause, pair, this.variables, [name]));
    this.variables = [...this.variables, name];
  }

  #carried(inner: Binder): [string, Expression][] {
    return this.variables.map((name) => [name, variableNamed(name, inner)]);
  }

  #isOnlyVariable(node: Syntax): boolean {
    return this.variables.length === 1 && node.text === this.variables[0];
  }

  #call(method: string, ...args: (Expression | Pending)[]): void {
    this.source = this.#binder.members.call(
      this.source,
      method,
      args.map((value) => ({ value })),
    );
  }

  #lambda(node: Syntax, evaluate: Evaluate, first = this.variables, second?: string[]): Pending {
    const groups = second ? [first, second] : [first];
    return pendingValue(
      node.origin,
      ({ parameters }) =>
        parameters.length < groups.length
          ? undefined
          : groups.map((names, index) => parameterFor(names, parameters[index]?.type ?? OBJECT)),
      (routine) => {
        const inner = this.#binder.enter(routine);
        for (const part of routine.parameters.flatMap(({ parts = [] }) => parts)) inner.declare(part);
        return evaluate(inner);
      },
    );
  }
}

function parameterFor([name = '', ...others]: readonly string[], type: Type): Local {
  if (others.length === 0 || type.kind !== 'anonymous') return { name, type };
  return { name: '', type, parts: Array.from(type.members, ([part, its]) => ({ name: part, type: its })) };
}

const variableNamed = (name: string, binder: Binder): Expression =>
  localOf(binder.findLocal(name) ?? giveUp('This part of a query is not ported'));

/** What follows `in`, with the cast that a written type stands for. */
function sourceOf(clause: Syntax, binder: Binder): Expression {
  const source = binder.value(clause.after('in') ?? clause);
  const type = clause.find('type');
  return type ? binder.members.call(source, 'Cast', [], [binder.type(type)]) : source;
}

export function bindQuery(node: Syntax, binder: Binder): Expression {
  const query = new Query(node.first, binder);
  for (const clause of node.children.slice(1)) query.add(clause);
  return query.source;
}
