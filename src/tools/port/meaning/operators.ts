import { giveUp, unknownType } from '../model/gap.ts';
import { classOf, code, constantOf, type Expression, literal, retyped, unwrapped } from '../model/tree.ts';
import {
  BOOL,
  CHAR,
  type ChoiceType,
  DECIMAL,
  INT,
  isEnum,
  isLibrary,
  isNumber,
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
} from '../model/types.ts';
import { someWithin } from '../model/walk.ts';
import { arithmetic, type Overflow } from './arithmetic.ts';
import { cast } from './casts.ts';
import { convert, enumOfNumber, implicitly, LENIENT, numberOfEnum } from './conversions.ts';
import { joined } from './text.ts';

/** The methods that stand for operators, on Postback's classes and on a site's own. */
export const OPERATOR_NAMES: Record<string, string> = {
  '+': 'Plus',
  '-': 'Minus',
  '*': 'Times',
  '/': 'DividedBy',
  '%': 'Modulo',
  '==': 'AreEqual',
  '!=': 'AreUnequal',
  '<': 'IsLess',
  '>': 'IsGreater',
  '<=': 'IsAtMost',
  '>=': 'IsAtLeast',
};

const isEquality = (operator: string) => operator === '==' || operator === '!=';
const isOrder = (operator: string) => /^[<>]=?$/.test(operator);
const hasMethods = (type: Type) => type === DECIMAL || isLibrary(type, 'DateTime', 'TimeSpan');

export function binary(operator: string, left: Expression, right: Expression, overflow?: Overflow): Expression {
  const [a, b] = [left.type, right.type];
  if (operator === '&&' || operator === '||')
    return code(BOOL, `$0 ${operator} $1`, convert(left, BOOL), convert(right, BOOL));
  if (operator === '??') return coalesce(left, right);
  if (operator === '+' && (a === STRING || b === STRING)) return joined(left, right);
  const declared = declaredOperator(operator, left, right);
  if (declared) return declared;
  if (isEquality(operator) && (a === NULL || b === NULL))
    return code(BOOL, `$0 ${operator} null`, a === NULL ? right : left);
  for (const type of [a, b]) if (type.kind === 'unknown') unknownType(type.name);
  if (a.kind === 'choice' || b.kind === 'choice') return ofChoices(operator, left, right);
  if (isEquality(operator)) return equality(operator === '==', left, right);
  if (a.kind === 'nullable' || b.kind === 'nullable') return ofNullables(operator, left, right);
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

function declaredOperator(operator: string, left: Expression, right: Expression): Expression | undefined {
  for (const owner of [...lineageOf(left.type), ...lineageOf(right.type)]) {
    for (const member of siteTypeOf(owner)?.members ?? []) {
      if (!member.modifiers.has('operator') || member.name !== OPERATOR_NAMES[operator]) continue;
      const [x, y] = [left, right].map((each, index) => implicitly(each, member.parameters[index]?.type ?? NULL));
      if (x && y && x.cost + y.cost < LENIENT)
        return { kind: 'access', type: member.type, member, target: classOf(owner), args: [x.value, y.value] };
    }
  }
  return undefined;
}

function coalesce(left: Expression, right: Expression): Expression {
  const inner = implicitly(right, plain(left.type));
  if (right.type.kind !== 'nullable' && inner && inner.cost < LENIENT)
    return {
      ...code(right.type === NULL ? left.type : plain(left.type), '$0 ?? $1', left, inner.value),
      passesOn: true,
    };
  const type = left.type === OBJECT ? OBJECT : right.type;
  return code(type, '$0 ?? $1', convert(left, nullableOf(type)), convert(right, type));
}

function equality(isEqual: boolean, left: Expression, right: Expression): Expression {
  const [a, b] = [plain(left.type), plain(right.type)];
  const not = isEqual ? '' : '!';
  if (isLibrary(a, 'Type') !== isLibrary(b, 'Type'))
    return code(BOOL, `${not}$0.equals($1)`, ...(isLibrary(a, 'Type') ? [left, right] : [right, left]));
  if (hasMethods(a) || hasMethods(b) || isLibrary(a, 'Uri')) {
    const type = hasMethods(a) || !hasMethods(b) ? a : b;
    if (left.type === a && right.type === b && isValueType(type))
      return code(BOOL, `${not}$0.equals($1)`, convert(left, type), isWhole(b) ? right : convert(right, type));
    return code(
      BOOL,
      `${not}@Objects.equals($0, $1)`,
      convert(left, nullableOf(type)),
      convert(right, nullableOf(type)),
    );
  }
  const isMixed = a !== b && (a === CHAR || b === CHAR) && (isNumber(a) || isNumber(b));
  const asNumber = (value: Expression) => (isEnum(value.type) ? numberOfEnum(value) : value);
  const operands = isMixed
    ? [numeric(left), numeric(right)]
    : isNumber(a) || isNumber(b)
      ? [asNumber(left), asNumber(right)]
      : [left, right];
  return code(BOOL, isEqual ? '$0 === $1' : '$0 !== $1', ...operands);
}

/** Null gives null, and makes a comparison false. */
function ofNullables(operator: string, left: Expression, right: Expression): Expression {
  const inner = binary(operator, code(plain(left.type), 'a'), code(plain(right.type), 'b'));
  const template = '@whenBoth($0, $1, (a, b) => $2)';
  return isOrder(operator)
    ? code(BOOL, `${template} ?? false`, left, right, inner)
    : code(nullableOf(inner.type), template, left, right, inner);
}

/** `&` and `|` evaluate both sides, which matters only if the second does something. */
function logical(operator: string, left: Expression, right: Expression): Expression {
  if (operator === '^') return code(BOOL, '$0 !== $1', left, right);
  const acts = someWithin(
    right,
    (each) =>
      each.kind === 'assign' ||
      each.kind === 'reference' ||
      each.kind === 'invoke' ||
      (each.kind === 'access' &&
        each.member.kind === 'method' &&
        (each.member.origin === 'site' || each.member.waits !== undefined)),
  );
  if (!acts) return code(BOOL, `$0 ${operator}${operator} $1`, left, right);
  return code(BOOL, `[$0, $1].${operator === '&' ? 'every' : 'some'}(Boolean)`, left, right);
}

function ofEnums(operator: string, left: Expression, right: Expression): Expression {
  const [x, y] = [left, right].map((each) => (isEnum(each.type) ? numberOfEnum(each) : each)) as [
    Expression,
    Expression,
  ];
  const result = binary(operator, x, y);
  const isDifference = operator === '-' && isEnum(right.type);
  return isOrder(operator) || isDifference ? result : enumOfNumber(result, isEnum(left.type) ? left.type : right.type);
}

/** Flags are their names, joined by commas. */
function ofChoices(operator: string, left: Expression, right: Expression): Expression {
  const masked = unwrapped(left);
  if (masked.kind === 'code' && masked.template === MASK) {
    const has = code(BOOL, '$0.includes($1)', ...masked.operands);
    return (constantOf(right) === 0) === (operator === '==') ? code(BOOL, '!$0', has) : has;
  }
  if (isEquality(operator) && !isNumber(left.type) && !isNumber(right.type))
    return equality(operator === '==', left, right);
  if (operator === '&') return code(left.type, MASK, left, right);
  if (operator !== '|') return binary(operator, cast(left, INT), cast(right, INT));
  const [x, y] = [constantOf(left), constantOf(right)];
  if (x === undefined || y === undefined) return giveUp('Flags are combined at run time');
  const backwards = `${y}, ${x}`;
  return literal((left.type as ChoiceType).values.includes(backwards) ? backwards : `${x}, ${y}`, left.type);
}

const MASK = '$0.includes($1) && $1';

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
    return code(type, '@whenPresent($0, (it) => $1)', value, unary(operator, code(type.value, 'it')));
  if (operator === '!') return code(BOOL, '!$0', convert(value, BOOL));
  if (hasMethods(type)) return operator === '-' ? code(type, '$0.negated()', value) : value;
  if (isEnum(type)) return enumOfNumber(unary(operator, numberOfEnum(value)), type);
  const number = numeric(value);
  const result = rankOf(number.type) < rankOf(INT) ? INT : number.type;
  if (operator === '+') return retyped(number, result);
  if (operator === '-' && number.kind === 'literal' && typeof number.value === 'number')
    return { ...number, value: -number.value, ...(number.written && { written: `-${number.written}` }) };
  return code(result, `${operator}$0`, number);
}

/** The type that both sides of a conditional, or all the elements of an array, convert to. */
export function commonTypeOf(values: readonly Expression[]): Type {
  const types = values.map(({ type }) => type).filter((type) => type !== NULL);
  const common = types.find((type) =>
    values.every(
      (value) =>
        (implicitly(value, type)?.cost ?? LENIENT) < LENIENT &&
        (constantOf(value) === undefined || rankOf(value.type) <= rankOf(type) || !isNumber(type)),
    ),
  );
  const [first = OBJECT] = types;
  return common ?? (types.length < values.length ? nullableOf(first) : first);
}
