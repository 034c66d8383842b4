import { code, type Expression, mayBeUndefined } from '../model/tree.ts';
import {
  BOOL,
  CHAR,
  DECIMAL,
  INT,
  isEnum,
  isLibrary,
  isNumber,
  isValueType,
  isWhole,
  nullableOf,
  plain,
  type Type,
} from '../model/types.ts';
import { cast } from './casts.ts';
import { convert } from './conversions.ts';

export const isEquality = (operator: string): boolean => operator === '==' || operator === '!=';
export const isOrder = (operator: string): boolean => /^[<>]=?$/.test(operator);
export const hasMethods = (type: Type): boolean => type === DECIMAL || isLibrary(type, 'DateTime', 'TimeSpan');

/** `==` or `!=` on two values, neither of which is the word `null`. */
export function equality(isEqual: boolean, left: Expression, right: Expression): Expression {
  const [a, b] = [plain(left.type), plain(right.type)];
  const asAsked = (test: Expression) => (isEqual ? test : code(BOOL, '!$0', test));
  if (isLibrary(a, 'Type') !== isLibrary(b, 'Type'))
    return asAsked(code(BOOL, '$0.equals($1)', ...(isLibrary(a, 'Type') ? [left, right] : [right, left])));
  if (hasMethods(a) || hasMethods(b) || isLibrary(a, 'Uri')) return asAsked(byValue(left, right));
  if (left.type === BOOL && right.kind === 'literal' && b === BOOL)
    return right.value === isEqual ? left : code(BOOL, '!$0', left);
  const comparable = (value: Expression, other: Expression): Expression => {
    const isCounted = isNumber(plain(other.type)) && (plain(value.type) === CHAR || isEnum(value.type));
    if (isCounted) return cast(value, value.type.kind === 'nullable' ? nullableOf(INT) : INT);
    return other.kind === 'literal' ? mayBeUndefined(value) : value;
  };
  return code(BOOL, isEqual ? '$0 === $1' : '$0 !== $1', comparable(left, right), comparable(right, left));
}

function byValue(left: Expression, right: Expression): Expression {
  const [a, b] = [plain(left.type), plain(right.type)];
  const type = hasMethods(a) || !hasMethods(b) ? a : b;
  if (left.type === a && right.type === b && isValueType(type))
    return code(BOOL, '$0.equals($1)', convert(left, type), isWhole(b) ? right : convert(right, type));
  return code(BOOL, '@Objects.equals($0, $1)', convert(left, nullableOf(type)), convert(right, nullableOf(type)));
}
