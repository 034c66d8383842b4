import { plainValue } from '../../../data/foreign.ts';
import { storedTextOf } from '../../../data/values.ts';
import { DataBinder } from '../../../runtime/index.ts';
import type { Notation } from './notations.ts';

/** One field of a row as it was bound: what its control showed, and the value that was read. */
export type Original = readonly [shown: unknown, value: unknown];

/** By field. It travels in view state. */
export type Originals = ReadonlyMap<string, Original>;

/** What is known of where a change's values came from, so that showing and reading them back alters none. */
export interface Provenance {
  /** The keys and the values as the row gave them, before any handler changed them. */
  readonly keys: Readonly<Record<string, unknown>>;
  readonly entered: Readonly<Record<string, unknown>>;
  readonly originals: Originals | undefined;
  readonly notations: ReadonlyMap<string, Notation>;
}

const isKeepable = (value: unknown) => Object(value) !== value || value instanceof Date || value instanceof Uint8Array;

/** `shown` are the values that the row's controls hold just after binding. */
export function originalsOf(dataItem: unknown, shown: Readonly<Record<string, unknown>>): Originals {
  const fields = new Set(DataBinder.fieldNamesOf(dataItem).map((name) => name.toLowerCase()));
  const originals = new Map<string, Original>();
  for (const [field, text] of Object.entries(shown)) {
    // A field of the site's own making may supply values that the row does not have.
    if (!fields.has(field.toLowerCase())) continue;
    const value = storedTextOf(dataItem, field) ?? plainValue(DataBinder.eval(dataItem, `[${field}]`)) ?? null;
    if (isKeepable(value) && isKeepable(text)) originals.set(field, [text, value]);
  }
  return originals;
}

/** Browsers post every line break as CRLF, whatever the text had. */
export function isUntouched(value: unknown, [shown]: Original): boolean {
  if (value instanceof Date && shown instanceof Date) return value.getTime() === shown.getTime();
  if (typeof value !== 'string' || typeof shown !== 'string') return value === shown;
  return value.replace(/\r\n?/g, '\n') === shown.replace(/\r\n?/g, '\n');
}
