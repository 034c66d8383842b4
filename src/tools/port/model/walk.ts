import type { Local, Routine, SiteMember } from './symbols.ts';
import type { Expression, Statement } from './tree.ts';
import { VOID } from './types.ts';

/** Not what is within a lambda, which is a routine of its own. */
export function operandsOf(value: Expression): readonly Expression[] {
  switch (value.kind) {
    case 'access':
      return [value.target, ...value.args];
    case 'code':
      return value.operands;
    case 'text':
      return value.parts;
    case 'assign':
      return [value.target, value.value];
    case 'reference':
      return [value.to];
    case 'invoke':
      return [value.callee, ...value.args];
    case 'conditional':
      return [value.test, value.yes, value.no];
    case 'optional':
      return [value.value, value.chain];
    case 'set-up':
      return [value.value, ...value.steps];
    default:
      return [];
  }
}

export function expressionsOf(statement: Statement): (Expression | undefined)[] {
  if (statement.kind === 'for') return [statement.test, ...statement.steps];
  if (statement.kind === 'try') return statement.catches.map(({ filter }) => filter);
  if (statement.kind === 'switch') return [statement.value, ...statement.sections.flatMap(({ labels }) => labels)];
  return ['test' in statement ? statement.test : undefined, 'value' in statement ? statement.value : undefined];
}

export function bodiesOf(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return [statement.body, statement.otherwise];
  if (statement.kind === 'for') return [statement.setup, statement.body];
  if (statement.kind === 'switch') return statement.sections.map(({ body }) => body);
  if (statement.kind !== 'try') return 'body' in statement ? [statement.body] : [];
  return [statement.body, ...statement.catches.map(({ body }) => body), statement.last ?? []];
}

export function eachWithin(value: Expression, visit: (each: Expression) => void): void {
  visit(value);
  for (const operand of operandsOf(value)) eachWithin(operand, visit);
}

export const someWithin = (value: Expression, test: (each: Expression) => boolean): boolean =>
  test(value) || operandsOf(value).some((operand) => someWithin(operand, test));

export interface Visitor {
  routine?(routine: Routine): void;
  statement?(statement: Statement, routine: Routine): void;
  /** `routine` is undefined in the value that a field starts with. */
  expression?(value: Expression, routine: Routine | undefined): void;
}

function walkExpression(value: Expression, routine: Routine | undefined, visitor: Visitor): void {
  eachWithin(value, (each) => {
    visitor.expression?.(each, routine);
    if (each.kind === 'lambda') walkRoutine(each.routine, visitor);
  });
}

/** Goes into its lambdas too. */
export function walkRoutine(routine: Routine, visitor: Visitor): void {
  const walk = (statement: Statement) => {
    visitor.statement?.(statement, routine);
    for (const value of expressionsOf(statement)) if (value) walkExpression(value, routine, visitor);
    bodiesOf(statement).flat().forEach(walk);
  };
  visitor.routine?.(routine);
  routine.body.forEach(walk);
}

export function walkMember({ routine, setter, initial, chained }: SiteMember, visitor: Visitor): void {
  if (initial) walkExpression(initial, undefined, visitor);
  if (chained) walkExpression(chained, routine, visitor);
  if (routine) walkRoutine(routine, visitor);
  if (setter) walkRoutine(setter, visitor);
}

/** The uses of a variable in some statements. One that is captured stands within a lambda. */
export function usesOf(local: Local, body: Statement[]): { isCaptured: boolean }[] {
  const outer: Routine = { parameters: [], result: VOID, body };
  const found: { isCaptured: boolean }[] = [];
  walkRoutine(outer, {
    expression(value, routine) {
      if (value.kind === 'local' && value.local === local) found.push({ isCaptured: routine !== outer });
    },
  });
  return found;
}

export const isDeeperThan = (value: Expression, depth: number): boolean =>
  depth === 0 || operandsOf(value).some((operand) => isDeeperThan(operand, depth - 1));
