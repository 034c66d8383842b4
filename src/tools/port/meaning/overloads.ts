import { Gap } from '../model/gap.ts';
import type { Member, Parameter } from '../model/symbols.ts';
import { code, type Expression } from '../model/tree.ts';
import {
  elementOf,
  type FunctionType,
  isValueType,
  NULL,
  OBJECT,
  substitute,
  type Type,
  VOID,
} from '../model/types.ts';
import { LENIENT } from './conversions.ts';
import { Inference } from './inference.ts';

/** A member, with the type arguments of its receiver put in. */
export interface Candidate {
  readonly member: Member;
  readonly type: Type;
  readonly parameters: readonly Parameter[];
  /** Whether the receiver is its first argument, as for an extension method. */
  readonly takesReceiver?: boolean;
}

/** A lambda or a method's name, which has no type until one is expected of it. */
export interface Pending {
  readonly kind: 'pending';
  /** `expected.result` is undefined where it is to be inferred. Gives undefined if the parameters do not fit. */
  make(expected: Omit<FunctionType, 'result'> & { readonly result: Type | undefined }): Expression | undefined;
}

export interface Argument {
  readonly value: Expression | Pending;
  readonly name?: string | undefined;
  readonly isReference?: boolean;
}

export interface Choice {
  readonly candidate: Candidate;
  readonly args: Expression[];
  readonly typeArguments: Type[];
  readonly type: Type;
  readonly cost: number;
}

/** The cheapest candidate that takes the arguments; of equals, the first. */
export function choose(
  candidates: readonly Candidate[],
  args: readonly Argument[],
  typeArguments: readonly Type[] = [],
): Choice | undefined {
  let best: Choice | undefined;
  for (const candidate of candidates) {
    const hasRest = candidate.parameters.at(-1)?.isRest ?? false;
    for (const isExpanded of hasRest ? [false, true] : [false]) {
      try {
        const choice = apply(candidate, args, typeArguments, isExpanded);
        if (choice && (!best || choice.cost < best.cost)) best = choice;
      } catch (error) {
        // A lambda need not make sense for an overload that comes after the one that was meant.
        if (!(error instanceof Gap) || !best || best.cost >= LENIENT) throw error;
      }
    }
    if (best?.cost === 0) break;
  }
  return best;
}

/** The arguments in the order of the parameters, with holes for those that are left out. */
function arrange(parameters: readonly Parameter[], args: readonly Argument[], isExpanded: boolean) {
  const placed: (Argument | undefined)[] = [];
  for (const [index, argument] of args.entries()) {
    const at = argument.name ? parameters.findIndex(({ name }) => name === argument.name) : index;
    if (at < 0 || placed[at] || (at >= parameters.length && !isExpanded)) return undefined;
    placed[at] = argument;
  }
  const isWhole = parameters.every((each, index) => placed[index] || each.isOptional || (each.isRest && isExpanded));
  return isWhole ? Array.from(placed) : undefined;
}

function apply(candidate: Candidate, args: readonly Argument[], given: readonly Type[], isExpanded: boolean) {
  const { parameters, member } = candidate;
  const { typeParameters } = member;
  const placed = arrange(parameters, args, isExpanded);
  if (!placed || (given.length > 0 && given.length !== typeParameters.length)) return undefined;
  const parameterAt = (index: number) => parameters[Math.min(index, parameters.length - 1)] as Parameter;
  const wanted = placed.map((_, index) => {
    const { type, isRest } = parameterAt(index);
    return isRest && isExpanded ? (elementOf(type) ?? OBJECT) : type;
  });
  const inference = new Inference(typeParameters, given);
  for (const [index, argument] of placed.entries())
    if (argument && argument.value.kind !== 'pending')
      inference.match(wanted[index] ?? OBJECT, argument.value.type, member.origin === 'site');

  const converted: Expression[] = [];
  let cost = (isExpanded ? 0.5 : 0) + (typeParameters.length > given.length ? 0.2 : 0);
  if (member.origin === 'site') cost += Math.max(0, parameters.length - args.length) / 100;
  for (const [index, argument] of placed.entries()) {
    const { isReference = false, isRest } = parameterAt(index);
    if (!argument) converted.push(code(VOID, 'undefined'));
    else if (isReference !== Boolean(argument.isReference)) return undefined;
    else {
      const found = inference.convert(argument, wanted[index] ?? OBJECT);
      // An array is passed as the whole rest only if it really is one.
      if (!found || (isRest && !isExpanded && (found.cost >= LENIENT || isOneItem(argument, wanted[index], member))))
        return undefined;
      converted.push(isRest && !isExpanded ? spread(found.value) : found.value);
      cost += found.cost;
    }
  }
  const bindings = new Map(typeParameters.map((name) => [name, inference.found.get(name) ?? OBJECT]));
  return {
    candidate,
    args: converted,
    typeArguments: [...bindings.values()],
    type: substitute(candidate.type, bindings),
    cost,
  };
}

/** A list is no array, and an `int[]` no `object[]`. Postback's own rest parameters stand for collections too. */
function isOneItem({ value }: Argument, rest: Type | undefined, { origin }: Member): boolean {
  if (origin === 'library' || value.kind === 'pending' || value.type.kind !== 'array') return false;
  return value.type.isList || (isValueType(value.type.element) && rest !== undefined && elementOf(rest) === OBJECT);
}

const spread = (value: Expression) => (value.type === NULL ? value : code(value.type, '...$0', value));
