import fs from 'node:fs';
import path from 'node:path';

export function findProgram(names, extraFolders = []) {
  const folders = [...process.env.PATH.split(path.delimiter), ...extraFolders];
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => fs.existsSync(file));
}

/** Test options that skip, saying why, when a program is missing. `.ci/run` allows no skips. */
export function needs(program, name) {
  if (program) return {};
  if (process.env.POSTBACK_NO_SKIPS) throw new Error(`${name} is not installed, and no test may be skipped.`);
  return { skip: `${name} is not installed` };
}
