// Comments that stand in the text while it is checked and formatted, so that places in it can be found again.
import { Source } from '../../../errors/source.ts';
import type { Origin } from '../model/symbols.ts';

export interface Finding {
  /** A gap is code that was not ported. A risk is ported code that deserves a look. */
  readonly kind: 'gap' | 'risk';
  readonly cause: string;
  readonly original: Origin;
}

export interface PlacedFinding extends Finding {
  readonly path: string;
  readonly line: number;
}

/** A statement, or a field with its first value. */
export interface Fallible {
  readonly at: Origin;
  failure?: string;
}

const FINDING = /\/\*\uE000(\d+)\*\/(?:\n\s*| )?/g;
const BOUNDARY = /\/\*\uE001(\d*)\*\//g;

export class Marks {
  readonly #findings: Finding[] = [];
  readonly #statements: Fallible[] = [];

  ofFinding(finding: Finding): string {
    return `/*\uE000${this.#findings.push(finding) - 1}*/`;
  }

  around(statement: Fallible, text: string): string {
    return `/*\uE001${this.#statements.push(statement) - 1}*/${text}/*\uE001*/`;
  }

  /** The innermost statement around a place in the text. */
  statementAt(text: string, offset: number): Fallible | undefined {
    const open: number[] = [];
    for (const { 1: number, index } of text.matchAll(BOUNDARY)) {
      if (index > offset) break;
      if (number) open.push(Number(number));
      else open.pop();
    }
    return this.#statements[open.at(-1) ?? -1];
  }

  /** Takes the findings' marks out of a file's final text, and says where they were. */
  settle(path: string, marked: string): { text: string; findings: PlacedFinding[] } {
    const offsets: [Finding, number][] = [];
    let removed = 0;
    const text = marked.replace(FINDING, (mark, number: string, offset: number) => {
      const finding = this.#findings[Number(number)];
      if (finding) offsets.push([finding, offset - removed]);
      removed += mark.length;
      return '';
    });
    const source = new Source(path, text);
    return {
      text,
      findings: offsets.map(([finding, offset]) => ({ ...finding, path, line: source.locate(offset).line })),
    };
  }
}

export const withoutBoundaries = (text: string): string => text.replace(BOUNDARY, '');
