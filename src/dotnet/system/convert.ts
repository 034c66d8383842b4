import type { char, double, long } from '../types.ts';
import { Booleans } from './booleans.ts';
import { failCast, isNull, isText, required } from './checks.ts';
import { DBNull } from './db-null.ts';
import { ArgumentException, FormatException, OverflowException } from './exceptions/index.ts';
import type { IFormatProvider } from './globalization/culture-info.ts';
import { Decimal, decimal } from './numbers/decimal.ts';
import {
  Byte,
  Double,
  Int16,
  Int32,
  Int64,
  type NumberType,
  SByte,
  Single,
  UInt16,
  UInt32,
  UInt64,
} from './numbers/number-types.ts';
import { roundToWhole } from './numbers/rounding.ts';
import { Char } from './text/char.ts';
import { toText } from './text/to-text.ts';
import { DateTime } from './time/date-time.ts';

export interface ToInteger<T> {
  (value: unknown, provider?: IFormatProvider): T;
  (text: string, fromBase: number): T;
}

function numberOf(value: unknown, type: string): number {
  const isNumeric = ['number', 'boolean', 'bigint'].includes(typeof value) || value instanceof Decimal;
  return isNumeric ? Number(value) : isNull(value) ? 0 : failCast(value, type);
}

const DIGITS = new Map([
  [2, /^[01]+$/],
  [8, /^[0-7]+$/],
  [10, /^[-+]?\d+$/],
  [16, /^(?:0x)?[\da-f]+$/i],
]);

function digitsOfBase(base: number): RegExp {
  const digits = DIGITS.get(base);
  if (!digits) throw new ArgumentException('The base has to be 2, 8, 10 or 16.');
  return digits;
}

const toInteger =
  <T extends number>(type: NumberType<T>): ToInteger<T> =>
  (value: unknown, second?: IFormatProvider | number) => {
    if (isText(value) && typeof second === 'number') {
      if (!digitsOfBase(second).test(value)) throw new FormatException(`"${value}" is not a number in base ${second}.`);
      if (second === 10) return type.parse(value);
      const prefix = second === 2 ? '0b' : second === 8 ? '0o' : '0x';
      return type.parse(BigInt(prefix + value.replace(/^0x/i, '')).toString(16), 'HexNumber');
    }
    if (isText(value)) return type.parse(value, second as IFormatProvider | undefined);
    const whole = roundToWhole(numberOf(value instanceof Decimal ? Decimal.round(value) : value, 'a whole number'));
    if (!type.is(whole)) throw new OverflowException(`${whole} is not from ${type.minValue} to ${type.maxValue}.`);
    return whole as T;
  };

function asText(value: unknown, provider?: IFormatProvider): string;
function asText(value: long, toBase: number): string;
function asText(value: unknown, second?: IFormatProvider | number): string {
  if (typeof second !== 'number') return toText(value, '', second);
  digitsOfBase(second);
  const whole = BigInt(Number(value));
  return (second === 10 ? whole : BigInt.asUintN(Int32.is(value) ? 32 : 64, whole)).toString(second);
}

export const Convert = {
  dbNull: DBNull.value,
  isDBNull: (value: unknown): boolean => value === DBNull.value,
  toByte: toInteger<number>(Byte),
  toSByte: toInteger<number>(SByte),
  toInt16: toInteger<number>(Int16),
  toUInt16: toInteger<number>(UInt16),
  toInt32: toInteger<number>(Int32),
  toUInt32: toInteger<number>(UInt32),
  toInt64: toInteger<long>(Int64),
  toUInt64: toInteger<long>(UInt64),
  toDouble: (value: unknown, provider?: IFormatProvider): double =>
    isText(value) ? Double.parse(value, provider) : numberOf(value, 'Double'),
  toSingle: (value: unknown, provider?: IFormatProvider): double =>
    isText(value) ? Single.parse(value, provider) : numberOf(value, 'Single'),
  toDecimal(value: unknown, provider?: IFormatProvider): Decimal {
    if (isText(value)) return Decimal.parse(value, provider);
    return decimal(value instanceof Decimal || typeof value === 'bigint' ? value : numberOf(value, 'Decimal'));
  },
  toBoolean: (value: unknown, _provider?: IFormatProvider): boolean =>
    isText(value) ? Booleans.parse(value) : numberOf(value, 'Boolean') !== 0,
  toDateTime: (value: unknown, provider?: IFormatProvider): DateTime =>
    isText(value) ? DateTime.parse(value, provider) : DateTime.from(value),
  toChar: (value: unknown): char => (isText(value) ? Char.parse(value) : String.fromCharCode(toInteger(UInt16)(value))),
  toString: asText,
  toBase64String: (bytes: Uint8Array, offset = 0, length?: number): string =>
    Buffer.from(
      required(bytes, 'inArray').subarray(offset, length === undefined ? undefined : offset + length),
    ).toString('base64'),
  fromBase64String(text: string): Uint8Array {
    const bare = required(text, 's').replace(/[ \t\r\n]/g, '');
    if (bare.length % 4 !== 0 || !/^[a-z\d+/]*={0,2}$/i.test(bare))
      throw new FormatException('The text is not base 64.');
    return Buffer.from(bare, 'base64');
  },
};
