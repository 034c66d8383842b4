import fs from 'node:fs';
import path from 'node:path';
import type { DocumentRegistry, LanguageService, Program, Type } from 'typescript';
import type { Diagnostic } from '../../../errors/diagnostics.ts';
import type { Position, Source } from '../../../errors/source.ts';
import { kindOf } from '../../check/check-site.ts';
import { codeFilesIn, filesWith, problemsIn, ts, withOwnStrictness } from '../../check/checker/index.ts';
import { Declarations, type View } from '../../check/declarations.ts';
import { compilerOptions } from '../../check/project.ts';
import { placeProblems } from '../../check/type-check.ts';
import type { EditedSite } from '../site/edited-site.ts';
import { isWithin } from '../site/root.ts';

/**
 * TypeScript's language service on a site. Its program holds only the open documents, App_Code and what they lead to, so
 * its cost does not grow with the number of pages.
 */
export class SiteTypes {
  readonly #site: () => EditedSite;
  readonly #markupWithCode: (codeFile: string) => string[];
  readonly #views = new WeakMap<View['compiled'], View>();
  readonly #disk = new Map<string, string | undefined>();
  /** The markup files whose views give code-behind in the program its fields. */
  readonly #behind = new Set<string>();
  #registry: DocumentRegistry | undefined;
  #service: LanguageService | undefined;
  #version = 0;

  constructor(site: () => EditedSite, markupWithCode: (codeFile: string) => string[]) {
    this.#site = site;
    this.#markupWithCode = markupWithCode;
  }

  forget(file: string): void {
    this.#disk.delete(file);
    this.#version++;
  }

  /** A new service finds its imports afresh. The registry spares it the parsing of what has not changed. */
  forgetDisk(): void {
    const { root } = this.#site().site.files;
    for (const file of this.#disk.keys()) if (isWithin(root, file) || !file.endsWith('.d.ts')) this.#disk.delete(file);
    this.#behind.clear();
    this.#service = undefined;
  }

  get service(): LanguageService {
    this.#service ??= this.#createService();
    // Code-behind has fields only beside its view, and a view may bring in further code.
    for (let known = -1; known < this.#behind.size; ) {
      known = this.#behind.size;
      for (const file of codeFilesIn(this.#service.getProgram() as Program)) {
        const namesake = file.replace(/\.ts$/, '');
        if (kindOf(namesake) && !this.#behind.has(namesake) && fs.existsSync(namesake)) this.#behind.add(namesake);
        if (!isWithin(path.join(this.#site().site.files.root, 'App_Code'), file))
          for (const markup of this.#markupWithCode(file)) this.#behind.add(markup);
      }
      if (known < this.#behind.size) this.#version++;
    }
    return this.#service;
  }

  get program(): Program {
    return this.service.getProgram() as Program;
  }

  viewOf(markupFile: string): View | undefined {
    const compiled = this.#site().tryCompile(markupFile);
    if (compiled && !this.#views.has(compiled)) this.#views.set(compiled, this.#declarations.viewOf(compiled));
    return compiled && this.#views.get(compiled);
  }

  problemsIn(source: Source): Diagnostic[] {
    const view = this.viewOf(source.file);
    return placeProblems(problemsIn(this.program, view?.file ?? source.file), view ?? source);
  }

  /** The type of `this` in a markup file's code. */
  classOf(markupFile: string): Type | undefined {
    const { program } = this;
    const declaration = program
      .getSourceFile(this.#declarations.viewFileOf(markupFile))
      ?.statements.find(ts.isClassDeclaration);
    return declaration && program.getTypeChecker().getTypeAtLocation(declaration);
  }

  /** Where a markup file's class, or one that it extends, declares a member. As in markup, letter case does not matter. */
  declarationsOf(markupFile: string, member: string): Position[] {
    const type = this.classOf(markupFile);
    const symbol =
      type?.getProperty(member) ??
      type?.getProperties().find(({ name }) => name.toLowerCase() === member.toLowerCase());
    return (symbol?.declarations ?? []).flatMap((node) => {
      const start = (ts.getNameOfDeclaration(node) ?? node).getStart();
      return this.positionOf(node.getSourceFile().fileName, start) ?? [];
    });
  }

  /** The place that people know for one in the program. In a view that is the markup's code, a control's ID or its start. */
  positionOf(fileName: string, offset: number): Position | undefined {
    const file = path.resolve(fileName);
    if (file === this.#declarations.sharedFile) return undefined;
    const markup = this.#declarations.markupFileOf(file);
    if (!markup) return this.#site().sourceOf(file).at(offset);
    const view = this.viewOf(markup);
    if (!view) return undefined;
    const { module, compiled } = view;
    if (module.isMapped(offset)) return module.originOf(offset);
    return compiled.fields.find(({ id }) => module.text.startsWith(`${id}:`, offset))?.at ?? compiled.unit.source.at(0);
  }

  get #declarations(): Declarations {
    return new Declarations(this.#site());
  }

  /** Undefined for what TypeScript should read for itself. */
  #ownText(file: string): string | undefined {
    const declarations = this.#declarations;
    if (file === declarations.sharedFile) return declarations.shared;
    const markup = declarations.markupFileOf(file);
    return markup ? this.viewOf(markup)?.module.text : this.#site().unsaved.get(file);
  }

  #textOf(fileName: string): string | undefined {
    const file = path.resolve(fileName);
    const own = this.#ownText(file);
    if (own === undefined && !this.#disk.has(file)) this.#disk.set(file, ts.sys.readFile(file));
    return own ?? this.#disk.get(file);
  }

  #roots(): string[] {
    const [{ site, unsaved }, declarations] = [this.#site(), this.#declarations];
    const open = [...unsaved.keys()];
    const markup = [...open.filter(kindOf), ...this.#behind].map((file) => declarations.viewFileOf(file));
    const code = [
      ...site.appCode.typeScriptFiles.map(({ file }) => file),
      ...open.filter((file) => /\.[cm]?ts$/.test(file)),
    ];
    return [...new Set([declarations.sharedFile, ...markup, ...code])].sort();
  }

  #createService(): LanguageService {
    const { files } = this.#site().site;
    const options = withOwnStrictness(files.root, compilerOptions(files));
    const isCaseSensitive = ts.sys.useCaseSensitiveFileNames;
    this.#registry ??= ts.createDocumentRegistry(isCaseSensitive, files.root, ts.JSDocParsingMode.ParseAll);
    return ts.createLanguageService(
      {
        ...filesWith(options, (file) => this.#ownText(file)),
        jsDocParsingMode: ts.JSDocParsingMode.ParseAll,
        useCaseSensitiveFileNames: () => isCaseSensitive,
        readDirectory: ts.sys.readDirectory,
        getDirectories: ts.sys.getDirectories,
        getDefaultLibFileName: ts.getDefaultLibFilePath,
        getCompilationSettings: () => options,
        getProjectVersion: () => String(this.#version),
        getScriptFileNames: () => this.#roots(),
        // The text is its own version: it is nearly always the very same string, which compares at once.
        getScriptVersion: (file) => this.#textOf(file) ?? '',
        getScriptSnapshot: (file) => {
          const text = this.#textOf(file);
          return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
        },
      },
      this.#registry,
    );
  }
}
