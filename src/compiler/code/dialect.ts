import { attributeNamed, type Directive, type Script } from '../../markup/syntax.ts';
import type { BaseClass } from '../base-class.ts';
import type { Unit } from '../unit.ts';

/** What language a file's code claims to be, and how far to believe it. */
export interface Dialect {
  readonly language: 'typescript' | 'c#' | 'vb';
  /** Whether code that does not work is likely .NET's, rather than a slip in TypeScript. */
  readonly isBeingPorted: boolean;
  /** Whether code that does not even parse is likely .NET's. */
  readonly mayBeDotNet: boolean;
}

export const TYPESCRIPT: Dialect = { language: 'typescript', isBeingPorted: false, mayBeDotNet: false };

function languageOf(holder: Directive | Script): Dialect['language'] {
  const name = attributeNamed(holder, 'language')?.value.trim() ?? '';
  if (/^(?:c#|cs|csharp)$/i.test(name)) return 'c#';
  return /^(?:vb|visualbasic)/i.test(name) ? 'vb' : 'typescript';
}

const DOTNET_MEMBER =
  /^\s*(?:(?:public|private|protected|internal|static|override|virtual|async)\s+)*(?:void|string|int|bool)\s+\w+\s*[(;={]|\(\s*object\s+\w+\s*,|^\s*End\s+(?:Sub|Function|Property)\b|^\s*(?:Dim|Private|Public|Protected)\s+\w+\s+As\s/m;

const COMMENTS = /\/\/.*|\/\*[\s\S]*?\*\//g;
const VB_COMMENTS = /^\s*(?:'|REM\b).*/gim;

const namesFile = (script: Script): boolean => Boolean(attributeNamed(script, 'src')?.value.trim());

/** What `port` writes starts with an import, and may quote the old code. */
const looksLikeDotNet = (code: string) => !/^\s*import\s/.test(code) && DOTNET_MEMBER.test(code.replace(COMMENTS, ''));

export const isDotNetScript = (script: Script): boolean =>
  namesFile(script) || languageOf(script) !== 'typescript' || looksLikeDotNet(script.code);

/** Leaves out the scripts that hold only comments, such as the empty one that Visual Studio starts a page with. */
export function scriptsWithCode({ document }: Unit, language: Dialect['language']): Script[] {
  return document.scripts.filter((script) => {
    const isVB = language === 'vb' || languageOf(script) === 'vb';
    return namesFile(script) || script.code.replace(isVB ? VB_COMMENTS : COMMENTS, '').trim() !== '';
  });
}

export function dialectOf(unit: Unit, directive: Directive, base: BaseClass): Dialect {
  const language = languageOf(directive);
  const scripts = scriptsWithCode(unit, language);
  const namesDotNetFile = directive.attributes.some(({ value }) => /\.(?:cs|vb)$/i.test(value.trim()));
  const hasTypeScript = base.from?.isCodeBehind || scripts.some((script) => !isDotNetScript(script));
  const isOldFile = language !== 'typescript' || /\.as[pc]x$/i.test(unit.path);
  const isBeingPorted = Boolean(base.lacksCode || namesDotNetFile || (isOldFile && !hasTypeScript));
  return { language, isBeingPorted, mayBeDotNet: isBeingPorted || (isOldFile && !base.from?.isCodeBehind) };
}
