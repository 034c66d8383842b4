import { PostbackError } from '../errors/postback-error.ts';
import type { Culture } from './culture.ts';
import { type Numeric, patternWriter, places, significant } from './number-patterns.ts';
import { onceInEachCulture } from './once.ts';

/** Applies a .NET numeric format: a standard one such as `N2`, or a pattern such as `#,##0.00`. */
export function formatNumber(value: Numeric, format: string, culture: Culture): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  return format === '' ? general(value, undefined, culture) : writerOf(format, culture)(value);
}

const writerOf = onceInEachCulture((format, culture): ((value: Numeric) => string) => {
  const [, letter, digits] = /^([a-z])(\d\d?)?$/i.exec(format) ?? [];
  if (!letter) return patternWriter(format, culture);
  const precision = digits === undefined ? undefined : Number(digits);
  const inCase = (text: string) => (letter === letter.toUpperCase() ? text.toUpperCase() : text.toLowerCase());
  // Left to itself, Intl writes -0.00, a typographic minus, and in some languages no separator in 1234.
  const intl = (options: Intl.NumberFormatOptions) => {
    const writer = culture.numberFormat({ signDisplay: 'negative', useGrouping: 'always', ...options });
    return (value: Numeric) => writer.format(value).replace('\u2212', '-');
  };
  switch (letter.toUpperCase()) {
    case 'C': {
      const currencySign = culture.name === 'en-US' ? 'accounting' : 'standard';
      const fraction = precision === undefined ? {} : places(precision);
      return intl({ style: 'currency', currency: culture.currency, currencySign, ...fraction });
    }
    case 'N':
      return intl(places(precision ?? 2));
    case 'F':
      return intl({ useGrouping: false, ...places(precision ?? 2) });
    case 'P':
      return intl({ style: 'percent', ...places(precision ?? 2) });
    case 'D':
      return (value) => padded(wholeNumber(value, format).toString(), precision);
    case 'X':
      return (value) => {
        const whole = wholeNumber(value, format);
        const bits = whole < 0 ? BigInt.asUintN(whole < -(2 ** 31) ? 64 : 32, whole) : whole;
        return inCase(padded(bits.toString(16), precision));
      };
    case 'E':
      return (value) => inCase(signOf(value) + scientific(significant(value, (precision ?? 6) + 1), 3, culture));
    case 'G':
      return (value) => inCase(general(value, precision, culture));
    case 'R':
      return (value) => String(value).replace('.', culture.decimalSeparator);
    default:
      throw new PostbackError('invalid-format', `"${format}" is not a format for numbers.`);
  }
});

/** Fifteen digits unless stated, which hides the error in a sum such as 0.1 + 0.2. */
function general(value: Numeric, precision: number | undefined, culture: Culture): string {
  if (!precision && (typeof value !== 'number' || Number.isSafeInteger(value))) {
    return typeof value === 'string' ? value.replace('.', culture.decimalSeparator) : String(value);
  }
  const most = precision || 15;
  const { digits: all, exponent } = significant(value, most);
  const digits = all.replace(/(?<=.)0+$/, '');
  if (exponent >= most || exponent < -4) return signOf(value) + scientific({ digits, exponent }, 2, culture);
  const filled = exponent < 0 ? '0'.repeat(-exponent) + digits : digits.padEnd(exponent + 1, '0');
  return signOf(value) + withPoint(filled, Math.max(exponent, 0) + 1, culture);
}

const signOf = (value: Numeric) => (Number(value) < 0 ? '-' : '');

const withPoint = (digits: string, at: number, culture: Culture) =>
  at < digits.length ? digits.slice(0, at) + culture.decimalSeparator + digits.slice(at) : digits;

const scientific = ({ digits, exponent }: ReturnType<typeof significant>, width: number, culture: Culture) =>
  `${withPoint(digits, 1, culture)}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(width, '0')}`;

const padded = (text: string, width = 0) => text.replace(/\w+/, (digits) => digits.padStart(width, '0'));

function wholeNumber(value: Numeric, format: string): bigint {
  if (typeof value === 'bigint' || Number.isInteger(value) || /^-?\d+$/.test(String(value))) return BigInt(value);
  throw new PostbackError('invalid-format', `The format "${format}" is for whole numbers, and ${value} is not one.`);
}
