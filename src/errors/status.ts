import { PostbackError } from './postback-error.ts';

/** What an error of another class has, if it means to choose the answer's status. Any client's error has a `statusCode`. */
export const HTTP_STATUS = Symbol.for('postback.httpStatus');

export function statusOf(error: unknown): number {
  if (error instanceof PostbackError) return error.statusCode;
  const status = error instanceof Error && HTTP_STATUS in error ? Number(error[HTTP_STATUS]) : 500;
  return Number.isInteger(status) && status >= 400 && status <= 599 ? status : 500;
}
