import { acts } from '../meaning/effects.ts';
import type { Local, Routine } from '../model/symbols.ts';
import { type Expression, type Lambda, siteMemberOf, unwrapped } from '../model/tree.ts';
import { VOID } from '../model/types.ts';
import { pathOf } from './access.ts';
import { bodyOf, parameterList, prologueOf } from './routines.ts';
import type { Writer } from './writer.ts';

export function writeLambda(lambda: Lambda, writer: Writer): string {
  const { refersTo } = lambda;
  const method = refersTo && siteMemberOf(refersTo);
  if (!refersTo) return arrowOf(lambda, writer);
  if (method?.isUnsubscribed) {
    const holder = pathOf(refersTo, writer);
    return `${writer.library('bound')}(${holder}, ${holder}.${method.tsName})`;
  }
  const { target } = refersTo;
  if (!acts(target) && !(target.kind === 'local' && target.local.isReassigned)) return arrowOf(lambda, writer);
  // A delegate keeps the object that it was made with.
  const [source, name] = [writer.value(target), writer.spareName('target')];
  writer.standIns.set(target, name);
  try {
    return writer.callWith('whenPresent', source, name, arrowOf(lambda, writer), false);
  } finally {
    writer.standIns.delete(target);
  }
}

/** The value that is all of a routine's code, if it can stand without braces. */
function soleValueOf({ body: [only, second] }: Routine): Expression | undefined {
  if (second || only?.comments?.before.length || only?.comments?.after || only?.failure) return undefined;
  if (only?.kind === 'return') return only.value;
  return only?.kind === 'evaluate' && only.value.kind !== 'assign' ? only.value : undefined;
}

function arrowOf({ routine, refersTo }: Lambda, writer: Writer): string {
  if (routine.isIterator) return `(${parameterList(routine.parameters, writer, true)}) => ${bodyOf(routine, writer)}`;
  return writer.within(routine, () => {
    const prologue = prologueOf(routine, writer);
    const value = prologue ? undefined : soleValueOf(routine);
    const body = value ? `(${writer.value(value) || 'undefined'})` : `{${prologue}${writer.statements(routine.body)}}`;
    const isInBody = (each: Local) => body.split(/[^\p{L}\p{N}_]/u).includes(writer.nameOf(each));
    const count = refersTo ? routine.parameters.findLastIndex(isInBody) + 1 : undefined;
    const head = `(${parameterList(routine.parameters.slice(0, count), writer, Boolean(routine.isDeclared))}) =>`;
    const passesOn = value && (routine.result === VOID ? unwrapped(value) : value) === refersTo;
    if (passesOn && body.startsWith('(await ')) return `${head} ${body.replace('await ', '')}`;
    return `${routine.waits ? 'async ' : ''}${head} ${body}`;
  });
}
