// Puts TypeScript where a file of markup had C#, and leaves every other character as it is.
import type { Position, Source } from '../../../errors/source.ts';
import type { Script } from '../../../markup/syntax.ts';
import type { Analysis } from '../analysis/analyse.ts';
import { writeMembers } from '../emit/classes.ts';
import { formatted } from '../emit/format.ts';
import type { Marks } from '../emit/marks.ts';
import { SLOT } from '../emit/statements.ts';
import { Writer } from '../emit/writer.ts';
import { causeOf } from '../model/gap.ts';
import type { Mentions } from './demands.ts';
import { type Fragment, originOf } from './fragments.ts';
import type { Block } from './outline.ts';
import type { MarkupPage } from './page.ts';

export interface Edit {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface PageCode {
  readonly page: MarkupPage;
  readonly fragments: readonly Fragment[];
  /** The server scripts that were C# or VB. */
  readonly scripts: readonly Script[];
  readonly mentions: Mentions;
}

const SLOTS = new RegExp(`${SLOT}\\(\\s*(\\d+),\\s*(.*?),?\\s*${SLOT},?\\s*\\);`, 's');
const GIVEN = `declare const Container: any, Item: any, BindItem: any, Eval: any, Bind: any, XPath: any, XPathSelect: any, ${SLOT}: any;`;

/** A file's TypeScript, before it is laid out. */
export class InlineCode {
  readonly #code: PageCode;
  readonly #writer: Writer;
  readonly #members: string;
  readonly #bodies: string[];

  constructor(code: PageCode, analysis: Analysis, marks: Marks) {
    const { inline } = code.page;
    const writer = new Writer(inline.module, analysis, marks);
    this.#code = code;
    this.#writer = writer;
    const shut = inline.gaps.map(({ cause, at }, index) => `readonly shut${index || ''} = ${writer.gap(cause, at)};\n`);
    this.#members = shut.join('') + writeMembers(inline, writer);
    writer.isInMarkup = true;
    this.#bodies = code.fragments.map(({ routine }) => writer.within(routine, () => writer.statements(routine.body)));
  }

  /** As one module, for the type checker. */
  get asModule(): string {
    const [base] = this.#code.page.inline.supertypes;
    const methods = this.#bodies.map((body, index) => `async $${index}() {\n${body}}\n`);
    const heritage = base ? this.#writer.value({ kind: 'class', type: base }) : 'Object';
    const text = `${GIVEN}\nexport default class $Class extends ${heritage} {\n${this.#members}${methods.join('')}}`;
    return this.#writer.imports.statementsFor(text) + text;
  }

  async edits(): Promise<Edit[]> {
    const { fragments, scripts, mentions, page } = this.#code;
    const edits: Edit[] = [];
    for (const [index, fragment] of fragments.entries())
      edits.push(...(await this.#editsFor(fragment, this.#bodies[index] ?? '')));
    for (const [{ value, valueAt }, { tsName }] of mentions)
      if (tsName.toLowerCase() !== value.trim().toLowerCase()) edits.push(replacing(valueAt, value.length, tsName));

    const members = (await this.#laidOutMembers()).replace(/^class C extends B \{\n?|\}\n$/g, '');
    const imports = await formatted(
      this.#writer.imports.statementsFor([members, ...edits.map(({ text }) => text)].join('\n'), true),
    );
    const code = [imports.replace(/^(?=.)/gm, '  '), members]
      .filter(Boolean)
      .join('\n')
      .replace(/<\/script/gi, (tag) => tag.replace('/', '\\/'));
    const script = code && `<script runat="server">\n${code}</script>`;
    edits.push(
      ...scripts.map((each, index) => ({ source: each.at.source, ...extentOf(each), text: index === 0 ? script : '' })),
    );
    if (scripts.length > 0 || !script) return edits;
    const { source, document } = page.outline;
    const last = document.directives.findLast(({ at }) => at.source === source);
    const after = last ? source.text.indexOf('%>', last.at.offset) + 2 : 0;
    return [...edits, replacing(source.at(after), 0, last ? `\n${script}` : `${script}\n`)];
  }

  async #laidOutMembers(): Promise<string> {
    const inClass = (members: string) => formatted(`class C extends B {\n${members}}`);
    const { scripts, page } = this.#code;
    const original = { ...page.origin, text: scripts.map(({ code }) => code).join('\n') };
    return inClass(this.#members).catch((error) =>
      inClass(`readonly shut = ${this.#writer.gap(causeOf(error), original)};`),
    );
  }

  async #editsFor({ items }: Fragment, body: string): Promise<Edit[]> {
    const blocks = items.filter((item) => item !== undefined);
    const [first] = blocks;
    try {
      // Within an attribute, strings take the other kind of quote.
      const singleQuote =
        !first?.attribute || !/'\s*$/.test(first.code.at.source.text.slice(Math.max(0, first.start - 9), first.start));
      const text = await formatted(`async function f() {\n${body}}`, { singleQuote, printWidth: 400 });
      return placed(items, text.replace(/^async function f\(\) \{\n?|\}\n$/g, '').split(new RegExp(SLOTS, 's')));
    } catch (error) {
      return blocks.map((block) => inBlock(block, this.#writer.gap(causeOf(error), originOf(block))));
    }
  }
}

const replacing = ({ source, offset }: Position, length: number, text: string): Edit => ({
  source,
  start: offset,
  end: offset + length,
  text,
});

function extentOf({ at: { source, offset } }: Script): { start: number; end: number } {
  const start = source.text.toLowerCase().lastIndexOf('<script', offset);
  const [whole = ''] = /^<script[^>]*(?:\/>|>.*?<\/script\s*>)/is.exec(source.text.slice(start)) ?? [];
  return { start, end: start + whole.length };
}

function inBlock({ code, end, attribute }: Block, given: string): Edit {
  const text = given.replaceAll('%>', '%\\>');
  // An attribute's entities are decoded before its code is read.
  return {
    source: code.at.source,
    start: code.at.offset,
    end: end - 2,
    text: ` ${attribute ? text.replace(/&(?=#?\w+;)/g, '&amp;') : text} `,
  };
}

/** `pieces` are the code before the first slot, and then each slot's number, its value and the code after it. */
function placed(items: Fragment['items'], pieces: readonly string[]): Edit[] {
  const edits: Edit[] = [];
  const isStatement = (item: Block | undefined): item is Block => item?.code.form === 'statement';
  let next = 0;
  for (let place = 0; place < pieces.length; place += 3) {
    const slot = Number(pieces[place + 1] ?? items.length);
    const run = items.slice(next, slot);
    if (slot < next || !run.every(isStatement)) throw new Error('Markup stands inside code that is not ported');
    const code = (pieces[place] ?? '').trim();
    const [first, last] = [run[0], run.at(-1)];
    const neighbour = items[slot] ?? items[next - 1];
    if (first && last) {
      const indent =
        /[ \t]*$/.exec(first.code.at.source.text.slice(Math.max(0, first.start - 99), first.start))?.[0] ?? '';
      const isLong = code.includes('\n') || code.includes('//');
      const text = isLong ? `<%\n${indent}  ${code.replaceAll('\n', `\n${indent}`)}\n${indent}%>` : `<% ${code} %>`;
      edits.push({
        source: first.code.at.source,
        start: first.start,
        end: last.end,
        text: code && text.replace(/%>(?!$)/g, '%\\>'),
      });
    } else if (code && neighbour) {
      const at = neighbour === items[slot] ? neighbour.start : neighbour.end;
      edits.push(replacing(neighbour.code.at.source.at(at), 0, `<% ${code} %>`));
    } else if (code) throw new Error('There is no place for the code between two stretches of markup');
    const block = items[slot];
    if (block) edits.push(inBlock(block, pieces[place + 2] ?? ''));
    next = slot + 1;
  }
  return edits;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  let result = '';
  let copied = 0;
  for (const { start, end, text: other } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    // A file that several include is rewritten for the first.
    if (start < copied) continue;
    result += text.slice(copied, start) + other.replace(/\r?\n/g, newline);
    copied = end;
  }
  return result + text.slice(copied);
}
