import { ArgumentException, InvalidCastException } from '../system/index.ts';
import type { Ref } from '../types.ts';
import { notNull } from './nulls.ts';

/** A value of an enum: a member's name, several joined by commas, or a number that has no name. */
export type MemberOf<_Enum> = string;

/** A site's enum. Its values are its members' names, so they show, compare and are stored as those. */
export class Enum {
  readonly #numbers: ReadonlyMap<string, number>;
  readonly #isFlags: boolean;

  private constructor(numbers: Readonly<Record<string, number>>, isFlags: boolean) {
    this.#numbers = new Map(Object.entries(numbers).sort(([, a], [, b]) => (a >>> 0) - (b >>> 0)));
    this.#isFlags = isFlags;
    // Two names for one number are one value.
    for (const [name, number] of this.#numbers)
      Object.defineProperty(this, name, { value: this.#nameOf(number), enumerable: true });
  }

  static of<const Numbers extends Record<string, number>>(
    numbers: Numbers,
  ): Enum & Readonly<Record<keyof Numbers, string>> {
    return new Enum(numbers, false) as Enum & Record<keyof Numbers, string>;
  }

  static flags<const Numbers extends Record<string, number>>(
    numbers: Numbers,
  ): Enum & Readonly<Record<keyof Numbers, string>> {
    return new Enum(numbers, true) as Enum & Record<keyof Numbers, string>;
  }

  toNumber(value: string): number {
    const number = this.#read(notNull(value), true);
    if (number === undefined) throw new InvalidCastException(`"${value}" is no value of this enum.`);
    return number;
  }

  /** A cast, from a number or from a value that was stored. */
  from(value: unknown): string {
    return this.#nameOf(typeof value === 'number' ? value : this.toNumber(String(notNull(value))));
  }

  is(value: unknown): boolean {
    return typeof value === 'string' && this.#numbers.has(value);
  }

  parse(text: string, ignoreCase = false): string {
    const number = this.#read(text ?? '', ignoreCase);
    if (number === undefined) throw new ArgumentException(`The value "${text}" was not found.`);
    return this.#nameOf(number);
  }

  tryParse(text: string, ...rest: [result: Ref<string>] | [ignoreCase: boolean, result: Ref<string>]): boolean {
    const number = this.#read(text ?? '', rest[0] === true);
    (rest.length === 1 ? rest[0] : rest[1]).value = this.#nameOf(number ?? 0);
    return number !== undefined;
  }

  isDefined(value: unknown): boolean {
    return this.is(typeof value === 'number' ? this.#nameOf(value) : value);
  }

  getName(value: unknown): string | null {
    const name = this.from(value);
    return this.is(name) ? name : null;
  }

  getNames(): string[] {
    return [...this.#numbers.keys()];
  }

  getValues(): string[] {
    return Array.from(this.#numbers.values(), (number) => this.#nameOf(number));
  }

  /** By their numbers, with null first. So an enum is its own comparer. */
  compare(a: string, b: string): number {
    if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
    return Math.sign(this.toNumber(a) - this.toNumber(b));
  }

  hasFlag(value: string, flag: string): boolean {
    return (this.toNumber(value) & this.toNumber(flag)) === this.toNumber(flag);
  }

  #read(text: string, ignoreCase: boolean): number | undefined {
    if (/^\s*[-+]?\d+\s*$/.test(text)) return Number(text);
    const find = (name: string) =>
      this.#numbers.get(name) ??
      (ignoreCase ? [...this.#numbers].find(([own]) => own.toLowerCase() === name.toLowerCase())?.[1] : undefined);
    const numbers = text.split(',').map((name) => find(name.trim()));
    return numbers.every((each) => each !== undefined) ? numbers.reduce((all, each) => all | each) : undefined;
  }

  #nameOf(number: number): string {
    const members = [...this.#numbers];
    const exact = members.find(([, own]) => own === number);
    if (exact || !this.#isFlags || number === 0) return exact?.[0] ?? String(number);
    let left = number;
    const names: string[] = [];
    for (const [name, own] of members.toReversed()) {
      if (own === 0 || (left & own) !== own) continue;
      names.unshift(name);
      left &= ~own;
    }
    return left === 0 ? names.join(', ') : String(number);
  }
}
