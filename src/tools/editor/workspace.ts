import { pathToFileURL } from 'node:url';
import type { CodeAction, CompletionItem, Diagnostic, Hover, Location, Range } from 'vscode-languageserver';
import type { Position } from '../../errors/source.ts';
import { withoutTimers } from '../side-process/confine.ts';
import { completeCode, describeCompletion } from './code/completion.ts';
import { definitionsInCode, hoverInCode } from './code/symbols.ts';
import { diagnose, toProtocol } from './diagnose.ts';
import { fixesFor } from './fixes/index.ts';
import { completeMarkup } from './markup/completion.ts';
import { definitionsInMarkup } from './markup/definitions.ts';
import { hoverInMarkup } from './markup/hover.ts';
import { type Spot, spotAt } from './markup/spot.ts';
import { rangeOf } from './ranges.ts';
import { type OpenFile, OpenSite } from './site/open-site.ts';
import { isMarkup, rootOf } from './site/root.ts';

export interface Client {
  readonly folders: readonly string[];
  readonly hasSnippets: boolean;
}

/** The sites that the open documents belong to, and the answers to the editor's questions. It runs in a side process. */
export class Workspace {
  readonly #sites = new Map<string, OpenSite>();
  readonly #open = new Map<string, { uri: string; site: OpenSite | undefined }>();
  readonly #announceChange: () => void;
  #client: Client = { folders: [], hasSnippets: false };

  constructor(announceChange: () => void) {
    this.#announceChange = announceChange;
  }

  meet(client: Client): void {
    this.#client = client;
  }

  /** Takes a document's new text, or null when it is closed. */
  async edit(file: string, document: { uri: string; text: string } | null): Promise<void> {
    const site = this.#open.get(file)?.site ?? (document ? await this.#siteOf(file) : undefined);
    if (document) this.#open.set(file, { uri: document.uri, site });
    else this.#open.delete(file);
    site?.edit(file, document?.text);
  }

  noteSaved(files: readonly string[]): void {
    for (const site of this.#sites.values()) site.noteSaved(files.filter((file) => site.holds(file)));
  }

  /** By the URI of the file that they are in. */
  diagnose(file: string): Record<string, Diagnostic[]> | undefined {
    return this.#with(file, (open) => {
      const found: Record<string, Diagnostic[]> = { [this.#uriOf(file)]: [] };
      for (const diagnostic of diagnose(open)) {
        const uri = this.#uriOf(diagnostic.at.source.file);
        found[uri] = [...(found[uri] ?? []), toProtocol(diagnostic)];
      }
      return found;
    });
  }

  complete(file: string, offset: number): CompletionItem[] | undefined {
    return this.#at(file, offset, (open, spot) =>
      spot.part === 'code' ? completeCode(open, spot) : completeMarkup(open, spot, this.#client.hasSnippets),
    );
  }

  describe(item: CompletionItem): CompletionItem | undefined {
    return this.#at(item.data?.file, item.data?.offset, (open, spot) =>
      spot.part === 'code' ? describeCompletion(open, spot, item) : item,
    );
  }

  hover(file: string, offset: number): Hover | undefined {
    return this.#at(file, offset, (open, spot) => {
      const value = spot.part === 'code' ? hoverInCode(open, offset) : hoverInMarkup(open, spot);
      return value
        ? { contents: { kind: 'markdown', value }, range: rangeOf(open.source, spot.start, spot.end) }
        : undefined;
    });
  }

  define(file: string, offset: number): Location[] | undefined {
    const locate = ({ source, offset }: Position) => ({
      uri: this.#uriOf(source.file),
      range: rangeOf(source, offset),
    });
    return this.#at(file, offset, (open, spot) =>
      (spot.part === 'code' ? definitionsInCode(open, offset) : definitionsInMarkup(open, spot)).map(locate),
    );
  }

  /** The fixes for the diagnostics on these lines. */
  fix(file: string, { start, end }: Range): CodeAction[] | undefined {
    return this.#with(file, (open) =>
      diagnose(open).flatMap((diagnostic) => {
        const shown = toProtocol(diagnostic);
        const isHere = shown.range.end.line >= start.line && shown.range.start.line <= end.line;
        if (diagnostic.at.source.file !== file || !isHere) return [];
        return fixesFor(open, diagnostic).map(({ title, source, edits }): CodeAction => {
          const changes = edits.map(({ start, end, text }) => ({ range: rangeOf(source, start, end), newText: text }));
          return {
            title,
            kind: 'quickfix',
            diagnostics: [shown],
            edit: { changes: { [this.#uriOf(source.file)]: changes } },
          };
        });
      }),
    );
  }

  async #siteOf(file: string): Promise<OpenSite | undefined> {
    const root = rootOf(file, this.#client.folders);
    if (!root) return undefined;
    const site = this.#sites.get(root) ?? (await OpenSite.open(root, this.#announceChange));
    this.#sites.set(root, site);
    return site;
  }

  /** An editor knows an open file only by its own spelling of the URI. */
  #uriOf(file: string): string {
    return this.#open.get(file)?.uri ?? pathToFileURL(file).href;
  }

  #with<T>(file: string, answer: (open: OpenFile) => T): T | undefined {
    const site = this.#open.get(file)?.site;
    return site && withoutTimers(() => answer(site.fileAt(file)));
  }

  /** In a code file, the editor's own TypeScript answers. */
  #at<T>(file: string, offset: number, answer: (open: OpenFile, spot: Spot) => T) {
    return this.#with(file, (open) => {
      const spot = isMarkup(file) ? spotAt(open.source, offset) : undefined;
      return spot && answer(open, spot);
    });
  }
}
