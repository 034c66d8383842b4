import type { Origin } from '../model/symbols.ts';

/** A node of the parser's tree, copied out of WebAssembly's memory. */
export class Syntax {
  readonly kind: string;
  readonly field: string | null;
  readonly isNamed: boolean;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  /** With tokens and comments. */
  readonly all: Syntax[] = [];
  hasError = false;
  readonly #file: { readonly path: string; readonly text: string };

  constructor(
    file: { readonly path: string; readonly text: string },
    node: Pick<Syntax, 'kind' | 'field' | 'isNamed' | 'start' | 'end' | 'line'>,
  ) {
    this.#file = file;
    this.kind = node.kind;
    this.field = node.field;
    this.isNamed = node.isNamed;
    this.start = node.start;
    this.end = node.end;
    this.line = node.line;
  }

  get text(): string {
    return this.#file.text.slice(this.start, this.end);
  }

  /** An identifier's name. */
  get name(): string {
    return this.text.replace(/^@/, '');
  }

  get origin(): Origin {
    return { path: this.#file.path, line: this.line, text: this.text };
  }

  /** `this` and `base` are expressions, though the grammar has them as tokens. */
  get children(): Syntax[] {
    return this.all.filter(
      ({ isNamed, kind }) => (isNamed && kind !== 'comment') || kind === 'this' || kind === 'base',
    );
  }

  get first(): Syntax {
    return this.children[0] ?? this.#lacks('a part');
  }

  get last(): Syntax {
    return this.children.at(-1) ?? this.#lacks('a part');
  }

  find(field: string): Syntax | undefined {
    return this.all.find((child) => child.field === field);
  }

  get(field: string): Syntax {
    return this.find(field) ?? this.#lacks(field);
  }

  ofKind(kind: string): Syntax[] {
    return this.all.filter((child) => child.kind === kind);
  }

  has(kind: string): boolean {
    return this.all.some((child) => child.kind === kind);
  }

  /** The part after a token, such as a variable's value after `=`. */
  after(token: string): Syntax | undefined {
    const start = this.all.find(({ kind }) => kind === token)?.end;
    return start === undefined ? undefined : this.children.find((child) => child.start >= start);
  }

  /** The start of what follows it. */
  get textAfter(): string {
    return this.#file.text.slice(this.end, this.end + 80);
  }

  /** The text between this node's end and another's start. */
  textUpTo(next: Syntax): string {
    return this.#file.text.slice(this.end, next.start);
  }

  #lacks(what: string): never {
    throw new Error(`${this.kind} lacks ${what}`);
  }
}
