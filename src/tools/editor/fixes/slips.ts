import type { Diagnostic } from '../../../errors/diagnostics.ts';
import { nearest } from '../../../errors/nearest.ts';
import type { Position } from '../../../errors/source.ts';
import { tokensIn } from '../markup/outline.ts';
import { lengthAt } from '../ranges.ts';
import type { OpenFile } from '../site/open-site.ts';
import { type Edit, type Fix, insertion } from './fix.ts';

/** As Postback and TypeScript end a message. */
const SUGGESTION = /^(.*) Did you mean (?:to write )?'?(.+?)'?(?: for (\S+))?\?$/s;
const WORD = /[\p{L}\p{M}\w$]+(?:[.-][\p{L}\p{M}\w$]+)*/gu;

/** The places, from a position on, that have this as a whole word in any letter case. */
function occurrences({ source: { text }, offset }: Position, word: string): number[] {
  const pattern = new RegExp(`(?<![\\p{L}\\w$])${word.replace(/[^\p{L}\w]/gu, '[\\s\\S]')}(?![\\p{L}\\w$])`, 'giu');
  pattern.lastIndex = offset;
  return Array.from(text.matchAll(pattern), ({ index }) => index);
}

/** The end tag of the element whose name starts at `start`, which has to follow a change of that name. */
function endTagOf({ source: { text } }: Position, start: number): number | undefined {
  const open = text.lastIndexOf('<', start);
  if (open < 0 || !/^<(?:[\p{L}\w]+:)?$/u.test(text.slice(open, start))) return undefined;
  const [first, ...rest] = tokensIn(text.slice(open));
  if (!first || !('isSelfClosing' in first) || first.isSelfClosing) return undefined;
  let depth = 1;
  const end = rest.find((token) => {
    if (!('name' in token) || token.name.toLowerCase() !== first.name.toLowerCase()) return false;
    depth += token.kind === 'end' ? -1 : 'isSelfClosing' in token && token.isSelfClosing ? 0 : 1;
    return depth === 0;
  });
  return end && end.at.offset + start + 1;
}

/** A message names what is wrong and what may be meant, and the slip is the name in it that is most like the latter. */
export function correctSpelling(open: OpenFile, { code, message, at }: Diagnostic): Fix | undefined {
  const [, complaint = '', meant, named] = SUGGESTION.exec(message) ?? [];
  if (!meant) return undefined;
  const quoted = Array.from(complaint.matchAll(/"([^"]+)"/g), ([, text = '']) => text);
  const names = named ? [named] : [...quoted, ...(complaint.match(WORD) ?? [])].filter((name) => name !== meant);
  // This one is reported at the directive, and the method may be in the code-behind.
  const codeFile = code === 'misspelt-handler' && open.compiled.compile(open.source.file).base.from?.file;
  for (const from of codeFile ? [at, open.compiled.sourceOf(codeFile).at(0)] : [at]) {
    const present = names.filter((name) => occurrences(from, name).length > 0);
    const slip = nearest(meant, present, Number.POSITIVE_INFINITY);
    const [start] = slip ? occurrences(from, slip) : [];
    if (!slip || start === undefined) continue;
    const edits = [start, endTagOf(from, start)].flatMap((each): Edit | [] =>
      each === undefined ? [] : { start: each, end: each + slip.length, text: meant },
    );
    return { title: `Change ${slip} to ${meant}`, source: from.source, edits };
  }
  return undefined;
}

export function addRunat({ source, offset }: Position): Fix {
  const end = offset + lengthAt(source.text, offset, /^<[^\s/>]+/);
  return { title: 'Add runat="server"', source, edits: [insertion(end, ' runat="server"')] };
}

export function straightenQuotes({ source, offset }: Position): Fix {
  const end = offset + lengthAt(source.text, offset, /^[^>]*/);
  const text = source.text.slice(offset, end).replace(/[“”„‘’«»″](.*?)[“”„‘’«»″](?=\s|\/?$)/g, '"$1"');
  return { title: 'Use straight quotes', source, edits: [{ start: offset, end, text }] };
}
