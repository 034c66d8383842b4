import type { Diagnostic as ProtocolDiagnostic } from 'vscode-languageserver';
import { type Diagnostic, Diagnostics } from '../../errors/diagnostics.ts';
import { byFile } from '../check/check-site.ts';
import { hasCode } from '../check/declarations.ts';
import { checkReferences } from '../check/references.ts';
import { lengthAt, rangeOf } from './ranges.ts';
import type { OpenFile } from './site/open-site.ts';

const ERROR = 1;
const WARNING = 2;

/** What `check` finds in a file, and in the files that keep it from compiling. */
export function diagnose(open: OpenFile): Diagnostic[] {
  const { compiled: site, types, source } = open;
  const diagnostics = new Diagnostics();
  diagnostics.attempt(source.at(0), () => {
    diagnostics.all.push(...site.surroundings.filter(({ at }) => at.source.file === source.file));
  });
  diagnostics.attempt(source.at(0), () => {
    if (open.kind === 'skin') diagnostics.all.push(...site.problemsInSkins(source));
    else if (open.kind) checkMarkup(open, diagnostics);
    else if (/\.[cm]?ts$/.test(source.file)) diagnostics.all.push(...types.problemsIn(source));
  });
  return byFile([], diagnostics.all).flatMap(({ diagnostics }) => diagnostics);
}

function checkMarkup({ compiled: site, types, source }: OpenFile, diagnostics: Diagnostics): void {
  const compiled = site.compile(source.file);
  const { unit, base } = compiled;
  // Code files are loaded as they were saved, so a handler may be there that the compiler has not seen.
  const isWritten = ({ code, at }: Diagnostic) => {
    const method = code === 'port-handler' && unit.handlers.find((each) => each.at === at)?.method;
    return (
      method && base.from && site.unsaved.has(base.from.file) && types.declarationsOf(source.file, method).length > 0
    );
  };
  diagnostics.all.push(...unit.diagnostics.all.filter((diagnostic) => !isWritten(diagnostic)));
  checkReferences(site, compiled, diagnostics);
  if (hasCode(compiled)) diagnostics.all.push(...types.problemsIn(source));
}

/** A diagnostic has only a start. It is shown under the value, the tag's name or the word that starts there. */
export function toProtocol({ code, severity, message, at: { source, offset } }: Diagnostic): ProtocolDiagnostic {
  const { text } = source;
  const isValue = /=["']$/.test(text.slice(Math.max(0, offset - 2), offset));
  const word = code === 'type-error' ? /^[\p{L}\p{M}\w$]+|^\S/u : /^(?:<%@\s*|<)?[\p{L}\p{M}\w$:-]+|^\S/u;
  const length = lengthAt(text, offset, isValue ? /^[^"'\r\n]*/ : word);
  const range = rangeOf(source, offset, offset + length);
  return { range, severity: severity === 'error' ? ERROR : WARNING, code, source: 'postback', message };
}
