import type { Culture } from './culture.ts';

/** Text is a decimal with more digits than a number holds. */
export type Numeric = number | bigint | Intl.StringNumericLiteral;

export const places = (count: number) => ({
  minimumFractionDigits: Math.min(count, 20),
  maximumFractionDigits: Math.min(count, 20),
});

/** The value times a power of ten. Arithmetic would lose digits. */
function shifted(value: Numeric, power: number): Numeric {
  const [digits, exponent = 0] = String(value).split('e');
  return `${digits}e${Number(exponent) + power}` as Numeric;
}

/** The first `count` digits that matter, with a half rounded up, and the power of ten of the first. */
export function significant(value: Numeric, count: number): { digits: string; exponent: number } {
  const [, whole = '', fraction = '', power = 0] = /(\d+)\.?(\d*)(?:e(.+))?/.exec(String(value)) ?? [];
  const all = (whole + fraction).replace(/^0+/, '');
  if (all === '') return { digits: '0'.repeat(count), exponent: 0 };
  const rounded = String((BigInt(all.padEnd(count + 1, '0').slice(0, count + 1)) + 5n) / 10n);
  const exponent = all.length - fraction.length - 1 + Number(power) + rounded.length - count;
  return { digits: rounded.slice(0, count), exponent };
}

type Writer = (value: Numeric) => string;

const TOKENS = /\\.|'[^']*'|"[^"]*"|[eE][+-]?0+|[\s\S]/g;
const EXPONENT = /^(e)([+-]?)(0+)$/i;
const isDigit = (token: string) => token === '0' || token === '#';
const literal = (token: string) =>
  token.length === 1 ? token : token[0] === '\\' ? token.slice(1) : token.slice(1, -1);

/** A pattern has up to three sections: for positive numbers, for negative ones and for zero. */
export function patternWriter(pattern: string, culture: Culture): Writer {
  const sections: string[][] = [[]];
  for (const token of pattern.match(TOKENS) ?? []) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  const compiled = (tokens: string[]) => {
    const write = sectionWriter(tokens, culture);
    return { write, ofZero: write(0), hasDigits: tokens.some(isDigit) };
  };
  const positive = compiled(sections[0] ?? []);
  const [negative, zero] = [sections[1], sections[2]].map((tokens) => (tokens?.length ? compiled(tokens) : undefined));
  return (value) => {
    const isNegative = Number(value) < 0;
    const section = (isNegative && negative) || positive;
    const text = section.write(String(value).replace(/^-/, '') as Numeric);
    // What rounds to zero is written as zero is.
    if (text === section.ofZero && (Number(value) === 0 || section.hasDigits)) return (zero ?? positive).ofZero;
    return isNegative && section === positive ? `-${text}` : text;
  };
}

function sectionWriter(tokens: string[], culture: Culture): Writer {
  const at = tokens.findIndex((token) => EXPONENT.test(token));
  if (at < 0) return fixedWriter(tokens, culture);
  const mantissa = tokens.slice(0, at);
  const wholeDigits = mantissa.slice(0, mantissa.includes('.') ? mantissa.indexOf('.') : at).filter(isDigit).length;
  const allDigits = Math.min(Math.max(mantissa.filter(isDigit).length, 1), 100);
  const [, letter, plus, zeros = ''] = EXPONENT.exec(tokens[at] ?? '') ?? [];
  const rest = tokens
    .slice(at + 1)
    .map(literal)
    .join('');
  const writeMantissa = fixedWriter(mantissa, culture);
  return (magnitude) => {
    const { digits, exponent } = significant(magnitude, allDigits);
    const power = Number(magnitude) === 0 ? 0 : exponent - (wholeDigits - 1);
    const sign = power < 0 ? '-' : plus === '+' ? '+' : '';
    const scaled = shifted(BigInt(digits), wholeDigits - allDigits);
    return `${writeMantissa(scaled)}${letter}${sign}${String(Math.abs(power)).padStart(zeros.length, '0')}${rest}`;
  };
}

function fixedWriter(tokens: string[], culture: Culture): Writer {
  const point = tokens.includes('.') ? tokens.indexOf('.') : tokens.length;
  const [before, behind] = [tokens.slice(0, point), tokens.slice(point + 1).filter((token) => token !== '.')];
  const [firstDigit, lastDigit] = [before.findIndex(isDigit), before.findLastIndex(isDigit)];
  const isGrouped = before.slice(firstDigit, lastDigit).includes(',');
  let thousands = 0;
  while (lastDigit >= 0 && before[lastDigit + 1 + thousands] === ',') thousands++;
  const scale = 2 * tokens.filter((token) => token === '%').length - 3 * thousands;

  const [wholeSlots, fractionSlots] = [before.filter(isDigit), behind.filter(isDigit)];
  const rounding = {
    useGrouping: false,
    ...places(fractionSlots.length),
    minimumFractionDigits: Math.min(20, fractionSlots.lastIndexOf('0') + 1),
  };
  const rounder = culture.numberFormat(rounding);
  const required = wholeSlots.includes('0') ? wholeSlots.length - wholeSlots.indexOf('0') : 0;

  return (magnitude) => {
    const rounded = rounder.format(scale === 0 ? magnitude : shifted(magnitude, scale));
    const [wholeText = '', fractionText = ''] = rounded.split(culture.decimalSeparator);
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
  };
}
