import type { Code } from './codes.ts';

/** An error with one of the catalogue's codes, and the HTTP status that it leads to when nothing handles it. */
export class PostbackError extends Error {
  override name = 'PostbackError';
  readonly code: Code;
  readonly statusCode: number;

  constructor(code: Code, message: string, options: { statusCode?: number; cause?: unknown } = {}) {
    super(message, options);
    this.code = code;
    this.statusCode = options.statusCode ?? 500;
  }
}

/** Something was done at a stage of the page's life that does not allow it. */
export class LifecycleError extends PostbackError {
  override name = 'LifecycleError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
