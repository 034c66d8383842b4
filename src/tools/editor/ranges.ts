import type { Range } from 'vscode-languageserver';
import type { Source } from '../../errors/source.ts';

export function rangeOf(source: Source, start: number, end = start): Range {
  const positionOf = (offset: number) => {
    const { line, column } = source.locate(offset);
    return { line: line - 1, character: column - 1 };
  };
  return { start: positionOf(start), end: positionOf(end) };
}

/** The length of what `pattern`, which starts with `^`, matches at `offset`. */
export const lengthAt = (text: string, offset: number, pattern: RegExp): number =>
  pattern.exec(text.slice(offset, offset + 2000))?.[0].length ?? 0;

/** The length of the run of characters like `character` that ends at `offset`. */
export function lengthBefore(text: string, offset: number, character: RegExp): number {
  let start = offset;
  while (start > 0 && character.test(text.charAt(start - 1))) start--;
  return offset - start;
}
