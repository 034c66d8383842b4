import fs from 'node:fs';
import { IOException } from '../exceptions/index.ts';
import type { Flags } from '../flags.ts';
import type { Encoding } from '../text/encoding.ts';
import { NEW_LINE } from '../text/string-builder.ts';
import { DateTime } from '../time/date-time.ts';
import { located, lookUp, onDisk } from './disk.ts';
import { type FileAccess, type FileMode, type FileShare, FileStream } from './file-stream.ts';
import { StreamReader, textOf } from './readers.ts';
import { StreamWriter } from './writers.ts';

const readAllBytes = (path: string): Uint8Array => onDisk(path, (file) => fs.readFileSync(file));
const readAllText = (path: string, encoding?: Encoding): string => textOf(readAllBytes(path), encoding);

function readAllLines(path: string, encoding?: Encoding): string[] {
  const lines = readAllText(path, encoding).split(/\r\n?|\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

const textWriter =
  (append: boolean) =>
  (path: string, text: string, encoding?: Encoding): void => {
    const writer = new StreamWriter(path, append, encoding);
    try {
      writer.write(text);
    } finally {
      writer.close();
    }
  };

const linesWriter =
  (append: boolean) =>
  (path: string, lines: Iterable<string>, encoding?: Encoding): void =>
    textWriter(append)(path, Array.from(lines, (line) => (line ?? '') + NEW_LINE).join(''), encoding);

/** What is not there dates from the start of Windows' calendar. */
const timeOf =
  (which: 'birthtime' | 'mtime' | 'atime') =>
  (path: string): DateTime =>
    new DateTime(lookUp(path)?.[which] ?? new Date('1601-01-01'), 'Local');

export const times = {
  getCreationTime: timeOf('birthtime'),
  getLastWriteTime: timeOf('mtime'),
  getLastAccessTime: timeOf('atime'),
  getLastWriteTimeUtc: (path: string): DateTime => timeOf('mtime')(path).toUniversalTime(),
};

export function move(source: string, target: string): void {
  if (lookUp(target) && located(target) !== located(source)) throw new IOException(`${target} is already there.`);
  onDisk(source, (from) => {
    fs.accessSync(from);
    onDisk(target, (to) => {
      try {
        fs.renameSync(from, to);
      } catch (error) {
        // The temporary folder is often on another file system.
        if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
        fs.cpSync(from, to, { recursive: true });
        fs.rmSync(from, { recursive: true });
      }
    });
  });
}

export const File = {
  ...times,
  exists: (path: string): boolean => lookUp(path)?.isFile() ?? false,
  readAllBytes,
  readAllText,
  readAllLines,
  readLines: readAllLines,
  writeAllBytes: (path: string, bytes: Uint8Array): void => onDisk(path, (file) => fs.writeFileSync(file, bytes)),
  writeAllText: textWriter(false),
  appendAllText: textWriter(true),
  writeAllLines: linesWriter(false),
  appendAllLines: linesWriter(true),
  /** A file that is not there is no error. */
  delete(path: string): void {
    if (lookUp(path)) onDisk(path, fs.unlinkSync);
  },
  copy(source: string, target: string, overwrite = false): void {
    onDisk(source, fs.accessSync);
    onDisk(target, (to) => fs.copyFileSync(located(source), to, overwrite ? 0 : fs.constants.COPYFILE_EXCL));
  },
  move,
  open: (path: string, mode: FileMode, access?: FileAccess, share?: Flags<FileShare>): FileStream =>
    new FileStream(path, mode, access, share),
  create: (path: string): FileStream => new FileStream(path, 'Create'),
  openRead: (path: string): FileStream => new FileStream(path, 'Open', 'Read'),
  openWrite: (path: string): FileStream => new FileStream(path, 'OpenOrCreate', 'Write'),
  openText: (path: string): StreamReader => new StreamReader(path),
  createText: (path: string): StreamWriter => new StreamWriter(path),
  appendText: (path: string): StreamWriter => new StreamWriter(path, true),
};
