import { PostbackError } from '../errors/postback-error.ts';
import type { Culture } from './culture.ts';
import { onceInEachCulture } from './once.ts';

type Writer = (date: Date) => string;
type Compiler = (culture: Culture) => Writer;

/** Intl puts a narrow no-break space before AM and PM, where .NET has a plain one. */
const intl =
  (options: Intl.DateTimeFormatOptions): Compiler =>
  (culture) => {
    const writer = culture.dateFormat(options);
    return (date) => writer.format(date).replaceAll('\u202f', ' ');
  };

function joined(parts: readonly (Writer | string)[]): Writer {
  return (date) => {
    let text = '';
    for (const part of parts) text += typeof part === 'string' ? part : part(date);
    return text;
  };
}

const beside =
  (day: Compiler, time: Compiler): Compiler =>
  (culture) =>
    joined([day(culture), ' ', time(culture)]);

const longDate = intl({ dateStyle: 'full' });
const shortTime = intl({ timeStyle: 'short' });
const longTime = intl({ timeStyle: 'medium' });

/** Intl's short date, with all the digits of the year. Its layout is read once, from a date with one-digit parts. */
const shortDate: Compiler = (culture) => {
  const writer = culture.dateFormat({ dateStyle: 'short' });
  const parts = writer.formatToParts(Date.UTC(2001, 1, 3)).map(({ type, value }, at): Writer | string => {
    if (type === 'literal') return value;
    if (type === 'year') return (date) => String(date.getUTCFullYear()).padStart(4, '0');
    if (!/^\d+$/.test(value)) return (date) => writer.formatToParts(date)[at]?.value ?? '';
    return fieldWriter((type === 'month' ? 'M' : 'd').repeat(value.length), culture);
  });
  return joined(parts);
};

const STANDARD: Record<string, Compiler> = {
  d: shortDate,
  D: longDate,
  t: shortTime,
  T: longTime,
  f: beside(longDate, shortTime),
  F: beside(longDate, longTime),
  U: beside(longDate, longTime),
  g: beside(shortDate, shortTime),
  G: beside(shortDate, longTime),
  m: intl({ month: 'long', day: 'numeric' }),
  y: intl({ year: 'numeric', month: 'long' }),
  o: () => (date) => date.toISOString().replace('Z', '0000Z'),
  r: () => (date) => date.toUTCString(),
  s: () => (date) => date.toISOString().slice(0, 19),
  u: () => (date) => `${date.toISOString().slice(0, 19).replace('T', ' ')}Z`,
};

/** Applies a .NET date format: a standard one such as `d`, or a pattern such as `yyyy-MM-dd`. */
export const formatDate = (date: Date, format: string, culture: Culture): string => writerOf(format, culture)(date);

const TOKENS = /\\(.)|'([^']*)'|"([^"]*)"|\.F+|([dfFhHKmMstyz])\4*|[\s\S]/g;

const writerOf = onceInEachCulture((format, culture): Writer => {
  if (format.length > 1) {
    const parts = Array.from(format.matchAll(TOKENS), ([token, escaped, single, double]): Writer | string => {
      if (token === 'MMMM' && /(?<!d)dd?(?!d)/.test(format))
        return monthWriter((month) => monthBesideDay(month, culture));
      if (!token.startsWith('.F')) return escaped ?? single ?? double ?? fieldWriter(token, culture);
      // The point goes with the fraction, when there is none.
      const fraction = joined([fieldWriter(token.slice(1), culture)]);
      return (date) => fraction(date).replace(/^(?=.)/, '.');
    });
    return joined(parts);
  }
  const standard = STANDARD[format || 'G'] ?? ('MYOR'.includes(format) ? STANDARD[format.toLowerCase()] : undefined);
  if (!standard) throw new PostbackError('invalid-format', `"${format}" is not a format for dates.`);
  return standard(culture);
});

/** Some languages decline a month's name when it follows a day. */
function monthBesideDay(month: number, culture: Culture): string {
  const parts = culture.dateFormat({ day: 'numeric', month: 'long' }).formatToParts(Date.UTC(2001, month, 1));
  const name = parts.find(({ type }) => type === 'month')?.value ?? '';
  return /\p{L}/u.test(name) ? name : culture.monthName(month);
}

/** Looks each name up once. */
function named(count: number, nameOf: (number: number) => string, numberIn: (date: Date) => number): Writer {
  const names = new Array<string | undefined>(count);
  return (date) => {
    const number = numberIn(date);
    names[number] ??= nameOf(number);
    return names[number];
  };
}

const monthWriter = (nameOf: (month: number) => string) => named(12, nameOf, (date) => date.getUTCMonth());

/** Any other character stands for itself. */
function fieldWriter(token: string, culture: Culture): Writer | string {
  const { length } = token;
  const padded = (numberIn: (date: Date) => number) => (date: Date) =>
    String(numberIn(date)).padStart(Math.min(length, 2), '0');
  const width = length === 3 ? 'short' : 'long';
  const fraction = (date: Date) =>
    String(date.getUTCMilliseconds()).padStart(3, '0').padEnd(length, '0').slice(0, length);
  switch (token[0]) {
    case 'd':
      if (length < 3) return padded((date) => date.getUTCDate());
      return named(
        7,
        (day) => culture.dayName(day, width),
        (date) => date.getUTCDay(),
      );
    case 'M':
      if (length < 3) return padded((date) => date.getUTCMonth() + 1);
      return monthWriter((month) => culture.monthName(month, width));
    case 'y':
      if (length < 3) return padded((date) => date.getUTCFullYear() % 100);
      return (date) => String(date.getUTCFullYear()).padStart(length, '0');
    case 'H':
      return padded((date) => date.getUTCHours());
    case 'h':
      return padded((date) => date.getUTCHours() % 12 || 12);
    case 'm':
      return padded((date) => date.getUTCMinutes());
    case 's':
      return padded((date) => date.getUTCSeconds());
    case 'f':
      return fraction;
    case 'F':
      return (date) => fraction(date).replace(/0+$/, '');
    case 't': {
      const periodAt = (hour: number) => {
        const parts = culture.dateFormat({ hour: 'numeric', hour12: true }).formatToParts(Date.UTC(2001, 0, 1, hour));
        return parts.find(({ type }) => type === 'dayPeriod')?.value.slice(0, length === 1 ? 1 : undefined) ?? '';
      };
      return named(24, periodAt, (date) => date.getUTCHours());
    }
    case 'z':
      return ['+0', '+00'][length - 1] ?? '+00:00';
    case 'K':
      return 'Z';
    case '/':
      return culture.dateSeparator;
    default:
      return token === '%' ? '' : token;
  }
}
