import { type Assignment, type Expression, uses } from '../model/tree.ts';
import { operandsOf, someWithin } from '../model/walk.ts';

/** The methods of .NET's that both change something and give a value. */
const CHANGERS = /\.(?:add|remove\w*|pop|dequeue|next\w*|movenext|read\w*|new\w+|append\w*|try\w+)$/;

function actsItself(value: Expression): boolean {
  if (value.kind !== 'access') return /^(?:assign|reference|invoke)$/.test(value.kind);
  const { member } = value;
  if (member.origin === 'site') return member.kind === 'method' || member.kind === 'constructor';
  return member.kind === 'method' && (member.waits !== undefined || uses(value, CHANGERS));
}

/** Whether it may matter how often a value is worked out. */
export const acts = (value: Expression): boolean => someWithin(value, actsItself);

/** Whether an assignment reads its target too, as `+=` does, and finding that target does something. */
export const repeatsAnAct = ({ target, value }: Assignment): boolean =>
  operandsOf(target).some(acts) && someWithin(value, (each) => each === target);
