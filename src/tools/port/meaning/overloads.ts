import type { Member, Parameter } from '../model/symbols.ts';
import { code, type Expression } from '../model/tree.ts';
import {
  elementOf,
  type FunctionType,
  isSame,
  lineageOf,
  NULL,
  OBJECT,
  partsOf,
  plain,
  substitute,
  type Type,
  VOID,
} from '../model/types.ts';
import { implicitly, LENIENT } from './conversions.ts';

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
      const choice = apply(candidate, args, typeArguments, isExpanded);
      if (choice && (!best || choice.cost < best.cost)) best = choice;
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
    if (argument && argument.value.kind !== 'pending') inference.match(wanted[index] ?? OBJECT, argument.value.type);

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
      if (!found || (isRest && !isExpanded && found.cost >= LENIENT)) return undefined;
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

const spread = (value: Expression) => (value.type === NULL ? value : code(value.type, '...$0', value));

class Inference {
  readonly found: Map<string, Type>;
  readonly #open: Set<string>;

  constructor(names: readonly string[], given: readonly Type[]) {
    this.found = new Map(given.map((type, index) => [names[index] ?? '', type]));
    this.#open = new Set(given.length > 0 ? [] : names);
  }

  /** Learns from a value of type `actual` being given for `wanted`. */
  match(wanted: Type, actual: Type): void {
    if (this.#open.size === 0 || actual === NULL) return;
    if (wanted.kind === 'parameter') {
      if (this.#open.has(wanted.name) && !this.found.has(wanted.name)) this.found.set(wanted.name, actual);
    } else if (wanted.kind === 'array' || wanted.kind === 'sequence') {
      const element = elementOf(actual);
      if (element) this.match(wanted.element, element);
    } else if (wanted.kind === 'union' || wanted.kind === 'nullable') {
      for (const option of partsOf(wanted)) this.match(option, plain(actual));
    } else {
      const like =
        wanted.kind === 'named'
          ? lineageOf(actual).find((each) => 'symbol' in each && each.symbol === wanted.symbol)
          : actual;
      const parts = like?.kind === wanted.kind ? partsOf(like) : [];
      for (const [index, part] of partsOf(wanted).entries()) if (parts[index]) this.match(part, parts[index]);
    }
  }

  convert({ value, isReference }: Argument, wanted: Type): { value: Expression; cost: number } | undefined {
    if (value.kind !== 'pending') {
      const type = substitute(wanted, this.found);
      if (!isReference) return implicitly(value, type);
      return { value, cost: isSame(value.type, type) ? 0 : LENIENT };
    }
    const shape = wanted.kind === 'union' ? wanted.options.find(({ kind }) => kind === 'function') : wanted;
    const expected = shape && substitute(shape, this.found);
    if (expected?.kind !== 'function' || shape?.kind !== 'function') return undefined;
    const isOpen = (type: Type): boolean =>
      type.kind === 'parameter' ? this.#open.has(type.name) && !this.found.has(type.name) : partsOf(type).some(isOpen);
    // A result that is left to the lambda tells overloads apart, such as a sum of ints from one of decimals.
    const made = value.make({ ...expected, result: undefined });
    if (made?.type.kind !== 'function') return undefined;
    const { result } = made.type;
    if (isOpen(shape.result)) this.match(shape.result, result);
    const settled = substitute(expected.result, this.found);
    if (isSame(result, settled)) return { value: made, cost: 0 };
    const cost = settled === VOID ? 1 : implicitly(code(result, ''), settled)?.cost;
    const remade = cost === undefined ? undefined : value.make({ ...expected, result: settled });
    return remade && { value: remade, cost: cost ?? 0 };
  }
}
