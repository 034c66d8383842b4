import { writeFile } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { Readable } from 'node:stream';
import { asOnDisk } from '../../files/windows-paths.ts';
import { type Control, PostbackError, type PostedFile, type Turn } from '../../runtime/index.ts';

type Save = (path: string, bytes: Buffer) => Turn;

/** An uploaded file. Its name and its type are the visitor's word. */
export class HttpPostedFile implements PostedFile {
  readonly fileName: string;
  readonly contentType: string;
  readonly bytes: Buffer;
  readonly #save: Save;

  constructor({ fileName, contentType, bytes }: PostedFile, save: Save) {
    this.fileName = fileName;
    this.contentType = contentType;
    this.bytes = bytes;
    this.#save = save;
  }

  get contentLength(): number {
    return this.bytes.length;
  }

  /** A new stream from the file's start. */
  get inputStream(): Readable {
    return Readable.from([this.bytes], { objectMode: false });
  }

  /** Writes the file to an absolute path, or to one such as `~/App_Data/a.png`. The page waits for it. */
  saveAs(path: string): Turn {
    return this.#save(path, this.bytes);
  }
}

/** The files that were posted for `field`. `schedule` makes the page wait for a save. */
export function uploadsOf(field: Control, schedule: (saving: Turn) => Turn): HttpPostedFile[] {
  const { request, server } = field.context;
  const save: Save = (path, bytes) => {
    const target = /^~[\\/]/.test(path) ? server.mapPath(path) : path;
    if (isAbsolute(target)) return schedule(writeFile(asOnDisk(target), bytes));
    throw new PostbackError(
      'invalid-value',
      `${field} cannot save to "${path}". Start the path with ~/ or at the root.`,
    );
  };
  return (request.files.get(field.uniqueID) ?? []).map((file) => new HttpPostedFile(file, save));
}

/** While a file field renders: lets the form carry files, and has the field's `loadPostData` called with them. */
export function offerUpload(field: Control): void {
  const { page } = field;
  if (page.form) page.form.enctype = 'multipart/form-data';
  page.registerRequiresPostBack(field);
}
