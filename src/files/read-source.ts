import fs from 'node:fs';
import path from 'node:path';
import { CompileError, type Diagnostics } from '../errors/diagnostics.ts';
import { Source } from '../errors/source.ts';
import { decode } from './decode.ts';

export interface ReadOptions {
  /** The site's folder. Messages name a file by its path from here. */
  readonly root: string;
  readonly encoding?: string | undefined;
  readonly maxBytes?: number;
  /** An editor's text of files, which counts instead of the disk's. */
  readonly unsaved?: ReadonlyMap<string, string>;
}

export function displayPath(root: string, file: string): string {
  const relative = path.relative(root, file);
  return (relative.startsWith('..') ? file : relative).replaceAll(path.sep, '/');
}

/** The one place where a site's text files are read. */
export function readSource(file: string, options: ReadOptions, diagnostics?: Diagnostics): Source {
  const { root, encoding, maxBytes } = options;
  const unsaved = options.unsaved?.get(file);
  const name = displayPath(root, file);
  const start = new Source(name, '', file).at(0);
  let bytes: Buffer;
  try {
    bytes = unsaved === undefined ? fs.readFileSync(file) : Buffer.from(unsaved);
  } catch (error) {
    throw CompileError.at(
      start,
      'file-not-found',
      `The file cannot be read (${(error as NodeJS.ErrnoException).code}).`,
    );
  }
  if (maxBytes !== undefined && bytes.length > maxBytes) {
    throw CompileError.at(start, 'limit-exceeded', `The file is larger than limits.markupBytes (${maxBytes}).`);
  }
  const { text, isGuess } = unsaved === undefined ? decode(bytes, encoding) : { text: unsaved, isGuess: false };
  // DOS editors ended a file with Ctrl-Z.
  const source = new Source(name, text.endsWith('\u001a') ? text.slice(0, -1) : text, file);
  if (isGuess) {
    const message =
      'This file is not UTF-8, so it is read as Windows-1252. If that is wrong, set globalization.fileEncoding.';
    diagnostics?.warn(source.at(Math.max(0, text.search(/[^\0-\x7f]/))), 'guessed-encoding', message);
  }
  return source;
}
