// Compiles src/ to dist/: types and modules with tsc, the package's entry points from those, and the browser script.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { rollup } from 'rollup';

const MODULES = 'dist/modules';
const ENTRY_POINTS = ['index', 'dotnet/index', 'testing/index', 'cli/main', 'data/sqlite/process'];

/** Gives each module the URL that it would have in dist/, so that paths from it hold in whatever chunk it lands. */
const ownUrls = {
  name: 'own-urls',
  resolveImportMeta(property, { chunkId, moduleId }) {
    const fromChunk = path.relative(path.dirname(chunkId), path.relative(MODULES, moduleId)).replaceAll('\\', '/');
    return property === 'url' ? `new URL('./${fromChunk}', import.meta.url).href` : null;
  },
};

/** Loading hundreds of modules one by one is a third of a server's start. The entry points share one runtime. */
async function bundle() {
  const build = await rollup({
    input: Object.fromEntries(ENTRY_POINTS.map((name) => [name, `${MODULES}/${name}.js`])),
    external: (id, importer) => importer !== undefined && !id.startsWith('.') && !path.isAbsolute(id),
    treeshake: false,
    plugins: [ownUrls],
    onLog: (_level, log, report) => log.code !== 'CIRCULAR_DEPENDENCY' && report('error', log),
  });
  fs.rmSync('dist/chunks', { recursive: true, force: true });
  await build.write({ dir: 'dist', chunkFileNames: 'chunks/[name].js', minifyInternalExports: false });
}

// Checking types is more than half of tsc's time, and `npm run typecheck` does that.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { status } = spawnSync(process.execPath, [tsc, '--noCheck'], {
  stdio: 'inherit',
});
if (status !== 0) process.exit(1);
await bundle();
buildSync({
  entryPoints: ['src/client/postback.ts'],
  outdir: 'dist/client',
  bundle: true,
  minify: true,
  target: 'es2022',
});
fs.chmodSync('dist/cli/main.js', 0o755);
