import { isNull, isText } from './checks.ts';
import { ArgumentException } from './exceptions/index.ts';
import { CultureInfo } from './globalization/culture-info.ts';
import { Decimal } from './numbers/decimal.ts';
import { compareNumbers } from './numbers/number-types.ts';
import { hashOfText } from './text/string-comparer.ts';
import { toText } from './text/to-text.ts';

type Members = Record<string, unknown>;

const has = <Name extends string, Result>(
  value: unknown,
  name: Name,
): value is Record<Name, (other?: unknown) => Result> =>
  typeof value === 'object' && value !== null && typeof (value as Members)[name] === 'function';

/** A value of an anonymous type. */
const isPlain = (value: unknown): value is Members =>
  !isNull(value) && Object.getPrototypeOf(value) === Object.prototype;

function equals(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (isNull(a) || isNull(b)) return isNull(a) && isNull(b);
  if (isText(a)) return isText(b) && String(a) === String(b);
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if (has<'equals', boolean>(a, 'equals')) return a.equals(b);
  if (b instanceof Decimal) return b.equals(a);
  if (!isPlain(a) || !isPlain(b)) return false;
  const names = Object.keys(a);
  return names.length === Object.keys(b).length && names.every((name) => equals(a[name], b[name]));
}

/** Null comes first, and texts are in the current culture's order. */
function compare(a: unknown, b: unknown): number {
  if (isNull(a) || isNull(b)) return Number(isNull(b)) - Number(isNull(a));
  if (typeof a === typeof b && typeof a !== 'object' && !isText(a)) return compareNumbers(Number(a), Number(b));
  if (isText(a) && isText(b)) return CultureInfo.currentCulture.compareTexts(a, b);
  if (a instanceof Date && b instanceof Date) return Math.sign(a.getTime() - b.getTime());
  if (has<'compareTo', number>(a, 'compareTo')) return a.compareTo(b);
  if (typeof a === 'number' && b instanceof Decimal) return Decimal.compare(a, b);
  if (a === b) return 0;
  throw new ArgumentException('These values have no order. They must be of one type, which has compareTo.');
}

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

function getHashCode(value: unknown): number {
  if (isNull(value)) return 0;
  if (isText(value)) return hashOfText(value);
  if (value instanceof Date) return value.getTime() | 0;
  // A database may give a number where code has a decimal.
  if (value instanceof Decimal || (typeof value !== 'object' && typeof value !== 'function')) {
    const number = Number(value);
    return Number.isInteger(number) ? number | 0 : hashOfText(String(number));
  }
  if (has<'getHashCode', number>(value, 'getHashCode')) return value.getHashCode();
  if (has(value, 'equals')) return 0;
  if (isPlain(value))
    return Object.values(value).reduce<number>((hash, each) => (Math.imul(hash, 31) + getHashCode(each)) | 0, 0);
  if (!identities.has(value)) identities.set(value, ++lastIdentity);
  return identities.get(value) ?? 0;
}

/** System.Object, with the default comparers. */
export const Objects = {
  equals,
  compare,
  getHashCode,
  referenceEquals: (a: unknown, b: unknown): boolean => (a ?? null) === (b ?? null),
  toString: (value: unknown): string => toText(value),
};
