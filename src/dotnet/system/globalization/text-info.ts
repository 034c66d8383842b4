/** .NET changes case one character at a time, so a text never changes its length: ß has no capital. */
function mapped(text: string, change: (text: string) => string): string {
  if (/^[ -~]*$/.test(text)) return change(text);
  return Array.from(text, (each) => (change(each).length === each.length ? change(each) : each)).join('');
}

export const upperCase = (text: string, locale = 'en'): string =>
  mapped(text, (each) => each.toLocaleUpperCase(locale));
export const lowerCase = (text: string, locale = 'en'): string =>
  mapped(text, (each) => each.toLocaleLowerCase(locale));

export class TextInfo {
  readonly listSeparator: string;
  readonly #locale: string;

  constructor(locale: string, listSeparator: string) {
    this.#locale = locale;
    this.listSeparator = listSeparator;
  }

  get isRightToLeft(): boolean {
    return /^(?:Arab|Hebr|Thaa|Syrc)$/.test(new Intl.Locale(this.#locale).maximize().script ?? '');
  }

  toUpper(text: string): string {
    return upperCase(text, this.#locale);
  }

  toLower(text: string): string {
    return lowerCase(text, this.#locale);
  }

  /** A word that is all capitals stays so. */
  toTitleCase(text: string): string {
    return text.replace(/(\p{L})([\p{L}\p{M}\p{N}']*)/gu, (word, first: string, rest: string) =>
      /\p{Ll}/u.test(word) ? this.toUpper(first) + this.toLower(rest) : word,
    );
  }
}
