import type { char } from '../../types.ts';
import { endOf, inRange } from '../checks.ts';
import { itemAt } from '../collections/item-at.ts';
import type { IFormatProvider } from '../globalization/culture-info.ts';
import { Strings } from './strings.ts';
import { composite, toText } from './to-text.ts';

export const NEW_LINE = '\r\n';

/** Where text is written, an array is one of characters. */
export const written = (value: unknown): string => (Array.isArray(value) ? value.join('') : toText(value));

export class StringBuilder {
  #text: string;

  constructor(capacity?: number);
  constructor(text: string, capacity?: number);
  constructor(first?: string | number) {
    this.#text = typeof first === 'number' ? '' : toText(first);
  }

  get length(): number {
    return this.#text.length;
  }

  set length(length: number) {
    this.#text = this.#text.slice(0, inRange(length, 0, Infinity, 'value')).padEnd(length, '\0');
  }

  get(index: number): char {
    return itemAt(this.#text, index);
  }

  set(index: number, character: char): void {
    this.remove(index, 1).insert(index, character);
  }

  append(value: unknown): StringBuilder;
  append(character: char, repeatCount: number): StringBuilder;
  append(value: string | char[], start: number, count: number): StringBuilder;
  append(value: unknown, second?: number, count?: number): StringBuilder {
    const text = written(value);
    if (second === undefined) return this.#become(this.#text + text);
    return this.append(count === undefined ? Strings.create(text, second) : Strings.substring(text, second, count));
  }

  appendLine(text?: string): StringBuilder {
    return this.append(text).append(NEW_LINE);
  }

  appendFormat(format: string, ...values: unknown[]): StringBuilder;
  appendFormat(provider: IFormatProvider, format: string, ...values: unknown[]): StringBuilder;
  appendFormat(...given: unknown[]): StringBuilder {
    return this.append(composite(given));
  }

  insert(index: number, value: unknown, count = 1): StringBuilder {
    return this.#become(Strings.insert(this.#text, index, written(value).repeat(count)));
  }

  remove(start: number, length: number): StringBuilder {
    return this.#become(Strings.remove(this.#text, start, length));
  }

  replace(oldValue: string | char, newValue: string | char, start = 0, count?: number): StringBuilder {
    const [text, end] = [this.#text, endOf(this.length, start, count)];
    return this.#become(
      text.slice(0, start) + Strings.replace(text.slice(start, end), oldValue, newValue) + text.slice(end),
    );
  }

  clear(): StringBuilder {
    return this.#become('');
  }

  toString(start?: number, length?: number): string {
    return typeof start === 'number' ? Strings.substring(this.#text, start, length) : this.#text;
  }

  #become(text: string): this {
    this.#text = text;
    return this;
  }
}
