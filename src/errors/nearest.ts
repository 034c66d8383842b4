import { distance } from 'fastest-levenshtein';

/** The valid name that `name` is most likely a slip for. */
export function nearest(name: string, valid: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = Math.max(2, name.length / 3);
  for (const candidate of valid) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits <= limit) [best, limit] = [candidate, edits - 1];
  }
  return best;
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(name: string, valid: Iterable<string>): string {
  const suggestion = nearest(name, valid);
  return suggestion === undefined ? '' : ` Did you mean ${suggestion}?`;
}
