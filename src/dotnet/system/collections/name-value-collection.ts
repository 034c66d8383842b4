import { isNull } from '../checks.ts';
import { itemAt } from './item-at.ts';

interface Named {
  readonly name: string;
  values: string[];
}

/** Texts by name, in any letter case. A name can have several, which `get` joins with commas. */
export class NameValueCollection implements Iterable<string> {
  readonly #entries = new Map<string | null, Named>();

  /** It can copy another, or a request's `queryString` or `form`. */
  constructor(source?: number | NameValueCollection | Iterable<readonly [string, string]>) {
    if (source instanceof NameValueCollection) this.add(source);
    else if (typeof source === 'object') for (const [name, value] of source) this.add(name, value);
  }

  get count(): number {
    return this.#entries.size;
  }

  get allKeys(): string[] {
    return Array.from(this.#entries.values(), ({ name }) => name);
  }

  get keys(): string[] {
    return this.allKeys;
  }

  hasKeys(): boolean {
    return this.allKeys.some((name) => !isNull(name));
  }

  get(nameOrIndex: string | number): string {
    return this.getValues(nameOrIndex)?.join(',') ?? null;
  }

  getValues(nameOrIndex: string | number): string[] {
    const entry =
      typeof nameOrIndex === 'number'
        ? itemAt([...this.#entries.values()], nameOrIndex)
        : this.#entries.get(folded(nameOrIndex));
    return (entry?.values.length ? [...entry.values] : null) as string[];
  }

  getKey(index: number): string {
    return itemAt(this.allKeys, index);
  }

  set(name: string, value: string): void {
    this.#entryFor(name).values = isNull(value) ? [] : [value];
  }

  add(name: string, value: string): void;
  add(other: NameValueCollection): void;
  add(first: string | NameValueCollection, value?: string): void {
    if (first instanceof NameValueCollection)
      for (const { name, values } of first.#entries.values()) this.#entryFor(name).values.push(...values);
    else this.#entryFor(first).values.push(...(isNull(value) ? [] : [value]));
  }

  remove(name: string): void {
    this.#entries.delete(folded(name));
  }

  clear(): void {
    this.#entries.clear();
  }

  [Symbol.iterator](): Iterator<string> {
    return this.allKeys.values();
  }

  #entryFor(name: string): Named {
    const entry = this.#entries.get(folded(name)) ?? { name, values: [] };
    this.#entries.set(folded(name), entry);
    return entry;
  }
}

const folded = (name: string | null) => name?.toLowerCase() ?? null;
