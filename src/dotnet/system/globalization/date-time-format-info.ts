import { type Culture, formatValue } from '../../../formats/index.ts';
import { type DateSymbols, symbolsIn } from '../../../reading/index.ts';
import { inRange } from '../checks.ts';
import { FormatException, InvalidOperationException } from '../exceptions/index.ts';
import { DAYS_OF_WEEK, type DayOfWeek } from '../time/day-of-week.ts';
import { INVARIANT_PATTERNS, InvariantCulture } from './invariant.ts';
import { type Basic, patternOf } from './patterns.ts';

/** The standard formats, by the patterns that each is made of. */
const MADE_OF: Readonly<Record<string, readonly Basic[]>> = {
  d: ['d'],
  D: ['D'],
  t: ['t'],
  T: ['T'],
  m: ['m'],
  M: ['m'],
  y: ['y'],
  Y: ['y'],
  f: ['D', 't'],
  F: ['D', 'T'],
  U: ['D', 'T'],
  g: ['d', 't'],
  G: ['d', 'T'],
};

/** How dates are written. `new` gives the invariant culture's way, which can then be changed. */
export class DateTimeFormatInfo {
  static get invariantInfo(): DateTimeFormatInfo {
    return new DateTimeFormatInfo();
  }

  firstDayOfWeek: DayOfWeek;
  readonly timeSeparator = ':';
  readonly #culture: Culture;
  #given: Partial<Record<Basic, string>>;

  constructor(culture: Culture = InvariantCulture.instance) {
    this.#culture = culture;
    this.#given = culture instanceof InvariantCulture ? { ...INVARIANT_PATTERNS } : {};
    this.firstDayOfWeek = DAYS_OF_WEEK[culture.firstDayOfWeek] ?? 'Sunday';
  }

  get shortDatePattern(): string {
    return this.#pattern('d');
  }

  set shortDatePattern(pattern: string) {
    this.#give('d', pattern);
  }

  get longDatePattern(): string {
    return this.#pattern('D');
  }

  set longDatePattern(pattern: string) {
    this.#give('D', pattern);
  }

  get shortTimePattern(): string {
    return this.#pattern('t');
  }

  set shortTimePattern(pattern: string) {
    this.#give('t', pattern);
  }

  get longTimePattern(): string {
    return this.#pattern('T');
  }

  set longTimePattern(pattern: string) {
    this.#give('T', pattern);
  }

  get monthDayPattern(): string {
    return this.#pattern('m');
  }

  set monthDayPattern(pattern: string) {
    this.#give('m', pattern);
  }

  get yearMonthPattern(): string {
    return this.#pattern('y');
  }

  set yearMonthPattern(pattern: string) {
    this.#give('y', pattern);
  }

  get fullDateTimePattern(): string {
    return this.patternFor('F');
  }

  get dateSeparator(): string {
    return this.#culture.dateSeparator;
  }

  get amDesignator(): string {
    return this.format(new Date(0), 'tt');
  }

  get pmDesignator(): string {
    return this.format(new Date(-1), 'tt');
  }

  /** With an empty thirteenth, as in .NET. */
  get monthNames(): string[] {
    return Array.from({ length: 13 }, (_, index) => this.getMonthName(index + 1));
  }

  get abbreviatedMonthNames(): string[] {
    return Array.from({ length: 13 }, (_, index) => this.getAbbreviatedMonthName(index + 1));
  }

  get dayNames(): string[] {
    return DAYS_OF_WEEK.map((day) => this.getDayName(day));
  }

  get abbreviatedDayNames(): string[] {
    return DAYS_OF_WEEK.map((day) => this.getAbbreviatedDayName(day));
  }

  getMonthName(month: number): string {
    return inRange(month, 1, 13, 'month') === 13 ? '' : this.#culture.monthName(month - 1);
  }

  getAbbreviatedMonthName(month: number): string {
    return inRange(month, 1, 13, 'month') === 13 ? '' : this.#culture.monthName(month - 1, 'short');
  }

  getDayName(day: DayOfWeek): string {
    return this.#culture.dayName(DAYS_OF_WEEK.indexOf(day));
  }

  getAbbreviatedDayName(day: DayOfWeek): string {
    return this.#culture.dayName(DAYS_OF_WEEK.indexOf(day), 'short');
  }

  clone(): DateTimeFormatInfo {
    const copy = Object.assign(new DateTimeFormatInfo(this.#culture), this);
    copy.#given = { ...this.#given };
    return copy;
  }

  /** What it takes to read dates that are written this way. */
  get symbols(): DateSymbols {
    return symbolsIn(`{0:${this.#given.d ?? ''}}`, this.#culture.dateSymbols);
  }

  /** The pattern that a standard format such as `g` stands for. Any other format is its own. */
  patternFor(format: string): string {
    return (format.length === 1 && MADE_OF[format]?.map((part) => this.#pattern(part)).join(' ')) || format;
  }

  format(date: Date, format: string): string {
    const parts = format.length > 1 ? undefined : MADE_OF[format || 'G'];
    // Intl does not pad a year.
    const isEarly = date.getUTCFullYear() < 1000;
    const formats = parts?.map((part) => this.#given[part] ?? (isEarly ? this.#pattern(part) : part)) ?? [format];
    try {
      return formats.map((each) => formatValue(new Date(date.getTime()), each, this.#culture)).join(' ');
    } catch {
      throw new FormatException(`"${format}" is not a format for dates.`);
    }
  }

  #give(format: Basic, pattern: string): void {
    if (Object.isFrozen(this)) throw new InvalidOperationException('This culture is shared. Change a clone of it.');
    this.#given[format] = pattern;
  }

  #pattern(format: Basic): string {
    return this.#given[format] ?? patternOf(format, this.#culture);
  }
}
