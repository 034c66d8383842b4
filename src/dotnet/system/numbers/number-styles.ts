import { isNull } from '../checks.ts';
import type { Flags } from '../flags.ts';
import { type IFormatProvider, numberFormatOf } from '../globalization/culture-info.ts';

export type NumberStyles =
  | 'None'
  | 'AllowLeadingWhite'
  | 'AllowTrailingWhite'
  | 'AllowLeadingSign'
  | 'Integer'
  | 'AllowTrailingSign'
  | 'AllowParentheses'
  | 'AllowDecimalPoint'
  | 'AllowThousands'
  | 'Number'
  | 'AllowExponent'
  | 'Float'
  | 'AllowCurrencySymbol'
  | 'Currency'
  | 'Any'
  | 'AllowHexSpecifier'
  | 'HexNumber';

const BITS: Readonly<Record<NumberStyles, number>> = {
  None: 0,
  AllowLeadingWhite: 1,
  AllowTrailingWhite: 2,
  AllowLeadingSign: 4,
  Integer: 7,
  AllowTrailingSign: 8,
  AllowParentheses: 16,
  AllowDecimalPoint: 32,
  AllowThousands: 64,
  Number: 111,
  AllowExponent: 128,
  Float: 167,
  AllowCurrencySymbol: 256,
  Currency: 383,
  Any: 511,
  AllowHexSpecifier: 512,
  HexNumber: 515,
};

/** What may follow the text in a `parse`. */
export type ParseOptions = [styles?: Flags<NumberStyles> | IFormatProvider | null, provider?: IFormatProvider | null];

/** `units` times ten to the `exponent`, with every digit that was written. */
export interface Scanned {
  readonly units: bigint;
  readonly exponent: number;
  readonly isHex?: boolean;
}

const WHITE = /^[\t-\r ]+/;

/** Reads a number as .NET does, which is stricter about signs and looser about groups than a validator. */
export function scanNumber(
  text: string | null,
  usual: Flags<NumberStyles>,
  [first, second]: ParseOptions,
): Scanned | undefined {
  if (isNull(text)) return undefined;
  const styles = (typeof first === 'string' ? first : usual).split(', ') as NumberStyles[];
  const allows = (style: NumberStyles) => styles.some((each) => BITS[each] & BITS[style]);
  const info = numberFormatOf(typeof first === 'string' ? second : first);
  let rest = String(text);
  const take = (wanted: string | RegExp): string => {
    const found = typeof wanted === 'string' ? (rest.startsWith(wanted) ? wanted : '') : (wanted.exec(rest)?.[0] ?? '');
    rest = rest.slice(found.length);
    return found;
  };
  // Nobody types a no-break space.
  const takeMark = (mark: string) => take(mark) || (/^\s$/.test(mark) ? take(/^[ \u00a0\u202f]/) : '');

  if (allows('AllowLeadingWhite')) take(WHITE);
  if (allows('AllowHexSpecifier')) {
    const hex = take(/^[\da-f]+/i);
    if (allows('AllowTrailingWhite')) take(WHITE);
    return hex && rest === '' ? { units: BigInt(`0x${hex}`), exponent: 0, isHex: true } : undefined;
  }

  let [sign, currency] = ['', ''];
  const takeCurrency = () => {
    if (currency || !allows('AllowCurrencySymbol')) return;
    currency = take(info.currencySymbol);
    if (currency) take(/^\s+/);
  };
  takeCurrency();
  if (allows('AllowLeadingSign')) sign = take(/^[-+]/);
  if (!sign && allows('AllowParentheses')) sign = take('(');
  takeCurrency();

  const isMoney = allows('AllowCurrencySymbol');
  const takeGroup = () => takeMark(info.numberGroupSeparator) || (isMoney && takeMark(info.currencyGroupSeparator));
  const takePoint = () => take(info.numberDecimalSeparator) || (isMoney && take(info.currencyDecimalSeparator));
  let whole = take(/^\d+/);
  while (whole && allows('AllowThousands') && !rest.startsWith(info.numberDecimalSeparator) && takeGroup())
    whole += take(/^\d+/);
  const fraction = allows('AllowDecimalPoint') && takePoint() ? take(/^\d+/) : '';
  const power = allows('AllowExponent') ? Number(take(/^e[-+]?\d+/i).slice(1)) : 0;

  for (let before = ''; before !== rest; ) {
    before = rest;
    if (allows('AllowTrailingWhite')) take(isMoney ? /^\s+/ : WHITE);
    if (!sign && allows('AllowTrailingSign')) sign = take(/^[-+]/);
    if (sign === '(' && take(')')) sign = '-';
    takeCurrency();
  }
  if (whole + fraction === '' || sign === '(' || !/^\0*$/.test(rest)) return undefined;
  // Beyond this every type has overflowed or reached zero, and a power of ten is dear.
  const exponent = Math.max(-1000, Math.min(1000, power)) - fraction.length;
  return { units: BigInt(sign + whole + fraction), exponent };
}
