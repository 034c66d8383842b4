import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { SiteFiles } from '../../site/site-files.ts';
import { API_TYPES } from './checker/index.ts';
import { TYPES_FOLDER } from './declarations.ts';

export function compilerOptions({ root, pages }: SiteFiles) {
  const nodeTypes = createRequire(import.meta.url).resolve('@types/node/package.json');
  return {
    target: 'es2023',
    lib: ['es2023', 'esnext.disposable'],
    module: 'preserve',
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    allowJs: true,
    resolveJsonModule: true,
    useDefineForClassFields: false,
    types: ['node'],
    typeRoots: [path.dirname(path.dirname(nodeTypes))],
    rootDirs: [root, path.join(root, TYPES_FOLDER)],
    paths: {
      postback: [API_TYPES],
      'postback/dotnet': [path.join(API_TYPES, '../dotnet/index.d.ts')],
      '~/*': [path.join(pages.root.file, '*'), path.join(root, '*')],
    },
  };
}

function filesIn(folder: string): string[] {
  if (!fs.existsSync(folder)) return [];
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith('.ts')).map((name) => path.join(folder, name));
}

/** Leaves a file that is already right alone, since editors read again whatever is touched. */
function write(file: string, text: string): void {
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** Nothing of Postback's depends on what is written, so a read-only site is no failure. */
function unlessReadOnly(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!/^(?:EACCES|EPERM|EROFS)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

/** Writes the declarations for editors. */
export function writeProject(files: SiteFiles, generated: ReadonlyMap<string, string>, hasCode: boolean): void {
  const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;
  const include = [
    'types/**/*.ts',
    '../App_Code/**/*.ts',
    `${path.relative(path.join(files.root, '.postback'), files.pages.root.file)}/**/*.ts`,
  ];
  unlessReadOnly(() => {
    for (const file of filesIn(path.join(files.root, TYPES_FOLDER)))
      if (!generated.has(file)) fs.rmSync(file, { recursive: true, force: true });
    for (const [file, text] of generated) write(file, text);
    write(path.join(files.root, '.postback/.gitignore'), '*\n');
    write(
      path.join(files.root, '.postback/tsconfig.json'),
      json({ compilerOptions: compilerOptions(files), include, exclude: ['../node_modules'] }),
    );
    if (hasCode && !files.site.findFile('tsconfig.json'))
      write(path.join(files.root, 'tsconfig.json'), json({ extends: './.postback/tsconfig.json' }));
  });
}

/** Writes one of the files that `writeProject` does. */
export const updateProject = (file: string, text: string): void => unlessReadOnly(() => write(file, text));
