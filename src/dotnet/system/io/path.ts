import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { char } from '../../types.ts';
import { isNull, required } from '../checks.ts';
import { spread } from '../text/to-text.ts';

// Both kinds of slash separate, as on Windows. A browser there may send the whole path of an upload.

const ROOT = /^(?:[a-z]:[/\\]?|[/\\])/i;
const EXTENSION = /\.[^./\\:]*$/;
const CONTROLS = Array.from({ length: 32 }, (_, code) => String.fromCharCode(code));

const orNull =
  (change: (text: string) => string | null) =>
  (text: string): string =>
    (isNull(text) ? null : change(String(text))) as string;

const getFileName = orNull((text) => text.replace(/^.*[/\\:]/s, ''));
const getExtension = orNull((text) => (EXTENSION.exec(text)?.[0] ?? '').replace(/^\.$/, ''));
const getPathRoot = orNull((text) => ROOT.exec(text)?.[0] ?? '');

function combine(...parts: string[]): string;
function combine(parts: string[]): string;
function combine(...given: unknown[]): string {
  return spread(given)
    .map((part) => String(required(part, 'path')))
    .reduce(
      (whole, part) => (ROOT.test(part) ? part : whole + (part && /[^/\\:]$/.test(whole) ? path.sep : '') + part),
      '',
    );
}

function getRandomFileName(): string {
  return randomBytes(6)
    .toString('hex')
    .replace(/^(.{8}).(.{3})$/, '$1.$2');
}

export const Path = {
  directorySeparatorChar: path.sep as char,
  altDirectorySeparatorChar: '/' as char,
  combine,
  getFileName,
  getExtension,
  getPathRoot,
  getRandomFileName,
  getFileNameWithoutExtension: orNull((text) => getFileName(text).replace(EXTENSION, '')),
  getDirectoryName: orNull((text) => {
    const root = getPathRoot(text);
    const end = Math.max(text.lastIndexOf('/'), text.lastIndexOf('\\'), root.length);
    return text === root ? null : text.slice(0, end);
  }),
  hasExtension: (text: string): boolean => Boolean(getExtension(text)),
  changeExtension: (text: string, extension: string): string =>
    text && text.replace(EXTENSION, '') + (isNull(extension) ? '' : extension.replace(/^\.?/, '.')),
  isPathRooted: (text: string): boolean => ROOT.test(text ?? ''),
  getFullPath: (text: string): string =>
    path.resolve(text.replaceAll('\\', '/')) + (/.[/\\]$/.test(text) ? path.sep : ''),
  getTempPath: (): string => os.tmpdir() + path.sep,
  getTempFileName(): string {
    const file = path.join(os.tmpdir(), `tmp${randomBytes(8).toString('hex')}.tmp`);
    fs.writeFileSync(file, '', { flag: 'wx', mode: 0o600 });
    return file;
  },
  getInvalidPathChars: (): char[] => [...'"<>|', ...CONTROLS],
  getInvalidFileNameChars: (): char[] => [...'"<>|', ...CONTROLS, ...':*?\\/'],
};
