import { Readable } from 'node:stream';
import { formatString, type HtmlWriter, PostbackError, prop, type Turn, WebControl } from '../../runtime/index.ts';
import { behaviour } from '../basic/posting.ts';
import { type HttpPostedFile, offerUpload, uploadsOf } from './http-posted-file.ts';

export class FileUpload extends WebControl.with({
  allowMultiple: prop.boolean(false),
  /** The most that one file may hold; 0 leaves it to the site's `limits.uploadBytes`. */
  maxFileBytes: prop.number(0, behaviour),
  /** What the browser says of a larger file. `{0}` is `maxFileBytes`. */
  tooLargeText: prop.string('Choose a file of at most {0:N0} bytes.'),
}) {
  #files: readonly HttpPostedFile[] = [];

  get postedFiles(): readonly HttpPostedFile[] {
    return this.#files;
  }

  get postedFile(): HttpPostedFile | null {
    return this.#files[0] ?? null;
  }

  /** False for an empty file too. */
  get hasFile(): boolean {
    return this.fileBytes.length > 0;
  }

  get hasFiles(): boolean {
    return this.#files.some(({ contentLength }) => contentLength > 0);
  }

  /** Without any folder. */
  get fileName(): string {
    return this.postedFile?.fileName ?? '';
  }

  get fileBytes(): Buffer {
    return this.postedFile?.bytes ?? Buffer.alloc(0);
  }

  get fileContent(): Readable {
    return this.postedFile?.inputStream ?? Readable.from([], { objectMode: false });
  }

  /** What validators check. */
  get validationValue(): string {
    return this.fileName;
  }

  /** Saves the posted file, if there is one. */
  saveAs(path: string): Turn {
    return this.postedFile?.saveAs(path);
  }

  override loadPostData(): boolean {
    const { maxFileBytes } = this;
    const files = uploadsOf(this, (saving) => this.schedule(saving)).slice(0, this.allowMultiple ? undefined : 1);
    if (maxFileBytes > 0 && files.some(({ contentLength }) => contentLength > maxFileBytes)) {
      const message = `A file is over the MaxFileBytes (${maxFileBytes}) of ${this}.`;
      throw new PostbackError('limit-exceeded', message, { statusCode: 413 });
    }
    this.#files = files;
    return false;
  }

  protected override get tagName(): string {
    return 'input';
  }

  protected override get supportsDisabledAttribute(): boolean {
    return true;
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    const { maxFileBytes } = this;
    offerUpload(this);
    writer.addAttribute('type', 'file');
    writer.addAttribute('name', this.uniqueID);
    if (this.allowMultiple) writer.addAttribute('multiple', 'multiple');
    if (maxFileBytes > 0) {
      writer.addAttribute('data-max-bytes', maxFileBytes);
      writer.addAttribute('data-too-large', formatString(this.tooLargeText, [maxFileBytes], this.page.currentCulture));
    }
    super.addAttributesToRender(writer);
  }
}
