// Fields by name: of a data item, of an event's values, and of what a script sent.
import { DataBinder } from '../../runtime/index.ts';
import { DataRow, DataRowView, DbDataReader } from '../data/index.ts';
import { Convert, DateTime, DBNull, Decimal, DictionaryEntry, itemAt, Strings } from '../system/index.ts';
import type { Anything } from '../types.ts';

const isRow = (item: unknown) =>
  Object.getPrototypeOf(item ?? 0) === Object.prototype ||
  [DataRowView, DataRow, DbDataReader].some((type) => item instanceof type);

/** `DataBinder.Eval` for code that looks at the value: a row's null is `DBNull.value`. */
export const fieldOf = (item: unknown, name: string): Anything =>
  item === null || item === undefined ? null : (DataBinder.eval(item, name) ?? (isRow(item) ? DBNull.value : null));

export function formattedField(item: unknown, name: string, format: string): string {
  const value = fieldOf(item, name) ?? DBNull.value;
  return value === DBNull.value ? '' : Strings.format(format || '{0}', value);
}

type Values = Record<string, Anything>;

const keyIn = (values: Values, key: string | number): string =>
  typeof key === 'number'
    ? itemAt(Object.keys(values), key)
    : (Object.keys(values).find((own) => own.toLowerCase() === key.toLowerCase()) ?? key);

/** An event's `keys` or `values`, as the ordered dictionary that they were: by name in any letter case, or by place. */
export const Fields = {
  has: (values: Values, key: string): boolean => Object.hasOwn(values, keyIn(values, key)),
  get: (values: Values, key: string | number): Anything =>
    Object.hasOwn(values, keyIn(values, key)) ? values[keyIn(values, key)] : null,
  set(values: Values, key: string | number, value: unknown): void {
    Object.defineProperty(values, keyIn(values, key), { value, writable: true, enumerable: true, configurable: true });
  },
  remove(values: Values, key: string): void {
    delete values[keyIn(values, key)];
  },
  clear(values: Values): void {
    for (const key of Object.keys(values)) delete values[key];
  },
  entries: (values: Values): DictionaryEntry[] =>
    Object.entries(values).map(([key, value]) => new DictionaryEntry(key, value)),
};

function like(initial: unknown, value: unknown): unknown {
  if (initial instanceof Decimal) return Convert.toDecimal(value);
  if (initial instanceof DateTime) return Convert.toDateTime(value);
  return typeof initial === 'number'
    ? Convert.toDouble(value)
    : typeof initial === 'boolean'
      ? Convert.toBoolean(value)
      : value;
}

/** An instance with the members that a script sent. Each is converted to the type that it starts with. */
export function fromJson<T extends object>(sent: unknown, type: new () => T): T {
  if (sent === null || sent === undefined || sent instanceof type) return sent as T;
  const made = new type();
  const accessors = Object.entries(Object.getOwnPropertyDescriptors(type.prototype)).flatMap(([name, { set }]) =>
    set ? name : [],
  );
  for (const name of [...accessors, ...Object.keys(made)])
    if (Fields.has(Object(sent), name))
      Reflect.set(made, name, like(Reflect.get(made, name), Fields.get(Object(sent), name)));
  return made;
}
