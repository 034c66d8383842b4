export type DateTimeKind = 'Unspecified' | 'Utc' | 'Local';

export interface Reading {
  readonly time: number;
  readonly kind: DateTimeKind;
}

export const FIRST_TIME = Date.parse('0001-01-01T00:00:00Z');
export const LAST_TIME = Date.parse('9999-12-31T23:59:59.999Z');

/** The calendar repeats every 400 years, and Date.UTC takes a year below 100 for one of the 1900s. */
export const daysInMonth = (year: number, month: number): number =>
  new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();

/** NaN if there is no such day or time. */
export function timeOf([
  year = 1,
  month = 1,
  day = 1,
  hour = 0,
  minute = 0,
  second = 0,
  millisecond = 0,
]: readonly number[]): number {
  const isDay = Math.min(year, month, day) >= 1 && year <= 9999 && month <= 12 && day <= daysInMonth(year, month);
  const isTime =
    Math.min(hour, minute, second, millisecond) >= 0 && hour < 24 && minute < 60 && second < 60 && millisecond < 1000;
  if (!isDay || !isTime) return Number.NaN;
  return new Date(Date.UTC(2000, 0, 1, hour, minute, second, millisecond)).setUTCFullYear(year, month - 1, day);
}

export const ROUND_TRIP = "yyyy-MM-dd'T'HH':'mm':'ss.fffffffK";

const ZONES = { Unspecified: "''", Utc: "'Z'", Local: "'+00:00'" };

/** Writes out the format's `K`, which depends on the kind. */
export const withZone = (format: string, kind: DateTimeKind): string =>
  (/^o$/i.test(format) ? ROUND_TRIP : format).replace(/\\.|'[^']*'|"[^"]*"|K/g, (token) =>
    token === 'K' ? ZONES[kind] : token,
  );
