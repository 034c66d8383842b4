import { handlerOf } from '../library/type-names.ts';
import { cast } from '../meaning/casts.ts';
import { convert, forDatabase } from '../meaning/conversions.ts';
import { binary } from '../meaning/operators.ts';
import { joined } from '../meaning/text.ts';
import { giveUp } from '../model/gap.ts';
import { type Assignment, code, type Expression, literal, siteMemberOf, unwrapped, uses } from '../model/tree.ts';
import { INT, isNumber, nameOf, STRING, VOID } from '../model/types.ts';
import { someWithin } from '../model/walk.ts';
import type { Binder } from './binder.ts';
import type { Syntax } from './syntax.ts';

function assign(given: Expression, value: Expression): Assignment {
  const target = unwrapped(given);
  const member = siteMemberOf(target);
  const write =
    target.kind === 'code'
      ? target.write
      : target.kind === 'access' && target.member.origin === 'library'
        ? target.member.write
        : undefined;
  if (target.kind === 'local') target.local.isReassigned = true;
  else if (member) member.isAssigned = true;
  else if (write === undefined)
    giveUp(
      `${target.kind === 'access' ? `${nameOf(target.target.type)}.${target.member.name}` : 'This value'} cannot be set`,
    );
  return {
    kind: 'assign',
    type: given.type,
    target,
    value: uses(target, /^(?:Db|DataRow)/) ? forDatabase(value) : value,
  };
}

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
  if (operator === '') return assignmentTo(target, right, binder);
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
  // A number that is multiplied again and again soon outgrows an int.
  const feedsItself = operator === '*' && target.type === INT;
  const result = binary(operator, target, value, binder.at.overflow ?? (feedsItself ? 'unchecked' : undefined));
  const isShort = result.kind === 'code' && /^\$0 \S+ \$1$/.test(result.template);
  if (!isShort && someWithin(target, ({ kind }) => kind === 'assign'))
    giveUp('A target with side effects is read and written');
  return assign(target, result.type === target.type ? result : cast(result, target.type));
}

/** `++` and `--`. */
export function bindStep(node: Syntax, binder: Binder): Expression {
  const assignment = compound(binder.value(node.first), node.has('++') ? '+' : '-', literal(1), binder);
  return { ...assignment, step: node.kind === 'postfix_unary_expression' ? 'after' : 'before' };
}
