/** A number of seconds, or a TimeSpan. */
export type Duration = number | { readonly totalSeconds: number };

export const secondsIn = (duration: Duration): number =>
  typeof duration === 'object' && duration !== null ? duration.totalSeconds : duration;

/** The moment that a date means. The DateTime of `postback/dotnet` may be a reading of the server's local clock. */
export function momentOf(date: Date): Date {
  const isDateTime = date instanceof Date && 'toUniversalTime' in date;
  return isDateTime && typeof date.toUniversalTime === 'function' ? new Date(date.toUniversalTime().getTime()) : date;
}
