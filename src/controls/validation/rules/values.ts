// This folder is shared with the browser script, so it imports nothing from outside.

export const DATA_TYPES = ['String', 'Integer', 'Double', 'Date', 'Currency'] as const;

export type DataType = (typeof DATA_TYPES)[number];

/** A type, and as much of a culture as it takes to read that type. */
export type Notation =
  | { readonly type: 'String'; readonly culture: string }
  | { readonly type: 'Integer' }
  | { readonly type: 'Double'; readonly decimal: string }
  | { readonly type: 'Currency'; readonly decimal: string; readonly group: string; readonly digits: number }
  | { readonly type: 'Date'; readonly order: string };

/** Text, a number, or a day as its time at midnight UTC. */
export type Value = string | number;

/** A two-digit year up to this one is in the 2000s. */
const LAST_SHORT_YEAR = 49;

/** Undefined for text that is not of the type. */
export function readValue(text: string, notation: Notation): Value | undefined {
  switch (notation.type) {
    case 'String':
      return text;
    case 'Integer':
      return readInteger(text.trim());
    case 'Double':
      return readDecimal(text.trim(), notation.decimal);
    case 'Currency':
      return readAmount(text.trim(), notation);
    case 'Date':
      return readDate(text.trim(), notation.order);
  }
}

/** Negative, zero or positive. Texts are in the culture's order, but equal only when they are the same. */
export function compareValues(left: Value, right: Value, notation: Notation): number {
  if (left === right) return 0;
  const order = notation.type === 'String' ? String(left).localeCompare(String(right), notation.culture) : 0;
  return order || (left < right ? -1 : 1);
}

function readInteger(text: string): number | undefined {
  const number = Number(text);
  return /^[-+]?\d+$/.test(text) && number >= -(2 ** 31) && number < 2 ** 31 ? number : undefined;
}

function readDecimal(text: string, decimal: string): number | undefined {
  const [whole = '', fraction = '', ...more] = text.split(decimal);
  const isWellFormed = more.length === 0 && /^[-+]?\d*$/.test(whole) && /^\d*$/.test(fraction);
  const number = Number(`${whole}.${fraction}`);
  return isWellFormed && Number.isFinite(number) ? number : undefined;
}

function readAmount(text: string, { decimal, group, digits }: Notation & { type: 'Currency' }): number | undefined {
  // Cultures group with no-break spaces and curly apostrophes, and people type the plain ones.
  const plain = (typed: string) => typed.replace(/\s/g, ' ').replaceAll('’', "'");
  const [whole = '', ...fraction] = plain(text).split(decimal);
  const [first = '', ...groups] = whole.split(plain(group));
  // Only the last group must have three digits: India's others have two.
  const isGrouped = /^[-+]?\d{1,3}$/.test(first) && /^(?:\d{2,3},)*\d{3}$/.test(groups.join());
  if ((groups.length > 0 && !isGrouped) || fraction.join('').length > digits) return undefined;
  return readDecimal([first + groups.join(''), ...fraction].join(decimal), decimal);
}

function readDate(text: string, cultureOrder: string): number | undefined {
  const [, first = '', , second = '', third = ''] = /^(\d{1,4})([-/]|\. ?)(\d{1,2})\2(\d{1,4})\.?$/.exec(text) ?? [];
  // A date field posts year first, in any culture.
  const order = first.length === 4 ? 'ymd' : cultureOrder;
  const [y = '', m = '', d = ''] = [...'ymd'].map((part) => [first, second, third][order.indexOf(part)]);
  if ((y.length !== 2 && y.length !== 4) || m.length > 2 || d.length > 2) return undefined;
  const century = y.length === 4 ? 0 : Number(y) <= LAST_SHORT_YEAR ? 2000 : 1900;
  const date = new Date(0);
  date.setUTCFullYear(century + Number(y), Number(m) - 1, Number(d));
  const exists = date.getUTCFullYear() > 0 && date.getUTCMonth() === Number(m) - 1 && date.getUTCDate() === Number(d);
  return exists ? date.getTime() : undefined;
}
