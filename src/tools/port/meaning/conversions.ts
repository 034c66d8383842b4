// The conversions that need no cast, each with a cost by which overloads are compared.

import { PRIMITIVES } from '../library/type-names.ts';
import { giveUp, unknownType } from '../model/gap.ts';
import { annotationOf, classOf, code, constantOf, type Expression, isCode, retyped, unwrapped } from '../model/tree.ts';
import {
  BYTE,
  CHAR,
  DECIMAL,
  derivesFrom,
  elementOf,
  FLOAT,
  GUID,
  INT,
  isBytes,
  isEnum,
  isLibrary,
  isList,
  isNumber,
  isSame,
  isValueType,
  isWhole,
  lineageOf,
  NULL,
  nameOf,
  nullableOf,
  OBJECT,
  plain,
  rankOf,
  STRING,
  siteTypeOf,
  type Type,
  UINT,
  unknownIn,
  VOID,
} from '../model/types.ts';
import { declaredConversion } from './declared-conversions.ts';
import { valueNamed } from './magnitudes.ts';
import { copied } from './structs.ts';

export interface Converted {
  readonly value: Expression;
  readonly cost: number;
}

/** What C# itself allows costs less than this. The rest makes up for types that Postback has more loosely. */
export const LENIENT = 100;
const BOXING = 20;

export function implicitly(value: Expression, to: Type): Converted | undefined {
  const from = value.type;
  if (value.kind === 'gap') return { value: retyped(value, to), cost: 0 };
  if (from === VOID) return undefined;
  if (to.kind === 'union') return cheapest(to.options.map((option) => implicitly(value, option)));
  if (from === NULL)
    return isValueType(to) && to.kind !== 'choice' ? undefined : { value, cost: to === OBJECT ? 2 : 1 };
  if (to.kind === 'unknown' && to.name === 'enum')
    return isEnum(from) ? { value: numberOfEnum(value), cost: 0 } : undefined;
  if (isSame(from, to) && isBytes(from) === isBytes(to))
    return { value: copied(value), cost: isList(from) === isList(to) ? 0 : 0.1 };
  if (to === OBJECT) return { value: boxed(value), cost: BOXING };
  if (to.kind === 'nullable') return toNullable(value, to.value);
  if (from.kind === 'nullable') return dearer(implicitly(retyped(value, from.value), to), LENIENT);
  if (from === OBJECT) return { value: fromObject(value, to), cost: 2 * LENIENT };
  const declared = declaredConversion(value, to, 'implicit');
  if (declared) return { value: declared, cost: BOXING - 1 };
  if (isNumber(to)) return toNumber(value, to);
  if (to === STRING && (from === CHAR || from === GUID || from.kind === 'choice')) return { value, cost: LENIENT };
  if (isEnum(to)) return constantOf(value) === 0 ? { value: enumOfNumber(value, to), cost: 5 } : undefined;
  if (to.kind === 'choice' && from === STRING)
    return to.values.includes(String(constantOf(value))) ? { value, cost: LENIENT } : undefined;
  return toReference(value, to);
}

const cheapest = (all: (Converted | undefined)[]) =>
  all.reduce((best, each) => (each && (!best || each.cost < best.cost) ? each : best), undefined);

const dearer = (found: Converted | undefined, by: number) => found && { value: found.value, cost: found.cost + by };

function toNullable(value: Expression, to: Type): Converted | undefined {
  if (value.type === OBJECT) return { value: fromObject(value, { kind: 'nullable', value: to }), cost: 2 * LENIENT };
  if (value.type.kind !== 'nullable') return dearer(implicitly(value, to), 1);
  const inner = implicitly(valueNamed('it', value), to);
  return inner && { value: lifted(value, inner.value, to), cost: inner.cost };
}

/** Applies `inner`, which is written in terms of `it`, to a value that may be null. */
export const lifted = (value: Expression, inner: Expression, type: Type): Expression =>
  isCode(unwrapped(inner), 'it')
    ? value
    : code({ kind: 'nullable', value: type }, '@whenPresent($0, (it) => $1)', value, inner);

function toNumber(value: Expression, to: Type): Converted | undefined {
  const from = value.type;
  if (from === CHAR) return dearer(implicitly(code(INT, '$0.charCodeAt(0)', value), to), 1);
  if (!isNumber(from) || from === DECIMAL) return undefined;
  if (to === DECIMAL) return isWhole(from) ? { value: code(DECIMAL, '@decimal($0)', value), cost: 9 } : undefined;
  const widening = rankOf(to) - rankOf(from);
  if (widening > 0 && (to !== UINT || from === BYTE)) return { value, cost: widening };
  if (!isWhole(from)) return to === FLOAT ? { value, cost: LENIENT } : undefined;
  const constant = constantOf(value);
  return { value, cost: typeof constant === 'number' && (constant >= 0 || to !== UINT) ? 8 : LENIENT };
}

/** Whether an element of one type serves as one of another, as it is. */
function fits(from: Type, to: Type): boolean {
  const probe = code(from, '');
  const found = implicitly(probe, to);
  return (
    from === OBJECT || to.kind === 'parameter' || (found?.value === probe && (found.cost < LENIENT || !isNumber(to)))
  );
}

function toReference(value: Expression, to: Type): Converted | undefined {
  const from = value.type;
  const lineage = lineageOf(from);
  const depth = lineage.findIndex((each) => {
    if (each.kind === 'array' && to.kind === 'array')
      return isBytes(each) === isBytes(to) && (to.element === OBJECT || fits(each.element, to.element));
    if (each.kind !== 'named' || to.kind !== 'named' || each.symbol !== to.symbol) return isSame(each, to);
    return each.args.every((arg, index) => fits(arg, to.args[index] ?? OBJECT) || to.args[index] === OBJECT);
  });
  if (depth >= 0) return { value, cost: 1 + depth };
  const element = elementOf(from);
  if (
    element &&
    (to.kind === 'sequence' || to.kind === 'array') &&
    (to.element === OBJECT || fits(element, to.element))
  ) {
    if (to.kind === 'sequence') return { value, cost: from === STRING ? BOXING + 1 : BOXING - 1 };
    const template = isBytes(to) && element === BYTE ? 'Uint8Array.from($0)' : '[...$0]';
    return from === STRING ? undefined : { value: code(to, template, value), cost: LENIENT };
  }
  if (isLibrary(from, 'NameValues') && isLibrary(to, 'NameValueCollection'))
    return { value: code(to, 'new @NameValueCollection($0)', value), cost: LENIENT };
  if (derivesFrom(from, 'Control') && isLibrary(to, 'ITextControl', 'IButtonControl', 'ICheckBoxControl'))
    return { value: code(to, '$0 as unknown as $1', value, annotationOf(to)), cost: LENIENT };
  // What takes a type asks only for its name.
  if (isLibrary(from, 'Type') && isLibrary(to, 'object')) return { value, cost: 1 };
  if (to.kind === 'function') return toFunction(value, to.parameters.length);
  if (to.kind === 'parameter' || from.kind === 'parameter') return { value: asserted(value, to), cost: LENIENT };
  const mayBeDerived =
    to.kind === 'named' &&
    !isValueType(to) &&
    (from.kind === 'unknown' || lineage.some(({ kind }) => kind === 'unknown'));
  if (mayBeDerived || (to.kind === 'unknown' && !isValueType(from) && from !== STRING)) return { value, cost: LENIENT };
  const isDowncast =
    from.kind === 'named' && from.symbol.origin === 'library' && lineageOf(to).some((each) => isSame(each, from));
  return isDowncast ? { value: asserted(value, to), cost: 2 * LENIENT } : undefined;
}

function toFunction(value: Expression, arity: number): Converted | undefined {
  if (value.type.kind === 'function') return value.type.parameters.length <= arity ? { value, cost: 1 } : undefined;
  const compares = arity === 2 && siteTypeOf(value.type)?.members.some(({ name }) => name === 'Compare');
  return compares ? { value: code(value.type, '@comparisonOf($0)', value), cost: LENIENT } : undefined;
}

/** A float is kept as a double, which would show more digits. */
const boxed = (value: Expression): Expression =>
  value.type === FLOAT && constantOf(value) === undefined
    ? code(OBJECT, 'Number($0.toPrecision(7))', value)
    : copied(value);

export const asserted = (value: Expression, to: Type): Expression => ({
  ...code(to, '$0 as $1', value, annotationOf(to)),
  passesOn: true,
});

export const numberOfEnum = (value: Expression): Expression =>
  code(INT, '$1.toNumber($0)', value, classOf(plain(value.type)));

export const enumOfNumber = (value: Expression, to: Type): Expression => code(to, '$1.from($0)', value, classOf(to));

/** A cast from `object`, which checks the value where it cannot be taken as it is. */
export function fromObject(value: Expression, to: Type): Expression {
  if (to.kind === 'nullable') return lifted(value, fromObject(code(OBJECT, 'it'), to.value), to.value);
  if (isEnum(to)) return enumOfNumber(value, to);
  const holder = to.kind === 'primitive' && to !== OBJECT ? PRIMITIVES[to.name]?.holder : undefined;
  if (holder) return { ...code(to, `@${holder.replace('UInt32', 'Int64')}.from($0)`, value), passesOn: to === STRING };
  const converts =
    to.kind === 'named' &&
    to.symbol.origin === 'library' &&
    to.symbol.members('From', true)[0]?.parameters[0]?.type === OBJECT;
  if (converts) return code(to, '$1.from($0)', value, classOf(to));
  return to.kind === 'unknown' ? retyped(value, to) : asserted(value, to);
}

export function convert(value: Expression, to: Type): Expression {
  return implicitly(value, to)?.value ?? cannotConvert(value.type, to);
}

export function cannotConvert(from: Type, to: Type): never {
  const unknown = unknownIn(from) ?? unknownIn(to);
  return unknown ? unknownType(unknown) : giveUp(`There is no conversion from ${nameOf(from)} to ${nameOf(to)}`);
}

/** A database keeps an enum's number. */
export const forDatabase = (value: Expression): Expression => (isEnum(value.type) ? numberOfEnum(value) : value);

/** The type that both sides of a conditional, or all the elements of an array, convert to. */
export function commonTypeOf(values: readonly Expression[]): Type {
  const types = [...new Set(values.map(({ type }) => type))].filter((type) => type !== NULL);
  const isNarrowed = (value: Expression, type: Type) => isNumber(type) && rankOf(value.type) > rankOf(type);
  const serves = (type: Type) => values.every((value) => convertsFreely(value, type) && !isNarrowed(value, type));
  const [first = OBJECT] = types;
  return types.find(serves) ?? (values.some(({ type }) => type === NULL) ? nullableOf(first) : first);
}

/** Whether C# itself would do it without a cast. */
export const convertsFreely = (value: Expression, to: Type): boolean =>
  (implicitly(value, to)?.cost ?? LENIENT) < LENIENT;
