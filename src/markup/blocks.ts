import type { Diagnostics } from '../errors/diagnostics.ts';
import type { Source } from '../errors/source.ts';

export interface Block {
  readonly kind: 'code' | 'comment' | 'directive' | 'script';
  readonly start: number;
  readonly end: number;
}

/** Stands in for each character of a block while tags are read. It is neither a space nor a quote. */
export const FILLER = '\u0001';

const OPENER = /<%|<script\b(?=[^<>]{0,500}\srunat\s*=\s*["']?server\b)[^<>]*>/gi;

/** Finds the `<% %>` blocks and server scripts, and returns the text with them blotted out. */
export function setBlocksAside(source: Source, diagnostics: Diagnostics): { blocks: Block[]; masked: string } {
  const { text } = source;
  const blocks: Block[] = [];
  const opener = new RegExp(OPENER);
  let masked = '';
  let copied = 0;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const start = match.index;
    const kind = kindOf(text, start);
    let end = match[0].endsWith('/>') ? opener.lastIndex : endOf(kind, text, opener.lastIndex);
    if (end < 0) {
      const closer = { script: '</script>', comment: '--%>', code: '%>', directive: '%>' }[kind];
      diagnostics.error(source.at(start), 'unclosed-block', `Nothing closes this block. It needs ${closer}.`);
      end = text.length;
      blocks.push({ kind: 'comment', start, end });
    } else blocks.push({ kind, start, end });
    masked += text.slice(copied, start) + FILLER.repeat(end - start);
    opener.lastIndex = copied = end;
  }
  return { blocks, masked: masked + text.slice(copied) };
}

function kindOf(text: string, start: number): Block['kind'] {
  if (text[start + 1] !== '%') return 'script';
  if (text.startsWith('--', start + 2)) return 'comment';
  return /^\s*@/.test(text.slice(start + 2, start + 40)) ? 'directive' : 'code';
}

function endOf(kind: Block['kind'], text: string, from: number): number {
  const closer = kind === 'script' ? /<\/script\s*>/gi : kind === 'comment' ? /--%>/g : /%>/g;
  closer.lastIndex = kind === 'comment' ? from + 2 : from;
  return closer.test(text) ? closer.lastIndex : -1;
}
