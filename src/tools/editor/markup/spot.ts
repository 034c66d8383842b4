// What the cursor is in. Half-typed text has no tree, so it is cut off at the cursor and given each ending that could
// complete it, until the compiler's own lexer accepts one.
import { Diagnostics } from '../../../errors/diagnostics.ts';
import { Source } from '../../../errors/source.ts';
import { setBlocksAside } from '../../../markup/blocks.ts';
import { lengthAt, lengthBefore } from '../ranges.ts';
import { type Tag, tagsIn, tokensIn } from './outline.ts';

/** The cursor, and the word or value around it. */
interface Span {
  readonly start: number;
  readonly offset: number;
  readonly end: number;
}

export interface CodeSpot extends Span {
  readonly part: 'code';
  readonly isScript: boolean;
  /** What the block lacks to be closed. */
  readonly missingEnd: string;
}

export interface TagSpot extends Span {
  readonly part: 'name' | 'attribute' | 'value' | 'end';
  /** For the name of an end tag, the one that is open there. */
  readonly tag: Tag;
  /** The name of the attribute that the cursor is in, or in whose value it is. */
  readonly attribute: string;
  /** All the document's tags. */
  readonly tags: readonly Tag[];
}

export type Spot = CodeSpot | TagSpot;

/** Stands at the cursor, so that an empty name is a name. */
const MARK = 'x';

function spanAt(text: string, offset: number, character: RegExp): Span {
  const rest = new RegExp(`^${character.source}*`, 'u');
  return { start: offset - lengthBefore(text, offset, character), offset, end: offset + lengthAt(text, offset, rest) };
}

const nameAt = (text: string, offset: number) => spanAt(text, offset, /[\p{L}\p{M}\w:.-]/u);

export function spotAt({ text }: Source, offset: number): Spot | undefined {
  const before = text.slice(0, offset);
  const unclosed = new Diagnostics();
  const { blocks } = setBlocksAside(new Source('', before), unclosed);
  const block = unclosed.all.length > 0 ? before.slice(blocks.at(-1)?.start) : undefined;
  if (block === undefined) return endTagSpot(text, offset) ?? tagSpot(text, offset, ' />');
  if (/^<%\s*@/.test(block)) return tagSpot(text, offset, ' %>');
  if (/^<%(?:--|\s*\$|$)/.test(block)) return undefined;
  const isScript = !block.startsWith('<%');
  const after = text.slice(offset);
  const isClosed = isScript ? /<\/script\s*>/i.test(after) : /<%|%>/.exec(after)?.[0] === '%>';
  const missingEnd = isClosed ? '' : isScript ? '</script>' : ' %>';
  return { part: 'code', isScript, missingEnd, ...spanAt(text, offset, /[\p{L}\p{M}\w$]/u) };
}

function endTagSpot(text: string, offset: number): TagSpot | undefined {
  const span = nameAt(text, offset);
  if (span.start < 2 || !text.startsWith('</', span.start - 2)) return undefined;
  const tags = tagsIn(`${text.slice(0, span.start - 2)}<${MARK} />`);
  const tag = tags.at(-1)?.parent;
  return tag && { part: 'end', tag, attribute: '', tags, ...span };
}

function tagSpot(text: string, offset: number, closer: string): TagSpot | undefined {
  for (const quote of ['', '"', "'"]) {
    const completed = text.slice(0, offset) + MARK + quote + closer;
    const last = tokensIn(completed).at(-1);
    const isTag = closer === ' %>' ? last?.kind === 'directive' : last?.kind === 'start' || last?.kind === 'server';
    if (!last || !isTag || (last.kind === 'directive' && completed.lastIndexOf('<%') > last.at.offset)) continue;
    const tags = tagsIn(completed + text.slice(offset));
    const cut = tags.find(({ at }) => at.offset === last.at.offset);
    return cut && spotIn(text, offset, quote, withRest(cut, text, offset), tags);
  }
  return undefined;
}

/** Adds what follows the cursor, where the tag as it stands can be read. */
function withRest(cut: Tag, text: string, offset: number): Tag {
  const [whole] = tagsIn(text.slice(cut.at.offset));
  if (whole?.at.offset !== 0) return cut;
  const rest = whole.attributes.filter(({ at }) => cut.at.offset + at.offset > offset);
  return { ...cut, isServer: cut.isServer || whole.isServer, attributes: [...cut.attributes, ...rest] };
}

function spotIn(text: string, offset: number, quote: string, tag: Tag, tags: readonly Tag[]): TagSpot {
  const span = nameAt(text, offset);
  const start = quote ? text.lastIndexOf(quote, offset - 1) + 1 : span.start;
  const head = text.slice(tag.at.offset, start - quote.length).trimEnd();
  if (head.endsWith('=')) {
    const named = head.slice(0, -1).trimEnd();
    const attribute = named.slice(nameAt(named, named.length).start);
    // A quote on a later line, or in a later tag, is not this value's.
    const rest = quote && lengthAt(text, offset, new RegExp(`^[^${quote}<>\\r\\n]*(?=${quote})`));
    return { part: 'value', tag, attribute, tags, start, offset, end: rest === '' ? span.end : offset + rest };
  }
  const word = text.slice(span.start, span.end);
  if (/^<(?:%\s*@)?$/.test(head)) return { part: 'name', tag: { ...tag, name: word }, attribute: '', tags, ...span };
  return { part: 'attribute', tag, attribute: word, tags, ...span };
}
