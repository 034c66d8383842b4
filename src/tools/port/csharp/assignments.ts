import { handlerOf } from '../library/type-names.ts';
import { cast } from '../meaning/casts.ts';
import { convert, forDatabase } from '../meaning/conversions.ts';
import { acts } from '../meaning/effects.ts';
import { noteAssigned } from '../meaning/magnitudes.ts';
import { binary } from '../meaning/operators.ts';
import { joined } from '../meaning/text.ts';
import { giveUp } from '../model/gap.ts';
import type { Origin } from '../model/symbols.ts';
import {
  type Assignment,
  code,
  type Expression,
  literal,
  localOf,
  type Statement,
  type Step,
  siteMemberOf,
  unwrapped,
  uses,
} from '../model/tree.ts';
import { INT, isNumber, nameOf, STRING, VOID } from '../model/types.ts';
import type { Binder } from './binder.ts';
import type { Syntax } from './syntax.ts';

function assign(given: Expression, value: Expression): Assignment {
  const target = unwrapped(given);
  const member = siteMemberOf(target);
  if (target.kind === 'local') target.local.isReassigned = true;
  else if (member) member.isAssigned = true;
  else if (target.kind === 'access') {
    if (target.member.origin === 'library' && target.member.write === undefined)
      giveUp(`${nameOf(target.target.type)}.${target.member.name} cannot be set`);
  } else if (target.kind !== 'code' || target.write === undefined) giveUp('This value cannot be set');
  noteAssigned(target, value);
  const stored = uses(target, /^(?:Db|DataRow)/) ? forDatabase(value) : value;
  return { kind: 'assign', type: given.type, target, value: stored };
}

/** A number that is multiplied again and again, as in `hash = hash * 31 + c`, soon outgrows an int. */
const multiplies = (node: Syntax, variable: string): boolean =>
  (node.has('*') && node.children.some(({ text }) => text === variable)) ||
  (/^(?:binary|parenthesized)_/.test(node.kind) && node.children.some((each) => multiplies(each, variable)));

export function assignmentTo(target: Expression, right: Syntax, binder: Binder): Expression {
  const mayBeLength = target.type === STRING && target.kind === 'access' && target.member.origin === 'library';
  if (!mayBeLength) return assign(target, binder.valueAs(right, target.type));
  // A number becomes a Unit or a FontUnit by itself, and those are strings here.
  const value = binder.value(right);
  if (!isNumber(value.type)) return assign(target, convert(value, STRING));
  const unit = uses(target, /^FontInfo\./) ? 'pt' : 'px';
  return assign(target, value.kind === 'literal' ? literal(`${value.value}${unit}`) : joined(value, literal(unit)));
}

export function bindAssignment(node: Syntax, binder: Binder): Expression {
  const [target, right] = [binder.value(node.get('left')), node.get('right')];
  const operator = node.get('operator').text.slice(0, -1);
  if (operator === '') {
    const grows = target.type === INT && !binder.at.overflow && multiplies(right, node.get('left').text);
    return assignmentTo(target, right, grows ? binder.nested({ overflow: 'unchecked' }) : binder);
  }
  const event =
    target.kind === 'access' && target.member.origin === 'library' && target.member.kind === 'event'
      ? target.member
      : undefined;
  const handlerType = event ? handlerOf(target.type) : target.type;
  const value = handlerType.kind === 'function' ? binder.valueAs(right, handlerType) : binder.value(right);
  if (operator === '-' && value.kind === 'lambda' && value.refersTo?.member.origin === 'site')
    value.refersTo.member.isUnsubscribed = true;
  if (!event || target.kind !== 'access') return compound(target, operator, value, binder);
  return code(VOID, `$0.${operator === '+' ? 'on' : 'off'}($1, $2)`, target.target, literal(event.read), value);
}

function compound(target: Expression, operator: string, value: Expression, binder: Binder): Assignment {
  const grows = operator === '*' && target.type === INT;
  const result = binary(operator, target, value, binder.at.overflow ?? (grows ? 'unchecked' : undefined));
  return assign(target, result.type === target.type ? result : cast(result, target.type));
}

/** `++` and `--`. */
export function bindStep(node: Syntax, binder: Binder): Expression {
  const assignment = compound(binder.value(node.first), node.has('++') ? '+' : '-', literal(1), binder);
  return { ...assignment, step: node.kind === 'postfix_unary_expression' ? 'after' : 'before' };
}

/** A statement such as `Next().Total += 1m`, with what finds its target kept in variables. */
export function evaluatedOnce(assignment: Assignment, at: Origin, outer: Binder): Step {
  const binder = outer.nested();
  const body: Statement[] = [];
  const kept = (value: Expression, wish: string): Expression => {
    if (!acts(value)) return value;
    const local = binder.temporary(wish, value.type);
    body.push({ kind: 'declare', local, value, at });
    return localOf(local);
  };
  const { target } = assignment;
  // The read and the write are one node, so it is changed in place.
  if (target.kind === 'access')
    Object.assign(target, {
      target: kept(target.target, 'target'),
      args: target.args.map((each) => kept(each, 'key')),
    });
  else if (target.kind === 'code')
    Object.assign(target, { operands: target.operands.map((each, place) => kept(each, place ? 'index' : 'list')) });
  return { kind: 'block', body: [...body, { kind: 'evaluate', value: assignment, at }] };
}
