// The members that a type has without declaring them.

import { select } from '../meaning/members.ts';
import type { Program } from '../model/program.ts';
import { addMember, type Routine, type SiteType } from '../model/symbols.ts';
import type { Expression } from '../model/tree.ts';
import { selfOf, siteTypeOf, VOID } from '../model/types.ts';

export function baseConstructorOf(owner: SiteType, program: Program): Expression | undefined {
  const [base] = owner.supertypes;
  if (!base || siteTypeOf(base)?.kind !== 'class') return undefined;
  return select({ kind: 'base', type: base }, program.members.declared(base, 'new'), []);
}

/** The one that C# supplies. */
export function addDefaultConstructor(owner: SiteType, program: Program): (() => void)[] {
  const isSupplied =
    owner.kind === 'struct' || (owner.kind === 'class' && !owner.members.some(({ name }) => name === 'new'));
  if (!isSupplied) return [];
  const routine: Routine = { parameters: [], result: VOID, body: [], prefersNotToWait: true };
  const member = addMember({ kind: 'constructor', name: 'new', owner, type: selfOf(owner), routine });
  return [
    () => {
      member.chained = baseConstructorOf(owner, program);
    },
  ];
}

/** A site's interface that extends IDisposable. */
export function addDispose(owner: SiteType): void {
  const isDeclared = owner.members.some(({ name }) => name === 'Dispose');
  if (owner.kind !== 'interface' || !owner.markers.has('IDisposable') || isDeclared) return;
  const routine: Routine = { parameters: [], result: VOID, body: [] };
  addMember({
    kind: 'method',
    name: 'Dispose',
    owner,
    type: VOID,
    routine,
    modifiers: new Set(['public', 'abstract']),
  });
}
