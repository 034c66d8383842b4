import fs from 'node:fs';
import { kindOf, surveyOf } from '../../check/check-site.ts';
import { Declarations } from '../../check/declarations.ts';
import { updateProject, writeProject } from '../../check/project.ts';
import { confine } from '../../side-process/confine.ts';
import type { EditedSite } from './edited-site.ts';
import { isSkin } from './root.ts';

/** What can change the declarations of markup other than itself. */
const SHARED_INPUT = /(?<!\btsconfig|\bpackage(?:-lock)?)\.(?:m?[jt]s|inc|html?|json|config)$/i;

const PAUSE_MS = 200;

/**
 * Keeps `.postback/` as `check` would write it, for the editor's own TypeScript. It works in pauses, one file at a time,
 * so that no question waits for a whole site to be compiled.
 */
export class DeclarationFiles {
  readonly #site: () => EditedSite;
  readonly #views = new Map<string, { file: string; text: string; codeFile: string | undefined }>();
  #stale = new Set<string>();
  /** Whether files may have come or gone, so that the folder has to be written as a whole. */
  #isListStale = false;
  #next: NodeJS.Timeout | undefined;

  constructor(site: () => EditedSite) {
    this.#site = site;
  }

  /** The markup files whose class extends one from this file, as far as they are known yet. */
  markupWithCode(file: string): string[] {
    return [...this.#views].flatMap(([markup, { codeFile }]) => (codeFile === file ? markup : []));
  }

  refresh(file: string): void {
    if (kindOf(file)) this.#stale = new Set([file, ...this.#stale]);
    if (kindOf(file) || isSkin(file)) this.#goOnIn(PAUSE_MS);
  }

  refreshAll(): void {
    for (const { file } of surveyOf(this.#site().site).entries) if (kindOf(file)) this.#stale.add(file);
    for (const file of this.#views.keys()) this.#stale.add(file);
    this.#isListStale = true;
    this.#goOnIn(PAUSE_MS);
  }

  noteSaved(file: string): void {
    const hasComeOrGone = kindOf(file) && this.#views.has(file) !== fs.existsSync(file);
    if (hasComeOrGone || SHARED_INPUT.test(file)) this.refreshAll();
    this.refresh(file);
    this.#goOnIn(PAUSE_MS);
  }

  #goOnIn(ms: number): void {
    clearTimeout(this.#next);
    this.#next = setTimeout(() => this.#step(), ms);
  }

  #step(): void {
    // Writing would bring back the folder of a site that has been moved or deleted.
    if (!fs.existsSync(this.#site().site.files.root)) return;
    const [file] = this.#stale;
    if (file === undefined) return this.#finish();
    this.#stale.delete(file);
    this.#goOnIn(0);
    const site = this.#site();
    const compiled = site.tryCompile(file);
    if (!compiled) {
      if (this.#views.delete(file)) this.#isListStale = true;
      return;
    }
    const view = confine(() => new Declarations(site).viewOf(compiled));
    this.#views.set(file, { file: view.file, text: view.module.text, codeFile: compiled.base.from?.file });
    updateProject(view.file, view.module.text);
  }

  #finish(): void {
    const edited = this.#site();
    const declarations = new Declarations(edited);
    const shared = confine(() => declarations.shared);
    if (!this.#isListStale) return updateProject(declarations.sharedFile, shared);
    this.#isListStale = false;
    const views = [...this.#views.values()];
    const generated = new Map(views.map(({ file, text }) => [file, text])).set(declarations.sharedFile, shared);
    const hasCode = views.some(({ codeFile }) => codeFile) || edited.site.appCode.typeScriptFiles.length > 0;
    writeProject(edited.site.files, generated, hasCode);
  }
}
