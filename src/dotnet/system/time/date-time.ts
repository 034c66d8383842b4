import { type Culture, FORMATTED } from '../../../formats/index.ts';
import type { double, long, Ref } from '../../types.ts';
import { failCast, inRange, isNull, isText, parsed, tried } from '../checks.ts';
import { ArgumentOutOfRangeException } from '../exceptions/index.ts';
import type { Flags } from '../flags.ts';
import {
  dateFormatOf,
  type FormatArguments,
  formatAndProvider,
  type IFormatProvider,
  infoOf,
} from '../globalization/culture-info.ts';
import { roundToWhole } from '../numbers/rounding.ts';
import { type DateTimeKind, daysInMonth, FIRST_TIME, LAST_TIME, type Reading, timeOf, withZone } from './calendar.ts';
import { DAYS_OF_WEEK, type DayOfWeek } from './day-of-week.ts';
import { type DateTimeStyles, readExactly, readFreely, readStored } from './read-date-time.ts';
import { DAY, HOUR, MINUTE, SECOND } from './span-format.ts';
import { spanOf, TICKS_IN_MILLISECOND, TimeSpan } from './time-span.ts';

/** Date without its static members, whose `now` and `parse` are not .NET's. */
const Instant: new (time: number) => Date = Date;

type Styles = Flags<DateTimeStyles>;

function at(time: number, kind: DateTimeKind = 'Unspecified'): DateTime {
  if (time >= FIRST_TIME && time <= LAST_TIME) return new DateTime(new Date(time), kind);
  throw new ArgumentOutOfRangeException('value', 'The result is not in the years 1 to 9999.');
}

const ofReading = (read: Reading | undefined) => read && at(read.time, read.kind);

/** A Date whose UTC fields are the wall clock, as everywhere in Postback. So local time is UTC. */
export class DateTime extends Instant {
  static get minValue(): DateTime {
    return at(FIRST_TIME);
  }

  static get maxValue(): DateTime {
    return at(LAST_TIME);
  }

  static get now(): DateTime {
    return at(Date.now(), 'Local');
  }

  static get utcNow(): DateTime {
    return at(Date.now(), 'Utc');
  }

  static get today(): DateTime {
    return DateTime.now.date;
  }

  readonly #kind: DateTimeKind;

  constructor(ticks?: long, kind?: DateTimeKind);
  constructor(year: number, month: number, day: number);
  constructor(
    year: number,
    month: number,
    day: number,
    hour: number,
    minute: number,
    second: number,
    kind?: DateTimeKind,
  );
  constructor(
    year: number,
    month: number,
    day: number,
    hour: number,
    minute: number,
    second: number,
    millisecond: number,
    kind?: DateTimeKind,
  );
  constructor(date: Date, kind?: DateTimeKind);
  constructor(...given: (number | Date | DateTimeKind | undefined)[]) {
    super(given[0] instanceof Date ? given[0].getTime() : timeFrom(given.filter((part) => typeof part === 'number')));
    this.#kind = given.find((part) => typeof part === 'string') ?? 'Unspecified';
  }

  static is(value: unknown): boolean {
    return value instanceof Date;
  }

  /** Postback's controls have null where .NET's have the least date. */
  static from(value: unknown): DateTime {
    if (value instanceof DateTime) return value;
    if (isNull(value)) return DateTime.minValue;
    if (value instanceof Date) return at(value.getTime());
    return at((isText(value) ? readStored(value) : undefined) ?? failCast(value, 'DateTime'));
  }

  static parse(text: string, provider?: IFormatProvider, styles: Styles = 'None'): DateTime {
    return parsed(text, ofReading(readFreely(text, dateFormatOf(provider), styles)), 'a date or a time');
  }

  static tryParse(text: string, result: Ref<DateTime>): boolean;
  static tryParse(text: string, provider: IFormatProvider, styles: Styles, result: Ref<DateTime>): boolean;
  static tryParse(text: string, ...rest: [Ref<DateTime>] | [IFormatProvider, Styles, Ref<DateTime>]): boolean {
    const [provider, styles, result] = rest.length === 1 ? ([null, 'None', rest[0]] as const) : rest;
    return tried(result, ofReading(readFreely(text, dateFormatOf(provider), styles)), DateTime.minValue);
  }

  static parseExact(
    text: string,
    format: string | string[],
    provider: IFormatProvider,
    styles: Styles = 'None',
  ): DateTime {
    return parsed(
      text,
      ofReading(readExactly(text, format, dateFormatOf(provider), styles)),
      `a date in the format ${format}`,
    );
  }

  static tryParseExact(
    text: string,
    format: string | string[],
    provider: IFormatProvider,
    styles: Styles,
    result: Ref<DateTime>,
  ): boolean {
    return tried(result, ofReading(readExactly(text, format, dateFormatOf(provider), styles)), DateTime.minValue);
  }

  static daysInMonth(year: number, month: number): number {
    return daysInMonth(inRange(year, 1, 9999, 'year'), inRange(month, 1, 12, 'month'));
  }

  static isLeapYear(year: number): boolean {
    return DateTime.daysInMonth(year, 2) === 29;
  }

  static compare(a: DateTime, b: DateTime): number {
    return a.compareTo(b);
  }

  static equals(a: DateTime, b: DateTime): boolean {
    return a.equals(b);
  }

  static specifyKind(value: DateTime, kind: DateTimeKind): DateTime {
    return new DateTime(value, kind);
  }

  get kind(): DateTimeKind {
    return this.#kind;
  }

  get year(): number {
    return this.getUTCFullYear();
  }

  get month(): number {
    return this.getUTCMonth() + 1;
  }

  get day(): number {
    return this.getUTCDate();
  }

  get hour(): number {
    return this.getUTCHours();
  }

  get minute(): number {
    return this.getUTCMinutes();
  }

  get second(): number {
    return this.getUTCSeconds();
  }

  get millisecond(): number {
    return this.getUTCMilliseconds();
  }

  get dayOfWeek(): DayOfWeek {
    return DAYS_OF_WEEK[this.getUTCDay()] ?? 'Sunday';
  }

  get dayOfYear(): number {
    return this.minus(new DateTime(this.year, 1, 1)).days + 1;
  }

  get date(): DateTime {
    return this.minus(this.timeOfDay);
  }

  get timeOfDay(): TimeSpan {
    return spanOf((this.getTime() - FIRST_TIME) % DAY);
  }

  get ticks(): long {
    return (this.getTime() - FIRST_TIME) * TICKS_IN_MILLISECOND;
  }

  addYears(years: number): DateTime {
    return this.addMonths(years * 12);
  }

  /** A day that the month does not have becomes its last. */
  addMonths(months: number): DateTime {
    const count = this.year * 12 + this.month - 1 + months;
    const [year, month] = [Math.floor(count / 12), (count % 12) + 1];
    const day = new DateTime(year, month, Math.min(this.day, daysInMonth(year, month)));
    return at(day.getTime() + this.timeOfDay.totalMilliseconds, this.#kind);
  }

  addDays(value: double): DateTime {
    return this.addMilliseconds(value * DAY);
  }

  addHours(value: double): DateTime {
    return this.addMilliseconds(value * HOUR);
  }

  addMinutes(value: double): DateTime {
    return this.addMilliseconds(value * MINUTE);
  }

  addSeconds(value: double): DateTime {
    return this.addMilliseconds(value * SECOND);
  }

  addMilliseconds(value: double): DateTime {
    return at(this.getTime() + roundToWhole(value, 'AwayFromZero'), this.#kind);
  }

  /** Rounds down, so that a tick before midnight is still the day before. */
  addTicks(ticks: long): DateTime {
    return this.addMilliseconds(Math.floor(ticks / TICKS_IN_MILLISECOND));
  }

  plus(span: TimeSpan): DateTime {
    return this.addMilliseconds(Math.floor(span.totalMilliseconds));
  }

  minus(other: DateTime): TimeSpan;
  minus(span: TimeSpan): DateTime;
  minus(other: DateTime | TimeSpan): DateTime | TimeSpan {
    return other instanceof TimeSpan ? this.plus(other.negated()) : spanOf(this.getTime() - other.getTime());
  }

  add(span: TimeSpan): DateTime {
    return this.plus(span);
  }

  subtract(other: DateTime): TimeSpan;
  subtract(span: TimeSpan): DateTime;
  subtract(other: DateTime | TimeSpan): DateTime | TimeSpan {
    return other instanceof TimeSpan ? this.minus(other) : this.minus(other);
  }

  compareTo(other: DateTime | null): number {
    return other ? Math.sign(this.getTime() - other.getTime()) : 1;
  }

  equals(other: unknown): boolean {
    return other instanceof Date && other.getTime() === this.getTime();
  }

  getHashCode(): number {
    return this.getTime() | 0;
  }

  toLocalTime(): DateTime {
    return new DateTime(this, 'Local');
  }

  toUniversalTime(): DateTime {
    return new DateTime(this, 'Utc');
  }

  toShortDateString(): string {
    return this.toString('d');
  }

  toLongDateString(): string {
    return this.toString('D');
  }

  toShortTimeString(): string {
    return this.toString('t');
  }

  toLongTimeString(): string {
    return this.toString('T');
  }

  override toString(format?: string, provider?: IFormatProvider): string;
  override toString(provider: IFormatProvider): string;
  override toString(...given: FormatArguments): string {
    const [format, provider] = formatAndProvider(given);
    return dateFormatOf(provider).format(this, withZone(format, this.#kind));
  }

  [FORMATTED](format: string, culture: Culture): string {
    return this.toString(format, infoOf(culture));
  }
}

function timeFrom(parts: readonly number[]): number {
  const time = parts.length > 1 ? timeOf(parts) : FIRST_TIME + Math.round((parts[0] ?? 0) / TICKS_IN_MILLISECOND);
  if (time >= FIRST_TIME && time <= LAST_TIME) return time;
  throw new ArgumentOutOfRangeException(undefined, `There is no date or time ${parts.join(', ')}.`);
}
