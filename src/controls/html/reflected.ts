import type { HtmlControl } from '../../runtime/index.ts';

/** Makes members that stand for the attributes of their names. An absent text reads as '', and an absent number as null. */
export function reflect<T extends HtmlControl>(
  { prototype }: { prototype: T },
  { texts = [], numbers = [] }: Partial<Record<'texts' | 'numbers', readonly (keyof T & string)[]>>,
): void {
  for (const name of [...texts, ...numbers]) {
    const isNumber = numbers.includes(name);
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: T) {
        const text = this.attributes.get(name);
        return isNumber ? (text === null ? null : Number.parseInt(text, 10)) : (text ?? '');
      },
      set(this: T, value: string | number | null) {
        this.attributes.set(name.toLowerCase(), value === '' || value === -1 ? null : value);
      },
    });
  }
}
