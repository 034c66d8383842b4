import fs from 'node:fs';
import type { long } from '../../types.ts';
import type { Flags } from '../flags.ts';
import { located, onDisk } from './disk.ts';
import { Stream } from './stream.ts';

export type FileMode = 'CreateNew' | 'Create' | 'Open' | 'OpenOrCreate' | 'Truncate' | 'Append';
export type FileAccess = 'Read' | 'Write' | 'ReadWrite';
export type FileShare = 'None' | 'Read' | 'Write' | 'ReadWrite' | 'Delete';

const { O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } = fs.constants;

const MODES: Readonly<Record<FileMode, number>> = {
  CreateNew: O_CREAT | O_EXCL,
  Create: O_CREAT | O_TRUNC,
  Open: 0,
  OpenOrCreate: O_CREAT,
  Truncate: O_TRUNC,
  Append: O_CREAT | O_APPEND,
};

/** Old code often leaves a file for the collector to close. */
const forgotten = new FinalizationRegistry<number>((descriptor) => fs.close(descriptor, () => {}));

export class FileStream extends Stream {
  readonly name: string;
  readonly #access: FileAccess;
  readonly #descriptor: number;

  /** No file is locked, so every one is shared. */
  constructor(
    path: string,
    mode: FileMode,
    access: FileAccess = mode === 'Append' ? 'Write' : 'ReadWrite',
    _share?: Flags<FileShare>,
    _bufferSize?: number,
  ) {
    super();
    const flags = MODES[mode] | (access === 'Read' ? O_RDONLY : access === 'Write' ? O_WRONLY : O_RDWR);
    this.name = located(path);
    this.#access = access;
    this.#descriptor = onDisk(path, (file) => fs.openSync(file, flags));
    forgotten.register(this, this.#descriptor, this);
    if (mode === 'Append') this.position = this.length;
  }

  override get canRead(): boolean {
    return super.canRead && this.#access !== 'Write';
  }

  override get canWrite(): boolean {
    return super.canWrite && this.#access !== 'Read';
  }

  get length(): long {
    return fs.fstatSync(this.#open).size;
  }

  setLength(length: long): void {
    fs.ftruncateSync(this.#open, length);
    this.position = Math.min(this.position, length);
  }

  override close(): void {
    if (forgotten.unregister(this)) fs.closeSync(this.#descriptor);
    super.close();
  }

  protected readAt(position: number, target: Uint8Array): number {
    return fs.readSync(this.#open, target, 0, target.length, position);
  }

  protected writeAt(position: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; )
      done += fs.writeSync(this.#open, bytes, done, bytes.length - done, position + done);
  }

  /** Once it is closed, its number may be another file's. */
  get #open(): number {
    this.assertOpen();
    return this.#descriptor;
  }
}
