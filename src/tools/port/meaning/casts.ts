import { PRIMITIVES } from '../library/type-names.ts';
import { giveUp, unknownType } from '../model/gap.ts';
import { annotationOf, classOf, code, constantOf, type Expression, literal, retyped } from '../model/tree.ts';
import {
  BOOL,
  CHAR,
  DECIMAL,
  GUID,
  INT,
  isBytes,
  isEnum,
  isInterface,
  isNumber,
  isSame,
  isValueType,
  isWhole,
  lineageOf,
  nameOf,
  OBJECT,
  plain,
  rankOf,
  siteTypeOf,
  type Type,
  unknownIn,
} from '../model/types.ts';
import {
  asserted,
  cannotConvert,
  convertsFreely,
  enumOfNumber,
  fromObject,
  implicitly,
  LENIENT,
  lifted,
  numberOfEnum,
} from './conversions.ts';
import { declaredConversion } from './declared-conversions.ts';
import { valueNamed } from './magnitudes.ts';

const NARROWING: Record<string, string> = {
  byte: '$0 & 0xff',
  short: '($0 << 16) >> 16',
  int: '$0 | 0',
  uint: '$0 >>> 0',
};

/** For the enums of .NET's whose members are declared in the order of their numbers, the list of those. */
function namesInOrder(type: Type): string | undefined {
  if (type.kind !== 'choice') return undefined;
  if (type.written === '@DayOfWeek') return '@DAYS_OF_WEEK';
  return type.written === '@ConnectionState' ? `(${JSON.stringify(type.values)} as const)` : undefined;
}

export function cast(value: Expression, to: Type): Expression {
  const from = value.type;
  if (to.kind === 'unknown') return unknownType(to.name);
  const found = implicitly(value, to);
  const isNarrowed = isNumber(to) && rankOf(from) > rankOf(to) && Math.abs(Number(constantOf(value))) > 127;
  if (found && found.cost < LENIENT && !isNarrowed) return retyped(found.value, to);
  const declared = declaredConversion(value, to, 'explicit');
  if (declared) return declared;
  if (from === OBJECT) return fromObject(value, to);
  if (to.kind === 'nullable') {
    if (from.kind !== 'nullable') return retyped(cast(value, to.value), to);
    return retyped(lifted(value, cast(valueNamed('it', value), to.value), to.value), to);
  }
  if (from.kind === 'nullable') return cast(code(from.value, '@valueIn($0)', value), to);
  if (isEnum(from)) return cast(numberOfEnum(value), to);
  if (isEnum(to)) return enumOfNumber(cast(value, INT), to);
  if (from.kind === 'choice' && from.written === '@HttpStatusCode')
    return cast(code(INT, '@HttpStatusCode.toNumber($0)', value), to);
  if (namesInOrder(from)) return cast(code(INT, `${namesInOrder(from)}.indexOf($0)`, value), to);
  if (namesInOrder(to) && isWhole(from)) return code(to, `${namesInOrder(to)}[$0]`, value);
  if (from === CHAR) return cast(code(INT, '$0.charCodeAt(0)', value), to);
  if (to === CHAR && isNumber(from)) return code(CHAR, 'String.fromCharCode($0)', cast(value, INT));
  if (isNumber(from) && isNumber(to)) return betweenNumbers(value, to);
  if (isValueType(from) || isValueType(to) || from.kind === 'unknown') return found?.value ?? cannotConvert(from, to);
  return betweenClasses(value, to);
}

function betweenNumbers(value: Expression, to: Type): Expression {
  const from = value.type;
  if (to === DECIMAL) return code(DECIMAL, '@Convert.toDecimal($0)', value);
  if (from === DECIMAL && !isWhole(to)) return code(to, '$0.toNumber()', value);
  if (from === DECIMAL) return castChecked(value, to);
  if (!isWhole(to)) return retyped(value, to);
  if (!isWhole(from) && rankOf(to) >= rankOf(INT)) return code(to, 'Math.trunc($0)', value);
  const narrowing = NARROWING[nameOf(to)];
  return narrowing ? code(to, narrowing, value) : retyped(value, to);
}

/** A cast that fails if the number does not fit, as one from a decimal always does. */
export function castChecked(value: Expression, to: Type): Expression {
  const { type } = value;
  const holder = to.kind === 'primitive' && isWhole(to) ? PRIMITIVES[to.name]?.holder : undefined;
  if (!holder || !isNumber(type) || convertsFreely(value, to)) return cast(value, to);
  const whole = isWhole(type) ? '$0' : `${type === DECIMAL ? '@Decimal.truncate' : 'Math.trunc'}($0)`;
  return code(to, `@Convert.to${holder}(${whole})`, value);
}

function betweenClasses(value: Expression, to: Type): Expression {
  const from = value.type;
  if (from.kind === 'sequence' && to.kind === 'named') return fromObject(retyped(value, OBJECT), to);
  if (from.kind === 'array' && to.kind === 'named' && to.symbol.origin === 'library')
    return fromObject(retyped(value, OBJECT), to);
  const isRelated = from.kind !== 'named' || lineageOf(to).some((each) => isSame(each, from));
  return isRelated
    ? asserted(value, to)
    : { ...code(to, '$0 as unknown as $1', value, annotationOf(to)), passesOn: true };
}

/** What stands for a type at run time: a class, or an object with `is`. */
export function typeTestOf(type: Type): Expression {
  const unknown = unknownIn(type);
  if (unknown) return unknownType(unknown);
  const inner = plain(type);
  const holder = inner.kind === 'primitive' ? PRIMITIVES[inner.name]?.holder : undefined;
  if (holder) return code(OBJECT, `@${inner === OBJECT ? 'ANY_OBJECT' : holder}`);
  if (inner.kind === 'array') return code(OBJECT, isBytes(inner) ? 'Uint8Array' : 'Array');
  if (inner.kind === 'sequence') return code(OBJECT, '@ANY_SEQUENCE');
  const own = siteTypeOf(inner);
  if (own?.kind === 'interface') {
    own.isTested = true;
    return code(OBJECT, '@implementing<$0>($1)', annotationOf(inner), literal(own.name));
  }
  if (inner.kind === 'named' && (inner.symbol.origin === 'site' || inner.symbol.isClass)) return classOf(inner);
  return giveUp(
    inner.kind === 'parameter'
      ? 'A type parameter is needed at run time'
      : `${nameOf(type)} cannot be told at run time`,
  );
}

export function isOfType(value: Expression, type: Type): Expression {
  if (isSame(plain(value.type), plain(type))) return code(BOOL, '$0 != null', value);
  const test = typeTestOf(type);
  const isClass =
    test.kind === 'class' &&
    !isEnum(plain(type)) &&
    !isValueType(type) &&
    !(type.kind === 'named' && type.symbol.origin === 'library' && type.symbol.has('is', true));
  return code(BOOL, isClass ? '$0 instanceof $1' : '@isA($0, $1)', value, test);
}

/** C#'s `as`. */
export function tryCast(value: Expression, to: Type): Expression {
  const found = implicitly(value, to);
  if (found && found.cost < LENIENT) return retyped(found.value, to);
  const isGeneric = to.kind === 'array' || to.kind === 'sequence' || (to.kind === 'named' && to.args.length > 0);
  const template = isGeneric ? '@tryCast($0, $1) as $2' : '@tryCast($0, $1)';
  return { ...code(to, template, value, typeTestOf(to), ...(isGeneric ? [annotationOf(to)] : [])), passesOn: true };
}

export function defaultOf(type: Type): Expression {
  if (type.kind === 'parameter' && (!type.bound || isInterface(type.bound)))
    return giveUp('A type parameter is needed at run time');
  if (!isValueType(type)) return retyped(literal(null), type);
  if (type === DECIMAL) return code(type, '@Decimal.zero');
  if (type === GUID) return code(type, '@Guid.empty');
  if (type.kind === 'primitive') return literal(type === BOOL ? false : type === CHAR ? '\0' : 0, type);
  if (type.kind === 'choice') return literal(type.values[0] ?? '', type);
  const own = siteTypeOf(type);
  if (!own) return code(type, nameOf(type) === 'DateTime' ? '@DateTime.minValue' : '@TimeSpan.zero');
  if (own.kind === 'struct') return code(type, 'new $0()', classOf(type));
  const [name] = [...own.values].find(([, number]) => number === 0) ?? [];
  return name ? code(type, `$0.${name}`, classOf(type)) : enumOfNumber(literal(0), type);
}
