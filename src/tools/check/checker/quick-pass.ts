// Most of a small site's check would go on reading declarations that it does not use: Node's, and most controls'. So it
// is first checked without them. That can only prove it clean: whatever needs more is an error there, and after any
// error the check against everything has the last word.
import path from 'node:path';
import type { CompilerOptions, Node, Program, SourceFile } from 'typescript';
import { partOfApi } from './api-names.ts';
import { API_TYPES, hostWith, isOwnDeclaration } from './compiler-host.ts';
import type { Project } from './index.ts';
import { problemsIn } from './problems.ts';
import { ts } from './typescript.ts';

/** On a larger site the saving is small beside the cost of checking twice. */
const MOST_FILES = 40;

const PART_OF_API = path.join(API_TYPES, '../part-of-api.d.ts');
const STAND_INS_FILE = path.join(API_TYPES, '../node-stand-ins.d.ts');

const opaque = (name: string) => `interface ${name} { readonly 'a stand-in': '${name}' }`;

/** For the types of Node's that the API names. Left undeclared, they would be `any` and hide mistakes. */
export const NODE_STAND_INS = `
${['AbortSignal', 'Buffer', 'URL', 'URLSearchParams'].map(opaque).join('\n')}
declare module 'node:stream' { ${['Readable', 'Writable'].map(opaque).join('\n')} }
declare const console: { [name in 'log' | 'info' | 'warn' | 'error']: (...values: unknown[]) => void };`;

/** What can use a missing declaration, or clash with one, and give no error. */
const HIDES_ERRORS = /@ts-|\bglobalThis\b|\bdeclare\s+global\b|postback\/dotnet/;

/** `value[key]` is allowed on any type, unless the site is strict. */
function indexesStandIn(program: Program, node: Node): boolean {
  if (ts.isElementAccessExpression(node)) {
    const type = program.getTypeChecker().getTypeAtLocation(node.expression).getNonNullableType();
    if ((type.isUnion() ? type.types : [type]).some((each) => each.getProperty('a stand-in'))) return true;
  }
  return ts.forEachChild(node, (child) => indexesStandIn(program, child)) ?? false;
}

/** True only if a check against all declarations would find nothing either. */
export function isPlainlyClean(
  { files, generated }: Project,
  all: CompilerOptions,
  parsed: Map<string, SourceFile | undefined>,
): boolean {
  if (files.length > MOST_FILES) return false;
  const texts = files.map((file) => generated.get(file) ?? ts.sys.readFile(file) ?? '');
  if (texts.some((text) => HIDES_ERRORS.test(text))) return false;
  const words = new Set([...generated.values(), ...texts].join('\n').match(/\w+/g));
  const virtual = new Map([...generated, [PART_OF_API, partOfApi(words)], [STAND_INS_FILE, NODE_STAND_INS]]);
  const options = { ...all, types: [], paths: { ...all.paths, postback: [PART_OF_API] } };
  const program = ts.createProgram([...virtual.keys(), ...files], options, hostWith(options, virtual, parsed));

  const isKnown = (source: SourceFile) => {
    const file = path.resolve(source.fileName);
    if (files.includes(file)) return ts.isExternalModule(source);
    return virtual.has(file) || isOwnDeclaration(file) || program.isSourceFileDefaultLibrary(source);
  };
  const isClean = (file: string) => {
    const source = program.getSourceFile(file);
    return source && problemsIn(program, file).length === 0 && !indexesStandIn(program, source);
  };
  return program.getSourceFiles().every(isKnown) && files.every(isClean);
}
