// JSON as ASP.NET's script services speak it. A date is "\/Date(ms)\/", whose escapes tell it from any text.
import { randomUUID } from 'node:crypto';
import { plainValue, shownNamesOf, standsForPlain } from '../data/foreign.ts';
import { PostbackError } from '../errors/postback-error.ts';
import { DataBinder } from '../formats/index.ts';
import type { MethodParameter, WebMethod } from './web-method.ts';

const DATE_MARK = randomUUID();
const ESCAPED_DATE = /(?<!\\)(["'])\\\/Date\((-?\d+)(?:[+-]\d{4})?\)\\\/\1/g;

const refuse = (message: string) => new PostbackError('invalid-body', message, { statusCode: 400 });

/** A field that is only declared is not there until it is assigned. */
function memberOf(item: unknown, name: string): unknown {
  const isThere = DataBinder.fieldNamesOf(item).some((other) => other.toLowerCase() === name.toLowerCase());
  return (isThere ? DataBinder.eval(item, name) : null) ?? null;
}

export function toScriptJson(value: unknown): string {
  const json = JSON.stringify(value, function (this: Record<string, unknown>, key, each: unknown) {
    const original = this[key];
    if (original instanceof Date) return Number.isNaN(original.getTime()) ? null : `${DATE_MARK}${original.getTime()}`;
    if (standsForPlain(original)) return plainValue(original);
    const shown = shownNamesOf(each);
    if (shown) return Object.fromEntries(shown.map((name) => [name, memberOf(each, name)]));
    if (typeof each === 'bigint') return Number.isSafeInteger(Number(each)) ? Number(each) : String(each);
    return each instanceof Map ? Object.fromEntries(each) : each instanceof Set ? [...each] : each;
  });
  return json.replace(new RegExp(`${DATE_MARK}(-?\\d+)`, 'g'), '\\/Date($1)\\/');
}

const revive = (_key: string, value: unknown) =>
  typeof value === 'string' && value.startsWith(DATE_MARK) ? new Date(Number(value.slice(DATE_MARK.length))) : value;

/** Old scripts join their bodies by hand, with single quotes or bare keys, which ASP.NET accepts. */
async function parse(body: string): Promise<unknown> {
  const text = body.trim().replace(ESCAPED_DATE, `"${DATE_MARK}$2"`) || '{}';
  try {
    return JSON.parse(text, revive);
  } catch {
    const { default: JSON5 } = await import('json5');
    try {
      return JSON5.parse(text, revive);
    } catch {
      throw refuse('The body of the request is not JSON.');
    }
  }
}

const isScalar = (value: unknown) => ['string', 'number', 'boolean'].includes(typeof value);

/** Scripts send whatever a field holds, and count on the declared type. Each gives undefined for a misfit. */
const CONVERSIONS: Readonly<Record<string, (value: unknown) => unknown>> = {
  string: (value) => (isScalar(value) ? String(value) : undefined),
  number: (value) =>
    isScalar(value) && /^\s*[-+]?[\d.]/.test(`${value}`) && Number.isFinite(Number(value)) ? Number(value) : undefined,
  boolean: (value) => (isScalar(value) && /^(?:true|false)$/i.test(`${value}`) ? /^t/i.test(`${value}`) : undefined),
  Date(value) {
    const date = typeof value === 'string' ? new Date(value) : value;
    return date instanceof Date && !Number.isNaN(date.getTime()) ? date : undefined;
  },
};

function converted(value: unknown, type: string): unknown {
  const [, itemType] = /^(\w+)\[\]$/.exec(type) ?? [];
  if (value === null) return value;
  if (!itemType) return Object.hasOwn(CONVERSIONS, type) ? CONVERSIONS[type]?.(value) : value;
  const items = Array.isArray(value) ? value.map((item) => converted(item, itemType)) : undefined;
  return items?.includes(undefined) ? undefined : items;
}

function argumentFor({ name, type, isOptional }: MethodParameter, given: readonly [string, unknown][]): unknown {
  const found = given.find(([key]) => key === name) ?? given.find(([key]) => key.toLowerCase() === name.toLowerCase());
  if (!found && isOptional) return undefined;
  if (!found) throw refuse(`The call has no value for ${name}.`);
  const value = converted(found[1], type);
  if (value === undefined) throw refuse(`The value for ${name} is not a ${type}.`);
  return value;
}

export async function argumentsFor({ parameters }: WebMethod, body: string): Promise<unknown[]> {
  const given = await parse(body);
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    throw refuse('The body of the request has to be an object, with the arguments by name.');
  return parameters.map((parameter) => argumentFor(parameter, Object.entries(given)));
}
