// Compiles src/ to dist/: the server with tsc, and the browser script as one bundle.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

const { status } = spawnSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], {
  stdio: 'inherit',
});
if (status !== 0) process.exit(1);
buildSync({
  entryPoints: ['src/client/postback.ts'],
  outdir: 'dist/client',
  bundle: true,
  minify: true,
  target: 'es2022',
});
fs.chmodSync('dist/cli/main.js', 0o755);
