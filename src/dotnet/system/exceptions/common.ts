import { HTTP_STATUS } from '../../../errors/status.ts';
import { Exception } from './exception.ts';

export class ApplicationException extends Exception {}
export class SystemException extends Exception {}
export class ArithmeticException extends SystemException {}
export class DivideByZeroException extends ArithmeticException {}
export class OverflowException extends ArithmeticException {}
export class FormatException extends SystemException {}
export class UriFormatException extends FormatException {}
export class IndexOutOfRangeException extends SystemException {}
export class InvalidCastException extends SystemException {}
export class InvalidOperationException extends SystemException {}
export class ObjectDisposedException extends InvalidOperationException {}
export class KeyNotFoundException extends SystemException {}
export class NotImplementedException extends SystemException {}
export class NotSupportedException extends SystemException {}
export class NullReferenceException extends SystemException {}
export class OperationCanceledException extends SystemException {}
export class OutOfMemoryException extends SystemException {}
export class TimeoutException extends SystemException {}
export class SecurityException extends SystemException {}
export class CryptographicException extends SystemException {}
export class UnauthorizedAccessException extends SystemException {}
export class IOException extends SystemException {}
export class DirectoryNotFoundException extends IOException {}
export class EndOfStreamException extends IOException {}
export class PathTooLongException extends IOException {}
export class XmlException extends SystemException {}
export class XPathException extends SystemException {}
export class ConfigurationException extends SystemException {}
export class ConfigurationErrorsException extends ConfigurationException {}
export class ProviderException extends Exception {}

/** Never caught: a redirect passes every ported `catch`. */
export class ThreadAbortException extends SystemException {}

export class FileNotFoundException extends IOException {
  readonly fileName: string;

  constructor(message?: string, fileNameOrInner?: string | Exception) {
    super(message, fileNameOrInner instanceof Exception ? fileNameOrInner : undefined);
    this.fileName = typeof fileNameOrInner === 'string' ? fileNameOrInner : '';
  }
}

export class ArgumentException extends SystemException {
  readonly paramName: string | null;

  constructor(message?: string, inner?: Exception);
  constructor(message: string, paramName: string | undefined, inner?: Exception);
  constructor(message?: string, second?: string | Exception, inner?: Exception) {
    const name = typeof second === 'string' ? second : null;
    super(name ? `${message}\r\nParameter name: ${name}` : message, second instanceof Exception ? second : inner);
    this.paramName = name;
  }
}

export class ArgumentNullException extends ArgumentException {
  constructor(paramName?: string, message = 'A value is needed here, and it is null.') {
    super(message, paramName);
  }
}

export class ArgumentOutOfRangeException extends ArgumentException {
  readonly actualValue: unknown;

  constructor(paramName?: string, message?: string);
  constructor(paramName: string, actualValue: unknown, message: string);
  constructor(paramName?: string, second?: unknown, message?: string) {
    super(String(message ?? second ?? 'The value is outside the range that is allowed.'), paramName);
    this.actualValue = message === undefined ? null : second;
  }
}

export class CultureNotFoundException extends ArgumentException {}

export class ExternalException extends SystemException {}

export class HttpException extends ExternalException {
  readonly statusCode: number;

  constructor(message?: string, inner?: Exception);
  constructor(httpCode: number, message: string, inner?: Exception);
  constructor(first?: number | string, second?: string | Exception, inner?: Exception) {
    const hasCode = typeof first === 'number';
    super(hasCode ? String(second) : first, second instanceof Exception ? second : inner);
    this.statusCode = hasCode ? first : 500;
  }

  get [HTTP_STATUS](): number {
    return this.statusCode;
  }

  getHttpCode(): number {
    return this.statusCode;
  }
}

export class HttpUnhandledException extends HttpException {}
export class HttpRequestValidationException extends HttpException {}

export class DbException extends ExternalException {}

/** What any database's failure is caught as. */
export class SqlException extends DbException {
  /** SQL Server's number for the error, or for the same error in another database. 0 if there is none. */
  readonly number: number;

  constructor(message?: string, inner?: Exception, number = 0) {
    super(message, inner);
    this.number = number;
  }
}
