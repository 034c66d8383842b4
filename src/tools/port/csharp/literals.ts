import { giveUp } from '../model/gap.ts';
import { code, type Expression, literal } from '../model/tree.ts';
import { CHAR, DECIMAL, DOUBLE, FLOAT, INT, LONG, UINT } from '../model/types.ts';
import type { Syntax } from './syntax.ts';

const ESCAPES: Record<string, string> = { 0: '\0', a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export const unescaped = (text: string): string =>
  text.replace(/\\(?:x([\da-fA-F]{1,4})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/g, (_, short, unit, point, letter) =>
    letter ? (ESCAPES[letter] ?? letter) : String.fromCodePoint(Number.parseInt(short ?? unit ?? point, 16)),
  );

export function literalOf({ kind, text }: Syntax): Expression {
  if (kind === 'null_literal') return literal(null);
  if (kind === 'boolean_literal') return literal(text === 'true');
  if (kind === 'string_literal') return literal(unescaped(text.slice(1, -1)));
  if (kind === 'verbatim_string_literal') return literal(text.slice(2, -1).replaceAll('""', '"'));
  if (kind === 'character_literal') return literal(unescaped(text.slice(1, -1)), CHAR);
  if (kind !== 'integer_literal' && kind !== 'real_literal') return giveUp('This kind of literal is not ported');
  const [, digits = '', suffix = ''] =
    /^(0[xb][\da-f]+|.*?)([ulfdm]*)$/.exec(text.replaceAll('_', '').toLowerCase()) ?? [];
  const value = Number(digits);
  if (suffix === 'm')
    return code(DECIMAL, '@decimal($0)', literal(/^\d{1,15}$/.test(digits) ? value : digits.replace(/^\./, '0.')));
  if (kind === 'real_literal') return literal(value, suffix === 'f' ? FLOAT : DOUBLE);
  if (!Number.isSafeInteger(value)) giveUp('A whole number needs more than 53 bits');
  const type = suffix.includes('l') || value >= 2 ** 32 ? LONG : suffix || value > 2 ** 31 ? UINT : INT;
  return { kind: 'literal', value, type, ...(/^0[xb]/.test(digits) && { written: digits }) };
}
