import fs from 'node:fs';
import path from 'node:path';
import { asOnDisk } from '../../../files/windows-paths.ts';
import { required } from '../checks.ts';
import { ArgumentException, caught, DirectoryNotFoundException, FileNotFoundException } from '../exceptions/index.ts';

/** A drive or a share, which only Windows has. */
const OF_WINDOWS = /^(?:[a-z]:|\\\\)/i;

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

/** Where a path that was written for Windows leads: it may have backslashes, and any letter case. */
export function located(written: string): string {
  const text = String(required(written, 'path'));
  if (text.trim() === '' || text.includes('\0')) throw new ArgumentException('This is not a path.', 'path');
  if (path.sep === '/' && OF_WINDOWS.test(text))
    throw new DirectoryNotFoundException(`${text} is a place that only Windows has.`);
  return asOnDisk(text);
}

/** Undefined for anything that cannot be found or is not a path. */
export function lookUp(written: string): fs.Stats | undefined {
  try {
    return statOf(located(written));
  } catch {
    return undefined;
  }
}

/** Works on the file, and throws .NET's exceptions. */
export function onDisk<T>(written: string, work: (file: string) => T): T {
  const file = located(written);
  try {
    return work(file);
  } catch (error) {
    const exception = caught(error);
    if (!(exception instanceof FileNotFoundException)) throw exception;
    if (!statOf(path.dirname(file))) throw new DirectoryNotFoundException(`A folder on the way to ${file} is missing.`);
    throw new FileNotFoundException(`There is no file ${file}.`, file);
  }
}
