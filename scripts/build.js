// Compiles src/ to dist/: types and modules with tsc, the package's entry points from those, and the browser script.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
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

/** Only `port` needs these. The little that it uses of them goes into the package, in place of 100 MB of dependencies. */
const TAKEN_IN = /^(?:prettier|web-tree-sitter)\b/;
const GRAMMARS = ['web-tree-sitter/web-tree-sitter.wasm', 'tree-sitter-c-sharp/tree-sitter-c_sharp.wasm'];

function takeIn() {
  fs.mkdirSync('dist/wasm', { recursive: true });
  for (const file of GRAMMARS) fs.copyFileSync(`node_modules/${file}`, `dist/wasm/${path.basename(file)}`);
  const licences = ['prettier', 'web-tree-sitter', 'tree-sitter-c-sharp'].map(
    (name) => `${name}\n\n${fs.readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
  );
  const notices = fs.readFileSync('node_modules/prettier/THIRD-PARTY-NOTICES.md', 'utf8');
  fs.writeFileSync('dist/vendor/LICENSES.txt', [...licences, notices].join('\n\n'));
}

/** Each stays the file that its authors built. */
const takenIn = {
  name: 'taken-in',
  resolveId(id) {
    if (!TAKEN_IN.test(id)) return null;
    const name = `${id.replaceAll('/', '-')}.js`;
    fs.mkdirSync('dist/vendor', { recursive: true });
    fs.copyFileSync(fileURLToPath(import.meta.resolve(id)), `dist/vendor/${name}`);
    return { id: `../vendor/${name}`, external: 'absolute' };
  },
};

/** Loading hundreds of modules one by one is a third of a server's start. The entry points share one runtime. */
async function bundle() {
  const build = await rollup({
    input: Object.fromEntries(ENTRY_POINTS.map((name) => [name, `${MODULES}/${name}.js`])),
    external: (id, importer) =>
      importer !== undefined && !TAKEN_IN.test(id) && !id.startsWith('.') && !path.isAbsolute(id),
    treeshake: false,
    plugins: [ownUrls, takenIn],
    makeAbsoluteExternalsRelative: false,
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
takeIn();
buildSync({
  entryPoints: ['src/client/postback.ts'],
  outdir: 'dist/client',
  bundle: true,
  minify: true,
  target: 'es2022',
});
fs.chmodSync('dist/cli/main.js', 0o755);
