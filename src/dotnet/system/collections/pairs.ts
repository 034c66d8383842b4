import type { Anything } from '../../types.ts';
import { Objects } from '../objects.ts';
import { toText } from '../text/to-text.ts';

export class KeyValuePair<K, V> {
  readonly key: K;
  readonly value: V;

  constructor(key: K, value: V) {
    this.key = key;
    this.value = value;
  }

  equals(other: unknown): boolean {
    return other instanceof KeyValuePair && Objects.equals({ ...this }, { ...other });
  }

  getHashCode(): number {
    return Objects.getHashCode(this.key);
  }

  toString(): string {
    return `[${toText(this.key)}, ${toText(this.value)}]`;
  }
}

export const DictionaryEntry: new (key: unknown, value: unknown) => DictionaryEntry = KeyValuePair;
export type DictionaryEntry = KeyValuePair<Anything, Anything>;

export class Tuple<A, B = never, C = never, D = never, E = never> {
  static create<A, B = never, C = never, D = never, E = never>(a: A, b?: B, c?: C, d?: D, e?: E): Tuple<A, B, C, D, E> {
    return new Tuple(a, b, c, d, e);
  }

  declare readonly item1: A;
  declare readonly item2: B;
  declare readonly item3: C;
  declare readonly item4: D;
  declare readonly item5: E;

  constructor(a: A, b?: B, c?: C, d?: D, e?: E) {
    const all = [a, b, c, d, e];
    const items = all.slice(0, all.findLastIndex((item) => item !== undefined) + 1);
    Object.assign(this, Object.fromEntries(items.map((item, index) => [`item${index + 1}`, item])));
  }

  equals(other: unknown): boolean {
    return other instanceof Tuple && Objects.equals({ ...this }, { ...other });
  }

  getHashCode(): number {
    return Objects.getHashCode({ ...this });
  }

  compareTo(other: Tuple<A, B, C, D, E>): number {
    const theirs = Object.values(other);
    return Object.values(this).reduce((order: number, item, index) => order || Objects.compare(item, theirs[index]), 0);
  }

  toString(): string {
    return `(${Object.values(this)
      .map((item) => toText(item))
      .join(', ')})`;
  }
}
