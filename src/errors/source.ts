/** A place in a file. */
export interface Position {
  readonly source: Source;
  readonly offset: number;
}

/** The text of a file, under the path that messages call it by. */
export class Source {
  readonly path: string;
  readonly text: string;
  /** Where the file is on disk, for source maps. */
  readonly file: string;
  #lineStarts: number[] | undefined;

  constructor(path: string, text: string, file = path) {
    this.path = path;
    this.text = text;
    this.file = file;
  }

  at(offset: number): Position {
    return { source: this, offset };
  }

  /** Both count from 1. */
  atLine(line: number, column = 1): Position {
    return this.at((this.#starts[line - 1] ?? 0) + column - 1);
  }

  locate(offset: number): { line: number; column: number } {
    const starts = this.#starts;
    let low = 0;
    for (let high = starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  }

  lineText(line: number): string {
    return this.text.slice(this.#starts[line - 1], this.#starts[line]).trimEnd();
  }

  get #starts(): number[] {
    this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    return this.#lineStarts;
  }
}

export function describePosition({ source, offset }: Position): string {
  const { line, column } = source.locate(offset);
  return `${source.path}:${line}:${column}`;
}
