import type { Source } from '../../../errors/source.ts';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Changes to one file. */
export interface Fix {
  readonly title: string;
  readonly source: Source;
  readonly edits: readonly Edit[];
}

export const insertion = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });
