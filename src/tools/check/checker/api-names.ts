import path from 'node:path';
import type { ExportDeclaration, Statement } from 'typescript';
import { API_TYPES, ownFileFor } from './compiler-host.ts';
import { ts } from './typescript.ts';

const isExport = ({ kind }: { readonly kind: number }) => kind === ts.SyntaxKind.ExportKeyword;

const statementsOf = (file: string): readonly Statement[] =>
  ts.createSourceFile(file, ts.sys.readFile(file) ?? '', ts.ScriptTarget.Latest).statements;

const originOf = ({ moduleSpecifier: from }: ExportDeclaration, file: string) =>
  from && ts.isStringLiteral(from) ? ownFileFor(from.text, file) : undefined;

/** Names that the package exports, and the declaration file that it takes them from. */
interface Exported {
  readonly names: readonly string[];
  readonly from: string;
}

function exportsOf(file: string): Exported[] {
  const statements = statementsOf(file);
  const aliases = statements.filter(ts.isTypeAliasDeclaration).filter(({ modifiers }) => modifiers?.some(isExport));
  const passedOn = statements.filter(ts.isExportDeclaration).flatMap((declaration) => {
    const { exportClause } = declaration;
    const from = originOf(declaration, file);
    if (!exportClause) return from ? exportsOf(from) : [];
    const elements = ts.isNamedExports(exportClause) ? exportClause.elements : [];
    const isRenamed = elements.some(({ propertyName }) => propertyName);
    return { names: elements.map(({ name }) => name.text), from: from && !isRenamed ? from : file };
  });
  return [{ names: aliases.map(({ name }) => name.text), from: file }, ...passedOn];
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
