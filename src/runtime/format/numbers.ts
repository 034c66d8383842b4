import { PostbackError } from '../../errors/postback-error.ts';
import type { Culture } from './culture.ts';

type Numeric = number | bigint;

const places = (count: number) => ({
  minimumFractionDigits: Math.min(count, 20),
  maximumFractionDigits: Math.min(count, 20),
});

/** Applies a .NET numeric format: a standard one such as `N2`, or a pattern such as `#,##0.00`. */
export function formatNumber(value: Numeric, format: string, culture: Culture): string {
  const localized = (text: string) =>
    culture.decimalSeparator === '.' ? text : text.replace('.', culture.decimalSeparator);
  if (format === '') return localized(String(value));
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  const [, letter, digits] = /^([a-z])(\d\d?)?$/i.exec(format) ?? [];
  if (!letter) return formatPattern(value, format, culture);
  const precision = digits === undefined ? undefined : Number(digits);
  const inCase = (text: string) => (letter === letter.toUpperCase() ? text.toUpperCase() : text);
  switch (letter.toUpperCase()) {
    case 'C': {
      const currencySign = culture.name === 'en-US' ? 'accounting' : 'standard';
      const fraction = precision === undefined ? {} : places(precision);
      return culture
        .numberFormat({ style: 'currency', currency: culture.currency, currencySign, ...fraction })
        .format(value);
    }
    case 'N':
      return culture.numberFormat(places(precision ?? 2)).format(value);
    case 'F':
      return culture.numberFormat({ useGrouping: false, ...places(precision ?? 2) }).format(value);
    case 'P':
      return culture.numberFormat({ style: 'percent', ...places(precision ?? 2) }).format(value);
    case 'D':
      return wholeDigits(value, format, 10, precision);
    case 'X':
      return inCase(wholeDigits(value, format, 16, precision));
    case 'E':
      return inCase(
        localized(
          Number(value)
            .toExponential(precision ?? 6)
            .replace(/\d+$/, (power) => power.padStart(3, '0')),
        ),
      );
    case 'G':
    case 'R':
      return localized(String(precision ? Number(Number(value).toPrecision(precision)) : value));
    default:
      throw new PostbackError('invalid-format', `"${format}" is not a format for numbers.`);
  }
}

function wholeDigits(value: Numeric, format: string, radix: number, width = 0): string {
  if (typeof value === 'number' && !Number.isInteger(value)) {
    throw new PostbackError('invalid-format', `The format "${format}" is for whole numbers, and ${value} is not one.`);
  }
  return BigInt(value)
    .toString(radix)
    .replace(/\w+/, (digits) => digits.padStart(width, '0'));
}

const TOKENS = /\\.|'[^']*'|"[^"]*"|[\s\S]/g;
const isDigit = (token: string) => token === '0' || token === '#';
const literal = (token: string) =>
  token.length === 1 ? token : token[0] === '\\' ? token.slice(1) : token.slice(1, -1);

/** A pattern has up to three sections: for positive numbers, for negative ones and for zero. */
function formatPattern(value: Numeric, pattern: string, culture: Culture): string {
  const sections: string[][] = [[]];
  for (const token of pattern.match(TOKENS) ?? []) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  const [positive = [], negative, zero] = sections;
  const magnitude = value < 0 ? -value : value;
  if (Number(value) === 0 && zero?.length) return formatSection(magnitude, zero, culture);
  if (value < 0 && negative?.length) return formatSection(magnitude, negative, culture);
  const text = formatSection(magnitude, positive, culture);
  return value < 0 && text !== formatSection(0, positive, culture) ? `-${text}` : text;
}

function formatSection(magnitude: Numeric, tokens: string[], culture: Culture): string {
  const point = tokens.includes('.') ? tokens.indexOf('.') : tokens.length;
  const [before, behind] = [tokens.slice(0, point), tokens.slice(point + 1).filter((token) => token !== '.')];
  const [firstDigit, lastDigit] = [before.findIndex(isDigit), before.findLastIndex(isDigit)];
  const isGrouped = before.slice(firstDigit, lastDigit).includes(',');
  let thousands = 0;
  while (lastDigit >= 0 && before[lastDigit + 1 + thousands] === ',') thousands++;
  const scale = 100 ** tokens.filter((token) => token === '%').length / 1000 ** thousands;

  const [wholeSlots, fractionSlots] = [before.filter(isDigit), behind.filter(isDigit)];
  const rounding = {
    useGrouping: false,
    ...places(fractionSlots.length),
    minimumFractionDigits: Math.min(20, fractionSlots.lastIndexOf('0') + 1),
  };
  const rounded = culture.numberFormat(rounding).format(scale === 1 ? magnitude : Number(magnitude) * scale);
  const [wholeText = '', fractionText = ''] = rounded.split(culture.decimalSeparator);
  const required = wholeSlots.includes('0') ? wholeSlots.length - wholeSlots.indexOf('0') : 0;
  const whole = [...wholeText.replace(/^0$/, '').padStart(required, '0')].map((digit, index, all) => {
    const toTheRight = all.length - 1 - index;
    return isGrouped && toTheRight > 0 && toTheRight % 3 === 0 ? digit + culture.groupSeparator : digit;
  });

  // Whole digits fill their slots from the right, and the first slot takes all that are left.
  const left = before.toReversed().map((token, fromEnd) => {
    if (!isDigit(token)) return token === ',' && firstDigit >= 0 ? '' : literal(token);
    return before.length - 1 - fromEnd === firstDigit ? whole.splice(0).join('') : (whole.pop() ?? '');
  });
  const fraction = [...fractionText];
  const right = behind.map((token) => (isDigit(token) ? (fraction.shift() ?? '') : literal(token)));
  const unplaced = fractionSlots.length > 0 ? whole.join('') : '';
  return left.reverse().join('') + unplaced + (fractionText ? culture.decimalSeparator : '') + right.join('');
}
