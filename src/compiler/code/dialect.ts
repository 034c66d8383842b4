import { attributeNamed, type Directive, type Script } from '../../markup/syntax.ts';
import type { BaseClass } from '../base-class.ts';
import type { Unit } from '../unit.ts';

/** What language a file's code claims to be, and how far to believe it. */
export interface Dialect {
  readonly language: 'typescript' | 'c#' | 'vb';
  /** Whether code that does not work is likely .NET's, rather than a slip in TypeScript. */
  readonly isBeingPorted: boolean;
}

function languageOf(holder: Directive | Script): Dialect['language'] {
  const name = attributeNamed(holder, 'language')?.value.trim() ?? '';
  if (/^(?:c#|cs|csharp)$/i.test(name)) return 'c#';
  return /^(?:vb|visualbasic)/i.test(name) ? 'vb' : 'typescript';
}

const DOTNET_MEMBER =
  /^\s*(?:(?:public|private|protected|internal|static|override|virtual|async)\s+)*(?:void|string|int|bool)\s+\w+\s*[(;={]|\(\s*object\s+\w+\s*,|^\s*End\s+(?:Sub|Function|Property)\b|^\s*(?:Dim|Private|Public|Protected)\s+\w+\s+As\s/m;

export const isDotNetScript = (script: Script): boolean =>
  languageOf(script) !== 'typescript' || DOTNET_MEMBER.test(script.code);

export function dialectOf(unit: Unit, directive: Directive, base: BaseClass): Dialect {
  const language = languageOf(directive);
  const { scripts } = unit.document;
  const namesDotNetFile = directive.attributes.some(({ value }) => /\.(?:cs|vb)$/i.test(value.trim()));
  const hasTypeScript = base.from?.isCodeBehind || scripts.some((script) => !isDotNetScript(script));
  const isOldFile = language !== 'typescript' || /\.as[pc]x$/i.test(unit.path);
  return { language, isBeingPorted: Boolean(base.lacksCode || namesDotNetFile || (isOldFile && !hasTypeScript)) };
}
