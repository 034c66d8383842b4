import { code, type Expression } from '../model/tree.ts';
import {
  elementOf,
  isNumber,
  isSame,
  lineageOf,
  NULL,
  partsOf,
  plain,
  rankOf,
  substitute,
  type Type,
  VOID,
} from '../model/types.ts';
import { implicitly, LENIENT } from './conversions.ts';
import type { Argument } from './overloads.ts';

/** Finds a generic method's type arguments, and converts its arguments by them. */
export class Inference {
  readonly found: Map<string, Type>;
  readonly #open: Set<string>;

  constructor(names: readonly string[], given: readonly Type[]) {
    this.found = new Map(given.map((type, index) => [names[index] ?? '', type]));
    this.#open = new Set(given.length > 0 ? [] : names);
  }

  /** Learns from a value of type `actual` being given for `wanted`. A number that is given directly can widen it. */
  match(wanted: Type, actual: Type, isDirect = false): void {
    if (this.#open.size === 0 || actual === NULL) return;
    if (wanted.kind === 'parameter') {
      const earlier = this.found.get(wanted.name);
      const isWider = earlier && isDirect && isNumber(earlier) && rankOf(actual) > rankOf(earlier);
      if (this.#open.has(wanted.name) && (!earlier || isWider)) this.found.set(wanted.name, actual);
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
