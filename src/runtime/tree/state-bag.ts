import type { Bag } from '../http/index.ts';
import { assertStorable, listingOf, Together } from '../properties/index.ts';
import type { ControlNode } from './node.ts';

/** A control's own view state. What is set once its Init is over comes back on the next postback. */
export class StateBag implements Bag {
  readonly #node: ControlNode;
  readonly #values = new Map<string, unknown>();
  readonly #changed = new Set<string>();

  constructor(node: ControlNode) {
    this.#node = node;
  }

  // biome-ignore lint/suspicious/noExplicitAny: see Bag
  get<T = any>(key: string): T | undefined {
    return this.#values.get(key) as T | undefined;
  }

  set(key: string, value: unknown): void {
    assertStorable(value, key, this.#node.control);
    this.#values.set(key, value);
    if (this.#node.store.isTracking) this.#changed.add(key);
  }

  has(key: string): boolean {
    return this.#values.get(key) !== undefined;
  }

  delete(key: string): void {
    this.set(key, undefined);
  }

  add(key: string, value: unknown): void {
    this.set(key, value);
  }

  remove(key: string): void {
    this.delete(key);
  }

  keys(): string[] {
    return [...this.#values.keys()].filter((key) => this.has(key));
  }

  get count(): number {
    return this.keys().length;
  }

  clear(): void {
    for (const key of this.keys()) this.delete(key);
  }

  static save(bag: StateBag): [string, unknown][] | undefined {
    const entries = Array.from(bag.#changed, (key): [string, unknown] => [key, bag.#values.get(key)]);
    // An array or object may have been changed from inside since it was set.
    for (const entry of entries) {
      const [key, value] = entry;
      assertStorable(value, key, bag.#node.control);
      if (Array.isArray(value) && listingOf(value[0])) entry[1] = new Together(value);
    }
    return entries.length > 0 ? entries : undefined;
  }

  static load(bag: StateBag, entries: [string, unknown][]): void {
    for (const [key, value] of entries) {
      bag.#values.set(key, value);
      bag.#changed.add(key);
    }
  }
}
