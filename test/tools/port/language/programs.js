// C# programs that say values. A case is a `public static void` method with an underscore in its name.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Source } from '../../../../dist/modules/errors/source.js';
import { Modules } from '../../../../dist/modules/site/modules.js';
import { SiteFiles } from '../../../../dist/modules/site/site-files.js';
import { writeSite } from '../../../support/site.js';

export const FOLDER = new URL('./fixtures/programs/', import.meta.url).pathname;
const MAIN = new URL('../../../../dist/cli/main.js', import.meta.url).pathname;
export const NOT_PORTED = 'not ported';

export const read = (name) => fs.readFileSync(path.join(FOLDER, name), 'utf8');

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
export function ported(t, classes) {
  const files = Object.entries(classes).map(([name, code]) => [`App_Code/${name}.cs`, code]);
  files.push(['Web.config', '<configuration />']);
  const root = writeSite(t, {});
  const command = [MAIN, 'port', writeSite(t, Object.fromEntries(files)), root, '--json'];
  const { gaps } = JSON.parse(execFileSync(process.execPath, command, { maxBuffer: 2 ** 28, stdio: 'pipe' }));
  const places = gaps.flatMap(({ cause, places }) => places.map((place) => ({ cause, ...place })));
  const modules = new Modules(new SiteFiles(root), (file) => new Source(file, fs.readFileSync(file, 'utf8')));
  const fileOf = (name) => path.join(root, `App_Code/${name}.ts`);
  return {
    root,
    textOf: (name) => fs.readFileSync(fileOf(name), 'utf8'),
    gapsOf: (name) => places.filter((place) => place.path === `App_Code/${name}.ts`),
    load: (name) => modules.load(fileOf(name)),
  };
}

/** What one case says, as record.js has Mono print it. */
export async function outcomeOf(site, program, name) {
  const { Log } = site.load('Log');
  Log.said = [];
  try {
    await site.load(program)[program][name]();
  } catch (error) {
    if (error.code === 'not-ported') return NOT_PORTED;
    Log.said.push(`throws ${error.name}${error.name.endsWith('Exception') ? '' : `: ${error.message}`}`);
  }
  return Log.said.join(' | ');
}

/** A recording's lines, by the names of their cases. */
export const outcomesIn = (recording) =>
  new Map(Array.from(recording.matchAll(/^(\w+): ?(.*)$/gm), ([, name, outcome]) => [name, outcome]));
