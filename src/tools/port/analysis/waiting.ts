// Which routines are async: those that use something that waits, and those that stand in for one that does.

import type { Program } from '../model/program.ts';
import type { Member, Routine, SiteMember } from '../model/symbols.ts';
import { type Expression, type Statement, siteMemberOf, uses } from '../model/tree.ts';
import {
  derivesFrom,
  type FunctionType,
  isSame,
  isValueType,
  lineageOf,
  selfOf,
  siteTypeOf,
  type Type,
} from '../model/types.ts';
import { someWithin } from '../model/walk.ts';
import { isAutomatic, spellOut } from './backing-fields.ts';
import { findInTurn, type InTurn } from './in-turn.ts';
import { startLater } from './late-starts.ts';

export type Need = 'may' | 'must' | undefined;

/** An event of a control that markup can handle, as opposed to a field that holds a delegate. */
export const isControlEvent = (member: SiteMember | undefined): member is SiteMember & { readonly kind: 'event' } =>
  member?.kind === 'event' &&
  !member.isStatic &&
  member.type.kind === 'function' &&
  member.type.parameters.length === 2 &&
  member.bases.length === 0 &&
  derivesFrom(selfOf(member.owner), 'Control');

export class Waiting {
  readonly #program: Program;
  /** The delegate types that some waiting function is given. */
  readonly #delegates: FunctionType[] = [];
  readonly #inTurn: ReadonlyMap<Expression, InTurn>;

  constructor(program: Program) {
    this.#program = program;
    this.#inTurn = findInTurn(program);
    this.#solve();
    while (spellOutWaiting(program)) this.#solve();
    const waits = (value: Expression) => someWithin(value, (each) => this.needOf(each) === 'must');
    // Moving one class's start can make its constructor wait, and so another's fields.
    while (program.types.filter((type) => startLater(type, waits, program)).length > 0) this.#solve();
  }

  delegateWaits(type: Type): boolean {
    return type.kind === 'function' && this.#delegates.some((other) => mayBeOneType(type, other));
  }

  /** How to write a call on a list, if the function that it is given waits. */
  inTurn(value: Expression): InTurn | undefined {
    const form = this.#inTurn.get(value);
    if (!form) return undefined;
    const { callback } = form;
    return (callback.kind === 'lambda' ? callback.routine.waits : this.delegateWaits(callback.type)) ? form : undefined;
  }

  /** Whether this one step gives a promise, apart from its operands. */
  needOf(value: Expression): Need {
    if (value.kind === 'assign') return siteMemberOf(value.target)?.setter?.waits ? 'must' : undefined;
    if (value.kind === 'invoke') {
      if (isControlEvent(siteMemberOf(value.callee))) return 'may';
      return this.delegateWaits(value.callee.type) ? 'must' : undefined;
    }
    if (this.inTurn(value)) return 'must';
    if (value.kind !== 'access') return undefined;
    const { member } = value;
    if (member.origin === 'site') return member.routine?.waits ? 'must' : undefined;
    if (!uses(value, /\.(?:ensure|create)childcontrols$/)) return member.waits;
    // Getters rely on these being done at once, which they are unless the class's own waits.
    const own = lineageOf(value.target.type).flatMap((each) => siteTypeOf(each)?.members ?? []);
    return own.some(({ name, routine }) => name === 'CreateChildControls' && routine?.waits) ? 'may' : undefined;
  }

  /** Whether a routine awaits something of this need. The page sees to a Turn that nothing awaits. */
  awaits(need: Need, routine: Routine | undefined): boolean {
    return (
      need === 'must' ||
      (need === 'may' && routine !== undefined && (routine.waits || !(routine.prefersNotToWait || routine.mustNotWait)))
    );
  }

  disposalOf(type: Type): 'sync' | 'async' | undefined {
    for (const each of lineageOf(type)) {
      const own = siteTypeOf(each)?.members.find(
        ({ name, parameters }) => name === 'Dispose' && parameters.length === 0,
      );
      if (own) return own.routine?.waits ? 'async' : 'sync';
      if (each.kind === 'named' && each.symbol.origin === 'library') return each.symbol.disposal;
    }
    return undefined;
  }

  #solve(): void {
    const reasons: [routine: Routine, holds: () => boolean][] = [];
    const lambdas: [Routine, FunctionType][] = [];
    const inLoops = new Set(Array.from(this.#inTurn.values(), ({ callback }) => callback));
    const written = new Set<Expression>();
    this.#program.walk({
      routine(routine) {
        if (routine.isIterator) routine.mustNotWait = 'An iterator cannot wait';
      },
      statement: (statement: Statement, routine) => {
        if (statement.kind === 'declare' && statement.isDisposed)
          reasons.push([routine, () => this.disposalOf(statement.local.type) === 'async']);
      },
      expression: (value, routine) => {
        if (value.kind === 'lambda' && value.type.kind === 'function') {
          const isForLibrary = /^(?:|Predicate)$/.test(value.type.name);
          if (inLoops.has(value)) value.routine.prefersNotToWait = true;
          else if (isForLibrary) value.routine.mustNotWait = "A function that is given to .NET's library cannot wait";
          else lambdas.push([value.routine, value.type]);
        }
        if (value.kind === 'assign') written.add(value.target);
        const isOnlyWritten = written.delete(value) && value.kind !== 'assign';
        const canNeed =
          value.kind === 'invoke' ||
          value.kind === 'assign' ||
          this.#inTurn.has(value) ||
          (value.kind === 'access' && (value.member.origin === 'site' || value.member.waits));
        if (routine && canNeed && !isOnlyWritten)
          reasons.push([routine, () => this.awaits(this.needOf(value), routine)]);
      },
    });
    for (const { members } of this.#program.types)
      for (const member of members) reasons.push(...sharedWithBases(member));

    for (let open = reasons, isChanged = true; isChanged; ) {
      isChanged = false;
      open = open.filter(([routine, holds]) => {
        if (routine.waits || routine.mustNotWait) return false;
        routine.waits = holds();
        isChanged ||= routine.waits;
        return !routine.waits;
      });
      for (const [routine, type] of lambdas) {
        if (!routine.waits || this.#delegates.includes(type)) continue;
        this.#delegates.push(type);
        isChanged = true;
      }
    }
  }
}

/** A `Func<int, bool>` is never a `Func<int, int>`, but a `Func<int, T>` can be either. */
const mayBeOneType = (a: FunctionType, b: FunctionType): boolean =>
  a.name === b.name &&
  (isSame(a.result, b.result) ||
    [a, b].some(({ result }) => result.kind === 'parameter') ||
    [a, b].every(({ result }) => !isValueType(result)));

/** Gives accessors to the automatic properties that stand in for ones that wait. Returns whether there were any. */
function spellOutWaiting({ types }: Program): boolean {
  const waits = (base: Member) => base.origin === 'site' && (base.routine?.waits || base.setter?.waits);
  const found = types.flatMap(({ members }) => members).filter((each) => isAutomatic(each) && each.bases.some(waits));
  found.forEach(spellOut);
  return found.length > 0;
}

/** A caller cannot know which override it gets, so all wait or none does. */
function sharedWithBases(member: SiteMember): [Routine, () => boolean][] {
  return member.bases.flatMap((base) =>
    (['routine', 'setter'] as const).flatMap((part): [Routine, () => boolean][] => {
      const [ours, theirs] = [member[part], base.origin === 'site' ? base[part] : undefined];
      return ours && theirs
        ? [
            [ours, () => Boolean(theirs.waits)],
            [theirs, () => Boolean(ours.waits)],
          ]
        : [];
    }),
  );
}
