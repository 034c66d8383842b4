import fs from 'node:fs';
import path from 'node:path';
import { API_TYPES, ownFileFor } from './compiler-host.ts';

// The build writes each statement on a line of its own, so these can be read without loading TypeScript.
const DECLARED = /^export (?:declare )?(?:abstract )?(?:type|interface|class|const|function) (\w+)/gm;
const PASSED_ON = /^export (?:type )?(?:\*|\{(.*)\})(?: from '(.+)')?;/gm;

/** Names that the package exports, and the declaration file that it takes them from. */
interface Exported {
  readonly names: readonly string[];
  readonly from: string;
}

function exportsOf(file: string): Exported[] {
  const text = fs.readFileSync(file, 'utf8');
  const passedOn = [...text.matchAll(PASSED_ON)].flatMap(([, list, specifier = '']) => {
    const from = ownFileFor(specifier, file);
    if (list === undefined) return from ? exportsOf(from) : [];
    return { names: list.match(/\w+(?=,| ?$)/g) ?? [], from: from && !list.includes(' as ') ? from : file };
  });
  return [
    { names: [...new Set(Array.from(text.matchAll(DECLARED), ([, name = '']) => name))], from: file },
    ...passedOn,
  ];
}

let api: readonly Exported[] | undefined;

function exportsOfApi(): readonly Exported[] {
  api ??= exportsOf(API_TYPES);
  return api;
}

/** What the package exports: types as well as values, since markup need import neither. */
export const namesInApi = (): string[] => exportsOfApi().flatMap(({ names }) => names);

/** The package's declarations with all of the runtime, but of the rest only what has one of these names. */
export function partOfApi(wanted: ReadonlySet<string>): string {
  const runtime = path.join(API_TYPES, '../runtime/index.d.ts');
  const inRuntime = new Set(exportsOf(runtime).flatMap(({ names }) => names));
  const specifier = (file: string) =>
    JSON.stringify(
      `./${path
        .relative(path.dirname(API_TYPES), file)
        .replaceAll(path.sep, '/')
        .replace(/\.d\.ts$/, '.ts')}`,
    );
  const lines = exportsOfApi().flatMap(({ names, from }) => {
    const used = names.filter((name) => wanted.has(name) && !inRuntime.has(name));
    return used.length > 0 ? `export { ${used.join(', ')} } from ${specifier(from)};` : [];
  });
  return [`export * from ${specifier(runtime)};`, ...lines].join('\n');
}
