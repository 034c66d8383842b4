// How a table compares its values: text without regard to letter case or to spaces at its end, unless it says otherwise.
import { Convert, CultureInfo, Decimal, Objects } from '../../system/index.ts';
import { isMissing } from '../cells.ts';

export const isText = (value: unknown): value is string => typeof value === 'string' || value instanceof String;

export function folded(text: string, caseSensitive: boolean): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return caseSensitive ? text.slice(0, end) : text.slice(0, end).toLowerCase();
}

/** The same for values that are equal. */
export const keyOf = (values: readonly unknown[], caseSensitive: boolean): string =>
  JSON.stringify(
    values.map((value) => {
      if (isText(value)) return folded(value, caseSensitive);
      return value instanceof Decimal
        ? value
            .toInvariantString()
            .replace(/(\.\d*?)0+$/, '$1')
            .replace(/\.$/, '')
        : typeof value === 'number' || typeof value === 'bigint'
          ? String(value)
          : value;
    }),
  );

/** Text beside another type is read as that type, and as code writes it. */
function like(value: unknown, other: unknown): unknown {
  const { invariantCulture } = CultureInfo;
  if (typeof value === 'bigint') return Convert.toDecimal(value);
  if (typeof value === 'number' && typeof other === 'boolean') return value !== 0;
  if (!isText(value) || isText(other)) return value;
  if (other instanceof Date) return Convert.toDateTime(value, invariantCulture);
  if (typeof other === 'boolean') return Convert.toBoolean(value);
  return other instanceof Decimal
    ? Convert.toDecimal(value, invariantCulture)
    : Convert.toDouble(value, invariantCulture);
}

/** Nulls come first. */
export function compareCells(a: unknown, b: unknown, caseSensitive: boolean): number {
  if (isMissing(a) || isMissing(b)) return Number(isMissing(b)) - Number(isMissing(a));
  if (isText(a) && isText(b)) return Objects.compare(folded(a, caseSensitive), folded(b, caseSensitive));
  return Objects.compare(like(a, b), like(b, a));
}
