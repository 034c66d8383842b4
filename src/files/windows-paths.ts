import fs from 'node:fs';
import path from 'node:path';
import { foldName } from './file-tree.ts';

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

function spelled(file: string): string {
  if (fs.existsSync(file) || path.dirname(file) === file) return file;
  const [folder, name] = [spelled(path.dirname(file)), path.basename(file)];
  const names = namesIn(folder);
  return path.join(
    folder,
    names.includes(name) ? name : (names.find((each) => foldName(each) === foldName(name)) ?? name),
  );
}

/** Where a path that was written for Windows leads: it may have backslashes, and any letter case. */
export const asOnDisk = (written: string): string => spelled(path.resolve(written.replaceAll('\\', '/')));
