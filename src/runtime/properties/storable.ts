import { PostbackError } from '../../errors/postback-error.ts';
import { isHtml } from '../../html/index.ts';
import { listingOf } from './listed-classes.ts';

const MAX_DEPTH = 100;

/** What makes `value` more than data, if anything does. */
function findFault(value: unknown, depth: number): string | undefined {
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value !== 'object' || value === null) return undefined;
  if (isHtml(value) || value instanceof Date || value instanceof Uint8Array) return undefined;
  if (depth > MAX_DEPTH) return 'a structure that contains itself, or is nested too deeply';
  if (Object.hasOwn(value, '__proto__')) return 'a key named __proto__';
  const contents = contentsOf(value);
  // What a listed instance holds is checked as it is stored.
  if (!contents) return listingOf(value) ? undefined : `an instance of ${value.constructor?.name || 'a class'}`;
  for (const item of contents) {
    const fault = findFault(item, depth + 1);
    if (fault) return fault;
  }
  return undefined;
}

function contentsOf(value: object): Iterable<unknown> | undefined {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Array.prototype || prototype === Set.prototype || prototype === Map.prototype)
    return value as Iterable<unknown>;
  return prototype === Object.prototype || prototype === null ? Object.values(value) : undefined;
}

/** Throws unless `value` would come back from view state as it went in. */
export function assertStorable(value: unknown, key: string, holder?: object): void {
  const fault = findFault(value, 0);
  if (!fault) return;
  throw new PostbackError(
    'unstorable-value',
    `Cannot keep "${key}"${holder ? ` of ${holder}` : ''} between requests: it is or contains ${fault}. ` +
      'Use strings, numbers, booleans, bigints, dates, bytes, Html, and arrays, plain objects, maps and sets of them, or a class that is marked @serializable.',
  );
}
