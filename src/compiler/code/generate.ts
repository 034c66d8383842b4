import * as api from '../../api.ts';
import { isUrlAttribute } from '../../html/index.ts';
import { attributeNamed, type Code, type Script } from '../../markup/syntax.ts';
import { Page, YIELDING_MEMBERS } from '../../runtime/page/index.ts';
import type { BaseClass } from '../base-class.ts';
import { directivesNamed } from '../directives.ts';
import { membersOf } from '../members.ts';
import type { Unit } from '../unit.ts';
import { type Dialect, isDotNetScript, scriptsWithCode } from './dialect.ts';
import { awaits, blocksOf, type Fragment } from './fragments.ts';
import { MappedText } from './mapped-text.ts';
import { bareNames, emitCode, type Names, tokenize } from './rewrite.ts';

/** What differs between the module that runs and the one that the type checker reads. */
export interface Frame {
  /** Opens the class. Inside it `$` is the runtime's support for markup. */
  readonly opening: string;
  readonly closing: string;
  /** Further names to import from the package where code mentions them. */
  readonly typeNames?: readonly string[];
}

/** The length of the imports that a server script starts with. */
function importsLength(code: string): number {
  const tokens = tokenize(code);
  let end = 0;
  for (let index = 0; tokens[index]?.value === 'import' && tokens[index + 1]?.value !== '('; ) {
    while (index < tokens.length && tokens[index]?.type !== 'StringLiteral') index++;
    if (tokens[index + 1]?.value === 'with') while (index < tokens.length && tokens[index]?.value !== '}') index++;
    if (tokens[index + 1]?.value === ';') index++;
    const last = tokens[index++];
    end = last ? last.offset + last.value.length : code.length;
  }
  return end;
}

/** Writes the TypeScript module for a file: its imports, and a class with its scripts and the code in its markup. */
export function generateModule(unit: Unit, base: BaseClass, dialect: Dialect, frame: Frame): MappedText {
  const out = new MappedText();
  const scripts = scriptsWithCode(unit, dialect.language)
    .filter((script) => !isDotNetScript(script))
    .map(splitScript);
  const imported = new Set(scripts.flatMap(({ imports }) => bareNames(imports.code)));
  const inScripts = new Set(scripts.flatMap(({ members }) => bareNames(members.code)));
  const mentioned = new Set([...inScripts, ...unit.code.all.flatMap(blocksOf).flatMap(({ code }) => bareNames(code))]);

  for (const { imports } of scripts) {
    out.copy(imports.code, imports.at);
    out.add('\n');
  }
  for (const [name, from] of offeredImports(unit, dialect, mentioned, frame.typeNames ?? [])) {
    if (!mentioned.has(name) || imported.has(name)) continue;
    out.add(`import { ${name} } from ${JSON.stringify(from)};\n`);
    if (from === 'postback') mentioned.delete(name);
    else imported.add(name);
  }

  const members = membersOf(base.type);
  const ids = new Set(unit.fields.map(({ id }) => id));
  const declaresInScript = (name: string) =>
    scripts.some(({ members }) =>
      new RegExp(`^\\s*(?:\\w+\\s+)*${name.replaceAll('$', '\\$')}\\s*[(=:;]`, 'im').test(members.code),
    );
  const names: Names = {
    language: dialect.language,
    isImported: (name) => imported.has(name),
    isMember: (name) =>
      name !== 'Container' &&
      (ids.has(name) || (!isGlobal(name) && (members.has(name.toLowerCase()) || declaresInScript(name)))),
  };
  // C# leaves out `this.` before a control or a field. Locals still hide these, since they are declared outside.
  const isBareMember = (name: string) =>
    !imported.has(name) &&
    !(name in api) &&
    !(name in globalThis) &&
    /^[a-z_]/.test(name) &&
    !RESERVED.test(name) &&
    (ids.has(name) || YIELDING_MEMBERS.includes(name) || (members.has(name) && !membersOf(Page).has(name)));

  out.add(`${frame.opening}\nstatic readonly $code: unknown[] = [\n`);
  for (const fragment of unit.code.all) emitFunction(out, fragment, names, isBareMember);
  out.add('];\n');
  for (const { members } of scripts) {
    out.copy(members.code, members.at);
    out.add('\n;\n');
  }
  out.add(frame.closing);
  return out;
}

/** In markup, `Request` and `Response` are the page's and not fetch's. */
const isGlobal = (name: string) => name in globalThis && name !== 'Request' && name !== 'Response';

const RESERVED =
  /^(?:await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield|arguments)$/;

function splitScript({ code, at }: Script) {
  const length = importsLength(code);
  return {
    imports: { code: code.slice(0, length), at },
    members: { code: code.slice(length), at: at.source.at(at.offset + length) },
  };
}

/** The names that code can use without importing them, each with its module. */
function offeredImports(
  unit: Unit,
  dialect: Dialect,
  mentioned: Set<string>,
  typeNames: readonly string[],
): Map<string, string> {
  const { environment, diagnostics } = unit;
  const offered = new Map([...Object.keys(api), ...typeNames].map((name) => [name, 'postback']));
  const offerAppCode = () => {
    for (const [name, { file }] of environment.appCode()) offered.set(name, file);
  };
  for (const directive of directivesNamed(unit, 'import')) {
    const [module, namespace] = [attributeNamed(directive, 'module'), attributeNamed(directive, 'namespace')];
    diagnostics.attempt(directive.at, () => {
      if (module) {
        const { exports, file } = environment.loadModule(unit.resolve(module.value));
        for (const name of Object.keys(exports)) if (name !== 'default') offered.set(name, file);
      } else if (!namespace)
        diagnostics.error(directive.at, 'invalid-directive', 'Import needs a Module or a Namespace.');
      else if (!/^(?:System|Microsoft)\b/.test(namespace.value)) offerAppCode();
    });
  }
  // In ASP.NET the classes of App_Code are in scope everywhere.
  if (dialect.isBeingPorted && mentioned.size > 0) diagnostics.attempt(unit.source.at(0), offerAppCode);
  return offered;
}

function emitFunction(
  out: MappedText,
  fragment: Fragment,
  names: Names,
  isBareMember: (name: string) => boolean,
): void {
  const blocks = blocksOf(fragment);
  const used = new Set(blocks.flatMap(({ code }) => bareNames(code)));
  const isRenderer = fragment.kind === 'renderer';
  const isAsync = !isRenderer && awaits(fragment);
  const isRehearsed = isRenderer && awaits(fragment);
  const parameters = `this: $Class, ${isRenderer ? '$out: any, $render: any, ' : ''}Container: any, $control: any`;
  out.add(`${isAsync ? 'async ' : ''}function (${parameters}) {\n`, blocks[0]?.at);
  if ([...used].some((name) => /^(?:eval|bind|item|binditem|databinder|xpath(?:select|binder)?)$/i.test(name))) {
    out.add(`const $data = $.dataScope($control, ${isRenderer});\n`);
  }
  for (const name of [...used].filter(isBareMember)) out.add(`const ${name} = $.own(this, '${name}', $control);\n`);
  out.add(isRehearsed ? '$out.waitFor(async () => {\n' : '{\n');
  if (fragment.kind === 'expression') emitExpression(out, fragment.code, names, 'return (', ');\n');
  else for (const step of fragment.steps) emitStep(out, step, names);
  out.add(isRehearsed ? '})},\n' : '}},\n');
}

function emitStep(out: MappedText, step: number | Code, names: Names): void {
  if (typeof step === 'number') return out.add(`$render(${step});\n`);
  if (step.form === 'statement') {
    emitCode(out, step, names);
    return out.add('\n');
  }
  const { within } = step;
  const filters = [
    within && !within.isQuoted && '$.asUnquoted(',
    within?.startsValue && isUrlAttribute(within.attribute) && '$.asUrl(',
  ].filter(Boolean);
  emitExpression(
    out,
    step,
    names,
    `$out.text(${filters.join('')}$.shown((`,
    `), $control)${')'.repeat(filters.length)});\n`,
  );
}

function emitExpression(out: MappedText, code: Code, names: Names, opening: string, closing: string): void {
  out.add(opening, code.at);
  if (code.code.trim() === '') out.add('null');
  emitCode(out, code, names);
  // On a line of its own, in case the code ends in a comment.
  out.add(`\n${closing}`);
}
