import { giveUp } from '../model/gap.ts';
import { code, constantOf, type Expression, retyped } from '../model/tree.ts';
import { BYTE, INT, isWhole, LONG, rankOf, type Type, UINT } from '../model/types.ts';
import { INT_LIMIT, magnitudeOf } from './magnitudes.ts';

/** What code has said about a result that does not fit. */
export type Overflow = 'checked' | 'unchecked';

/** Times an ordinary number, this is near the end of an int. */
const LARGE = 2 ** 20;

function mayOverflow(operator: string, left: Expression, right: Expression): boolean {
  const [a, b] = [magnitudeOf(left), magnitudeOf(right)];
  if (operator !== '*') return a + b >= INT_LIMIT / 2;
  return a * b >= INT_LIMIT || (Math.max(a, b) >= LARGE && [left, right].some((each) => !constantOf(each)));
}

const isShift = (operator: string) => operator === '<<' || operator === '>>';
const isSigned = (value: Expression) => value.type !== UINT && value.type !== BYTE && !(Number(constantOf(value)) >= 0);

function resultOf(operator: string, left: Expression, right: Expression): Type {
  const widest = isShift(operator) || rankOf(left.type) >= rankOf(right.type) ? left.type : right.type;
  if (widest === UINT && !isShift(operator) && (isSigned(left) || isSigned(right))) return LONG;
  return rankOf(widest) < rankOf(INT) ? INT : widest;
}

/** JavaScript's own work on 32 bits with a sign. */
function bitwise(operator: string, type: Type): string {
  if (type === INT) return `$0 ${operator} $1`;
  if (type === UINT) return operator === '>>' ? '$0 >>> $1' : `($0 ${operator} $1) >>> 0`;
  return `Number(BigInt.asIntN(64, BigInt($0) ${operator} BigInt(${isShift(operator) ? '$1 & 63' : '$1'})))`;
}

function wrapping(operator: string, type: Type): string {
  if (operator === '*') return `Math.imul($0, $1)${type === UINT ? ' >>> 0' : ''}`;
  return `($0 ${operator} $1) ${type === UINT ? '>>>' : '|'} 0`;
}

export function arithmetic(operator: string, left: Expression, right: Expression, overflow?: Overflow): Expression {
  const type = resultOf(operator, left, right);
  const written = (template: string) => code(type, template, left, right);
  const result = written(`$0 ${operator} $1`);
  if (!isWhole(type)) return result;
  const isSafeDivisor = Boolean(constantOf(right));
  if (operator === '/') return written(isSafeDivisor ? 'Math.trunc($0 / $1)' : '@divide($0, $1)');
  if (operator === '%') return isSafeDivisor ? result : written('@remainder($0, $1)');
  if (!'+-*'.includes(operator)) return written(bitwise(operator, type));
  if (type === LONG) {
    const isInexact = operator === '*' && magnitudeOf(left) * magnitudeOf(right) > 2 ** 62;
    return isInexact ? giveUp('A whole number needs more than 53 bits') : result;
  }
  if (overflow === 'checked') return code(type, `@Convert.to${type === UINT ? 'UInt32' : 'Int32'}($0)`, result);
  const wraps = type === UINT || overflow === 'unchecked' || mayOverflow(operator, left, right);
  return wraps ? written(wrapping(operator, type)) : result;
}

/** `+`, `-` or `~` before a number. */
export function signed(operator: string, number: Expression): Expression {
  const type = rankOf(number.type) < rankOf(INT) ? INT : number.type;
  if (operator === '+') return retyped(number, type);
  if (operator === '~') return code(type, type === LONG ? '-$0 - 1' : type === UINT ? '~$0 >>> 0' : '~$0', number);
  if (type === UINT) return code(LONG, '-$0', number);
  if (number.kind === 'literal' && typeof number.value === 'number' && !number.written?.startsWith('-'))
    return { ...number, value: -number.value, ...(number.written && { written: `-${number.written}` }) };
  return code(type, type === INT && magnitudeOf(number) >= INT_LIMIT ? '-$0 | 0' : '-$0', number);
}
