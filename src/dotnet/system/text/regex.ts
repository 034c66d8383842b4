import { inRange, required } from '../checks.ts';
import type { Flags } from '../flags.ts';
import { Match, MatchCollection } from './regex-match.ts';
import { type Compiled, compiled, type RegexOptions } from './regex-pattern.ts';

export type MatchEvaluator = (match: Match) => string;
type Options = Flags<RegexOptions>;

const ESCAPES: Partial<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  e: '\x1b',
};

export class Regex {
  static isMatch(input: string, pattern: string, options?: Options): boolean {
    return new Regex(pattern, options).isMatch(input);
  }

  static match(input: string, pattern: string, options?: Options): Match {
    return new Regex(pattern, options).match(input);
  }

  static matches(input: string, pattern: string, options?: Options): MatchCollection {
    return new Regex(pattern, options).matches(input);
  }

  static replace(input: string, pattern: string, replacement: string, options?: Options): string;
  static replace(input: string, pattern: string, evaluator: MatchEvaluator, options?: Options): string;
  static replace(input: string, pattern: string, replacement: string | MatchEvaluator, options?: Options): string {
    return new Regex(pattern, options).#replace(input, replacement, -1, 0);
  }

  static split(input: string, pattern: string, options?: Options): string[] {
    return new Regex(pattern, options).split(input);
  }

  static escape(text: string): string {
    return text.replace(
      /[\\*+?|{[()^$.# \t\n\f\r]/g,
      (sign) => `\\${Object.keys(ESCAPES).find((letter) => ESCAPES[letter] === sign) ?? sign}`,
    );
  }

  static unescape(text: string): string {
    return text.replace(/\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|(.))/gs, (_, two, four, sign) =>
      sign ? (ESCAPES[sign] ?? sign) : String.fromCharCode(Number.parseInt(two ?? four, 16)),
    );
  }

  readonly options: Options;
  readonly #source: string;
  readonly #pattern: Compiled;

  constructor(pattern: string, options: Options = 'None') {
    this.options = options;
    this.#source = String(required(pattern, 'pattern'));
    this.#pattern = compiled(this.#source, options);
  }

  isMatch(input: string, start = 0): boolean {
    return this.match(input, start).success;
  }

  match(input: string, start = 0): Match {
    const text = String(required(input, 'input'));
    return new Match(this.#pattern, text, inRange(start, 0, text.length, 'startat'));
  }

  matches(input: string, start = 0): MatchCollection {
    return new MatchCollection(this.match(input, start));
  }

  replace(input: string, replacement: string, count?: number, start?: number): string;
  replace(input: string, evaluator: MatchEvaluator, count?: number, start?: number): string;
  replace(input: string, replacement: string | MatchEvaluator, count = -1, start = 0): string {
    return this.#replace(input, replacement, count, start);
  }

  /** What the pattern's groups capture is among the parts. */
  split(input: string, count = 0): string[] {
    const parts: string[] = [];
    let from = 0;
    for (const { index, length, groups } of [...this.matches(input)].slice(0, count > 0 ? count - 1 : undefined)) {
      parts.push(
        input.slice(from, index),
        ...[...groups].slice(1).flatMap(({ success, value }) => (success ? value : [])),
      );
      from = index + length;
    }
    return [...parts, input.slice(from)];
  }

  getGroupNames(): string[] {
    return this.#pattern.groups.map(({ name }) => name);
  }

  toString(): string {
    return this.#source;
  }

  #replace(input: string, replacement: string | MatchEvaluator, count: number, start: number): string {
    required(replacement, 'replacement');
    let [result, from] = ['', 0];
    for (const match of [...this.matches(input, start)].slice(0, count < 0 ? undefined : count)) {
      result +=
        input.slice(from, match.index) +
        (typeof replacement === 'function' ? (replacement(match) ?? '') : match.result(replacement));
      from = match.index + match.length;
    }
    return result + input.slice(from);
  }
}
