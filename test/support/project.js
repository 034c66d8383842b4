import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { REPOSITORY } from './listings.js';
import { CLI, plainEnvironment } from './server.js';
import { writeSite } from './site.js';

/** A folder in which this build is installed. `run` gives the output of a shell command, and throws if it fails. */
export function newProject(t) {
  const folder = writeSite(t, { 'package.json': {} });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(REPOSITORY, path.join(folder, 'node_modules/postback'));
  const prelude = 'node() { "$NODE" "$@"; }; npx() { test "$1" = postback && shift && node "$CLI" "$@"; }';
  const options = { cwd: folder, env: plainEnvironment({ NODE: process.execPath, CLI }) };
  const run = async (command) =>
    (await promisify(execFile)('sh', ['-ec', `${prelude}\nexec </dev/null\n${command}`], options)).stdout;
  return { folder, run };
}
