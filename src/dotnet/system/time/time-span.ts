import { type Culture, FORMATTED } from '../../../formats/index.ts';
import type { double, long, Ref } from '../../types.ts';
import { failCast, isText, parsed, tried } from '../checks.ts';
import { OverflowException } from '../exceptions/index.ts';
import { type IFormatProvider, infoOf, numberFormatOf } from '../globalization/culture-info.ts';
import { roundToWhole } from '../numbers/rounding.ts';
import { DAY, formatSpan, HOUR, MINUTE, readSpan, SECOND } from './span-format.ts';

export const TICKS_IN_MILLISECOND = 10_000;
const MOST_MILLISECONDS = 922_337_203_685_477;

export const spanOf = (milliseconds: number): TimeSpan => new TimeSpan(0, 0, 0, 0, milliseconds);

export class TimeSpan {
  static readonly zero: TimeSpan = new TimeSpan();
  static readonly maxValue: TimeSpan = new TimeSpan(0, 0, 0, 0, MOST_MILLISECONDS);
  static readonly minValue: TimeSpan = new TimeSpan(0, 0, 0, 0, -MOST_MILLISECONDS);
  static readonly ticksPerMillisecond: long = TICKS_IN_MILLISECOND;
  static readonly ticksPerSecond: long = SECOND * TICKS_IN_MILLISECOND;
  static readonly ticksPerMinute: long = MINUTE * TICKS_IN_MILLISECOND;
  static readonly ticksPerHour: long = HOUR * TICKS_IN_MILLISECOND;
  static readonly ticksPerDay: long = DAY * TICKS_IN_MILLISECOND;

  readonly totalMilliseconds: double;

  constructor(ticks?: long);
  constructor(hours: number, minutes: number, seconds: number);
  constructor(days: number, hours: number, minutes: number, seconds: number, milliseconds?: number);
  constructor(...parts: (number | undefined)[]) {
    const [d = 0, h = 0, m = 0, s = 0, ms = 0] = parts.length === 3 ? [0, ...parts] : parts;
    const total = parts.length === 1 ? d / TICKS_IN_MILLISECOND : d * DAY + h * HOUR + m * MINUTE + s * SECOND + ms;
    if (!(Math.abs(total) <= MOST_MILLISECONDS)) throw new OverflowException('The value does not fit a TimeSpan.');
    this.totalMilliseconds = total;
  }

  static fromDays(value: double): TimeSpan {
    return spanOf(roundToWhole(value * DAY, 'AwayFromZero'));
  }

  static fromHours(value: double): TimeSpan {
    return spanOf(roundToWhole(value * HOUR, 'AwayFromZero'));
  }

  static fromMinutes(value: double): TimeSpan {
    return spanOf(roundToWhole(value * MINUTE, 'AwayFromZero'));
  }

  static fromSeconds(value: double): TimeSpan {
    return spanOf(roundToWhole(value * SECOND, 'AwayFromZero'));
  }

  static fromMilliseconds(value: double): TimeSpan {
    return spanOf(roundToWhole(value, 'AwayFromZero'));
  }

  static fromTicks(ticks: long): TimeSpan {
    return new TimeSpan(ticks);
  }

  static is(value: unknown): value is TimeSpan {
    return value instanceof TimeSpan;
  }

  /** A database gives a time as text, or as that time on 1 January 1970. */
  static from(value: unknown): TimeSpan {
    if (value instanceof TimeSpan) return value;
    if (value instanceof Date && value.getTime() >= 0 && value.getTime() < DAY) return spanOf(value.getTime());
    return spanOf((isText(value) && value.includes(':') ? readSpan(value) : undefined) ?? failCast(value, 'TimeSpan'));
  }

  /** Either decimal separator is read, whatever the culture. */
  static parse(text: string, _provider?: IFormatProvider): TimeSpan {
    return spanOf(parsed(text, readSpan(text), 'a length of time'));
  }

  static tryParse(text: string, result: Ref<TimeSpan>): boolean {
    const read = readSpan(text) ?? Number.NaN;
    return tried(result, Math.abs(read) <= MOST_MILLISECONDS ? spanOf(read) : undefined, TimeSpan.zero);
  }

  static compare(a: TimeSpan, b: TimeSpan): number {
    return a.compareTo(b);
  }

  get days(): number {
    return Math.trunc(this.totalMilliseconds / DAY) + 0;
  }

  get hours(): number {
    return (Math.trunc(this.totalMilliseconds / HOUR) % 24) + 0;
  }

  get minutes(): number {
    return (Math.trunc(this.totalMilliseconds / MINUTE) % 60) + 0;
  }

  get seconds(): number {
    return (Math.trunc(this.totalMilliseconds / SECOND) % 60) + 0;
  }

  get milliseconds(): number {
    return (Math.trunc(this.totalMilliseconds) % 1000) + 0;
  }

  get totalDays(): double {
    return this.totalMilliseconds / DAY;
  }

  get totalHours(): double {
    return this.totalMilliseconds / HOUR;
  }

  get totalMinutes(): double {
    return this.totalMilliseconds / MINUTE;
  }

  get totalSeconds(): double {
    return this.totalMilliseconds / SECOND;
  }

  get ticks(): long {
    return Math.round(this.totalMilliseconds * TICKS_IN_MILLISECOND);
  }

  plus(other: TimeSpan): TimeSpan {
    return spanOf(this.totalMilliseconds + other.totalMilliseconds);
  }

  minus(other: TimeSpan): TimeSpan {
    return spanOf(this.totalMilliseconds - other.totalMilliseconds);
  }

  negated(): TimeSpan {
    return spanOf(-this.totalMilliseconds);
  }

  add(other: TimeSpan): TimeSpan {
    return this.plus(other);
  }

  subtract(other: TimeSpan): TimeSpan {
    return this.minus(other);
  }

  negate(): TimeSpan {
    return this.negated();
  }

  duration(): TimeSpan {
    return spanOf(Math.abs(this.totalMilliseconds));
  }

  compareTo(other: TimeSpan | null): number {
    return other ? Math.sign(this.totalMilliseconds - other.totalMilliseconds) : 1;
  }

  equals(other: unknown): boolean {
    return other instanceof TimeSpan && this.compareTo(other) === 0;
  }

  getHashCode(): number {
    return this.totalMilliseconds | 0;
  }

  toString(format?: string, provider?: IFormatProvider): string {
    return formatSpan(this.totalMilliseconds, format ?? '', () => numberFormatOf(provider).numberDecimalSeparator);
  }

  toJSON(): string {
    return this.toString();
  }

  /** In milliseconds, which lets a grid sort by it. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.totalMilliseconds : this.toString();
  }

  [FORMATTED](format: string, culture: Culture): string {
    return this.toString(format, infoOf(culture));
  }
}
