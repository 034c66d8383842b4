import type { Code } from '../errors/codes.ts';
import { type Diagnostic, formatDiagnostic } from '../errors/diagnostics.ts';
import { SiteFiles } from '../site/site-files.ts';
import { checkSite, type FileReport, kindOf } from '../tools/check/check-site.ts';
import { showProgress } from './progress.ts';
import { assertLooksLikeSite } from './site-folder.ts';

const LEFT_TO_DO: Partial<Record<Code, string>> = {
  'port-code': 'C# or VB to write in TypeScript',
  'not-ported': 'Calls of notPorted to replace',
  'port-handler': 'Event handlers to write',
  'port-base-class': 'Classes to export from App_Code',
  'port-control': 'Third-party controls to replace',
  'port-connection-string': 'Connection strings to change',
  'unsupported-control': 'ASP.NET controls that Postback lacks',
  'unsupported-property': 'Properties that are ignored',
  'unsupported-feature': 'Features that Postback lacks',
};

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** esbuild's thread takes as long to start as about this many files take without it. */
const FEW_FILES = 8;

const hasFewFiles = (root: string) =>
  new SiteFiles(root).site.walk().filter(({ path }) => kindOf(path) || path.endsWith('.ts')).length <= FEW_FILES;

export function check(root: string, asJson: boolean): void {
  assertLooksLikeSite(root);
  if (hasFewFiles(root)) process.env.ESBUILD_WORKER_THREADS ??= '0';
  const files = checkSite(root, showProgress);
  const all = files.flatMap(({ diagnostics }) => diagnostics);
  const errors = all.filter(({ severity }) => severity === 'error').length;
  const total = `${counted(files.length, 'file')} checked: ${counted(errors, 'error')}, ${counted(all.length - errors, 'warning')}.`;
  const text = asJson
    ? JSON.stringify({ files: files.map(toJson) }, null, 2)
    : [...all.map(formatDiagnostic), ...summary(all), total].join('\n\n');
  // Loading the site's code may have started timers, which would keep the process alive.
  process.stdout.write(`${text}\n`, () => process.exit(errors > 0 ? 1 : 0));
}

function toJson({ path, diagnostics }: FileReport) {
  return {
    path,
    diagnostics: diagnostics.map(({ code, severity, message, at }) => ({
      code,
      severity,
      message,
      ...at.source.locate(at.offset),
    })),
  };
}

function summary(diagnostics: readonly Diagnostic[]): string[] {
  const lines = Object.entries(LEFT_TO_DO).flatMap(([code, title]) => {
    const own = diagnostics.filter((diagnostic) => diagnostic.code === code);
    const files = new Set(own.map(({ at }) => at.source.path)).size;
    const tags = [
      ...new Set(own.flatMap(({ message }) => (code.endsWith('-control') && /<([\w:]+)>/.exec(message)?.[1]) || [])),
    ];
    return own.length === 0
      ? []
      : `  ${title} (${code}): ${own.length} in ${counted(files, 'file')}${tags.length > 0 ? `: ${tags.join(', ')}` : ''}`;
  });
  return lines.length === 0 ? [] : [['Left to do:', ...lines].join('\n')];
}
