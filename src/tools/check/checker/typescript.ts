import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

// TypeScript is nine megabytes of script, and compiling that is a fifth of a small site's check. So V8's compiled form
// is kept inside the package. V8 refuses one from another release of Node, and it is then written again.

type TypeScript = typeof import('typescript');

let loaded: { exports: TypeScript; script: Script; cacheFile: string } | undefined;

/** Read in place, since each copy of so long a text shows in the time. */
function asFunction(file: string): string {
  const [opening, closing] = ['(function (module, require, __filename, __dirname) {', '\n})'];
  const bytes = Buffer.allocUnsafe(opening.length + fs.statSync(file).size + closing.length);
  const descriptor = fs.openSync(file, 'r');
  let length = bytes.write(opening);
  for (let read = 1; read > 0; length += read) read = fs.readSync(descriptor, bytes.subarray(length));
  fs.closeSync(descriptor);
  return bytes.toString('latin1', 0, length + bytes.write(closing, length));
}

function load(): NonNullable<typeof loaded> {
  const file = createRequire(import.meta.url).resolve('typescript');
  const { version } = createRequire(file)('../package.json');
  const cacheFile = fileURLToPath(new URL(`../../../.cache/typescript-${version}`, import.meta.url));
  const cachedData = fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined;
  const script = new Script(asFunction(file), { filename: file, cachedData });
  const module = { exports: {} as TypeScript };
  script.runInThisContext()(module, createRequire(file), file, path.dirname(file));
  return { exports: module.exports, script, cacheFile };
}

/** Loaded on first use: a site without code never needs it. */
export const ts = new Proxy({} as TypeScript, {
  get(_, name) {
    loaded ??= load();
    return Reflect.get(loaded.exports, name);
  },
});

/** To be called after a type check, when the functions that one needs have been compiled. */
export function keepCompiledTypeScript(): void {
  if (!loaded || loaded.script.cachedDataRejected === false) return;
  const { script, cacheFile } = loaded;
  try {
    fs.mkdirSync(path.dirname(cacheFile), { recursive: true });
    fs.writeFileSync(`${cacheFile}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${cacheFile}.${process.pid}`, cacheFile);
  } catch {
    // A read-only package is only slower.
  }
}
