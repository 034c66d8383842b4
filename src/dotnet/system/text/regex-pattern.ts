import { LRUCache } from 'lru-cache';
import { patternFor } from '../../../controls/validation/dotnet-regex.ts';
import { PostbackError } from '../../../runtime/index.ts';
import { ArgumentException, NotSupportedException } from '../exceptions/index.ts';
import { type Flags, hasFlag } from '../flags.ts';

export type RegexOptions =
  | 'None'
  | 'IgnoreCase'
  | 'Multiline'
  | 'ExplicitCapture'
  | 'Compiled'
  | 'Singleline'
  | 'IgnorePatternWhitespace'
  | 'RightToLeft'
  | 'ECMAScript'
  | 'CultureInvariant';

export interface Compiled {
  readonly expression: RegExp;
  /** In .NET's order, which has the named groups last. `place` is JavaScript's number for the group. */
  readonly groups: readonly { readonly name: string; readonly place: number }[];
}

const LETTERS = [
  ['IgnoreCase', 'i'],
  ['Multiline', 'm'],
  ['ExplicitCapture', 'n'],
  ['Singleline', 's'],
  ['IgnorePatternWhitespace', 'x'],
] as const;

function translate(pattern: string) {
  try {
    return patternFor(pattern);
  } catch (error) {
    throw error instanceof PostbackError && error.code === 'invalid-value'
      ? new ArgumentException(error.message)
      : error;
  }
}

// The translation spells every literal sign by its number, so each sign that is left in it is syntax.
function compile(pattern: string): Compiled {
  const { source, flags } = translate(pattern);
  const found = Array.from(source.matchAll(/\((?:\?<(\w+)>|(?!\?))/g), ([, name], index) => ({
    name,
    place: index + 1,
  }));
  const unnamed = /^\(\?[imsx]*n/.test(pattern) ? [] : found.filter(({ name }) => !name);
  const groups = [{ name: undefined, place: 0 }, ...unnamed, ...found.filter(({ name }) => name)].map(
    ({ name, place }, number) => ({
      name: name ?? String(number),
      place,
    }),
  );
  // Only a line feed ends a line, and `$` also matches before the last one.
  const [start, end] = flags.includes('m') ? ['(?<![^\\n])', '(?![^\\n])'] : ['^', '(?=\\n?$)'];
  const anchored = source.replace(/\[\^|[$^]|\\(\d+)/g, (token, number?: string) =>
    number ? `\\${groups[Number(number)]?.place ?? number}` : token === '^' ? start : token === '$' ? end : token,
  );
  return { expression: new RegExp(anchored, `${flags.replace('m', '')}gd`), groups };
}

const known = new LRUCache<string, Compiled>({ max: 500, memoMethod: compile });

export function compiled(pattern: string, options: Flags<RegexOptions>): Compiled {
  const has = (option: RegexOptions) => hasFlag<RegexOptions>(options, option);
  if (has('RightToLeft')) throw new NotSupportedException('JavaScript cannot match from right to left.');
  const [, caret = '', inline = '', rest = ''] = /^(?:(\^?)\(\?([imnsx]+)\))?(.*)$/s.exec(pattern) ?? [];
  const letters = inline + LETTERS.flatMap(([option, letter]) => (has(option) ? letter : [])).join('');
  const body = has('ECMAScript') ? asciiWords(rest) : rest;
  return known.memo((letters && `(?${letters})`) + caret + body);
}

const WORD = 'a-zA-Z0-9_';

const ASCII: Partial<Record<string, string>> = {
  '\\w': `[${WORD}]`,
  '\\W': `[^${WORD}]`,
  '\\b': `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`,
};

const inClass = (token: string) => (token.startsWith('\\w') ? WORD + token.slice(2).replace('-', '\\-') : token);

const asciiWords = (pattern: string) =>
  pattern.replace(/\[(?:\\.|[^\]])*\]|\\./g, (token) =>
    token[0] === '[' ? token.replace(/\\w-?|\\./g, inClass) : (ASCII[token] ?? token),
  );
