import { type Culture, formatValue } from '../../../formats/index.ts';
import { FormatException } from '../exceptions/index.ts';
import { InvariantCulture } from './invariant.ts';

const NUMBER_PARTS = /\d(?:[^\d]\d|\d)*/g;

/** How numbers are written. `new` gives the invariant culture's way, which can then be changed. */
export class NumberFormatInfo {
  static get invariantInfo(): NumberFormatInfo {
    return new NumberFormatInfo();
  }

  numberDecimalSeparator: string;
  numberGroupSeparator: string;
  numberDecimalDigits = 2;
  currencyDecimalSeparator: string;
  currencyGroupSeparator: string;
  currencyDecimalDigits: number;
  currencySymbol: string;
  readonly negativeSign = '-';
  readonly #culture: Culture;
  readonly #ownSymbol: string;

  constructor(culture: Culture = InvariantCulture.instance) {
    const { decimal, group, currency } = culture.numberSymbols;
    const money = culture.numberFormat({ style: 'currency', currency: culture.currency });
    this.#culture = culture;
    this.#ownSymbol = money.formatToParts(1).find(({ type }) => type === 'currency')?.value ?? '¤';
    this.numberDecimalSeparator = decimal;
    this.numberGroupSeparator = group;
    this.currencyDecimalSeparator = currency?.decimal ?? decimal;
    this.currencyGroupSeparator = currency?.group ?? group;
    this.currencyDecimalDigits = money.resolvedOptions().maximumFractionDigits ?? 2;
    this.currencySymbol = this.#ownSymbol;
  }

  clone(): NumberFormatInfo {
    return Object.assign(new NumberFormatInfo(this.#culture), this);
  }

  /** Text is the digits of an exact number. */
  format(value: number | bigint | string, format: string): string {
    const isMoney = /^c\d*$/i.test(format);
    const digits = isMoney ? this.currencyDecimalDigits : this.numberDecimalDigits;
    const text = this.#inCulture(value, /^[cnf]$/i.test(format) ? format + digits : format || 'G');
    const { numberSymbols } = this.#culture;
    const own = (isMoney && numberSymbols.currency) || numberSymbols;
    const point = isMoney ? this.currencyDecimalSeparator : this.numberDecimalSeparator;
    const group = isMoney ? this.currencyGroupSeparator : this.numberGroupSeparator;
    const changed = (mark: string) => (mark === own.decimal ? point : mark === own.group ? group : mark);
    const isAsOwn = point === own.decimal && group === own.group;
    const separated = isAsOwn ? text : text.replace(NUMBER_PARTS, (number) => number.replace(/\D/g, changed));
    return isMoney ? separated.replace(this.#ownSymbol, () => this.currencySymbol) : separated;
  }

  #inCulture(value: number | bigint | string, format: string): string {
    try {
      // Beside a currency or a percent sign, Intl's space does not break and .NET's does.
      const text = formatValue(value, format, this.#culture);
      return /^[cp]\d*$/i.test(format) ? text.replace(/(?<!\d)[\u00a0\u202f]|[\u00a0\u202f](?!\d)/g, ' ') : text;
    } catch {
      throw new FormatException(`${value} cannot be written in the format "${format}".`);
    }
  }
}
