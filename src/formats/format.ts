import { PostbackError } from '../errors/postback-error.ts';
import { type Html, isHtml, raw, toMarkup } from '../html/index.ts';
import { type Culture, cultureNamed } from './culture.ts';
import { formatDate } from './dates.ts';
import { formatNumber } from './numbers.ts';
import { onceEach } from './once.ts';

const DECIMAL_TEXT = /^-?\d+(?:\.\d+)?$/;
const DATE_TEXT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** SQLite hands over its dates as text, as any database may its decimals. A format shows what was meant. */
function typed(text: string): unknown {
  const [, day, time = '00:00', zone = 'Z'] = DATE_TEXT.exec(text) ?? [];
  const date = new Date(`${day}T${time}${zone}`);
  return Number.isNaN(date.getTime()) ? text : date;
}

/** The method by which a value that has formats of its own, such as an exact decimal, writes itself. */
export const FORMATTED = Symbol.for('postback.formatted');

export interface Formattable {
  [FORMATTED](format: string, culture: Culture): string;
}

const isFormattable = (value: object): value is Formattable => FORMATTED in value;

/** What a Buffer's `toString` takes is an encoding. */
const takesFormat = (value: object) => value.toString?.length > 0 && !ArrayBuffer.isView(value);

/** One value as .NET would write it, with a format such as `C` or `yyyy-MM-dd`, or with '' for none. In en-US unless stated. */
export function formatValue(given: unknown, format: string, culture: Culture = cultureNamed('')): string {
  if (typeof given === 'string' && format !== '' && DECIMAL_TEXT.test(given))
    return formatNumber(given as Intl.StringNumericLiteral, format, culture);
  const value = typeof given === 'string' && format !== '' ? typed(given) : given;
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return formatNumber(value, format, culture);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  if (isFormattable(value)) return value[FORMATTED](format, culture);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : formatDate(value, format, culture);
  const other: { toString(format: string): string } = value;
  return format !== '' && takesFormat(other) ? other.toString(format) : String(other);
}

const PLACEHOLDER = /\{\{|\}\}|\{(\d+)\s*(?:,\s*(-?\d{1,4}))?(?::([^{}]*))?\}/g;

interface Placeholder {
  readonly token: string;
  readonly index: number;
  readonly align: number;
  readonly format: string;
}

const partsOf = onceEach((format) => {
  const parts: (string | Placeholder)[] = [];
  let copied = 0;
  for (const { 0: token, 1: index, 2: align = '0', 3: itemFormat = '', index: at } of format.matchAll(PLACEHOLDER)) {
    const part =
      index === undefined ? token.charAt(0) : { token, index: Number(index), align: Number(align), format: itemFormat };
    parts.push(format.slice(copied, at), part);
    copied = at + token.length;
  }
  return [...parts, format.slice(copied)].filter((part) => part !== '');
});

/** .NET's String.Format. `encode` is applied to each formatted value, and not to the text around it. */
export function formatString(
  format: string,
  values: readonly unknown[],
  culture?: Culture,
  encode: (text: string, value: unknown) => string = asItIs,
): string {
  let whole = '';
  for (const part of partsOf(String(format))) {
    if (typeof part === 'string') whole += part;
    else if (part.index < values.length) {
      const { index, align } = part;
      const text = formatValue(values[index], part.format, culture);
      whole += encode(align === 0 ? text : align < 0 ? text.padEnd(-align) : text.padStart(align), values[index]);
    } else {
      const message = `The format "${format}" has ${part.token}, but only ${values.length} value(s).`;
      throw new PostbackError('invalid-format', message);
    }
  }
  return whole;
}

const asItIs = (text: string) => text;

/** The same for a format that is markup: the values are encoded, unless they are `Html`. */
export function formatHtml(format: Html, values: readonly unknown[], culture?: Culture): Html {
  return raw(formatString(format, values, culture, (text, value) => (isHtml(value) ? text : toMarkup(text))));
}
