/** A number of seconds, or a TimeSpan. */
export type Duration = number | { readonly totalSeconds: number };

export const secondsIn = (duration: Duration): number =>
  typeof duration === 'object' && duration !== null ? duration.totalSeconds : duration;
