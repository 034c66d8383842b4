import type { Culture } from '../../../formats/index.ts';

const OPTIONS = {
  d: { dateStyle: 'short' },
  D: { dateStyle: 'full' },
  t: { timeStyle: 'short' },
  T: { timeStyle: 'medium' },
  m: { month: 'long', day: 'numeric' },
  y: { year: 'numeric', month: 'long' },
} as const;

/** The standard formats that the others are made of. */
export type Basic = keyof typeof OPTIONS;

/** Intl keeps its patterns to itself, so this reads one from a date whose parts all have one digit. */
export function patternOf(format: Basic, culture: Culture): string {
  const parts = culture.dateFormat(OPTIONS[format]).formatToParts(Date.UTC(2001, 1, 3, 4, 5, 6));
  const hour = parts.some(({ type }) => type === 'dayPeriod') ? 'h' : 'H';
  const letters: Partial<Record<string, string>> = { month: 'M', day: 'd', hour, minute: 'm', second: 's' };
  const words: Partial<Record<string, string>> = { year: 'yyyy', month: 'MMMM', weekday: 'dddd', dayPeriod: 'tt' };
  const literal = (text: string) => text.replaceAll('\u202f', ' ').replace(/[a-z]+/gi, "'$&'");
  return parts
    .map(
      ({ type, value }) =>
        (/^\d+$/.test(value) && letters[type]?.repeat(value.length)) || words[type] || literal(value),
    )
    .join('');
}
