import type { FileKind } from '../../../compiler/unit.ts';
import { Source } from '../../../errors/source.ts';
import { displayPath } from '../../../files/read-source.ts';
import { kindOf } from '../../check/check-site.ts';
import { watchSite } from '../../dev/watch.ts';
import { SiteTypes } from '../code/site-types.ts';
import { DeclarationFiles } from './declaration-files.ts';
import { EditedSite } from './edited-site.ts';
import { isSkin, isWithin } from './root.ts';

/** A document, and the site that it is in. */
export interface OpenFile {
  readonly source: Source;
  /** Undefined for a file that is not markup. */
  readonly kind: FileKind | undefined;
  readonly compiled: EditedSite;
  readonly types: SiteTypes;
  /** Gives the answer for the document as it would be with another text. */
  withText<T>(text: string, answer: () => T): T;
}

/** Keeps what is known of a site in step with the editor's text and with the disk. */
export class OpenSite {
  readonly #root: string;
  readonly #unsaved = new Map<string, string>();
  readonly #declarations = new DeclarationFiles(() => this.#compiled);
  readonly #types = new SiteTypes(
    () => this.#compiled,
    (codeFile) => this.#declarations.markupWithCode(codeFile),
  );
  #compiled: EditedSite;

  static async open(root: string, announceChange: () => void): Promise<OpenSite> {
    const open = new OpenSite(root);
    await watchSite(open.#compiled.site, console, (files) => {
      open.noteSaved(files);
      announceChange();
    });
    open.#declarations.refreshAll();
    return open;
  }

  private constructor(root: string) {
    this.#root = root;
    this.#compiled = new EditedSite(root, this.#unsaved);
  }

  holds(file: string): boolean {
    return isWithin(this.#root, file) && !/[/\\](?:\.postback|node_modules)[/\\]/.test(file.slice(this.#root.length));
  }

  /** Without a text, the file is again what the disk has. */
  edit(file: string, text: string | undefined): void {
    this.#setText(file, text);
    this.#declarations.refresh(file);
  }

  noteSaved(files: readonly string[]): void {
    if (files.length === 0) return;
    this.#compiled = new EditedSite(this.#root, this.#unsaved);
    this.#types.forgetDisk();
    for (const file of files) this.#declarations.noteSaved(file);
  }

  fileAt(file: string): OpenFile {
    const source = new Source(displayPath(this.#root, file), this.#unsaved.get(file) ?? '', file);
    const withText = <T>(text: string, answer: () => T) => {
      this.#setText(file, text);
      try {
        return answer();
      } finally {
        this.#setText(file, source.text);
      }
    };
    return {
      source,
      kind: isSkin(file) ? 'skin' : kindOf(file),
      compiled: this.#compiled,
      types: this.#types,
      withText,
    };
  }

  #setText(file: string, text: string | undefined): void {
    if (text === this.#unsaved.get(file)) return;
    if (text === undefined) this.#unsaved.delete(file);
    else this.#unsaved.set(file, text);
    this.#compiled.forget(file);
    this.#types.forget(file);
  }
}
