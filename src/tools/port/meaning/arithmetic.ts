import { giveUp } from '../model/gap.ts';
import { code, constantOf, type Expression, siteMemberOf, unwrapped, uses } from '../model/tree.ts';
import { INT, isWhole, LONG, rankOf, type Type } from '../model/types.ts';

/** What code has said about a result that does not fit. */
export type Overflow = 'checked' | 'unchecked';

const LARGE = 2 ** 16;

/**
 * An int wraps around at 32 bits. Saying so at every `+` would bury the code, so it is said where a number is seen to
 * be large: from a constant, a hash code, or the like.
 */
function magnitudeOf(given: Expression, depth = 0): number {
  const value = unwrapped(given);
  const constant = constantOf(value);
  if (typeof constant === 'number') return Math.abs(constant);
  if (uses(value, /\.(?:maxvalue|minvalue|gethashcode)$/)) return 2 ** 31;
  if (value.kind === 'code' && /^Math\.imul|\| 0$|<</.test(value.template)) return 2 ** 31;
  const initial = value.kind === 'local' ? value.local.initial : siteMemberOf(value)?.initial;
  return initial && depth < 4 ? magnitudeOf(initial, depth + 1) : 0;
}

function mayOverflow(operator: string, left: Expression, right: Expression): boolean {
  const [a, b] = [magnitudeOf(left), magnitudeOf(right)];
  if (operator !== '*') return a + b >= 2 ** 30;
  return a > 0 && b > 0 ? a * b >= 2 ** 31 : Math.max(a, b) >= LARGE * 16;
}

export function arithmetic(operator: string, left: Expression, right: Expression, overflow?: Overflow): Expression {
  const isShift = operator === '<<' || operator === '>>';
  const widest = isShift || rankOf(left.type) >= rankOf(right.type) ? left.type : right.type;
  const type: Type = rankOf(widest) < rankOf(INT) ? INT : widest;
  const result = code(type, `$0 ${operator} $1`, left, right);
  if (!isWhole(type)) return result;
  const isSafeDivisor = Boolean(constantOf(right));
  if (operator === '/') return code(type, isSafeDivisor ? 'Math.trunc($0 / $1)' : '@divide($0, $1)', left, right);
  if (operator === '%') return isSafeDivisor ? result : code(type, '@remainder($0, $1)', left, right);
  if (!'+-*'.includes(operator)) {
    if (type === INT) return result;
    if (type === LONG) return code(type, `Number(BigInt.asIntN(64, BigInt($0) ${operator} BigInt($1)))`, left, right);
    return code(type, operator === '>>' ? '$0 >>> $1' : `($0 ${operator} $1) >>> 0`, left, right);
  }
  if (type !== INT) return type !== LONG && overflow === 'unchecked' ? giveUp('Unsigned numbers wrap around') : result;
  if (overflow === 'checked') return code(INT, '@Convert.toInt32($0)', result);
  if (overflow !== 'unchecked' && !mayOverflow(operator, left, right)) return result;
  return code(INT, operator === '*' ? 'Math.imul($0, $1)' : `($0 ${operator} $1) | 0`, left, right);
}
