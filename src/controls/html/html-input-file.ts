import { type HtmlWriter, prop } from '../../runtime/index.ts';
import { type HttpPostedFile, offerUpload, uploadsOf } from '../input/http-posted-file.ts';
import { HtmlInputControl } from './inputs.ts';

export class HtmlInputFile extends HtmlInputControl.with({ type: prop.string('file') }) {
  #files: readonly HttpPostedFile[] = [];

  get postedFile(): HttpPostedFile | null {
    return this.#files[0] ?? null;
  }

  override get validationValue(): string {
    return this.postedFile?.fileName ?? '';
  }

  override loadPostData(): boolean {
    this.#files = uploadsOf(this, (saving) => this.schedule(saving));
    return false;
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    offerUpload(this);
    super.addAttributesToRender(writer);
  }
}
