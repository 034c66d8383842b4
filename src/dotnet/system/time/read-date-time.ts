import { readDate } from '../../../reading/index.ts';
import { isNull } from '../checks.ts';
import { type Flags, hasFlag } from '../flags.ts';
import { DateTimeFormatInfo } from '../globalization/date-time-format-info.ts';
import { type DateTimeKind, FIRST_TIME, LAST_TIME, type Reading, ROUND_TRIP, timeOf } from './calendar.ts';
import { MINUTE } from './span-format.ts';

export type DateTimeStyles =
  | 'None'
  | 'AllowLeadingWhite'
  | 'AllowTrailingWhite'
  | 'AllowInnerWhite'
  | 'AllowWhiteSpaces'
  | 'NoCurrentDateDefault'
  | 'AdjustToUniversal'
  | 'AssumeLocal'
  | 'AssumeUniversal'
  | 'RoundtripKind';

type Styles = Flags<DateTimeStyles>;

/** A two-digit year up to this one is in the 2000s. */
const LAST_SHORT_YEAR = 29;

function reading(time: number, zone: string, styles: Styles): Reading | undefined {
  const has = (style: DateTimeStyles) => hasFlag<DateTimeStyles>(styles, style);
  const isUtc = has('AdjustToUniversal') || (has('RoundtripKind') && /^[a-z]/i.test(zone));
  const kind: DateTimeKind =
    zone || has('AssumeLocal') || has('AssumeUniversal') ? (isUtc ? 'Utc' : 'Local') : 'Unspecified';
  return time >= FIRST_TIME && time <= LAST_TIME ? { time, kind } : undefined;
}

const todayFor = (styles: Styles) =>
  new Date(hasFlag<DateTimeStyles>(styles, 'NoCurrentDateDefault') ? FIRST_TIME : Date.now());

/** A date as a database without a type for them keeps it. */
export const readStored = (text: string): number | undefined =>
  /^\d{4}-\d\d-\d\d/.test(text)
    ? readDate(String(text), { culture: 'en-US', order: 'ymd' })?.date.getTime()
    : undefined;

/** Spells out what .NET reads and a validator does not, such as the 2:5:9 that code joins from numbers. */
function spelledOut(text: string, order: string, year: number): string {
  return text
    .trim()
    .replace(/(?<=\d:)\d(?!\d)/g, '0$&')
    .replace(/^(\d{1,4}) (\d\d?) (\d{1,4})(?![\d:])/, '$1/$2/$3')
    .replace(/^(\d\d?)[-/.](\d{4})$/, (_, month: string, named: string) => `${named}-${month.padStart(2, '0')}`)
    .replace(/^(\d\d?)[-/](\d\d?)$/, order.startsWith('d') ? `${year}-$2-$1` : `${year}-$1-$2`);
}

export function readFreely(text: string | null, info: DateTimeFormatInfo, styles: Styles): Reading | undefined {
  if (isNull(text)) return undefined;
  const [symbols, today] = [{ ...info.symbols, lastShortYear: LAST_SHORT_YEAR }, todayFor(styles)];
  const read = readDate(spelledOut(text, symbols.order, today.getUTCFullYear()), symbols, today);
  const zone = (read?.hasTime && /(?:z|gmt|utc|[-+]\d\d:?\d\d)\s*$/i.exec(String(text))?.[0]) || '';
  return read && reading(read.date.getTime(), zone, styles);
}

const FIXED_FORMATS: Partial<Record<string, string>> = {
  o: ROUND_TRIP,
  r: "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
  s: "yyyy-MM-dd'T'HH:mm:ss",
  u: "yyyy-MM-dd HH:mm:ss'Z'",
};

const TOKENS = /\\(.)|'([^']*)'|"([^"]*)"|\.F+|([dfFhHKmMstyz])\4*|[^%]/g;

/** The words that a token stands for, each at its number. */
function namesFor(token: string, info: DateTimeFormatInfo): string[] | undefined {
  if (/^M{3,}$/.test(token)) return ['', ...(token.length === 3 ? info.abbreviatedMonthNames : info.monthNames)];
  if (/^d{3,}$/.test(token)) return token.length === 3 ? info.abbreviatedDayNames : info.dayNames;
  if (token[0] !== 't') return undefined;
  return [info.amDesignator, info.pmDesignator].map((name) => (token === 't' ? name.charAt(0) : name));
}

function digitsFor(token: string): RegExp | undefined {
  const { length } = token;
  if (/^[yMdHhms]/.test(token)) return length === 1 ? /^\d\d?/ : new RegExp(`^\\d{${length}}`);
  if (token[0] === 'f') return new RegExp(`^\\d{${length}}`);
  return /^\.?F/.test(token) ? new RegExp(`^\\.?\\d{0,${token.replace('.', '').length}}`) : undefined;
}

/** The numbers in the text by their letters in the pattern, with `w` for the weekday. */
function readFields(text: string, pattern: string, info: DateTimeFormatInfo, skipsWhite: boolean) {
  const fields: Partial<Record<string, number>> = {};
  let [rest, zone] = [text, ''];
  for (const [token, escaped, single, double] of pattern.matchAll(TOKENS)) {
    if (skipsWhite) rest = rest.trimStart();
    const [names, digits] = [namesFor(token, info), digitsFor(token)];
    const letter = token.replace('.', '').charAt(0);
    let found: string | undefined;
    if (names) {
      const starts = (name: string) => name !== '' && rest.toLowerCase().startsWith(name.toLowerCase());
      found = names.filter(starts).sort((a, b) => b.length - a.length)[0];
      fields[letter === 'd' ? 'w' : letter] = names.indexOf(found ?? '');
    } else if (digits) {
      found = digits.exec(rest)?.[0];
      const century = /^yy?$/.test(token) ? (Number(found) <= LAST_SHORT_YEAR ? 2000 : 1900) : 0;
      if (/f/i.test(letter)) fields.f = Math.floor(Number(`0.${found?.replace('.', '')}0e3`));
      else fields[letter] = century + Number(found);
    } else if (letter === 'z' || letter === 'K') {
      const [written, sign = '', hours = 0, minutes = 0] = /^(?:Z|([-+])(\d\d?)(?::?(\d\d))?)/.exec(rest) ?? [];
      found = written ?? (letter === 'K' ? '' : undefined);
      zone = found ?? '';
      fields.z = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes));
    } else {
      const literal = escaped ?? single ?? double ?? (token === '/' ? info.dateSeparator : token);
      const wanted = skipsWhite ? literal.trim() : literal;
      found = rest.startsWith(wanted) ? wanted : undefined;
    }
    if (found === undefined) return undefined;
    rest = rest.slice(found.length);
  }
  return rest === '' ? { fields, zone } : undefined;
}

function readInFormat(text: string, format: string, given: DateTimeFormatInfo, styles: Styles): Reading | undefined {
  const fixed = format.length === 1 ? FIXED_FORMATS[/[OR]/.test(format) ? format.toLowerCase() : format] : undefined;
  const info = fixed ? DateTimeFormatInfo.invariantInfo : given;
  const allows = (style: DateTimeStyles) =>
    [style, 'AllowWhiteSpaces' as const].some((each) => hasFlag<DateTimeStyles>(styles, each));
  const started = allows('AllowLeadingWhite') ? text.trimStart() : text;
  const trimmed = allows('AllowTrailingWhite') ? started.trimEnd() : started;
  const read = readFields(trimmed, fixed ?? info.patternFor(format), info, allows('AllowInnerWhite'));
  if (!read) return undefined;
  const { y, M, d, H, h, t, m = 0, s = 0, f = 0, z = 0, w } = read.fields;
  const today = todayFor(styles);
  const day = (y ?? M ?? d) === undefined ? [today.getUTCMonth() + 1, today.getUTCDate()] : [M ?? 1, d ?? 1];
  const time = timeOf([y ?? today.getUTCFullYear(), ...day, H ?? ((h ?? 0) % 12) + (t ? 12 : 0), m, s, f]);
  const disagrees = (w !== undefined && w !== new Date(time).getUTCDay()) || (H !== undefined && t === Number(H < 12));
  return disagrees || (h ?? 0) > 12 ? undefined : reading(time - z * MINUTE, read.zone, styles);
}

export function readExactly(
  text: string | null,
  formats: string | string[],
  info: DateTimeFormatInfo,
  styles: Styles,
): Reading | undefined {
  if (!text) return undefined;
  return [formats]
    .flat()
    .map((format) => readInFormat(String(text), format, info, styles))
    .find(Boolean);
}
