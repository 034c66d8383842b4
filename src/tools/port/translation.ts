// A program's TypeScript: written, checked, written again where it did not hold, and laid out.
import type { Analysis } from './analysis/analyse.ts';
import { formatted } from './emit/format.ts';
import { Marks, type PlacedFinding } from './emit/marks.ts';
import { writeModule } from './emit/module.ts';
import { type Verdict, verify } from './emit/verify.ts';
import { applyEdits, type Edit, InlineCode, type PageCode } from './markup/rewrite.ts';
import { causeOf } from './model/gap.ts';
import type { Module } from './model/symbols.ts';
import type { Progress } from './old-site/read-site.ts';

/** A file of the new site that holds ported code. */
export interface PortedFile {
  readonly path: string;
  /** The old file that it came from. */
  readonly from: string;
  readonly text: string;
  readonly findings: readonly PlacedFinding[];
}

export class Translation {
  readonly #analysis: Analysis;
  readonly #progress: Progress;
  readonly #marks = new Marks();
  readonly #modules = new Map<Module, string>();
  readonly #pages = new Map<PageCode, InlineCode>();

  constructor(analysis: Analysis, pages: readonly PageCode[], progress: Progress) {
    this.#analysis = analysis;
    this.#progress = progress;
    const { modules } = analysis.program;
    for (const module of modules) {
      this.#modules.set(module, writeModule(module, analysis, this.#marks));
      progress('Translating', this.#modules.size, modules.length);
    }
    for (const code of pages) this.#pages.set(code, new InlineCode(code, analysis, this.#marks));
  }

  /** `root` is the new site's folder. */
  async finish(root: string): Promise<PortedFile[]> {
    const { failed, remainders } = this.#verify(root);
    const files = [...(await this.#finishModules(failed)), ...(await this.#finishMarkup(failed))];
    return files.map(({ path, from, text: marked }) => {
      const { text, findings } = this.#marks.settle(path, marked);
      const original = { path: from, line: 1, text: '' };
      const left = remainders
        .filter((each) => each.path.replace(/\.inline\.ts$/, '') === path)
        .map(
          ({ message }): PlacedFinding => ({
            kind: 'gap',
            cause: `TypeScript refuses a declaration: ${message}`,
            path,
            line: 1,
            original,
          }),
        );
      return { path, from, text, findings: [...findings, ...left] };
    });
  }

  #verify(root: string): Verdict {
    const texts = new Map(Array.from(this.#modules, ([{ path }, text]) => [path, text]));
    for (const [{ fragments, scripts, page }, written] of this.#pages)
      if (fragments.length + scripts.length > 0) texts.set(page.inline.module.path, written.asModule);
    return verify(root, texts, this.#marks, (done, total) => this.#progress('Checking', done, total));
  }

  async #finishModules(failed: Verdict['failed']): Promise<Omit<PortedFile, 'findings'>[]> {
    const files = [];
    for (const [module, first] of this.#modules) {
      const again = (failure?: string) => writeModule(module, this.#analysis, this.#marks, failure);
      const text = await formatted(failed.has(module.path) ? again() : first).catch((error) =>
        formatted(again(causeOf(error))),
      );
      files.push({ path: module.path, from: module.source, text });
      this.#progress('Writing', files.length, this.#modules.size);
    }
    return files;
  }

  async #finishMarkup(failed: Verdict['failed']): Promise<Omit<PortedFile, 'findings'>[]> {
    const byFile = new Map<string, Edit[]>();
    for (const [code, first] of this.#pages) {
      const written = failed.has(code.page.inline.module.path)
        ? new InlineCode(code, this.#analysis, this.#marks)
        : first;
      for (const edit of await written.edits()) {
        const { path } = edit.source;
        if (!byFile.has(path)) byFile.set(path, []);
        byFile.get(path)?.push(edit);
      }
    }
    return Array.from(byFile, ([path, edits]) => ({
      path,
      from: path,
      text: applyEdits(edits[0]?.source.text ?? '', edits),
    }));
  }
}
