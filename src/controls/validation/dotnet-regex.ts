import { LRUCache } from 'lru-cache';
import { PostbackError } from '../../runtime/index.ts';
import type { Pattern } from './rules/rules.ts';

/** In .NET, `\w` takes the letters of every alphabet. */
const WORD = String.raw`\p{L}\p{Mn}\p{Nd}\p{Pc}`;
const BOUNDARY = `(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}])`;

const ANCHORS: Readonly<Record<string, string>> = {
  A: '(?<![^])',
  z: '(?![^])',
  Z: String.raw`(?=\n?(?![^]))`,
  b: `(?:${BOUNDARY})`,
  B: `(?!${BOUNDARY})`,
};

const CONTROL_CHARACTERS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** JavaScript's Unicode mode refuses needless escapes and bare brackets, so punctuation goes by its number. */
const literal = (char: string) => (/[\p{L}\p{N}_]/u.test(char) ? char : `\\u{${char.codePointAt(0)?.toString(16)}}`);

/** What .NET can say and JavaScript cannot, as opposed to a mistake. */
class Untranslatable extends SyntaxError {}

/** Reads a .NET expression from left to right, and writes JavaScript's for each part. */
class Translator {
  #rest: string;
  #options = '';

  constructor(expression: string) {
    this.#rest = expression;
  }

  translate(): Pattern {
    const [, start = '', options = ''] = this.#take(/^(\^?)\(\?([imnsx]+)\)/) ?? [];
    this.#options = options;
    let source = start;
    while (this.#rest !== '') source += this.#part();
    const flags = [...'im'].filter((flag) => options.includes(flag)).join('');
    return { source, flags: `${flags}u` };
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.#rest);
    if (match) this.#rest = this.#rest.slice(match[0].length);
    return match;
  }

  #part(): string {
    if (this.#take(/^\(\?#[^)]*\)/) || (this.#options.includes('x') && this.#take(/^(?:\s|#.*)/))) return '';
    const same = this.#take(/^(?:\(\?(?::|<?[=!])|\((?!\?)|[)|^$*+?]|\{\d+(?:,\d*)?\}|\\[1-9]\d*)/);
    if (same) return same[0];
    const named = this.#take(/^(\(\?|\\k)[<'](\w+)[>']/);
    if (named) return `${named[1]}<${named[2]}>`;
    const foreign = this.#take(/^\(\?[^):]*[):]?/);
    if (foreign)
      throw new Untranslatable(`JavaScript has nothing like ${foreign[0]}. Options such as (?i) must come first`);
    const anchor = ANCHORS[this.#take(/^\\([AzZbB])/)?.[1] ?? ''];
    if (anchor) return anchor;
    if (this.#take(/^\./)) return this.#options.includes('s') ? '[^]' : String.raw`[^\n]`;
    if (this.#take(/^\[/)) return this.#characterClass();
    if (this.#take(/^\\W/)) return `[^${WORD}]`;
    const category = this.#category();
    return category ? `[${category}]` : this.#character();
  }

  /** From after the opening bracket. What a JavaScript class cannot hold is said with lookaheads around it. */
  #characterClass(): string {
    const isNegated = this.#take(/^\^/) !== null;
    let members = '';
    let nonWords = '';
    let subtracted = '';
    // A bracket that comes first is a member.
    do {
      if (this.#take(/^\\W/)) nonWords = `|[^${WORD}]`;
      else if (members !== '' && this.#take(/^-\[/)) subtracted = `(?!${this.#characterClass()})`;
      else members += this.#category() ?? this.#range();
    } while (!this.#take(/^\]/));
    if (!nonWords && !subtracted) return `[${isNegated ? '^' : ''}${members}]`;
    const any = `[${members}]${nonWords}`;
    return `(?:${subtracted}${isNegated ? `(?!${any})[^]` : `(?=${any})[^]`})`;
  }

  #range(): string {
    const from = this.#character();
    return this.#take(/^-(?![[\]]|\\[dswp])/i) ? `${from}-${this.#character()}` : from;
  }

  #category(): string | undefined {
    if (this.#take(/^\\w/)) return WORD;
    const block = this.#take(/^\\[pP]\{Is[\w-]+\}/);
    if (block) throw new Untranslatable(`JavaScript has no blocks such as ${block[0]}. Write the range of characters`);
    return this.#take(/^\\(?:[dDsS]|[pP]\{\w+\})/)?.[0];
  }

  #character(): string {
    const coded = this.#take(/^\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z])/);
    if (coded) return coded[0];
    const octal = this.#take(/^\\([0-7]{1,3})/)?.[1];
    if (octal) return literal(String.fromCharCode(Number.parseInt(octal, 8)));
    const [, backslash, char] = this.#take(/^(\\)?([^\\]|(?<=\\)\\)/u) ?? [];
    if (char === undefined) throw new SyntaxError('It ends too soon');
    if (!backslash || !/[a-z]/i.test(char)) return literal(char);
    const code = CONTROL_CHARACTERS[char];
    if (code === undefined)
      throw new (char === 'G' ? Untranslatable : SyntaxError)(`JavaScript has nothing like \\${char}`);
    return literal(String.fromCharCode(code));
  }
}

function translate(expression: string): Pattern {
  try {
    const { source, flags } = new Translator(expression).translate();
    return { source: new RegExp(source, flags).source, flags };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The engine's message quotes the translation, which nobody wrote.
    const reason = error.message.replace(/^Invalid regular expression: .*: /s, '');
    const code = error instanceof Untranslatable ? 'unsupported-feature' : 'invalid-value';
    throw new PostbackError(code, `The regular expression ${expression} cannot be used. ${reason}.`);
  }
}

const patterns = new LRUCache<string, Pattern>({ max: 500, memoMethod: translate });

/** JavaScript's equivalent of a .NET regular expression. It throws where there is none. */
export const patternFor = (expression: string): Pattern => patterns.memo(expression);
