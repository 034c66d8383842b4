const DIRECTIVE =
  /^\s*#\s*(if|elif|else|endif|define|undef|region|endregion|pragma|warning|error|line|nullable)\b(?![-\w]*\s*\{)(.*)$/;

const REDUCTIONS: [RegExp, (...parts: string[]) => boolean][] = [
  [/\((\d)\)/, (a) => a === '1'],
  [/!(\d)/, (a) => a === '0'],
  [/(\d)([=!])=(\d)/, (a, sign, b) => (a === b) === (sign === '=')],
  [/(\d)&&(\d)/, (a, b) => a === '1' && b === '1'],
  [/(?<!&)(\d)\|\|(\d)(?!&)/, (a, b) => a === '1' || b === '1'],
];

/** Evaluates `A && !(B || C)`. */
function holds(condition: string, defined: ReadonlySet<string>): boolean {
  let text = condition
    .replace(/\/\/.*/, '')
    .replace(/\w+/g, (name) => (name === 'true' || defined.has(name) ? '1' : '0'))
    .replace(/\s/g, '');
  for (;;) {
    const step = REDUCTIONS.find(([pattern]) => pattern.test(text));
    if (!step) return text === '1';
    text = text.replace(step[0], (_, ...parts) => (step[1](...parts) ? '1' : '0'));
  }
}

/** Makes comments of the directives, and of the code that a release build leaves out. Every line keeps its number. */
export function withoutDirectives(text: string): string {
  if (!text.includes('#')) return text;
  const defined = new Set(['TRACE']);
  const open: { isActive: boolean; wasTaken: boolean }[] = [];
  const lines = text.split('\n').map((line) => {
    const [, name, rest = ''] = DIRECTIVE.exec(line) ?? [];
    const wasActive = open.every(({ isActive }) => isActive);
    if (!name) return wasActive ? line : `// ${line.trim()}`;
    if (name === 'if') open.push({ isActive: false, wasTaken: false });
    const innermost = open.at(-1);
    if (innermost && /^(?:if|elif|else)$/.test(name)) {
      innermost.isActive = !innermost.wasTaken && (name === 'else' || holds(rest, defined));
      innermost.wasTaken ||= innermost.isActive;
    }
    if (name === 'endif') open.pop();
    if (name === 'define' && wasActive) defined.add(rest.trim());
    if (name === 'undef' && wasActive) defined.delete(rest.trim());
    return /^(?:pragma|line|nullable)$/.test(name) ? '' : `// ${line.trim()}`;
  });
  return lines.join('\n');
}
