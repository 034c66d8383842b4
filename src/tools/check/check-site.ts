import type { CompiledMarkup, MarkupKind } from '../../compiler/compile-markup.ts';
import { type Diagnostic, Diagnostics } from '../../errors/diagnostics.ts';
import { type Position, Source } from '../../errors/source.ts';
import type { Entry } from '../../files/file-tree.ts';
import { displayPath } from '../../files/read-source.ts';
import { LoadedSite } from '../../site/site.ts';
import { KINDS } from '../../site/site-files.ts';
import { skinFilesIn } from '../../themes/skins.ts';
import type { Theme } from '../../themes/theme.ts';
import { checkConfiguration } from './configuration.ts';
import { blameNestedApplications } from './nested-applications.ts';
import { checkOtherFiles } from './other-files.ts';
import { writeProject } from './project.ts';
import { checkReferences } from './references.ts';
import { checkTypes } from './type-check.ts';

export interface FileReport {
  readonly path: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** Told of each file that a phase has finished. */
export type Progress = (phase: string, done: number, total: number) => void;

/** A site whose files are compiled, mistakes and all. */
export interface CompiledSite {
  readonly site: LoadedSite;
  readonly themes: readonly Theme[];
  findMarkup(sitePath: string): CompiledMarkup | undefined;
}

/** What the checks that compile nothing have to go on, and what they have found so far. */
export interface Survey {
  readonly site: LoadedSite;
  readonly diagnostics: Diagnostics;
  /** The files below `~/`. */
  readonly entries: readonly Entry[];
  startOf(file: string): Position;
}

/** One run of `postback check`. */
export interface Inspection extends CompiledSite, Survey {
  readonly markup: readonly CompiledMarkup[];
  /** Every markup and skin file. */
  readonly listed: readonly string[];
  readonly progress: Progress;
}

const NOT_MARKUP = /^\/(?:bin|obj|App_(?:Themes|Data|Code))\//i;

export const kindOf = (path: string): MarkupKind | undefined =>
  (Object.keys(KINDS) as MarkupKind[]).find((kind) => KINDS[kind].test(path));

export function surveyOf(site: LoadedSite): Survey {
  return {
    site,
    diagnostics: new Diagnostics(),
    entries: site.files.pages.walk().filter(({ path }) => !NOT_MARKUP.test(path)),
    startOf: (file) => new Source(displayPath(site.files.root, file), '', file).at(0),
  };
}

/** Compiles everything and connects to nothing. */
export function inspect(root: string, progress: Progress): Inspection {
  const survey = surveyOf(new LoadedSite({ root }));
  const { site, diagnostics, entries, startOf } = survey;
  const listed: string[] = [];
  const markupFiles = entries.flatMap((entry) => {
    const kind = kindOf(entry.path);
    return kind ? { ...entry, kind } : [];
  });
  const markup = markupFiles.flatMap(({ path, file, kind }) => {
    progress('Compiling', listed.push(file), markupFiles.length);
    return diagnostics.attempt(startOf(file), () => site.compiled.compile(kind, path)) ?? [];
  });
  const themes = site.themes.list.flatMap(({ name }) => {
    const folder = site.themes.assertExists(name);
    listed.push(...skinFilesIn(folder).map(({ file }) => file));
    return diagnostics.attempt(startOf(folder.files.root.file), () => site.themes.get(name)) ?? [];
  });
  const byPath = new Map(markup.map((compiled) => [compiled.plan.path, compiled]));
  const findMarkup = (sitePath: string) => byPath.get(site.files.findFile(sitePath)?.path ?? '');
  return { ...survey, markup, themes, listed, progress, findMarkup };
}

/** Checks what is neither markup nor a theme. */
export function checkSurroundings(survey: Survey): void {
  const { site, diagnostics, startOf } = survey;
  for (const { file } of site.appCode.typeScriptFiles)
    diagnostics.attempt(startOf(file), () => site.modules.load(file));
  checkConfiguration(survey);
  checkOtherFiles(survey);
}

/** It lists every markup and skin file, and any other with a problem. */
export function checkSite(root: string, progress: Progress): FileReport[] {
  const inspection = inspect(root, progress);
  const { site, diagnostics, markup, themes, listed } = inspection;
  checkSurroundings(inspection);
  for (const compiled of markup) checkReferences(inspection, compiled, diagnostics);
  const types = checkTypes(inspection);
  writeProject(site.files, types.generated, types.hasCodeFiles);
  const found = [
    ...diagnostics.all,
    ...types.found,
    ...markup.flatMap(({ unit }) => unit.diagnostics.all),
    ...themes.flatMap((theme) => theme.diagnostics.all),
  ];
  return byFile(
    listed.map((file) => displayPath(site.files.root, file)),
    blameNestedApplications(inspection, found),
  );
}

/** A mistake in a shared file is met once for each user of that file, and reported once. */
export function byFile(paths: readonly string[], diagnostics: readonly Diagnostic[]): FileReport[] {
  const files = new Map(paths.map((path) => [path, new Map<string, Diagnostic>()]));
  for (const diagnostic of diagnostics) {
    const { source, offset } = diagnostic.at;
    const own = files.get(source.path) ?? new Map<string, Diagnostic>();
    files.set(source.path, own.set(`${offset} ${diagnostic.code} ${diagnostic.message}`, diagnostic));
  }
  return Array.from(files, ([path, own]) => ({
    path,
    diagnostics: [...own.values()].sort((a, b) => a.at.offset - b.at.offset),
  })).sort((a, b) => a.path.localeCompare(b.path, 'en'));
}
