import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { CompilerHost, CompilerOptions, ModuleResolutionHost, SourceFile } from 'typescript';
import { ts } from './typescript.ts';

export const API_TYPES = fileURLToPath(new URL('../../../api.d.ts', import.meta.url));
const OWN_TYPES = path.dirname(API_TYPES) + path.sep;

export const isOwnDeclaration = (file: string): boolean => path.normalize(file).startsWith(OWN_TYPES);

/** Postback's declarations name each other exactly, so hundreds of searches of the disk can be saved. */
export function ownFileFor(specifier: string, from: string): string | undefined {
  if (!specifier.startsWith('.') || !isOwnDeclaration(from)) return undefined;
  return path
    .join(path.dirname(from), specifier)
    .replace(/\.[jt]s$/, '.d.ts')
    .replaceAll(path.sep, '/');
}

/** How a program finds its files. `textOf` gives those that are not on disk, or not as they are there. */
export function filesWith(options: CompilerOptions, textOf: (file: string) => string | undefined) {
  const files = {
    fileExists: (file) => textOf(path.resolve(file)) !== undefined || ts.sys.fileExists(file),
    readFile: (file) => textOf(path.resolve(file)) ?? ts.sys.readFile(file),
    directoryExists: (folder) => folder.includes('/.postback') || ts.sys.directoryExists(folder),
    getCurrentDirectory: () => ts.sys.getCurrentDirectory(),
    realpath: (file) => ts.sys.realpath?.(file) ?? file,
  } satisfies ModuleResolutionHost;
  const canonical = (file: string) => (ts.sys.useCaseSensitiveFileNames ? file : file.toLowerCase());
  const resolved = ts.createModuleResolutionCache(ts.sys.getCurrentDirectory(), canonical, options);
  return {
    ...files,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getModuleResolutionCache: () => resolved,
    resolveModuleNameLiterals: (literals, from, _redirect, _options, source) =>
      literals.map((literal) => {
        const own = ownFileFor(literal.text, from);
        if (own) return { resolvedModule: { resolvedFileName: own, extension: ts.Extension.Dts } };
        // Node's own modules are declared by name, and have no file to find.
        if (isBuiltin(literal.text)) return { resolvedModule: undefined };
        const mode = ts.getModeForUsageLocation(source, literal, options);
        return ts.resolveModuleName(literal.text, from, options, files, resolved, undefined, mode);
      }),
  } satisfies Partial<CompilerHost>;
}

/** Reads generated files from memory. Programs with the same `parsed` parse each file once between them. */
export function hostWith(
  options: CompilerOptions,
  generated: ReadonlyMap<string, string>,
  parsed: Map<string, SourceFile | undefined>,
): CompilerHost {
  const host = Object.assign(
    ts.createCompilerHost(options),
    filesWith(options, (file) => generated.get(file)),
  );
  const parse = host.getSourceFile;
  host.getSourceFile = (file, ...rest) => {
    if (!parsed.has(file)) parsed.set(file, parse(file, ...rest));
    return parsed.get(file);
  };
  return host;
}
