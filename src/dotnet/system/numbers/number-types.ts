import type { double, long, Ref } from '../../types.ts';
import { failCast, isText, parsed, tried } from '../checks.ts';
import { DivideByZeroException, OverflowException } from '../exceptions/index.ts';
import type { Flags } from '../flags.ts';
import {
  type FormatArguments,
  formatAndProvider,
  type IFormatProvider,
  numberFormatOf,
} from '../globalization/culture-info.ts';
import { Decimal } from './decimal.ts';
import { type NumberStyles, type ParseOptions, type Scanned, scanNumber } from './number-styles.ts';
import { tenTo } from './rounding.ts';

/** The members of a type whose values are JavaScript's numbers. */
export interface NumberType<T extends number> {
  readonly minValue: T;
  readonly maxValue: T;
  is(value: unknown): boolean;
  /** C#'s cast from `object`. */
  from(value: unknown): T;
  parse(text: string, provider?: IFormatProvider): T;
  parse(text: string, styles: Flags<NumberStyles>, provider?: IFormatProvider): T;
  tryParse(text: string, result: Ref<T>): boolean;
  tryParse(text: string, styles: Flags<NumberStyles>, provider: IFormatProvider, result: Ref<T>): boolean;
  toString(value: T, format?: string, provider?: IFormatProvider): string;
  toString(value: T, provider: IFormatProvider): string;
  compareTo(value: T, other: T): number;
  equals(value: T, other: unknown): boolean;
}

export interface FloatType extends NumberType<double> {
  readonly epsilon: double;
  readonly naN: double;
  readonly positiveInfinity: double;
  readonly negativeInfinity: double;
  isNaN(value: double): boolean;
  isInfinity(value: double): boolean;
  isPositiveInfinity(value: double): boolean;
  isNegativeInfinity(value: double): boolean;
}

interface Rules {
  readonly name: string;
  readonly minValue: number;
  readonly maxValue: number;
  readonly styles: Flags<NumberStyles>;
  /** Texts that are values, though not numbers. */
  readonly words?: ReadonlyMap<string, number>;
  holds(value: number): boolean;
  /** Undefined for an overflow. */
  fit(read: Scanned): number | undefined;
  write(value: number, format: string, provider?: IFormatProvider | null): string;
}

/** NaN comes first, and equals itself. */
export const compareNumbers = (a: number, b: number): number =>
  a < b ? -1 : a > b ? 1 : Number(Number.isNaN(b)) - Number(Number.isNaN(a));

function numberType({ name, minValue, maxValue, styles, words, holds, fit, write }: Rules): NumberType<number> {
  return {
    minValue,
    maxValue,
    is: (value) => typeof value === 'number' && holds(value),
    from(value) {
      // A database gives text or a bigint for what has many digits.
      const isNumeric = isText(value)
        ? /^-?\d+(?:\.\d+)?$/.test(value)
        : typeof value === 'bigint' || value instanceof Decimal;
      const number = isNumeric ? Number(value) : value;
      return typeof number === 'number' && holds(number) ? number : failCast(value, name);
    },
    parse(text: string, ...options: ParseOptions) {
      const value =
        words?.get(text?.trim()) ?? fit(parsed(text, scanNumber(text, styles, options), 'a number of this kind'));
      if (value === undefined) throw new OverflowException(`${text} does not fit the type ${name}.`);
      return value;
    },
    tryParse(text: string, ...rest: [Ref<number>] | [Flags<NumberStyles>, IFormatProvider, Ref<number>]) {
      const read = scanNumber(text, styles, rest.length === 1 ? [] : [rest[0], rest[1]]);
      return tried(rest.length === 1 ? rest[0] : rest[2], read ? fit(read) : words?.get(text?.trim()), 0);
    },
    toString: (value: number, ...given: FormatArguments) => write(value, ...formatAndProvider(given)),
    compareTo: compareNumbers,
    equals: (value, other) => typeof other === 'number' && compareNumbers(value, other) === 0,
  };
}

function integerType(name: string, bits: number, isSigned: boolean): NumberType<number> {
  const wrapped = (value: bigint) => (isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
  const most = 2n ** BigInt(isSigned ? bits - 1 : bits) - 1n;
  const [minValue, maxValue] = [Number(wrapped(most + 1n)), Number(most)];
  return numberType({
    name,
    minValue,
    maxValue,
    styles: 'Integer',
    holds: (value) => Number.isInteger(value) && value >= minValue && value <= maxValue,
    fit({ units, exponent, isHex }) {
      if (isHex) return units >> BigInt(bits) ? undefined : Number(wrapped(units));
      const power = tenTo(Math.abs(exponent));
      const whole = exponent < 0 ? units / power : units * power;
      return wrapped(whole) === whole && (exponent >= 0 || units % power === 0n) ? Number(whole) : undefined;
    },
    write(value, format, provider) {
      // Beyond 2^53 the shortest digits are the likeliest, as for a count of ticks.
      const whole = value === maxValue ? most : value === minValue ? BigInt(value) : BigInt(String(value));
      return numberFormatOf(provider).format(/^x\d*$/i.test(format) ? BigInt.asUintN(bits, whole) : whole, format);
    },
  });
}

function floatType(name: string, digits: number, maxValue: number, epsilon: number): FloatType {
  const rules: Rules = {
    name,
    minValue: -maxValue,
    maxValue,
    styles: 'Float, AllowThousands',
    words: new Map([Number.NaN, Infinity, -Infinity].map((value) => [String(value), value])),
    holds: () => true,
    fit({ units, exponent }) {
      const value = Number(`${units}e${exponent}`);
      return Math.abs(value) <= maxValue ? value : undefined;
    },
    write(value, format, provider) {
      // .NET rounds to the type's digits first, and the format then rounds that.
      const shown =
        /^(?:r|e1[5-9]|g1[6-9]|[eg][2-9]\d)$/i.test(format) || Math.abs(value) > 1e308
          ? value
          : Number(value.toPrecision(digits));
      return numberFormatOf(provider).format(shown, /^g?$/i.test(format) ? `${format || 'G'}${digits}` : format);
    },
  };
  return {
    ...numberType(rules),
    epsilon,
    naN: Number.NaN,
    positiveInfinity: Infinity,
    negativeInfinity: -Infinity,
    isNaN: Number.isNaN,
    isInfinity: (value) => Math.abs(value) === Infinity,
    isPositiveInfinity: (value) => value === Infinity,
    isNegativeInfinity: (value) => value === -Infinity,
  };
}

export const Byte: NumberType<number> = integerType('Byte', 8, false);
export const SByte: NumberType<number> = integerType('SByte', 8, true);
export const Int16: NumberType<number> = integerType('Int16', 16, true);
export const UInt16: NumberType<number> = integerType('UInt16', 16, false);
export const Int32: NumberType<number> = integerType('Int32', 32, true);
export const UInt32: NumberType<number> = integerType('UInt32', 32, false);
export const Int64: NumberType<long> = integerType('Int64', 64, true);
export const UInt64: NumberType<long> = integerType('UInt64', 64, false);
export const Double: FloatType = floatType('Double', 15, Number.MAX_VALUE, Number.MIN_VALUE);
export const Single: FloatType = floatType('Single', 7, (2 - 2 ** -23) * 2 ** 127, 2 ** -149);

function divisor(value: number): number {
  if (value === 0) throw new DivideByZeroException('A whole number cannot be divided by zero.');
  return value;
}

/** C#'s `/` on whole numbers. Adding zero turns -0 into 0. */
export const divide = (a: number, b: number): number => Math.trunc(a / divisor(b)) + 0;

/** C#'s `%` on whole numbers. */
export const remainder = (a: number, b: number): number => (a % divisor(b)) + 0;
