import { didYouMean } from '../../errors/nearest.ts';
import { PostbackError } from '../../errors/postback-error.ts';

export function invalidValue(value: unknown, expected: string, valid: Iterable<string> = []): PostbackError {
  const text = String(value);
  return new PostbackError('invalid-value', `"${text.slice(0, 80)}" is not ${expected}.${didYouMean(text, valid)}`);
}

/** An attribute with no value means true. */
export function parseBoolean(text: string): boolean {
  const word = text.trim().toLowerCase();
  if (word === 'true' || word === '') return true;
  if (word === 'false') return false;
  throw invalidValue(text, 'true or false');
}

export function parseNumber(text: string): number {
  const number = text.trim() === '' ? Number.NaN : Number(text);
  if (!Number.isFinite(number)) throw invalidValue(text, 'a number');
  return number;
}

export function parseChoice<T extends string>(text: string, choices: readonly T[]): T {
  const wanted = text.trim().toLowerCase();
  const choice =
    choices.find((candidate) => candidate.toLowerCase() === wanted) ??
    (/^\d+$/.test(wanted) ? numberedChoice(Number(wanted), choices) : undefined);
  if (choice === undefined) throw invalidValue(text, `one of ${choices.join(', ')}`, choices);
  return choice;
}

/** .NET takes a member's number too. Only the enums that start with NotSet are sure to be listed in its order. */
function numberedChoice<T extends string>(number: number, choices: readonly T[]): T | undefined {
  if (choices[0] === 'NotSet' || (choices[0] === 'None' && number === 0)) return choices[number];
  throw new PostbackError('unsupported-feature', `Write one of ${choices.join(', ')}, not the number ${number}.`);
}

export function parseList(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

const ISO_DAY = /^(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)(?<time>[T ].*)?$/;
const INVARIANT_DAY = /^(?<month>\d\d?)\/(?<day>\d\d?)\/(?<year>\d{4})(?<time> .*)?$/;

/** `1:30 PM` as `13:30`. */
function isoClock(clock: string): string {
  const [, hour, rest, half] = /^(0?\d|1[0-2])(:[\d:.]+)\s*([AP])M$/i.exec(clock) ?? [];
  const in24Hours = half ? `${(Number(hour) % 12) + (half.toUpperCase() === 'P' ? 12 : 0)}${rest}` : clock;
  return in24Hours.replace(/^\d:/, '0$&');
}

/** Reads `2031-03-07` or `03/07/2031`, with or without a time, in UTC unless it names a zone. */
export function parseInvariantDate(text: string): Date {
  const {
    year,
    month = '',
    day = '',
    time,
  } = (ISO_DAY.exec(text.trim()) ?? INVARIANT_DAY.exec(text.trim()))?.groups ?? {};
  const iso = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  const clock = time ? isoClock(time.slice(1).trim()) : '00:00';
  const date = new Date(`${iso}T${clock}${/Z$|[+-]\d\d:\d\d$/.test(clock) ? '' : 'Z'}`);
  const exists = !Number.isNaN(date.getTime()) && new Date(iso).getUTCDate() === Number(day);
  if (!exists) throw invalidValue(text, 'a date such as 2031-03-07');
  return date;
}
