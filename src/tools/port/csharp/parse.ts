import fs from 'node:fs';
import { Language, Parser, type TreeCursor } from 'web-tree-sitter';
import { withoutDirectives } from './directives.ts';
import { Syntax } from './syntax.ts';

/** The build puts them here, because the grammar's own package is twelve times their size. */
const wasm = (name: string) => fs.readFileSync(new URL(`../../../wasm/${name}.wasm`, import.meta.url));

const MAX_REPAIRS = 20;
const MAX_DEPTH = 1500;

export class CSharpParser {
  readonly #parser: Parser;

  private constructor(parser: Parser) {
    this.#parser = parser;
  }

  static async load(): Promise<CSharpParser> {
    await Parser.init({ wasmBinary: wasm('web-tree-sitter'), locateFile: String });
    return new CSharpParser(new Parser().setLanguage(await Language.load(wasm('tree-sitter-c_sharp'))));
  }

  /** Always gives a tree. `firstLine` is the number that the text's first line has in its file. */
  parse(path: string, written: string, firstLine = 1): Syntax {
    const file = { path, text: withoutDirectives(written.replace(/\r\n?/g, '\n')) };
    let text = file.text;
    for (let round = 0; ; round++) {
      const tree = this.#parser.parse(text);
      if (!tree) throw new Error('The parser gave no tree.');
      const cursor = tree.walk();
      const repairs: Repair[] = [];
      const root = copy(cursor, { file, firstLine, repairs }, 0);
      cursor.delete();
      tree.delete();
      if (repairs.length === 0 || round === MAX_REPAIRS) return root;
      for (const [at, other] of repairs) text = text.slice(0, at) + other + text.slice(at + other.length);
    }
  }
}

/** Text to parse in place of what is there. The nodes still show what was written. */
type Repair = readonly [at: number, text: string];

interface Copying {
  readonly file: { readonly path: string; readonly text: string };
  readonly firstLine: number;
  readonly repairs: Repair[];
}

function copy(cursor: TreeCursor, copying: Copying, depth: number): Syntax {
  const node = new Syntax(copying.file, {
    kind: cursor.nodeType,
    field: cursor.currentFieldName,
    isNamed: cursor.nodeIsNamed,
    start: cursor.startIndex,
    end: cursor.endIndex,
    line: cursor.startPosition.row + copying.firstLine,
  });
  node.hasError = node.kind === 'ERROR' || (node.start === node.end && cursor.nodeIsMissing) || depth > MAX_DEPTH;
  if (depth <= MAX_DEPTH && cursor.gotoFirstChild()) {
    do node.all.push(copy(cursor, copying, depth + 1));
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
    node.hasError ||= node.all.some(({ hasError }) => hasError);
    if (!node.hasError) copying.repairs.push(...repairsOf(node));
  }
  return node;
}

const startOf = (parent: Syntax, token: string) => parent.ofKind(token)[0]?.start ?? parent.start;

/** The grammar misreads some expressions, without an error. Each is steered by an operator of the same precedence. */
function repairsOf(node: Syntax): Repair[] {
  if (node.kind === 'argument' && node.last.kind === 'declaration_expression' && !node.has('out')) {
    const type = node.last.first;
    // `F(a * b)` as a pointer named b, and `F(a < b, c > d)` as a generic type.
    if (type.kind === 'pointer_type') return [[startOf(type, '*'), '/']];
    return type.text.endsWith('>') ? [[type.end - 1, '<']] : [];
  }
  // `(int)a?.b` as `((int)a)?.b`. A plain dot binds rightly, and the question mark is found again in the text.
  if (node.kind === 'conditional_access_expression') return [[startOf(node, '?'), ' ']];
  if (node.kind === 'cast_expression' && isBracketedValue(node))
    return [
      [node.start, ' '],
      [startOf(node, ')'), ' '],
    ];
  // `a < b >> c` as the generic name `a<b>`, greater than c.
  if (node.kind === 'binary_expression' && node.has('>')) {
    let end = node.first;
    while (end.kind !== 'type_argument_list' && end.children.length > 0) end = end.last;
    if (end.kind === 'type_argument_list' && end.end === startOf(node, '>')) return [[end.start, '>']];
  }
  // `a is B && c` as a test for the constant `B && c`.
  if (
    node.kind === 'is_pattern_expression' &&
    node.last.kind === 'constant_pattern' &&
    /^(?:binary|conditional)_expression$/.test(node.last.first.kind)
  )
    return [[startOf(node, 'is'), /^null\b/.test(node.last.text) ? '==' : 'as']];
  return [];
}

/** `(a) - b`, `(a[0]) * b` and `(a)[0]` are no casts. */
const isBracketedValue = ({ first, last }: Syntax): boolean =>
  /^(?:identifier|qualified_name|array_type)$/.test(first.kind) && /^(?:[-+](?![-+])|[*&^[])/.test(last.text);

/** Where a file fails to parse outside the body of any method, if it does. */
export function firstBreakIn(node: Syntax): Syntax | undefined {
  if (!node.hasError || (node.kind === 'block' && node.field === 'body' && node.all.at(-1)?.text === '}'))
    return undefined;
  if (node.kind === 'ERROR' || !node.all.some(({ hasError }) => hasError)) return node;
  return node.all.map(firstBreakIn).find(Boolean);
}
