import type { Diagnostics } from '../errors/diagnostics.ts';
import type { Position, Source } from '../errors/source.ts';
import { Lexer, type Token } from './lexer.ts';
import { attributeNamed, type Directive, type Document, type Element, type Node, type Script } from './syntax.ts';

export interface ParseOptions {
  readonly diagnostics: Diagnostics;
  readonly limits: { readonly markupDepth: number; readonly includeDepth: number; readonly markupBytes: number };
  /** Reads the file that an include or a server script names. */
  include(path: string, from: Source): Source;
  /** Whether an HTML element of this name never has an end tag. */
  isVoid(name: string): boolean;
}

/** Parses a file with its includes. It reports mistakes and always returns a tree. */
export function parse(source: Source, options: ParseOptions): Document {
  const directives: Directive[] = [];
  const scripts: Script[] = [];
  const tree = new TreeBuilder(options);
  // Blank text is dropped where it only separates things that render nothing.
  let dropsBlank = true;
  for (const token of withIncludes([source], options, { characters: 0 })) {
    if (token.kind === 'directive') directives.push(token);
    else if (token.kind === 'script') scripts.push(token);
    else if (token.kind === 'text' && dropsBlank && token.text.trim() === '') continue;
    else if (token.kind !== 'include') tree.add(token);
    dropsBlank =
      ['directive', 'script', 'include'].includes(token.kind) || (token.kind === 'code' && token.form === 'statement');
  }
  return { directives, scripts, children: tree.finish() };
}

function* withIncludes(chain: Source[], options: ParseOptions, read: { characters: number }): Generator<Token> {
  const { diagnostics, limits } = options;
  const source = chain.at(-1) as Source;
  read.characters += source.text.length;
  for (const token of new Lexer(source, diagnostics).tokens()) {
    yield token.kind === 'script' ? withSource(token, source, options) : token;
    const included =
      token.kind === 'include' && diagnostics.attempt(token.at, () => options.include(token.path, source));
    if (!included) continue;
    if (chain.some(({ path }) => path === included.path)) {
      diagnostics.error(token.at, 'include-cycle', `${included.path} includes itself.`);
    } else if (chain.length > limits.includeDepth) {
      diagnostics.error(
        token.at,
        'limit-exceeded',
        `Includes nest deeper than limits.includeDepth (${limits.includeDepth}).`,
      );
    } else if (read.characters > limits.markupBytes) {
      diagnostics.error(
        token.at,
        'limit-exceeded',
        `With its includes the file is over limits.markupBytes (${limits.markupBytes}).`,
      );
    } else {
      yield* withIncludes([...chain, included], options, read);
      yield token;
    }
  }
}

/** Reads the TypeScript file that a script names. Any other `src` is left for the compiler to report. */
function withSource(script: Script, from: Source, { diagnostics, include }: ParseOptions): Script {
  const src = attributeNamed(script, 'src');
  if (!src || !/\.ts$/i.test(src.value.trim())) return script;
  if (script.code.trim() !== '')
    diagnostics.error(script.at, 'misplaced-code', 'A server script with a src cannot hold code too.');
  const file = diagnostics.attempt(src.valueAt, () => include(src.value.trim(), from));
  const attributes = script.attributes.filter((attribute) => attribute !== src);
  return { ...script, attributes, code: file?.text ?? '', at: file?.at(0) ?? script.at };
}

interface Open {
  readonly key: string;
  readonly element: Element & { children: Node[] };
  /** Plain tags of the same name that are open inside it. */
  plain: number;
}

/** Nests server elements. Plain tags stay flat among their children. */
class TreeBuilder {
  readonly #options: ParseOptions;
  readonly #root: Node[] = [];
  readonly #open: Open[] = [];
  #isTooDeep = false;

  constructor(options: ParseOptions) {
    this.#options = options;
  }

  add(token: Exclude<Token, { kind: 'directive' | 'script' | 'include' }>): void {
    const parent = this.#open.at(-1);
    const siblings = parent?.element.children ?? this.#root;
    const key = 'name' in token ? token.name.toLowerCase() : '';
    if (token.kind === 'server') {
      const element: Open['element'] = {
        kind: 'element',
        name: token.name,
        isServer: true,
        attributes: token.attributes,
        children: [],
        at: token.at,
      };
      siblings.push(element);
      if (!token.isSelfClosing && !this.#options.isVoid(key) && this.#hasRoom(token.at))
        this.#open.push({ key, element, plain: 0 });
      return;
    }
    if (token.kind === 'start' && key === parent?.key && !token.isSelfClosing) parent.plain++;
    if (token.kind === 'end' && key === parent?.key && parent.plain-- === 0) this.#open.pop();
    else if (token.kind !== 'end' || !this.#closesOuterControl(key)) siblings.push(token);
  }

  /** The end of an outer control shows which inner tag was left open. A plain name could be anybody's. */
  #closesOuterControl(key: string): boolean {
    if (!key.includes(':') || key === this.#open.at(-1)?.key) return false;
    const index = this.#open.findLastIndex((open) => open.key === key);
    if (index < 0) return false;
    for (const open of this.#open.splice(index).slice(1)) this.#reportUnclosed(open);
    return true;
  }

  #hasRoom(at: Position): boolean {
    const { diagnostics, limits } = this.#options;
    if (this.#open.length < limits.markupDepth) return true;
    if (!this.#isTooDeep)
      diagnostics.error(at, 'limit-exceeded', `Controls nest deeper than limits.markupDepth (${limits.markupDepth}).`);
    this.#isTooDeep = true;
    return false;
  }

  #reportUnclosed({ element: { name, at } }: Open): void {
    this.#options.diagnostics.error(
      at,
      'unclosed-tag',
      `<${name}> is never closed. Add </${name}>, or end the tag with "/>".`,
    );
  }

  finish(): Node[] {
    const innermost = this.#open.at(-1);
    if (innermost && !this.#isTooDeep) this.#reportUnclosed(innermost);
    return this.#root;
  }
}
