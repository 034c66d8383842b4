// An int wraps around at 32 bits. Saying so at every `+` would bury the code, so it is said only where a number is seen
// to be large: from a constant, a hash code, or what is made of those.

import type { Local, SiteMember } from '../model/symbols.ts';
import { code, constantOf, type Expression, siteMemberOf, uses } from '../model/tree.ts';
import { isEnum, isWhole, nameOf, plain } from '../model/types.ts';
import { operandsOf } from '../model/walk.ts';

export const INT_LIMIT = 2 ** 31;

const known = new WeakMap<Expression | Local | SiteMember, number>();

const variableOf = (value: Expression) => (value.kind === 'local' ? value.local : siteMemberOf(value));

/** How large a whole number is seen to get, without its sign. It is 0 if nothing is seen. */
export function magnitudeOf(value: Expression): number {
  if (!isWhole(plain(value.type)) && !isEnum(value.type)) return 0;
  let magnitude = known.get(value);
  if (magnitude === undefined) {
    // Fields can start with each other's values.
    known.set(value, 0);
    magnitude = Math.min(measure(value), LIMITS[nameOf(plain(value.type))] ?? INT_LIMIT);
    known.set(value, magnitude);
  }
  return magnitude;
}

const LIMITS: Record<string, number> = { byte: 2 ** 8, short: 2 ** 15, uint: 2 ** 32, long: 2 ** 63 };

function measure(value: Expression): number {
  const constant = constantOf(value);
  if (typeof constant === 'number') return Math.abs(constant);
  if (uses(value, /\.(?:maxvalue|minvalue|gethashcode)$/)) return INT_LIMIT;
  const variable = variableOf(value);
  if (variable) return Math.max(known.get(variable) ?? 0, variable.initial ? magnitudeOf(variable.initial) : 0);
  const operands = operandsOf(value).map(magnitudeOf);
  const [a = 0, b = 0] = operands;
  const template = value.kind === 'code' ? value.template : '';
  if (template.startsWith('Math.imul')) return INT_LIMIT;
  if (template.includes('<< ') && operands.length === 2) return a * 2 ** (b || 31);
  if (template.includes('$0 * $1')) return Math.max(a * b, a, b);
  if (/\$0 [-+] \$1/.test(template)) return a + b;
  if (template.includes('$0 / $1')) return a / (b || 1);
  if (template === '$0 % $1') return Math.min(a, b);
  return value.kind === 'access' && !uses(value, /^nullable\./) ? 0 : operands.reduce((x, y) => Math.max(x, y), 0);
}

/** From here on, a variable can be as large as a value that it was given. */
export function noteAssigned(target: Expression, value: Expression): void {
  const variable = variableOf(target);
  if (variable) known.set(variable, Math.max(known.get(variable) ?? 0, magnitudeOf(value)));
}

/** The parameter of a function that is given a nullable's value. */
export function valueNamed(name: string, nullable: Expression): Expression {
  const parameter = code(plain(nullable.type), name);
  known.set(parameter, magnitudeOf(nullable));
  return parameter;
}
