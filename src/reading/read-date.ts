import { type Fields, isNumber, shapesOf, tokensOf } from './date-shapes.ts';
import { LONGEST_TEXT } from './typed-text.ts';

/** How a culture writes dates. */
export interface DateSymbols {
  readonly culture: string;
  /** The order of the parts in a short date, as `mdy`. */
  readonly order: string;
  /** A two-digit year up to this one is in the 2000s. */
  readonly lastShortYear?: number;
}

export interface WrittenDate {
  readonly date: Date;
  /** Whether the text named a year, a month and a day. */
  readonly hasDay: boolean;
  readonly hasTime: boolean;
  /** Those beyond the millisecond. */
  readonly nanoseconds: number;
}

interface Time extends Fields {
  readonly millisecond?: number;
  readonly nanoseconds?: number;
  readonly offsetMinutes?: number;
}

const LAST_SHORT_YEAR = 49;
const DAY_MS = 86_400_000;

/**
 * Reads a date, a time or both, as a culture writes them, as its people type them, or in ISO's forms. It is in UTC
 * unless it names a zone. A missing year is that of `today`, and a time alone is on that day.
 */
export function readDate(written: string, symbols: DateSymbols, today = new Date()): WrittenDate | undefined {
  if (written.length > LONGEST_TEXT) return undefined;
  const tokens = tokensOf(written);
  const complete = (day: Fields, time: Time | undefined) => combine(day, time, today);
  if (tokens.length === 0 || tokens.length > 40) return undefined;
  // Plain figures are tried first, since they need nothing of Intl.
  for (const isPlain of [true, false]) {
    for (let end = tokens.length; end >= 0; end--) {
      const time = end < tokens.length ? readTime(tokens.slice(end), symbols, isPlain) : undefined;
      if (end < tokens.length && !time) continue;
      const days = end > 0 ? readDays(tokens.slice(0, end), symbols, isPlain) : isPlain ? [] : [{}];
      const found = days.map((day) => complete(day, time)).find(Boolean);
      if (found) return found;
    }
  }
  return undefined;
}

/** The symbols for a text that was shown in a format, such as `{0:dd/MM/yyyy}`, which has an order of its own. */
export function symbolsIn(format: string, symbols: DateSymbols): DateSymbols {
  const [, pattern = ''] = /\{0[^:}]*:([^}]*)/.exec(format) ?? [];
  const parts = pattern.replace(/'[^']*'|\\.|d{3,}/g, '').match(/d+|M+|y+/g) ?? [];
  const order = parts.map((part) => part.charAt(0).toLowerCase()).join('');
  return order.length === 3 && new Set(order).size === 3 ? { ...symbols, order } : symbols;
}

function readDays(tokens: readonly string[], symbols: DateSymbols, isPlain: boolean): Fields[] {
  const text = tokens.join(' ').replace(/ [t,]$/, '');
  if (!isPlain)
    return [...shapesOf(symbols.culture).dates(tokens), ...readWords(tokens, symbols), ...figuresIn(text, symbols)];
  return figuresIn(text, symbols);
}

function figuresIn(text: string, { order, lastShortYear }: DateSymbols): Fields[] {
  const [, year, week] = /^(\d{4}) - w (\d\d)$/.exec(text) ?? [];
  if (week) return mondayOf(Number(year), Number(week));
  const [, isoYear, month, day] =
    /^(\d{4}) - (\d\d)$/.exec(text) ?? /^(\d{4}) [年년] (\d\d?) [月월] (\d\d?) [日일]$/.exec(text) ?? [];
  if (month) return [{ year: Number(isoYear), month: Number(month), ...(day && { day: Number(day) }) }];
  const [, first = '', separator, second = '', third = ''] =
    /^(\d{1,4}) ([-/.]) (\d\d?) \2 (\d{1,4})(?: \.)?$/.exec(text) ?? [];
  if (!separator) return [];
  const isIso = first.length === 4 && (separator === '-' || order[0] !== 'y');
  return inOrder([first, second, third], isIso ? 'ymd' : order, lastShortYear);
}

function inOrder(numbers: readonly string[], order: string, lastShortYear = LAST_SHORT_YEAR, month?: number): Fields[] {
  const [y = '', m = String(month), d = ''] = [...'ymd'].map((part) => numbers[order.indexOf(part)]);
  if ((y.length !== 2 && y.length !== 4) || m.length > 2 || d.length > 2) return [];
  const century = y.length === 4 ? 0 : Number(y) <= lastShortYear ? 2000 : 1900;
  return [{ year: century + Number(y), month: Number(m), day: Number(d) }];
}

/** A month's name, in the culture's language or in English, with a day and a year around it in any order. */
function readWords(tokens: readonly string[], { culture, order, lastShortYear }: DateSymbols): Fields[] {
  for (const { months, fillers } of [shapesOf(culture), shapesOf('en')]) {
    const isFiller = (word: string) => fillers.has(word) || /^(?:st|nd|rd|th|er|of|at|[-/.,])$/.test(word);
    const words = tokens.filter((token) => !isNumber(token));
    const at = words.findLastIndex((word) => months.has(word) || word === 'sept');
    const month = months.get(words[at] ?? '') ?? 9;
    if (at < 0 || !words.every((word, index) => index === at || isFiller(word))) continue;
    const numbers = tokens.filter(isNumber);
    const [first = '', second] = numbers;
    if (numbers.length === 1) return [{ month, [first.length === 4 ? 'year' : 'day']: Number(first) }];
    if (numbers.length !== 2) return [];
    const isYearFirst = first.length === 4 || (second?.length !== 4 && order[0] === 'y');
    return inOrder(numbers, isYearFirst ? 'yd' : 'dy', lastShortYear, month);
  }
  return [];
}

/** ISO's first week is the one with 4 January in it. */
function mondayOf(year: number, week: number): Fields[] {
  const fourth = new Date(Date.UTC(year, 0, 4));
  const monday = new Date(fourth.getTime() + ((week - 1) * 7 - ((fourth.getUTCDay() + 6) % 7)) * DAY_MS);
  const exists = new Date(monday.getTime() + 3 * DAY_MS).getUTCFullYear() === year;
  return exists ? [{ year: monday.getUTCFullYear(), month: monday.getUTCMonth() + 1, day: monday.getUTCDate() }] : [];
}

const CLOCK =
  /^(?<hour>\d\d?)(?: [:.h時时] (?<minute>\d\d)(?: 分)?(?:(?: [:.])? (?<second>\d\d)(?: [.,] (?<fraction>\d+)| 秒)?)?)?(?: (?<half>[ap])(?:m| \. m)(?: \.)?)?(?: (?:z|gmt|utc))?(?: (?<sign>[-+]) (?<zone>\d\d)(?: : )?(?<zoneMinutes>\d\d)?)?$/;

/** Some versions of Intl write Korean times with AM and PM, and so cannot teach the language's own words. */
const withHalfLast = (time: string) => time.replace(/^오전 (.*)/, '$1 am').replace(/^오후 (.*)/, '$1 pm');

function readTime(tokens: readonly string[], { culture }: DateSymbols, isPlain: boolean): Time | undefined {
  const {
    hour,
    minute,
    second,
    fraction = '',
    half,
    sign,
    zone = 0,
    zoneMinutes = 0,
  } = CLOCK.exec(withHalfLast(tokens.join(' ')))?.groups ?? {};
  if (!minute && !half) return isPlain ? undefined : shapesOf(culture).time(tokens);
  if (half && Number(hour) > 12) return undefined;
  return {
    hour: half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour),
    minute: Number(minute ?? 0),
    second: Number(second ?? 0),
    millisecond: Number(fraction.padEnd(3, '0').slice(0, 3)),
    nanoseconds: Number(fraction.padEnd(9, '0').slice(3, 9)),
    offsetMinutes: (sign === '-' ? -1 : 1) * (Number(zone) * 60 + Number(zoneMinutes)),
  };
}

function combine(fields: Fields, time: Time | undefined, today: Date): WrittenDate | undefined {
  const hasMonth = fields.month !== undefined;
  const hasDay = fields.year !== undefined && fields.day !== undefined;
  // Part of a date with a time is more likely a whole date with a slip in it.
  if (time && hasMonth && !hasDay) return undefined;
  const {
    year = today.getUTCFullYear(),
    month = today.getUTCMonth() + 1,
    day = hasMonth ? 1 : today.getUTCDate(),
  } = fields;
  const { hour = 0, minute = 0, second = 0, millisecond = 0, offsetMinutes = 0 } = time ?? {};
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  // Date rolls 30 February over into March.
  const exists = year > 0 && year < 10_000 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  if (!exists || hour > 23 || minute > 59 || second > 59) return undefined;
  date.setUTCHours(hour, minute - offsetMinutes, second, millisecond);
  return { date, hasDay, hasTime: time !== undefined, nanoseconds: time?.nanoseconds ?? 0 };
}
