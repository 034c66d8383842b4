import { giveUp, unknownType } from '../model/gap.ts';
import { code, type Expression, mayBeUndefined, retyped, unwrapped } from '../model/tree.ts';
import {
  BOOL,
  CHAR,
  DECIMAL,
  INT,
  isEnum,
  isNumber,
  isSame,
  isValueType,
  isWhole,
  NULL,
  nameOf,
  nullableOf,
  OBJECT,
  plain,
  STRING,
} from '../model/types.ts';
import { arithmetic, type Overflow, signed } from './arithmetic.ts';
import { convert, convertsFreely, enumOfNumber, implicitly, LENIENT, numberOfEnum } from './conversions.ts';
import { declaredOperator, OPERATOR_NAMES, UNARY_NAMES } from './declared-operators.ts';
import { acts } from './effects.ts';
import { ofChoices, ofEnums } from './enums.ts';
import { equality, hasMethods, isEquality, isOrder } from './equality.ts';
import { valueNamed } from './magnitudes.ts';
import { joined } from './text.ts';

export function binary(operator: string, left: Expression, right: Expression, overflow?: Overflow): Expression {
  const [a, b] = [left.type, right.type];
  if (operator === '&&' || operator === '||')
    return code(BOOL, `$0 ${operator} $1`, convert(left, BOOL), convert(right, BOOL));
  if (operator === '??') return coalesce(left, right);
  if (operator === '+' && (a === STRING || b === STRING)) return joined(left, right);
  const declared = declaredOperator(OPERATOR_NAMES[operator], left, right);
  if (declared) return declared;
  if (isEquality(operator) && (a === NULL || b === NULL))
    return code(BOOL, `$0 ${operator} null`, mayBeUndefined(a === NULL ? right : left));
  for (const type of [a, b]) if (type.kind === 'unknown') unknownType(type.name);
  if (a.kind === 'choice' || b.kind === 'choice') return ofChoices(operator, left, right);
  if (isEquality(operator)) return equality(operator === '==', left, right);
  if (a.kind === 'nullable' || b.kind === 'nullable') return ofNullables(operator, left, right, overflow);
  if (a.kind === 'function') return code(a, operator === '+' ? '@combine($0, $1)' : '@without($0, $1)', left, right);
  if (a === BOOL) return logical(operator, left, convert(right, BOOL));
  if (isEnum(a) || isEnum(b)) return ofEnums(operator, left, right);
  if (hasMethods(a) || hasMethods(b)) return byMethod(operator, left, right);
  const [x, y] = [numeric(left), numeric(right)];
  return isOrder(operator) ? code(BOOL, `$0 ${operator} $1`, x, y) : arithmetic(operator, x, y, overflow);
}

export function numeric(value: Expression): Expression {
  if (isNumber(value.type)) return value;
  return value.type === CHAR ? convert(value, INT) : giveUp(`${nameOf(value.type)} is used as a number`);
}

/** TypeScript refuses `??` after these. */
const isNeverNull = (value: Expression): boolean =>
  value.kind === 'text' ||
  (value.kind === 'literal' && value.value !== null) ||
  (value.kind === 'conditional' && isNeverNull(value.yes) && isNeverNull(value.no));

function coalesce(given: Expression, right: Expression): Expression {
  const left = mayBeUndefined(given);
  if (left.type === STRING && isNeverNull(left)) return left;
  if (isValueType(unwrapped(left).type) && isSame(plain(left.type), right.type)) return retyped(left, right.type);
  const inner = implicitly(right, plain(left.type));
  if (right.type.kind !== 'nullable' && inner && inner.cost < LENIENT) {
    const type = right.type === NULL ? left.type : plain(left.type);
    return { ...code(type, '$0 ?? $1', left, inner.value), passesOn: true };
  }
  const keepsType = left.type === OBJECT || convertsFreely(right, left.type);
  const type = keepsType ? left.type : right.type;
  return code(type, '$0 ?? $1', convert(left, nullableOf(type)), convert(right, type));
}

/** Null gives null, and makes a comparison false. */
function ofNullables(operator: string, left: Expression, right: Expression, overflow?: Overflow): Expression {
  if (plain(left.type) === BOOL && operator !== '^')
    return code(nullableOf(BOOL), operator === '&' ? '@nullableAnd($0, $1)' : '@nullableOr($0, $1)', left, right);
  const inner = binary(operator, valueNamed('a', left), valueNamed('b', right), overflow);
  const template = '@whenBoth($0, $1, (a, b) => $2)';
  return isOrder(operator)
    ? code(BOOL, `${template} ?? false`, left, right, inner)
    : code(nullableOf(inner.type), template, left, right, inner);
}

/** `&` and `|` evaluate both sides, which matters only if the second does something. */
function logical(operator: string, left: Expression, right: Expression): Expression {
  if (operator === '^') return code(BOOL, '$0 !== $1', left, right);
  if (!acts(right)) return code(BOOL, `$0 ${operator}${operator} $1`, left, right);
  return code(BOOL, `[$0, $1].${operator === '&' ? 'every' : 'some'}(Boolean)`, left, right);
}

function byMethod(operator: string, left: Expression, right: Expression): Expression {
  const isDecimal = left.type === DECIMAL || right.type === DECIMAL;
  const x = isDecimal ? convert(left, DECIMAL) : left;
  const y = isDecimal && !isWhole(right.type) ? convert(right, DECIMAL) : right;
  if (isOrder(operator)) return code(BOOL, `$0.compareTo($1) ${operator} 0`, x, y);
  const name = OPERATOR_NAMES[operator] ?? giveUp(`${nameOf(x.type)} has no operator ${operator}`);
  const declared =
    x.type.kind === 'named' && x.type.symbol.origin === 'library' ? x.type.symbol.members(name, false) : [];
  const chosen = declared.find(({ parameters: [first] }) => first && implicitly(y, first.type)?.cost === 0);
  if (!isDecimal && !chosen) giveUp(`${nameOf(x.type)} has no operator ${operator}`);
  return code(chosen?.type ?? DECIMAL, `$0.${name.charAt(0).toLowerCase()}${name.slice(1)}($1)`, x, y);
}

export function unary(operator: string, value: Expression): Expression {
  const { type } = value;
  if (type.kind === 'nullable')
    return code(type, '@whenPresent($0, (it) => $1)', value, unary(operator, valueNamed('it', value)));
  const declared = declaredOperator(UNARY_NAMES[operator], value);
  if (declared) return declared;
  if (operator === '!') return code(BOOL, '!$0', convert(value, BOOL));
  if (hasMethods(type)) return operator === '-' ? code(type, '$0.negated()', value) : value;
  if (isEnum(type)) return enumOfNumber(unary(operator, numberOfEnum(value)), type);
  return signed(operator, numeric(value));
}
