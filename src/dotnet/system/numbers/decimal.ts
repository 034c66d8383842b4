import { type Culture, FORMATTED } from '../../../formats/index.ts';
import type { double, Ref } from '../../types.ts';
import { failCast, inRange, isText, parsed, tried } from '../checks.ts';
import { DivideByZeroException, OverflowException } from '../exceptions/index.ts';
import type { Flags } from '../flags.ts';
import {
  type FormatArguments,
  formatAndProvider,
  type IFormatProvider,
  infoOf,
  numberFormatOf,
} from '../globalization/culture-info.ts';
import { type NumberStyles, type ParseOptions, scanNumber } from './number-styles.ts';
import { type MidpointRounding, magnitude, roundedQuotient, tenTo } from './rounding.ts';

const MOST_UNITS = 2n ** 96n - 1n;
const MOST_PLACES = 28;
const LITERAL = /^([-+]?(?=\.?\d)\d*)\.?(\d*)(?:e([-+]?\d{1,3}))?$/i;

type Operand = Decimal | number;

/** A decimal from its digits, as `'19.90'`, or from a number, of which 15 digits count unless it is whole. */
export function decimal(value: string | double | bigint | Decimal): Decimal {
  if (value instanceof Decimal) return value;
  if (typeof value === 'number' && !(Math.abs(value) < 1e29)) throw tooLarge();
  const text = String(typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(15)) : value);
  const [, whole, fraction = '', power = 0] = parsed(text, LITERAL.exec(text) ?? undefined, 'a decimal number');
  return orOverflow(scaled(BigInt(`${whole}${fraction}`), Number(power) - fraction.length));
}

const tooLarge = () => new OverflowException('The value is too large for a Decimal.');

function orOverflow(value: Decimal | undefined): Decimal {
  if (!value) throw tooLarge();
  return value;
}

/** The quotient with as many places, up to `places`, as there is room for. */
function nearest(dividend: bigint, divisor: bigint, places: number): Decimal | undefined {
  for (let scale = Math.min(places, MOST_PLACES); scale >= 0; scale--) {
    const units = roundedQuotient(dividend * tenTo(scale), divisor);
    if (magnitude(units) <= MOST_UNITS) return new Decimal(units, scale);
  }
  return undefined;
}

function scaled(units: bigint, exponent: number): Decimal | undefined {
  if (exponent <= 0 && exponent >= -MOST_PLACES && magnitude(units) <= MOST_UNITS)
    return new Decimal(units, Math.abs(exponent));
  return exponent > 0 ? nearest(units * tenTo(exponent), 1n, 0) : nearest(units, tenTo(-exponent), -exponent);
}

/** .NET's decimal: up to 29 exact digits. It keeps its places, so 19.90 × 3 is 59.70. */
export class Decimal {
  static readonly zero: Decimal = new Decimal(0n, 0);
  static readonly one: Decimal = new Decimal(1n, 0);
  static readonly minusOne: Decimal = new Decimal(-1n, 0);
  static readonly maxValue: Decimal = new Decimal(MOST_UNITS, 0);
  static readonly minValue: Decimal = new Decimal(-MOST_UNITS, 0);

  /** The value is `units` divided by ten to the `scale`. */
  readonly units: bigint;
  readonly scale: number;

  constructor(value: double);
  constructor(units: bigint, scale: number);
  constructor(value: bigint | number, places = 0) {
    const { units, scale } = typeof value === 'bigint' ? { units: value, scale: places } : decimal(value);
    this.units = units;
    this.scale = scale;
  }

  static is(value: unknown): value is Decimal {
    return value instanceof Decimal;
  }

  static from(value: unknown): Decimal {
    if (value instanceof Decimal || typeof value === 'number' || typeof value === 'bigint') return decimal(value);
    return isText(value) && LITERAL.test(value) ? decimal(value) : failCast(value, 'Decimal');
  }

  static parse(text: string, provider?: IFormatProvider): Decimal;
  static parse(text: string, styles: Flags<NumberStyles>, provider?: IFormatProvider): Decimal;
  static parse(text: string, ...options: ParseOptions): Decimal {
    const { units, exponent } = parsed(text, scanNumber(text, 'Number', options), 'a number');
    return orOverflow(scaled(units, exponent));
  }

  static tryParse(text: string, result: Ref<Decimal>): boolean;
  static tryParse(text: string, styles: Flags<NumberStyles>, provider: IFormatProvider, result: Ref<Decimal>): boolean;
  static tryParse(
    text: string,
    ...rest: [Ref<Decimal>] | [Flags<NumberStyles>, IFormatProvider, Ref<Decimal>]
  ): boolean {
    const read = scanNumber(text, 'Number', rest.length === 1 ? [] : [rest[0], rest[1]]);
    return tried(rest.length === 1 ? rest[0] : rest[2], read && scaled(read.units, read.exponent), Decimal.zero);
  }

  static round(value: Operand, mode?: MidpointRounding): Decimal;
  static round(value: Operand, decimals: number, mode?: MidpointRounding): Decimal;
  static round(value: Operand, second: number | MidpointRounding = 0, third?: MidpointRounding): Decimal {
    const [places, mode] =
      typeof second === 'number' ? [inRange(second, 0, MOST_PLACES, 'decimals'), third] : [0, second];
    const { units, scale } = decimal(value);
    return scale <= places ? decimal(value) : new Decimal(roundedQuotient(units, tenTo(scale - places), mode), places);
  }

  static truncate(value: Operand): Decimal {
    const { units, scale } = decimal(value);
    return new Decimal(units / tenTo(scale), 0);
  }

  static floor(value: Operand): Decimal {
    const whole = Decimal.truncate(value);
    return whole.compareTo(value) > 0 ? whole.minus(1) : whole;
  }

  static ceiling(value: Operand): Decimal {
    return Decimal.floor(decimal(value).negated()).negated();
  }

  static add(a: Operand, b: Operand): Decimal {
    return decimal(a).plus(b);
  }

  static subtract(a: Operand, b: Operand): Decimal {
    return decimal(a).minus(b);
  }

  static multiply(a: Operand, b: Operand): Decimal {
    return decimal(a).times(b);
  }

  static divide(a: Operand, b: Operand): Decimal {
    return decimal(a).dividedBy(b);
  }

  static negate(value: Operand): Decimal {
    return decimal(value).negated();
  }

  static compare(a: Operand, b: Operand): number {
    return decimal(a).compareTo(b);
  }

  static toDouble(value: Operand): double {
    return decimal(value).toNumber();
  }

  static toInt32(value: Operand): number {
    const whole = Decimal.truncate(value).toNumber();
    if (whole !== (whole | 0)) throw new OverflowException(`${whole} is too large for an Int32.`);
    return whole;
  }

  plus(other: Operand): Decimal {
    const [a, b, scale] = aligned(this, decimal(other));
    return orOverflow(scaled(a + b, -scale));
  }

  minus(other: Operand): Decimal {
    return this.plus(decimal(other).negated());
  }

  times(other: Operand): Decimal {
    const { units, scale } = decimal(other);
    return orOverflow(scaled(this.units * units, -this.scale - scale));
  }

  dividedBy(other: Operand): Decimal {
    const divisor = nonZero(other);
    const [a, b] = aligned(this, divisor);
    let { units, scale } = orOverflow(nearest(a, b, MOST_PLACES));
    const isExact = units * b === a * tenTo(scale);
    for (
      const least = isExact ? Math.max(this.scale - divisor.scale, 0) : 0;
      scale > least && units % 10n === 0n;
      scale--
    )
      units /= 10n;
    return new Decimal(units, scale);
  }

  modulo(other: Operand): Decimal {
    const [a, b, scale] = aligned(this, nonZero(other));
    return magnitude(a) < magnitude(b) ? this : orOverflow(scaled(a % b, -scale));
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  compareTo(other: Operand | null): number {
    if (other === null) return 1;
    const [a, b] = aligned(this, decimal(other));
    return a < b ? -1 : Number(a > b);
  }

  equals(other: unknown): boolean {
    return (other instanceof Decimal || typeof other === 'number') && this.compareTo(other) === 0;
  }

  getHashCode(): number {
    return (this.toNumber() * 1e4) | 0;
  }

  toNumber(): double {
    return Number(`${this.units}e-${this.scale}`);
  }

  /** Every digit, whatever the culture: what `decimal` reads. */
  toInvariantString(): string {
    const digits = String(magnitude(this.units)).padStart(this.scale + 1, '0');
    const point = digits.length - this.scale;
    return `${this.units < 0n ? '-' : ''}${digits.slice(0, point)}${this.scale ? '.' : ''}${digits.slice(point)}`;
  }

  toString(format?: string, provider?: IFormatProvider): string;
  toString(provider: IFormatProvider): string;
  toString(...given: FormatArguments): string {
    const [format, provider] = formatAndProvider(given);
    return numberFormatOf(provider).format(this.toInvariantString(), format);
  }

  toJSON(): double {
    return this.toNumber();
  }

  [FORMATTED](format: string, culture: Culture): string {
    return this.toString(format, infoOf(culture));
  }

  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.toNumber() : this.toString();
  }
}

function aligned(a: Decimal, b: Decimal): [a: bigint, b: bigint, scale: number] {
  const scale = Math.max(a.scale, b.scale);
  return [a.units * tenTo(scale - a.scale), b.units * tenTo(scale - b.scale), scale];
}

function nonZero(value: Operand): Decimal {
  const divisor = decimal(value);
  if (divisor.units === 0n) throw new DivideByZeroException('A number cannot be divided by zero.');
  return divisor;
}
