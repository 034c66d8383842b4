import type { Declaration } from '../../data/driver.ts';
import { exactDecimal } from '../../data/values.ts';
import { messageOf } from '../../errors/postback-error.ts';
import {
  CultureInfo,
  Decimal,
  FormatException,
  IndexOutOfRangeException,
  InvalidCastException,
  TimeSpan,
} from '../system/index.ts';
import type { Anything } from '../types.ts';
import { convertTo, isMissing } from './cells.ts';
import { type DbType, declaredAs, isDbType } from './db-type.ts';
import { BOUND } from './inside.ts';
import { NamedList } from './named-list.ts';
import type { DataRowVersion } from './tables/data-row.ts';

export type ParameterDirection = Declaration['direction'];

/** A name without the sign that its provider puts in front. */
export const bareName = (name: string): string => String(name ?? '').replace(/^[@:$?]/, '');

const CONVERTED_AS: Record<string, string> = { AnsiString: 'String', DateTime2: 'DateTime', Date: 'DateTime' };

export class DbParameter {
  parameterName: string;
  direction: ParameterDirection = 'Input';
  /** Longer text is cut to it, as .NET does. */
  size: number;
  /** The places that a decimal is rounded to, if not 0. */
  scale = 0;
  /** For an adapter's `update`: the column that the value comes from. */
  sourceColumn: string;
  sourceVersion: DataRowVersion = 'Current';
  #type: DbType | undefined;
  #value: unknown = null;
  /** An enum's member is a string here, so `('@a', 'Text')` may give a type or a value. What follows decides. */
  #typeOrValue: DbType | undefined;

  constructor(parameterName: string, dbType: DbType, size?: number, sourceColumn?: string);
  constructor(parameterName?: string, value?: unknown);
  constructor(parameterName = '', second: unknown = null, size?: number, sourceColumn = '') {
    this.parameterName = parameterName;
    this.size = size ?? 0;
    this.sourceColumn = sourceColumn;
    if (!isDbType(second)) this.#value = second;
    else if (size === undefined) this.#typeOrValue = second;
    else this.#type = second;
  }

  get value(): Anything {
    return this.direction === 'Input' ? (this.#typeOrValue ?? this.#value) : this.#value;
  }

  set value(value: unknown) {
    this.#type ??= this.#typeOrValue;
    this.#typeOrValue = undefined;
    this.#value = value;
  }

  get dbType(): DbType {
    return this.#type ?? this.#typeOrValue ?? 'String';
  }

  set dbType(type: DbType) {
    this.#type = type;
  }

  // The providers' own names for it.
  declare sqlDbType: DbType;
  declare oleDbType: DbType;
  declare odbcType: DbType;
  declare mySqlDbType: DbType;
  declare npgsqlDbType: DbType;

  /** The declaration, and the value as the database layer takes it. */
  [BOUND](): Declaration & { readonly value: unknown } {
    const { direction } = this;
    const given = this.#type ?? (direction === 'Input' ? undefined : this.#typeOrValue);
    const type = given ? declaredAs(given) : this.value instanceof Decimal ? 'Decimal' : 'Object';
    try {
      return { type, direction, value: this.#plain(convertTo(CONVERTED_AS[type] ?? type, this.value), given) };
    } catch (error) {
      const Failure = error instanceof FormatException ? FormatException : InvalidCastException;
      throw new Failure(`The value of the parameter ${this.parameterName} is not a ${given}. ${messageOf(error)}`);
    }
  }

  #plain(value: unknown, type: DbType | undefined): unknown {
    if (isMissing(value)) return null;
    if (value instanceof Decimal)
      return exactDecimal(
        (this.scale > 0 ? Decimal.round(value, this.scale, 'AwayFromZero') : value).toInvariantString(),
      );
    if (value instanceof TimeSpan) return value.toString('c', CultureInfo.invariantCulture);
    if (value instanceof Date) {
      const date = new Date(value.getTime());
      if (type && /^(?:Date|DBDate|Newdate)$/.test(type)) date.setUTCHours(0, 0, 0, 0);
      return date;
    }
    if (typeof value !== 'string' && !(value instanceof String)) return value;
    return this.size > 0 && (!type || /String/.test(declaredAs(type))) ? value.slice(0, this.size) : String(value);
  }

  toString(): string {
    return this.parameterName;
  }
}

for (const name of ['sqlDbType', 'oleDbType', 'odbcType', 'mySqlDbType', 'npgsqlDbType'])
  Object.defineProperty(DbParameter.prototype, name, {
    ...Object.getOwnPropertyDescriptor(DbParameter.prototype, 'dbType'),
  });

export class DbParameterCollection extends NamedList<DbParameter> {
  protected nameOf(parameter: DbParameter): string {
    return bareName(parameter.parameterName);
  }

  override indexOf(key: string | DbParameter): number {
    return super.indexOf(key instanceof DbParameter ? key : bareName(key));
  }

  override get(key: string | number): DbParameter {
    const parameter = super.get(key);
    if (parameter) return parameter;
    throw new IndexOutOfRangeException(`The command has no parameter ${key}.`);
  }

  add(parameter: DbParameter): DbParameter;
  add(parameterName: string, dbType: DbType, size?: number, sourceColumn?: string): DbParameter;
  add(parameterName: string, value: unknown): DbParameter;
  add(given: DbParameter | string, second?: unknown, size?: number, sourceColumn?: string): DbParameter {
    const parameter =
      given instanceof DbParameter ? given : new DbParameter(given, second as DbType, size, sourceColumn);
    this.items.push(parameter);
    return parameter;
  }

  addWithValue(parameterName: string, value: unknown): DbParameter {
    return this.add(Object.assign(new DbParameter(parameterName), { value }));
  }

  addRange(parameters: Iterable<DbParameter>): void {
    for (const parameter of parameters) this.add(parameter);
  }
}
