import type { ClassDeclaration, SourceFile } from 'typescript';
import { isDotNetScript } from '../../../compiler/code/dialect.ts';
import type { CompiledMarkup } from '../../../compiler/compile-markup.ts';
import type { Position, Source } from '../../../errors/source.ts';
import { ts } from '../../check/checker/index.ts';
import { lengthAt, lengthBefore } from '../ranges.ts';
import type { OpenFile } from '../site/open-site.ts';
import { type Edit, type Fix, insertion } from './fix.ts';
import { parameterTypes } from './parameter-types.ts';

interface Handler {
  readonly name: string;
  /** The API's names for the types of its sender and its argument, as far as they are known. */
  readonly types: readonly string[];
}

/** Writes the method that the event attribute at `at` names: in the code-behind, or else in a server script. */
export function writeHandler(open: OpenFile, at: Position): Fix | undefined {
  const compiled = open.compiled.compile(open.source.file);
  const name = compiled.unit.handlers.find((each) => each.at === at)?.method;
  if (!name) return undefined;
  const handler = { name, types: parameterTypes(open, at) };
  const { from } = compiled.base;
  const source = from?.isCodeBehind ? open.compiled.sourceOf(from.file) : open.source;
  const edits = from?.isCodeBehind ? inCodeBehind(source, from.name, handler) : [inScript(compiled, handler)];
  const lineEnd = /\r\n?|\n/.exec(source.text)?.[0] ?? '\n';
  return (
    edits && {
      title: `Write the handler ${name}`,
      source,
      edits: edits.map((edit) => ({ ...edit, text: edit.text.replaceAll('\n', lineEnd) })),
    }
  );
}

/** The method as the last member before `end`, in the indentation of the members that start at `first`. */
function asLastMember({ text }: Source, first: number, end: number, { name, types: [sender, e] }: Handler): Edit {
  const start = Math.max(first, end - lengthBefore(text, end, /\s/));
  const indent = /[\r\n]([ \t]+)\S/.exec(text.slice(first, start))?.[1] ?? '  ';
  const method = `${indent}${name}(${sender ? `sender: ${sender}, e: ${e}` : ''}) {\n${indent}}`;
  const isOnOwnLine = /[\r\n]/.test(text.slice(start, end));
  return insertion(start, `${start > first ? '\n' : ''}\n${method}${isOnOwnLine ? '' : '\n'}`);
}

function inScript({ unit: { source, document } }: CompiledMarkup, handler: Handler): Edit {
  const script = document.scripts.findLast((each) => each.at.source === source && !isDotNetScript(each));
  const isEmptyTag = script && source.text.startsWith('/>', script.at.offset - 2);
  if (script && !isEmptyTag)
    return asLastMember(source, script.at.offset, script.at.offset + script.code.length, handler);
  const block = `<script runat="server">${asLastMember(source, 0, 0, handler).text}</script>`;
  const directive = document.directives.findLast((each) => each.at.source === source);
  if (!directive) return insertion(lengthAt(source.text, 0, /^\uFEFF/), `${block}\n`);
  return insertion(source.text.indexOf('%>', directive.at.offset) + 2, `\n${block}`);
}

function inCodeBehind(source: Source, exported: string, handler: Handler): Edit[] | undefined {
  const file = ts.createSourceFile(source.file, source.text, ts.ScriptTarget.Latest);
  const assigned = file.statements.find(ts.isExportAssignment)?.expression.getText(file);
  const isExported = ({ name, modifiers }: ClassDeclaration) =>
    (exported === 'default' && modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword)) ||
    name?.text === (exported === 'default' ? assigned : exported);
  const declaration = file.statements.filter(ts.isClassDeclaration).find(isExported);
  if (!declaration || source.text[declaration.end - 1] !== '}') return undefined;
  return [
    ...importOf(
      file,
      handler.types.flatMap((type) => type.match(/\w+/g) ?? []),
    ),
    asLastMember(source, declaration.members.pos, declaration.end - 1, handler),
  ];
}

function importOf(file: SourceFile, types: readonly string[]): Edit[] {
  const imports = file.statements.filter(ts.isImportDeclaration);
  const namedBy = ({ importClause }: (typeof imports)[number]) => {
    const bindings = importClause?.namedBindings;
    return bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
  };
  const missing = [...new Set(types)].filter(
    (type) => !imports.flatMap(namedBy).some(({ name }) => name.text === type),
  );
  if (missing.length === 0) return [];
  const own = imports.find(({ moduleSpecifier: from }) => ts.isStringLiteral(from) && from.text === 'postback');
  const last = own && !own.importClause?.isTypeOnly ? namedBy(own).at(-1) : undefined;
  if (last) return [insertion(last.end, missing.map((type) => `, type ${type}`).join(''))];
  return [
    insertion(file.statements[0]?.getStart(file) ?? 0, `import type { ${missing.join(', ')} } from 'postback';\n`),
  ];
}
