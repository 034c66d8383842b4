import type { Code } from './codes.ts';
import { PostbackError } from './postback-error.ts';
import type { Position } from './source.ts';

export interface Diagnostic {
  readonly code: Code;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly at: Position;
}

const EXCERPT_WIDTH = 160;

/** `file:line:column`, the code and the message, then the line itself with the spot marked. */
export function formatDiagnostic({ code, severity, message, at: { source, offset } }: Diagnostic): string {
  const { line, column } = source.locate(offset);
  const from = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  const excerpt = source.lineText(line).slice(from, from + EXCERPT_WIDTH);
  const indent = excerpt.slice(0, column - 1 - from).replace(/[^\t]/g, ' ');
  const heading = `${source.path}:${line}:${column} ${severity} ${code}: ${message}`;
  return excerpt ? `${heading}\n  ${excerpt}\n  ${indent}^` : heading;
}

/** One or more mistakes in a site's files. */
export class CompileError extends PostbackError {
  override name = 'CompileError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly [Diagnostic, ...Diagnostic[]]) {
    super(diagnostics[0].code, diagnostics.map(formatDiagnostic).join('\n'));
    this.diagnostics = diagnostics;
  }

  static at(at: Position, code: Code, message: string): CompileError {
    return new CompileError([{ code, severity: 'error', message, at }]);
  }
}

/** Collects problems, so that one pass over a file reports them all. */
export class Diagnostics {
  readonly all: Diagnostic[] = [];

  error(at: Position, code: Code, message: string): undefined {
    this.all.push({ code, severity: 'error', message, at });
  }

  warn(at: Position, code: Code, message: string): undefined {
    this.all.push({ code, severity: 'warning', message, at });
  }

  /** Runs a step that may fail. A failure that has no position of its own is reported at `at`. */
  attempt<T>(at: Position, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (error instanceof CompileError) this.all.push(...error.diagnostics.filter((one) => !this.all.includes(one)));
      else if (error instanceof PostbackError) this.error(at, error.code, error.message);
      else throw error;
      return undefined;
    }
  }

  throwErrors(): void {
    const [first, ...others] = this.all.filter(({ severity }) => severity === 'error');
    if (first) throw new CompileError([first, ...others]);
  }
}
