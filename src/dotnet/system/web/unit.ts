import type { double } from '../../types.ts';
import { parsed } from '../checks.ts';

/** A CSS length, as Postback's controls take it. '' is none. */
export type Unit = string & { readonly __unit?: never };
export type FontUnit = string & { readonly __fontUnit?: never };

export type UnitType = 'Pixel' | 'Point' | 'Pica' | 'Inch' | 'Mm' | 'Cm' | 'Percentage' | 'Em' | 'Ex';

const SUFFIXES: Readonly<Record<UnitType, string>> = {
  Pixel: 'px',
  Point: 'pt',
  Pica: 'pc',
  Inch: 'in',
  Mm: 'mm',
  Cm: 'cm',
  Percentage: '%',
  Em: 'em',
  Ex: 'ex',
};

/** Pixels are whole. */
const lengthOf = (value: number, suffix: string) => `${suffix === 'px' ? Math.trunc(value) : value}${suffix}`;

function read(text: string, bareSuffix: string): string {
  if (!text?.trim()) return '';
  const found = /^\s*(-?(?:\d+\.?\d*|\.\d+))\s*(%|[a-z]{2,4})?\s*$/i.exec(text) ?? undefined;
  const [, digits, suffix = bareSuffix] = parsed(text, found, 'a length such as 120px or 50%');
  return lengthOf(Number(digits), suffix.toLowerCase());
}

/** Also `new Unit(…)`. */
function parse(text: string): Unit;
function parse(value: double, type?: UnitType): Unit;
function parse(value: string | number, type: UnitType = 'Pixel'): Unit {
  return typeof value === 'number' ? lengthOf(value, SUFFIXES[type]) : read(value, 'px');
}

export const Unit = {
  empty: '' as Unit,
  parse,
  pixel: (count: number): Unit => parse(count),
  point: (count: number): Unit => parse(count, 'Point'),
  percentage: (percent: double): Unit => parse(percent, 'Percentage'),
  isEmpty: (unit: Unit): boolean => !unit,
  value: (unit: Unit): double => Number.parseFloat(unit) || 0,
  type: (unit: Unit): UnitType =>
    (Object.keys(SUFFIXES) as UnitType[]).find((type) => unit.endsWith(SUFFIXES[type])) ?? 'Pixel',
  toString: (unit: Unit): string => unit,
};

const SIZES = {
  smaller: 'Smaller' as FontUnit,
  larger: 'Larger' as FontUnit,
  xxSmall: 'XX-Small' as FontUnit,
  xSmall: 'X-Small' as FontUnit,
  small: 'Small' as FontUnit,
  medium: 'Medium' as FontUnit,
  large: 'Large' as FontUnit,
  xLarge: 'X-Large' as FontUnit,
  xxLarge: 'XX-Large' as FontUnit,
};

const bare = (name: string) => name.trim().toLowerCase().replace('-', '');

export const FontUnit = {
  ...SIZES,
  empty: '' as FontUnit,
  /** Also `new FontUnit(…)`. A bare number is points. */
  parse: (value: string | double, type: UnitType = 'Point'): FontUnit =>
    typeof value === 'number'
      ? lengthOf(value, SUFFIXES[type])
      : (Object.values(SIZES).find((size) => bare(size) === bare(value ?? '')) ?? read(value, 'pt')),
  point: (count: number): FontUnit => `${count}pt`,
  isEmpty: (size: FontUnit): boolean => !size,
  toString: (size: FontUnit): string => size,
};
