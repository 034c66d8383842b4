import { pathToFileURL } from 'node:url';
import { addMapping, GenMapping, toEncodedMap } from '@jridgewell/gen-mapping';
import type { Position } from '../../errors/source.ts';

interface Segment {
  readonly start: number;
  readonly text: string;
  readonly at: Position;
  /** Whether the text is the file's own, character for character. */
  readonly isCopy: boolean;
}

/** Generated code that remembers where each part of it came from. */
export class MappedText {
  text = '';
  readonly #segments: Segment[] = [];

  /** Adds glue. With `at`, a problem in it is reported there. */
  add(text: string, at?: Position): void {
    if (at) this.#segments.push({ start: this.text.length, text, at, isCopy: false });
    this.text += text;
  }

  copy(text: string, at: Position): void {
    this.#segments.push({ start: this.text.length, text, at, isCopy: true });
    this.text += text;
  }

  /** The place in the markup that the code at `offset` stands for. Glue counts to the code before it. */
  originOf(offset: number): Position | undefined {
    const segment = this.#segments.findLast(({ start }) => start <= offset);
    if (!segment?.isCopy) return segment?.at;
    return segment.at.source.at(segment.at.offset + Math.min(offset - segment.start, segment.text.length));
  }

  /** Where a place in a file's own code is in this text. The place just after that code counts too. */
  copyOf(file: string, offset: number): number | undefined {
    const segment = this.#segments.findLast(
      ({ at, text, isCopy }) =>
        isCopy && at.source.file === file && at.offset <= offset && offset <= at.offset + text.length,
    );
    return segment && segment.start + offset - segment.at.offset;
  }

  /** Whether the code at `offset` is the markup's own, or stands for some of it. */
  isMapped(offset: number): boolean {
    return this.#segments.some(({ start, text }) => start <= offset && offset < start + text.length);
  }

  /** The text with an inline source map that has an entry for each word. */
  withSourceMap(): string {
    const map = new GenMapping();
    let [line, lineStart, scanned] = [1, 0, 0];
    for (const { start, text, at, isCopy } of this.#segments) {
      const source = pathToFileURL(at.source.file).href;
      for (const { index } of isCopy ? text.matchAll(/[\w$]+|\S/g) : [{ index: 0 }]) {
        for (; scanned < start + index; scanned++) {
          if (this.text[scanned] === '\n') [line, lineStart] = [line + 1, scanned + 1];
        }
        const original = at.source.locate(at.offset + index);
        const generated = { line, column: start + index - lineStart };
        addMapping(map, { source, generated, original: { line: original.line, column: original.column - 1 } });
      }
    }
    const encoded = Buffer.from(JSON.stringify(toEncodedMap(map))).toString('base64');
    return `${this.text}\n//# sourceMappingURL=data:application/json;base64,${encoded}`;
  }
}
