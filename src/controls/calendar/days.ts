// A day is counted from 1 January 2000, as in ASP.NET's postback arguments. Everything is UTC, so nothing shifts.

const EPOCH = Date.UTC(2000, 0, 1);
const DAY = 24 * 60 * 60 * 1000;

export const dayOf = (date: Date): number => Math.floor((date.getTime() - EPOCH) / DAY);

export const dateOf = (day: number): Date => new Date(EPOCH + day * DAY);

export const daysFrom = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => first + index);

/** The first day of the month that is `months` after the one that `day` is in. */
export function monthStart(day: number, months = 0): number {
  const date = dateOf(day);
  date.setUTCMonth(date.getUTCMonth() + months, 1);
  return dayOf(date);
}

/** What one calendar shows: six weeks, of which the first always has some of the month before. */
export class MonthGrid {
  readonly first: number;
  readonly length: number;
  readonly days: readonly number[];

  constructor(day: number, firstDayOfWeek: number) {
    this.first = monthStart(day);
    this.length = monthStart(day, 1) - this.first;
    const leading = (dateOf(this.first).getUTCDay() - firstDayOfWeek + 7) % 7 || 7;
    this.days = daysFrom(this.first - leading, 6 * 7);
  }

  includes(day: number): boolean {
    return day >= this.first && day < this.first + this.length;
  }
}

/** The postback arguments. A day alone selects it. */
export const showMonthArgument = (day: number): string => `V${day}`;
export const selectRangeArgument = (first: number, count: number): string =>
  `R${first}${String(count).padStart(2, '0')}`;

export function readArgument(argument: string): { show: number } | { select: number[] } | undefined {
  const [, month, first, count, day] = /^(?:V(-?\d{1,7})|R(-?\d{1,7})(\d\d)|(-?\d{1,7}))$/.exec(argument) ?? [];
  if (month) return { show: Number(month) };
  if (first) return { select: daysFrom(Number(first), Number(count)) };
  return day ? { select: [Number(day)] } : undefined;
}
