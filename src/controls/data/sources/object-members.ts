// Calling and filling a site's own classes by the names that markup has for their members.
import { plainValue, shownNamesOf } from '../../../data/foreign.ts';
import { readNumber } from '../../../reading/index.ts';
import type { Culture } from '../../../runtime/index.ts';
import { convert } from './conversion.ts';
import type { FieldValues } from './data-source-control.ts';

type Method = (...values: unknown[]) => unknown;

const isSame = (first: string, second: string) => first.toLowerCase() === second.toLowerCase();

/** Finds a member in any letter case, since markup from ASP.NET says `GetAll` where TypeScript says `getAll`. */
function memberName(holder: object | null, name: string): string | undefined {
  if (!holder || holder === Object.prototype || holder === Function.prototype) return undefined;
  const names = Object.getOwnPropertyNames(holder);
  if (names.includes(name)) return name;
  return names.find((other) => isSame(other, name)) ?? memberName(Object.getPrototypeOf(holder), name);
}

export function methodOf(holder: object, name: string): Method | undefined {
  const spelled = memberName(holder, name);
  const member: unknown = spelled && Reflect.get(holder, spelled);
  return typeof member === 'function' ? (member as Method) : undefined;
}

const TEXTS_AND_COMMENTS = /(["'`])(?:\\.|(?!\1).)*\1|\/\*.*?\*\/|\/\/[^\n]*/gs;

/** Read from its source. Undefined if any is more than a name and a default, or the default has brackets in brackets. */
function parameterNamesOf(method: Method): string[] | undefined {
  const source = String(method).replace(TEXTS_AND_COMMENTS, '0');
  const list = /^[^(){}=]*\(((?:[^()]|\([^()]*\))*)\)/.exec(source)?.[1];
  const names = list
    ?.replace(/\(.*?\)/gs, '')
    .split(',')
    .map((each) => each.replace(/=.*/s, '').trim());
  return names?.every((name) => /^[\p{L}\p{N}_$]+$/u.test(name)) ? names : undefined;
}

/** By name if there is a value for each of the method's parameters, and otherwise in order. */
export function argumentsFor(method: Method, values: FieldValues): unknown[] {
  const keys = Object.keys(values);
  const keyFor = (name: string) =>
    // A name that is a keyword gets an underscore, and the transpiler numbers one that hides another.
    [name, name.replace(/^_|_$/g, ''), name.replace(/\d$/, '')]
      .map((spelling) => keys.find((key) => isSame(key, spelling)))
      .find((key) => key !== undefined);
  const matched = parameterNamesOf(method)?.map(keyFor);
  const isByName = matched && !matched.includes(undefined) && new Set(matched).size === matched.length;
  return isByName ? matched.map((key) => values[key as string]) : Object.values(values);
}

/** `value`, as the type that a member started with. A member that cannot be null keeps what it has. */
function asTypeOf(initial: unknown, given: unknown, field: string, culture: Culture): unknown {
  const value = plainValue(given) ?? null;
  if (typeof initial === 'string') return value === null ? null : convert(field, given, 'String', culture);
  const isEmpty = value === null || value === '';
  if (typeof initial === 'number') return isEmpty ? initial : convert(field, value, 'Double', culture);
  if (typeof initial === 'boolean') return isEmpty ? initial : convert(field, value, 'Boolean', culture);
  if (typeof initial !== 'object' || initial === null || Symbol.iterator in initial) return given;

  const type = initial.constructor;
  const [from, parse] = type ? [methodOf(type, 'from'), methodOf(type, 'parse')] : [];
  if (!(from || parse) || given instanceof type) return given;
  if (isEmpty) return type === Date ? null : initial;
  if (initial instanceof Date) {
    const date = convert(field, value, 'DateTime', culture);
    return from ? from.call(type, date) : date;
  }
  if (from && typeof plainValue(initial) === 'number') {
    const number = convert(field, value, 'Decimal', culture);
    // The digits as they were typed keep their places.
    return from.call(type, (typeof value === 'string' && readNumber(value, culture.numberSymbols)?.text) || number);
  }
  return parse && typeof value === 'string' ? parse.call(type, value) : (from?.call(type, value) ?? given);
}

export function fill(item: object, values: FieldValues, culture: Culture): object {
  for (const [field, value] of Object.entries(values)) {
    const shown = shownNamesOf(item)?.find((name) => isSame(name, field));
    const name = memberName(item, field) ?? shown?.replace(/^./, (first) => first.toLowerCase()) ?? field;
    Reflect.set(item, name, asTypeOf(Reflect.get(item, name), value, field, culture));
  }
  return item;
}
