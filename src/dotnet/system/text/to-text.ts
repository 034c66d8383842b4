import { FORMATTED } from '../../../formats/index.ts';
import { isNull, isText, required } from '../checks.ts';
import { nameOfClass } from '../exceptions/exception.ts';
import { FormatException } from '../exceptions/index.ts';
import type { IFormatProvider } from '../globalization/culture-info.ts';
import { Guid } from '../guid.ts';
import { Double, Int32, Int64 } from '../numbers/number-types.ts';
import { DateTime } from '../time/date-time.ts';

interface HasFormats {
  toString(format?: string, provider?: IFormatProvider): string;
}

/** Any value's `ToString()`, in the current culture unless another is given. Null gives ''. */
export function toText(value: unknown, format?: string, provider?: IFormatProvider): string;
export function toText(value: unknown, provider: IFormatProvider): string;
export function toText(value: unknown, second?: string | IFormatProvider, third?: IFormatProvider): string {
  const [format, provider] = typeof second === 'string' ? [second, third] : ['', second ?? third];
  if (isNull(value)) return '';
  if (isText(value)) return /^[nbp]$/i.test(format) && Guid.is(value) ? Guid.format(value, format) : String(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'bigint') return toText(format ? Number(value) : String(value), format, provider);
  if (typeof value === 'number') {
    if (format === '' && Number.isSafeInteger(value)) return String(value);
    return (Int32.is(value) ? Int32 : Int64.is(value) ? Int64 : Double).toString(value, format, provider);
  }
  if (value instanceof Date) return DateTime.from(value).toString(format, provider);
  if (value instanceof Uint8Array) return 'System.Byte[]';
  if (Array.isArray(value)) return 'System.Object[]';
  const object: HasFormats = Object(value);
  if (object.toString && object.toString !== Object.prototype.toString)
    return String(format || FORMATTED in object ? object.toString(format, provider) : object.toString());
  if (object.constructor && object.constructor !== Object) return nameOfClass(object.constructor);
  return `{ ${Object.entries(object)
    .map(([name, each]) => `${name} = ${toText(each)}`)
    .join(', ')} }`;
}

const ITEMS = /\{\{|\}\}|\{(\d+) *(?:, *(-?\d{1,6}) *)?(?::([^{}]*))?\}|[{}]/g;

/** C# passes an array that is the only argument as the `params` themselves. */
export const spread = (values: readonly unknown[]): readonly unknown[] =>
  values.length === 1 && Array.isArray(values[0]) ? values[0] : values;

/** String.Format, whose first argument may be a provider. Unlike a binding's format, it leaves text as it is. */
export function composite(given: readonly unknown[]): string {
  const [provider, format, ...rest] = (isText(given[0]) ? [undefined, ...given] : given) as [
    IFormatProvider?,
    string?,
    ...unknown[],
  ];
  const values = spread(rest);
  return required(format, 'format').replace(ITEMS, (token, index?: string, align = '0', itemFormat = '') => {
    if (token === '{{' || token === '}}') return token.charAt(0);
    if (index === undefined) throw new FormatException(`The format "${format}" has a stray ${token}.`);
    if (Number(index) >= values.length) throw new FormatException(`The format "${format}" has no value for ${token}.`);
    const text = toText(values[Number(index)], itemFormat, provider);
    return Number(align) < 0 ? text.padEnd(-align) : text.padStart(Number(align));
  });
}
