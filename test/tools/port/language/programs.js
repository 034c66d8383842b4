// C# programs that say values. A case is a `public static void` method with an underscore in its name.
import fs from 'node:fs';
import path from 'node:path';
import { Source } from '../../../../dist/modules/errors/source.js';
import { Modules } from '../../../../dist/modules/site/modules.js';
import { SiteFiles } from '../../../../dist/modules/site/site-files.js';
import { port } from '../../../support/port.js';

export const FOLDER = new URL('./fixtures/programs/', import.meta.url).pathname;

/** The files of a folder that end so, by their names without the ending. */
export const filesIn = (folder, ending) =>
  Object.fromEntries(
    fs
      .readdirSync(folder)
      .filter((name) => name.endsWith(ending))
      .map((name) => [name.slice(0, -ending.length), fs.readFileSync(path.join(folder, name), 'utf8')]),
  );

export const casesIn = (code) => Array.from(code.matchAll(/public static void (\w+_\w+)\(\)/g), ([, name]) => name);

/** Ports classes as one site's App_Code. */
export async function ported(t, classes) {
  const files = Object.entries(classes).map(([name, code]) => [`old/App_Code/${name}.cs`, code]);
  const { root, report, read } = await port(t, { 'old/Web.config': '<configuration />', ...Object.fromEntries(files) });
  const places = report.gaps.flatMap(({ cause, places }) => places.map((place) => ({ cause, ...place })));
  const modules = new Modules(new SiteFiles(root), (file) => new Source(file, fs.readFileSync(file, 'utf8')));
  return {
    textOf: (name) => read(`App_Code/${name}.ts`),
    gapsOf: (name) => places.filter((place) => place.path === `App_Code/${name}.ts`),
    load: (name) => modules.load(path.join(root, `App_Code/${name}.ts`)),
  };
}

/** What one case says, as record.js has Mono print it. */
export async function outcomeOf(site, program, name) {
  const { Log } = site.load('Log');
  Log.said = [];
  try {
    await site.load(program)[program][name]();
  } catch (error) {
    if (error.code === 'not-ported') return 'not ported';
    Log.said.push(`throws ${error.name}${error.name.endsWith('Exception') ? '' : `: ${error.message}`}`);
  }
  return Log.said.join(' | ');
}

/** A recording's lines, by the names of their cases. */
export const outcomesIn = (recording) =>
  new Map(Array.from(recording.matchAll(/^(\w+): ?(.*)$/gm), ([, name, outcome]) => [name, outcome]));
