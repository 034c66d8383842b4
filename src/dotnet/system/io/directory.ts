import fs from 'node:fs';
import path from 'node:path';
import type { long } from '../../types.ts';
import { DirectoryNotFoundException } from '../exceptions/index.ts';
import { StringComparer } from '../text/string-comparer.ts';
import { escapeForRegExp } from '../text/string-split.ts';
import type { DateTime } from '../time/date-time.ts';
import { located, lookUp, onDisk, statOf } from './disk.ts';
import { File, move, times } from './file.ts';
import type { FileAccess, FileMode, FileStream } from './file-stream.ts';
import { Path } from './path.ts';
import type { StreamReader } from './readers.ts';
import type { StreamWriter } from './writers.ts';

export type SearchOption = 'TopDirectoryOnly' | 'AllDirectories';

function inFolder<T>(folder: string, work: (folder: string) => T): T {
  if (!statOf(located(folder))?.isDirectory()) throw new DirectoryNotFoundException(`There is no folder ${folder}.`);
  return onDisk(folder, work);
}

/** As on Windows, `*.*` also matches a name without a dot. */
function wildcard(pattern: string): RegExp {
  const source = escapeForRegExp(pattern)
    .replace(/\\\.\\\*$/, '(?:\\..*)?')
    .replaceAll('\\*', '.*')
    .replaceAll('\\?', '.');
  return new RegExp(`^${source}$`, 'is');
}

/** The paths begin as `folder` was written, and are in Windows' order. */
const lister = (isWanted: (isFolder: boolean) => boolean) =>
  function list(folder: string, pattern = '*', option: SearchOption = 'TopDirectoryOnly'): string[] {
    const matches = wildcard(pattern);
    const entries = inFolder(folder, (found) => fs.readdirSync(found, { withFileTypes: true }))
      .sort((a, b) => StringComparer.ordinalIgnoreCase.compare(a.name, b.name))
      .map((entry) => ({ entry, file: Path.combine(folder, entry.name) }));
    const own = entries.filter(
      ({ entry, file }) =>
        matches.test(entry.name) && isWanted(entry.isSymbolicLink() ? Directory.exists(file) : entry.isDirectory()),
    );
    const deeper = entries.filter(({ entry }) => option === 'AllDirectories' && entry.isDirectory());
    return [...own.map(({ file }) => file), ...deeper.flatMap(({ file }) => list(file, pattern, option))];
  };

export type Lister = (folder: string, pattern?: string, option?: SearchOption) => string[];

const getFiles: Lister = lister((isFolder) => !isFolder);
const getDirectories: Lister = lister((isFolder) => isFolder);
const getFileSystemEntries: Lister = lister(() => true);

export const Directory = {
  ...times,
  exists: (folder: string): boolean => lookUp(folder)?.isDirectory() ?? false,
  createDirectory(folder: string): DirectoryInfo {
    onDisk(folder, (found) => fs.mkdirSync(found, { recursive: true }));
    return new DirectoryInfo(folder);
  },
  delete: (folder: string, recursive = false): void =>
    inFolder(folder, (found) => (recursive ? fs.rmSync(found, { recursive }) : fs.rmdirSync(found))),
  move,
  getFiles,
  getDirectories,
  getFileSystemEntries,
  enumerateFiles: getFiles,
  enumerateDirectories: getDirectories,
  getParent: (inner: string): DirectoryInfo => new DirectoryInfo(Path.getDirectoryName(Path.getFullPath(inner))),
  getCurrentDirectory: (): string => process.cwd(),
};

/** It looks at the disk each time that it is asked. */
export abstract class FileSystemInfo {
  #fullName: string;
  #written: string;

  constructor(written: string) {
    this.#written = String(written);
    this.#fullName = located(written);
  }

  abstract get exists(): boolean;

  abstract delete(): void;

  get fullName(): string {
    return this.#fullName;
  }

  get name(): string {
    return path.basename(this.#fullName);
  }

  get extension(): string {
    return Path.getExtension(this.name);
  }

  get creationTime(): DateTime {
    return times.getCreationTime(this.#fullName);
  }

  get lastWriteTime(): DateTime {
    return times.getLastWriteTime(this.#fullName);
  }

  get lastWriteTimeUtc(): DateTime {
    return times.getLastWriteTimeUtc(this.#fullName);
  }

  get lastAccessTime(): DateTime {
    return times.getLastAccessTime(this.#fullName);
  }

  moveTo(target: string): void {
    move(this.#fullName, target);
    this.#written = target;
    this.#fullName = located(target);
  }

  refresh(): void {}

  toString(): string {
    return this.#written;
  }

  /** What a folder lists is written by its name alone. */
  protected static listed<T extends FileSystemInfo>(info: T): T {
    info.#written = info.name;
    return info;
  }
}

export class FileInfo extends FileSystemInfo {
  get exists(): boolean {
    return File.exists(this.fullName);
  }

  get length(): long {
    return onDisk(this.fullName, (file) => fs.statSync(file).size);
  }

  get directoryName(): string {
    return path.dirname(this.fullName);
  }

  get directory(): DirectoryInfo {
    return new DirectoryInfo(this.directoryName);
  }

  delete(): void {
    File.delete(this.fullName);
  }

  copyTo(target: string, overwrite = false): FileInfo {
    File.copy(this.fullName, target, overwrite);
    return new FileInfo(target);
  }

  open(mode: FileMode, access?: FileAccess): FileStream {
    return File.open(this.fullName, mode, access);
  }

  create(): FileStream {
    return File.create(this.fullName);
  }

  openRead(): FileStream {
    return File.openRead(this.fullName);
  }

  openWrite(): FileStream {
    return File.openWrite(this.fullName);
  }

  openText(): StreamReader {
    return File.openText(this.fullName);
  }

  createText(): StreamWriter {
    return File.createText(this.fullName);
  }

  appendText(): StreamWriter {
    return File.appendText(this.fullName);
  }
}

export class DirectoryInfo extends FileSystemInfo {
  get exists(): boolean {
    return Directory.exists(this.fullName);
  }

  /** Null at the root. */
  get parent(): DirectoryInfo {
    const above = path.dirname(this.fullName);
    return (above === this.fullName ? null : new DirectoryInfo(above)) as DirectoryInfo;
  }

  create(): void {
    Directory.createDirectory(this.fullName);
  }

  createSubdirectory(name: string): DirectoryInfo {
    return Directory.createDirectory(path.join(this.fullName, name));
  }

  delete(recursive = false): void {
    Directory.delete(this.fullName, recursive);
  }

  getFiles(pattern?: string, option?: SearchOption): FileInfo[] {
    return getFiles(this.fullName, pattern, option).map((file) => FileSystemInfo.listed(new FileInfo(file)));
  }

  getDirectories(pattern?: string, option?: SearchOption): DirectoryInfo[] {
    return getDirectories(this.fullName, pattern, option).map((folder) =>
      FileSystemInfo.listed(new DirectoryInfo(folder)),
    );
  }

  getFileSystemInfos(pattern?: string): FileSystemInfo[] {
    const infoOf = (entry: string) => (Directory.exists(entry) ? new DirectoryInfo(entry) : new FileInfo(entry));
    return getFileSystemEntries(this.fullName, pattern).map((entry) => FileSystemInfo.listed(infoOf(entry)));
  }

  enumerateFiles(pattern?: string, option?: SearchOption): FileInfo[] {
    return this.getFiles(pattern, option);
  }

  enumerateDirectories(pattern?: string, option?: SearchOption): DirectoryInfo[] {
    return this.getDirectories(pattern, option);
  }
}
