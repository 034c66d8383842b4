// Types at run time: `is`, `as`, `typeof` and `GetType`.

import * as api from '../../api.ts';
import { Control, HtmlControl } from '../../runtime/index.ts';
import {
  Booleans,
  Byte,
  Char,
  DateTime,
  Decimal,
  Double,
  Guid,
  Int16,
  Int32,
  Int64,
  Single,
  Strings,
  type TypeTest,
} from '../system/index.ts';
import { isOfType } from '../system/type-test.ts';
import type { Anything } from '../types.ts';
import { notNull } from './nulls.ts';

export const ANY_OBJECT = { is: (value: unknown): boolean => value !== null && value !== undefined };
export const ANY_SEQUENCE = { is: (value: unknown): boolean => Symbol.iterator in Object(value ?? {}) };

/** A site's interface. A class that has it says so with a getter. */
export const implementing = <T>(name: string) => ({
  is: (value: unknown): value is T => `implements${name}` in Object(value ?? {}),
});

export const isA = (value: unknown, type: TypeTest<unknown>): boolean =>
  value !== null && value !== undefined && isOfType(value, type);

/** C#'s `as`. */
export function tryCast<T>(value: unknown, type: { is(value: unknown): boolean; from(value: unknown): T }): T;
export function tryCast<T>(value: unknown, type: { is(value: unknown): value is T }): T;
export function tryCast<T>(value: unknown, type: abstract new (...args: never[]) => T): T;
export function tryCast(value: unknown, type: TypeTest<unknown>): Anything;
export function tryCast(value: unknown, type: TypeTest<unknown>): unknown {
  if (!isA(value, type)) return null;
  return 'is' in type && 'from' in type && typeof type.from === 'function' ? type.from(value) : value;
}

/** In the order in which a plain value is tried. */
const PLAIN = new Map<TypeTest<unknown>, string>([
  [Strings, 'String'],
  [Booleans, 'Boolean'],
  [Int32, 'Int32'],
  [Int64, 'Int64'],
  [Double, 'Double'],
  [Decimal, 'Decimal'],
  [DateTime, 'DateTime'],
  [Int16, 'Int16'],
  [Byte, 'Byte'],
  [Single, 'Single'],
  [Char, 'Char'],
  [Guid, 'Guid'],
  [Uint8Array, 'Byte[]'],
  [ANY_OBJECT, 'Object'],
]);

const known = new WeakMap<object, Type>();

/** Enough of System.Type to compare, to name and to test with. There is one for each type. */
export class Type {
  readonly #test: TypeTest<unknown>;

  constructor(test: TypeTest<unknown>) {
    this.#test = test;
  }

  static of(value: unknown): Type {
    const own: TypeTest<unknown> = Object(notNull(value)).constructor ?? ANY_OBJECT;
    const isPlain =
      typeof value !== 'object' || value instanceof String || value instanceof Date || value instanceof Uint8Array;
    return typeOf((isPlain && [...PLAIN.keys()].find((test) => isOfType(value, test))) || own);
  }

  /** One of System's own, such as `System.Int32`, and else null. */
  static getType(name: string): Type {
    const [test] = [...PLAIN].find(([, own]) => `System.${own}` === name) ?? [];
    return (test ? typeOf(test) : null) as Type;
  }

  get name(): string {
    return PLAIN.get(this.#test) ?? ('name' in this.#test ? String(this.#test.name) : 'Enum');
  }

  get fullName(): string {
    const test = this.#test;
    if (PLAIN.has(test) || this.name === 'DBNull') return `System.${this.name}`;
    const { prototype } =
      typeof test === 'function' && Reflect.get(api, this.name) === test ? test : { prototype: undefined };
    if (!(prototype instanceof Control)) return this.name;
    return `System.Web.UI.${prototype instanceof HtmlControl ? 'HtmlControls.' : /^(?:Page|MasterPage|UserControl|LiteralControl|UpdatePanel|ScriptManager|Timer)$/.test(this.name) ? '' : 'WebControls.'}${this.name}`;
  }

  isInstanceOfType(value: unknown): boolean {
    return isA(value, this.#test);
  }

  /** A column's `dataType` is equal by its name. */
  equals(other: unknown): boolean {
    return other instanceof Type ? other === this : Reflect.get(Object(other), 'fullName') === this.fullName;
  }

  toString(): string {
    return this.fullName;
  }
}

export function typeOf(test: TypeTest<unknown>): Type {
  const type = known.get(test) ?? new Type(test);
  known.set(test, type);
  return type;
}
