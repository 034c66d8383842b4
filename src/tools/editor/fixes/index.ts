import type { Diagnostic } from '../../../errors/diagnostics.ts';
import type { OpenFile } from '../site/open-site.ts';
import type { Fix } from './fix.ts';
import { writeHandler } from './handler.ts';
import { addRunat, correctSpelling, straightenQuotes } from './slips.ts';

export function fixesFor(open: OpenFile, diagnostic: Diagnostic): Fix[] {
  const { code, at } = diagnostic;
  const spelling = correctSpelling(open, diagnostic);
  return [
    spelling,
    code === 'port-handler' && writeHandler(open, at),
    code === 'missing-runat' && !spelling && addRunat(at),
    code === 'typographic-quotes' && straightenQuotes(at),
  ].flatMap((fix) => fix || []);
}
