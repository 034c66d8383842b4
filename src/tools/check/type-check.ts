import path from 'node:path';
import ts from 'typescript';
import type { MappedText } from '../../compiler/code/mapped-text.ts';
import type { CompiledMarkup } from '../../compiler/compile-markup.ts';
import { readSource } from '../../files/read-source.ts';
import type { Inspection } from './check-site.ts';
import { Declarations } from './declarations.ts';
import { API_TYPES, checkerOptions, writeProject } from './project.ts';

/** A field over an accessor, as in `title = 'Hello'`. Here that calls the setter, as the author means it to. */
const FIELD_OVER_ACCESSOR = 2610;

/** Type-checks code-behind, App_Code and the code in markup, and reports the last at its line in the markup. */
export function checkTypes(inspection: Inspection): void {
  const { site, markup, diagnostics } = inspection;
  const declarations = new Declarations(inspection);
  const options = checkerOptions(site.files);
  const generated = new Map<string, string>();
  const host = hostWith(options, generated);
  const typeNames = exportsOfApi(options, host);
  const modules = new Map(markup.map((compiled) => [compiled, declarations.moduleOf(compiled, typeNames)]));
  for (const [compiled, { text }] of modules) generated.set(declarations.fileOf(compiled), text);
  generated.set(declarations.sharedFile, declarations.shared);

  const codeFiles = new Set([
    ...site.appCode.typeScriptFiles.map(({ file }) => file),
    ...markup.flatMap(({ base }) => base.from?.file ?? []),
  ]);
  const program = ts.createProgram([...generated.keys(), ...codeFiles], options, host);
  const problemsIn = (file: string) => {
    const parsed = program.getSourceFile(file);
    // What does not parse has been reported already, and its types would only be noise.
    if (!parsed || program.getSyntacticDiagnostics(parsed).length > 0) return [];
    return program.getSemanticDiagnostics(parsed).filter(({ code }) => code !== FIELD_OVER_ACCESSOR);
  };
  for (const [compiled, module] of modules) {
    if (compiled.unit.code.all.length + compiled.unit.document.scripts.length === 0) continue;
    for (const problem of problemsIn(declarations.fileOf(compiled)))
      reportInMarkup(inspection, compiled, module, problem);
  }
  for (const file of codeFiles) {
    const source = readSource(file, { root: site.files.root });
    for (const problem of problemsIn(file))
      diagnostics.error(source.at(problem.start ?? 0), 'type-error', messageOf(problem));
  }
  writeProject(site.files, generated, codeFiles.size > 0);
}

const messageOf = ({ messageText }: ts.Diagnostic) =>
  ts
    .flattenDiagnosticMessageText(messageText, '\n')
    .split('\n', 2)
    .map((line) => line.trim())
    .join(' ');

function reportInMarkup(
  { diagnostics }: Inspection,
  { dialect, type }: CompiledMarkup,
  module: MappedText,
  problem: ts.Diagnostic,
): void {
  const { start = 0 } = problem;
  const at = module.isMapped(start) && module.originOf(start);
  if (!at) return;
  const member = /^'(\w+)', \$control\)/.exec(module.text.slice(start, start + 200))?.[1];
  const message = member ? `There is no member ${member} here.` : messageOf(problem).replaceAll('$Class', type.name);
  if (dialect.isBeingPorted)
    diagnostics.error(at, 'port-code', `This code does not work as TypeScript yet: ${message}`);
  else diagnostics.error(at, 'type-error', message);
}

/** Reads generated files from memory, and parses every other file only once. */
function hostWith(options: ts.CompilerOptions, generated: ReadonlyMap<string, string>): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  const parsed = new Map<string, ts.SourceFile | undefined>();
  return Object.assign(host, {
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    fileExists: (file: string) => generated.has(path.resolve(file)) || ts.sys.fileExists(file),
    readFile: (file: string) => generated.get(path.resolve(file)) ?? ts.sys.readFile(file),
    directoryExists: (folder: string) => folder.includes('/.postback') || ts.sys.directoryExists(folder),
    getSourceFile(...[file, ...rest]: Parameters<typeof getSourceFile>) {
      if (!parsed.has(file)) parsed.set(file, getSourceFile(file, ...rest));
      return parsed.get(file);
    },
  });
}

/** Types as well as values, since markup need import neither. */
function exportsOfApi(options: ts.CompilerOptions, host: ts.CompilerHost): string[] {
  const program = ts.createProgram([API_TYPES], options, host);
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(API_TYPES);
  const module = file && checker.getSymbolAtLocation(file);
  return module ? checker.getExportsOfModule(module).map(({ name }) => name) : [];
}
