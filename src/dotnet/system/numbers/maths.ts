import type { double, long } from '../../types.ts';
import { inRange } from '../checks.ts';
import { Decimal, decimal } from './decimal.ts';
import { type MidpointRounding, roundToWhole } from './rounding.ts';

type Numeric = number | Decimal;

function round(value: double, mode?: MidpointRounding): double;
function round(value: double, digits: number, mode?: MidpointRounding): double;
function round(value: Decimal, mode?: MidpointRounding): Decimal;
function round(value: Decimal, decimals: number, mode?: MidpointRounding): Decimal;
function round(value: Numeric, second: number | MidpointRounding = 0, third?: MidpointRounding): Numeric {
  const [places, mode] = typeof second === 'number' ? [second, third] : [0, second];
  if (value instanceof Decimal) return Decimal.round(value, places, mode);
  const power = 10 ** inRange(places, 0, 15, 'digits');
  return Math.abs(value) < 1e16 ? roundToWhole(value * power, mode) / power : value;
}

function abs(value: number): number;
function abs(value: long): long;
function abs(value: double): double;
function abs(value: Decimal): Decimal;
function abs(value: Numeric): Numeric {
  return typeof value === 'number' ? Math.abs(value) : value.units < 0n ? value.negated() : value;
}

export interface ToWhole {
  (value: double): double;
  (value: Decimal): Decimal;
}

const toWhole = (ofNumber: (value: number) => number, ofDecimal: (value: Decimal) => Decimal) =>
  ((value: Numeric) => (typeof value === 'number' ? ofNumber(value) + 0 : ofDecimal(value))) as ToWhole;

export interface OneOfTwo {
  (a: number, b: number): number;
  (a: long, b: long): long;
  (a: double, b: double): double;
  (a: Decimal | number, b: Decimal | number): Decimal;
}

const oneOfTwo = (ofNumbers: (a: number, b: number) => number, side: number) =>
  ((a: Numeric, b: Numeric) =>
    typeof a === 'number' && typeof b === 'number'
      ? ofNumbers(a, b)
      : decimal(Decimal.compare(a, b) === side ? a : b)) as OneOfTwo;

const real = (work: (value: number) => number): ((value: double) => double) => work;

/** System.Math. */
export const Maths = {
  pi: Math.PI as double,
  e: Math.E as double,
  round,
  abs,
  floor: toWhole(Math.floor, Decimal.floor),
  ceiling: toWhole(Math.ceil, Decimal.ceiling),
  truncate: toWhole(Math.trunc, Decimal.truncate),
  max: oneOfTwo(Math.max, 1),
  min: oneOfTwo(Math.min, -1),
  sign: (value: double | Decimal): number => Math.sign(Number(value)) + 0,
  pow: (value: double, power: double): double => value ** power,
  log: (value: double, base?: double): double => Math.log(value) / (base === undefined ? 1 : Math.log(base)),
  atan2: (y: double, x: double): double => Math.atan2(y, x),
  sqrt: real(Math.sqrt),
  exp: real(Math.exp),
  log10: real(Math.log10),
  sin: real(Math.sin),
  cos: real(Math.cos),
  tan: real(Math.tan),
  asin: real(Math.asin),
  acos: real(Math.acos),
  atan: real(Math.atan),
  sinh: real(Math.sinh),
  cosh: real(Math.cosh),
  tanh: real(Math.tanh),
};
