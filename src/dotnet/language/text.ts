import { type IFormatProvider, toText } from '../system/index.ts';
import { notNull } from './nulls.ts';

/** A template that joins as C#'s `+` does: null is nothing, true is `True`, and numbers and dates go by the culture. */
export const concat = (parts: TemplateStringsArray, ...values: unknown[]): string =>
  parts.reduce((text, part, index) => text + toText(values[index - 1]) + part);

/** `value.ToString()`, which unlike `toText` fails on null. */
export function stringOf(value: unknown, format?: string | IFormatProvider, provider?: IFormatProvider): string {
  return typeof format === 'object' ? toText(notNull(value), format) : toText(notNull(value), format, provider);
}
