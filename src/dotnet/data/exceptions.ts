import { SystemException } from '../system/index.ts';

export class DataException extends SystemException {}
export class ConstraintException extends DataException {}
export class NoNullAllowedException extends DataException {}
export class DuplicateNameException extends DataException {}
export class ReadOnlyException extends DataException {}
export class MissingPrimaryKeyException extends DataException {}
export class DeletedRowInaccessibleException extends DataException {}
export class VersionNotFoundException extends DataException {}
export class InvalidExpressionException extends DataException {}
export class EvaluateException extends InvalidExpressionException {}
export class SyntaxErrorException extends InvalidExpressionException {}
export class DBConcurrencyException extends SystemException {}
