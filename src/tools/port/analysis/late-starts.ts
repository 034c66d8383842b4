// A field's first value cannot wait, and nor can the constructor of a class that Postback makes. Such code is moved.
import type { Program } from '../model/program.ts';
import { addMember, type Local, type Routine, type SiteMember, type SiteType } from '../model/symbols.ts';
import { type Expression, localOf, type Statement, unwrapped } from '../model/tree.ts';
import { derivesFrom, selfOf, VOID } from '../model/types.ts';

/** Returns whether anything was moved. */
export function startLater(type: SiteType, waits: (value: Expression) => boolean, program: Program): boolean {
  const self = selfOf(type);
  const fields = type.members.filter(
    ({ isStatic, initial }) => !isStatic && initial && unwrapped(initial).kind !== 'literal',
  );
  const first = fields.findIndex(({ initial }) => initial && waits(initial));
  // The later ones move too, to keep their order.
  const moved = first < 0 ? [] : fields.slice(first).map(asAssignment);
  const constructors = type.members.filter(({ name }) => name === 'new');
  const [only] = constructors;
  if (!derivesFrom(self, 'Control') || constructors.length > 1 || !only?.routine || only.parameters.length > 0) {
    for (const { routine, chained } of constructors)
      if (chained?.kind !== 'access' || chained.target.kind !== 'this') routine?.body.unshift(...moved);
    return moved.length > 0;
  }
  if (moved.length === 0 && !only.routine.waits) return false;
  const statements = [...moved, ...only.routine.body.splice(0)];
  only.routine.waits = false;
  only.routine.mustNotWait = "A control's constructor cannot wait";
  if (statements[0])
    statements[0].comments = {
      before: ['// This waits, which a constructor cannot.', ...(statements[0].comments?.before ?? [])],
    };
  if (statements.length > 0)
    hookOf(type, derivesFrom(self, 'Page') ? 'OnPreInit' : 'OnInit', program).body.unshift(...statements);
  return true;
}

function asAssignment(member: SiteMember): Statement {
  const { type, initial, owner, at } = member;
  const target: Expression = { kind: 'access', type, member, target: { kind: 'this', type: selfOf(owner) }, args: [] };
  member.initial = undefined;
  member.isAssigned = true;
  return { kind: 'evaluate', at, value: { kind: 'assign', type, target, value: initial ?? target } };
}

/** The class's override of a lifecycle method, made if need be. */
export function hookOf(owner: SiteType, name: string, { members, library }: Program): Routine {
  const known = owner.members.find((each) => each.name === name && each.modifiers.has('override'))?.routine;
  if (known) return known;
  const e: Local = { name: 'e', type: library.own('EventArgs'), isUsed: true };
  const value = members.call({ kind: 'base', type: owner.supertypes[0] ?? VOID }, name, [{ value: localOf(e) }]);
  const routine: Routine = { parameters: [e], result: VOID, body: [{ kind: 'evaluate', value, at: owner.at }] };
  const bases = value.kind === 'access' ? [value.member] : [];
  addMember({
    kind: 'method',
    name,
    owner,
    type: VOID,
    parameters: [e],
    modifiers: new Set(['protected', 'override']),
    routine,
    bases,
  });
  return routine;
}
