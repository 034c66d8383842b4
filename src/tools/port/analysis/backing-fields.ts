// A property is a field where it can be, and a pair of accessors where it has to be.
import { addMember, type Local, type Routine, type SiteMember } from '../model/symbols.ts';
import { type Expression, localOf, type Statement, siteMemberOf, unwrapped } from '../model/tree.ts';
import { isSame, selfOf, VOID } from '../model/types.ts';
import { lowered } from './names.ts';

/** The one statement of an accessor, unless a comment on it would be lost. */
function onlyStepOf(routine: Routine): Statement | undefined {
  const [only, second] = routine.body;
  return second || routine.waits || only?.comments?.before.length ? undefined : only;
}

const ownFieldIn = (value: Expression): SiteMember | undefined =>
  value.kind === 'access' && /this|class/.test(value.target.kind) ? siteMemberOf(value) : undefined;

function fieldReadBy(getter: Routine): SiteMember | undefined {
  const step = onlyStepOf(getter);
  return step?.kind === 'return' && step.value ? ownFieldIn(unwrapped(step.value)) : undefined;
}

function fieldWrittenBy(setter: Routine): SiteMember | undefined {
  const step = onlyStepOf(setter);
  const assignment = step?.kind === 'evaluate' && step.value.kind === 'assign' ? step.value : undefined;
  return assignment?.value.kind === 'local' ? ownFieldIn(assignment.target) : undefined;
}

const hasAny = ({ modifiers }: SiteMember, ...names: string[]) => names.some((name) => modifiers.has(name));

/** A property that only exposes a private field becomes that field. */
export function mergeWithField(property: SiteMember): void {
  const { kind, routine, setter, owner, isStatic, type } = property;
  if (kind !== 'property' || !routine || hasAny(property, 'virtual', 'override', 'explicit')) return;
  const field = fieldReadBy(routine);
  if (field?.kind !== 'field' || field.replacedBy || hasAny(field, 'public', 'const')) return;
  if (field.owner !== owner || field.isStatic !== isStatic || !isSame(field.type, type)) return;
  if (setter && fieldWrittenBy(setter) !== field) return;
  field.replacedBy = property;
  property.routine = undefined;
  property.setter = undefined;
  property.initial = field.initial;
  property.comments = { ...field.comments, before: [...field.comments.before, ...property.comments.before] };
  property.isAssigned ||= Boolean(field.isAssigned);
  property.isShared ||= Boolean(field.isShared);
}

export const isAutomatic = ({ kind, routine, setter }: SiteMember): boolean =>
  kind === 'property' && !routine && !setter;

/** Gives an automatic property a field and accessors, since a field can neither be overridden nor wait. */
export function spellOut(property: SiteMember): void {
  if (!isAutomatic(property)) return;
  const { owner, name, type, initial, at } = property;
  const modifiers = new Set(['private']);
  const member = addMember({ kind: 'field', name: `_${lowered(name)}`, owner, type, initial, at, modifiers });
  owner.members.splice(owner.members.indexOf(property), 0, ...owner.members.splice(-1));
  const target: Expression = { kind: 'access', type, member, target: { kind: 'this', type: selfOf(owner) }, args: [] };
  const value: Local = { name: 'value', type };
  const write: Statement = { kind: 'evaluate', at, value: { kind: 'assign', type, target, value: localOf(value) } };
  property.initial = undefined;
  property.routine = { parameters: [], result: type, body: [{ kind: 'return', at, value: target }] };
  property.setter = { parameters: [value], result: VOID, body: [write] };
}
