import { FormatException } from '../exceptions/index.ts';

export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000] as const;

const two = (value: number) => String(value).padStart(2, '0');

/** TimeSpan's formats: `c`, `g`, `G`, or a pattern whose other characters are escaped. */
export function formatSpan(milliseconds: number, format: string, decimalSeparator: () => string): string {
  const size = Math.abs(milliseconds);
  const part = (unit: number, count: number) => Math.floor(size / unit) % count;
  const [d, h, m, s] = [part(DAY, Infinity), part(HOUR, 24), part(MINUTE, 60), part(SECOND, 60)];
  const fraction = String(Math.round((size % SECOND) * 1e4)).padStart(7, '0');
  const trimmed = fraction.replace(/0+$/, '');
  const [sign, rest] = [milliseconds < 0 ? '-' : '', `${two(m)}:${two(s)}`];
  if (/^[ctT]?$/.test(format)) return `${sign}${d ? `${d}.` : ''}${two(h)}:${rest}${trimmed && `.${fraction}`}`;
  if (format === 'g') return `${sign}${d ? `${d}:` : ''}${h}:${rest}${trimmed && decimalSeparator() + trimmed}`;
  if (format === 'G') return `${sign}${d}:${two(h)}:${rest}${decimalSeparator()}${fraction}`;
  const numbers: Partial<Record<string, number>> = { d, h, m, s };
  return format.replace(/\\(.)|'([^']*)'|"([^"]*)"|%|d+|h+|m+|s+|f+|F+|[\s\S]/g, (token, escaped, single, double) => {
    const [letter, { length }] = [token.charAt(0), token];
    const literal = escaped ?? single ?? double ?? (token === '%' ? '' : undefined);
    if (literal !== undefined) return literal;
    if (format.length === 1 || !/^(?:d{1,8}|hh?|mm?|ss?|[fF]{1,7})$/.test(token))
      throw new FormatException(`"${format}" is not a format for a TimeSpan. A colon or a point needs a backslash.`);
    if (letter === 'F') return fraction.slice(0, length).replace(/0+$/, '');
    return letter === 'f' ? fraction.slice(0, length) : String(numbers[letter]).padStart(length, '0');
  });
}

const SPAN = /^\s*(-)?(?:(\d+)|(?:(\d+)(?:\.|:(?=\d+:\d+:)))?(\d+):(\d+)(?::(\d+)(?:[.,](\d{1,7}))?)?)\s*$/;

/** In milliseconds. NaN if a part is too large, and undefined for other text. */
export function readSpan(text: string): number | undefined {
  const [found, sign, alone, days, hours = 0, minutes = 0, seconds, fraction = 0] = SPAN.exec(text) ?? [];
  if (found === undefined) return undefined;
  // Three numbers whose first is too large for hours are days, hours and minutes.
  const startsWithDays = days === undefined && seconds !== undefined && !fraction && Number(hours) > 23;
  const parts = startsWithDays ? [hours, minutes, seconds] : [alone ?? days ?? 0, hours, minutes, seconds ?? 0];
  const [d = 0, h = 0, m = 0, s = 0] = parts.map(Number);
  if (d > 10_675_199 || h > 23 || m > 59 || s > 59) return Number.NaN;
  return (sign ? -1 : 1) * (d * DAY + h * HOUR + m * MINUTE + s * SECOND + Number(`0.${fraction}e3`));
}
