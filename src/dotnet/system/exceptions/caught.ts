import { messageOf } from '../../../errors/postback-error.ts';
import { PAGE_EXIT } from '../../../runtime/http/index.ts';
import { type ErrorCode, PostbackError } from '../../../runtime/index.ts';
import { isNotPorted } from '../../not-ported.ts';
import {
  ArgumentException,
  ArgumentOutOfRangeException,
  ConfigurationErrorsException,
  DirectoryNotFoundException,
  FileNotFoundException,
  FormatException,
  HttpException,
  HttpRequestValidationException,
  InvalidOperationException,
  IOException,
  NotSupportedException,
  NullReferenceException,
  PathTooLongException,
  SqlException,
  SystemException,
  TimeoutException,
  UnauthorizedAccessException,
} from './common.ts';
import { Exception } from './exception.ts';

type Kind = new (message: string) => Exception;

const BY_POSTBACK_CODE: Partial<Record<ErrorCode, Kind>> = {
  'invalid-format': FormatException,
  'invalid-value': ArgumentException,
  'invalid-operation': InvalidOperationException,
  'too-early': InvalidOperationException,
  'too-late': InvalidOperationException,
  'invalid-config': ConfigurationErrorsException,
  'unsupported-feature': NotSupportedException,
  'dangerous-request': HttpRequestValidationException,
};

const BY_SYSTEM_CODE = new Map<unknown, Kind>([
  ['ENOENT', FileNotFoundException],
  ['ENOTDIR', DirectoryNotFoundException],
  ['ENAMETOOLONG', PathTooLongException],
  ['ETIMEDOUT', TimeoutException],
  ...['EACCES', 'EPERM', 'EISDIR', 'EROFS'].map((code) => [code, UnauthorizedAccessException] as const),
]);

/** Code tests for SQL Server's numbers. These are SQLite's and PostgreSQL's codes for the same errors. */
const SQL_NUMBERS: readonly (readonly [RegExp, number])[] = [
  [/^(?:SQLITE_CONSTRAINT_(?:UNIQUE|PRIMARYKEY)|23505)$/, 2627],
  [/^(?:SQLITE_CONSTRAINT_(?:FOREIGNKEY|CHECK)|23503|23514)$/, 547],
  [/^(?:SQLITE_CONSTRAINT_NOTNULL|23502)$/, 515],
  [/^40P01$/, 1205],
  [/^22001$/, 8152],
];

const fieldOf = (error: unknown, name: string): unknown => Reflect.get(Object(error), name);

function sqlNumberOf(cause: unknown): number {
  const number = fieldOf(cause, 'number');
  if (typeof number === 'number') return number;
  return SQL_NUMBERS.find(([codes]) => codes.test(String(fieldOf(cause, 'code'))))?.[1] ?? 0;
}

function wrap(error: unknown): Exception {
  const message = messageOf(error);
  if (error instanceof PostbackError) {
    if (error.code === 'data-error') return new SqlException(message, undefined, sqlNumberOf(error.cause));
    const Known = BY_POSTBACK_CODE[error.code];
    if (Known) return new Known(message);
    return new HttpException(error.code === 'file-not-found' ? 404 : error.statusCode, message);
  }
  if (error instanceof TypeError && /\b(?:null|undefined)\b/.test(message)) return new NullReferenceException(message);
  if (error instanceof RangeError) return new ArgumentOutOfRangeException(undefined, message);
  const Known = BY_SYSTEM_CODE.get(fieldOf(error, 'code'));
  return new (Known ?? (fieldOf(error, 'syscall') ? IOException : SystemException))(message);
}

/** What a ported `catch` sees. It throws again what none may stop: the page's exit, and code that is not ported. */
export function caught(error: unknown): Exception {
  if (error === PAGE_EXIT || isNotPorted(error)) throw error;
  if (error instanceof Exception) return error;
  return Object.assign(wrap(error), { cause: error }, error instanceof Error && { stack: error.stack });
}
