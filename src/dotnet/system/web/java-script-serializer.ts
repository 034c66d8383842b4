import { createRequire } from 'node:module';
import { shownNamesOf } from '../../../data/foreign.ts';
import { messageOf } from '../../../errors/postback-error.ts';
import { DataBinder } from '../../../runtime/index.ts';
import type { Anything } from '../../types.ts';
import { inRange, isNull, isText, required } from '../checks.ts';
import { Dictionary, IDictionary } from '../collections/dictionaries.ts';
import { DBNull } from '../db-null.ts';
import { ArgumentException, InvalidOperationException } from '../exceptions/index.ts';
import { Decimal } from '../numbers/decimal.ts';
import { toText } from '../text/to-text.ts';
import { DateTime } from '../time/date-time.ts';
import { escapeForScript } from './http-utility.ts';
import { Uri } from './uri.ts';

const require = createRequire(import.meta.url);

const quoted = (text: string) => `"${escapeForScript(text)}"`;

function entriesOf(value: object): (readonly [string, unknown])[] {
  if (value instanceof IDictionary) return Array.from(value, (pair) => [toText(pair.key), pair.value]);
  if (value instanceof Map) return [...value];
  const names = shownNamesOf(value);
  if (names) return names.map((name) => [name, DataBinder.eval(value, name)]);
  const shown = 'toJSON' in value && typeof value.toJSON === 'function' ? Object(value.toJSON()) : value;
  return DataBinder.fieldNamesOf(shown)
    .map((name) => [name, shown[name]] as const)
    .filter(([, each]) => typeof each !== 'function');
}

function revived(_key: string, value: unknown): unknown {
  const time = typeof value === 'string' && /^\/Date\((-?\d+)(?:[+-]\d{4})?\)\/$/.exec(value)?.[1];
  if (time) return new DateTime(new Date(Number(time)), 'Utc');
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const dictionary = new Dictionary<string, unknown>();
  for (const [key, each] of Object.entries(value)) dictionary.add(key, each);
  return dictionary;
}

export class JavaScriptSerializer {
  maxJsonLength = 2_097_152;
  recursionLimit = 100;

  serialize(value: unknown): string {
    const json = this.#write(value, 1);
    if (json.length > this.maxJsonLength) throw new InvalidOperationException('The JSON is longer than maxJsonLength.');
    return json;
  }

  /** Objects become dictionaries. Single quotes and bare keys are accepted. */
  deserializeObject(json: string): Anything {
    inRange(required(json, 'input').length, 0, this.maxJsonLength, 'input');
    const json5: typeof import('json5') = require('json5');
    try {
      return json.trim() === '' ? null : json5.parse(String(json), revived);
    } catch (error) {
      throw new ArgumentException(`The text is not JSON. ${messageOf(error)}`);
    }
  }

  /** For dictionaries, lists and simple values. It makes no instance of a site's class. */
  deserialize<T extends IDictionary | (IDictionary | string | number | boolean)[] | string | number | boolean>(
    json: string,
  ): T {
    return this.deserializeObject(json);
  }

  #write(value: unknown, depth: number): string {
    if (depth > this.recursionLimit)
      throw new ArgumentException('The value contains itself, or is nested beyond recursionLimit.');
    if (isNull(value) || value === DBNull.value) return 'null';
    if (isText(value) || value instanceof Uri) return quoted(String(value));
    if (typeof value !== 'object') return String(value);
    if (value instanceof Decimal) return value.toInvariantString();
    if (value instanceof Date) return `"\\/Date(${value.getTime()})\\/"`;
    if (Symbol.iterator in value && !(value instanceof IDictionary || value instanceof Map))
      return `[${Array.from(value as Iterable<unknown>, (item) => this.#write(item, depth + 1))}]`;
    return `{${entriesOf(value).map(([name, each]) => `${quoted(name)}:${this.#write(each, depth + 1)}`)}}`;
  }
}
