// The syntax of a filter, a computed column and `compute`.
import { CultureInfo, DateTime, decimal } from '../../system/index.ts';
import { SyntaxErrorException } from '../exceptions.ts';

export type Term =
  | { readonly value: unknown }
  | { readonly column: string }
  /** An operator or a function, in upper case. */
  | { readonly apply: string; readonly to: readonly Term[] };

const TOKENS =
  /'(?:[^']|'')*'|#[^#]*#|\[(?:\\.|[^\]\\])*\]|`[^`]*`|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_][\p{L}\p{N}_]*|<=|>=|<>|\S/giu;
const CONSTANTS = new Map([
  ['TRUE', true],
  ['FALSE', false],
  ['NULL', null],
]);
const COMPARISONS = ['=', '<>', '<', '<=', '>', '>=', 'LIKE'];

const applying = (apply: string, ...to: Term[]): Term => ({ apply, to });

export function parseExpression(text: string): Term {
  const tokens: string[] = String(text).match(TOKENS) ?? [];
  let at = 0;

  function fail(): never {
    const found = at < tokens.length ? `has ${tokens[at]} where it cannot stand` : 'ends too soon';
    throw new SyntaxErrorException(`The expression "${text}" ${found}.`);
  }

  function take(...wanted: string[]): string | undefined {
    const found = wanted.find((word) => word === tokens[at]?.toUpperCase());
    if (found) at++;
    return found;
  }

  const chain = (operators: string[], operand: () => Term) => (): Term => {
    let left = operand();
    for (let operator = take(...operators); operator; operator = take(...operators))
      left = applying(operator, left, operand());
    return left;
  };

  function list(): Term[] {
    if (!take('(')) fail();
    const items = [or()];
    while (take(',')) items.push(or());
    return take(')') ? items : fail();
  }

  function primary(): Term {
    if (take('-')) return applying('-', { value: 0 }, primary());
    if (take('+')) return primary();
    if (take('(')) {
      const inner = or();
      return take(')') ? inner : fail();
    }
    const token = tokens[at] ?? '';
    if (!/^(?:[\p{L}\d_]|['#[`.].)/su.test(token)) fail();
    at++;
    const [word, inside] = [token.toUpperCase(), token.slice(1, -1)];
    if (token[0] === "'") return { value: inside.replaceAll("''", "'") };
    if (token[0] === '#') return { value: DateTime.parse(inside, CultureInfo.invariantCulture) };
    if (token[0] === '[' || token[0] === '`') return { column: inside.replace(/\\(.)/gs, '$1') };
    if (/^[\d.]/.test(token)) return { value: /^\d*\.\d*$/.test(token) ? decimal(token) : Number(token) };
    if (CONSTANTS.has(word)) return { value: CONSTANTS.get(word) };
    return tokens[at] === '(' ? applying(word, ...list()) : { column: token };
  }

  const sum = chain(['+', '-'], chain(['*', '/', '%'], primary));

  function comparison(): Term {
    if (take('NOT')) return applying('NOT', comparison());
    const left = sum();
    const isNullTest = take('IS');
    const isNegated = take('NOT');
    const negatable = (term: Term) => (isNegated ? applying('NOT', term) : term);
    if (isNullTest) return take('NULL') ? negatable(applying('IS NULL', left)) : fail();
    if (take('IN')) return negatable(applying('IN', left, ...list()));
    const operator = take(...COMPARISONS);
    return operator ? negatable(applying(operator, left, sum())) : isNegated ? fail() : left;
  }

  const or: () => Term = chain(['OR'], chain(['AND'], comparison));
  const whole = or();
  return at < tokens.length ? fail() : whole;
}
