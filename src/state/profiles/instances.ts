import { isHtml, raw } from '../../html/index.ts';
import { listingOf } from '../../runtime/properties/index.ts';
import { listingNamed, storedNameOf } from '../class-names.ts';

// An instance is stored as the JSON that SQL expects, with one more key, `$types`. That says which parts were more than
// JSON, by their paths: `{ "begun": "2031-03-07T00:00:00.000Z", "$types": { "/begun": "date" } }`.

const TYPES = '$types';
const MAX_DEPTH = 100;

export type StoredClass = (new () => object) & { fromJSON?(json: unknown): object };
export type FindClass = (name: string) => unknown;

interface Kind {
  holds(value: unknown): boolean;
  write(value: never): unknown;
  read(json: never): unknown;
}

/** Their names are in lower case, and those of classes start with `new ` or `listed `. */
const KINDS: Record<string, Kind> = {
  date: {
    holds: (value) => value instanceof Date,
    write: (date: Date) => date.toJSON(),
    read: (text: string | null) => new Date(text ?? Number.NaN),
  },
  map: {
    holds: (value) => value instanceof Map,
    write: (map: Map<unknown, unknown>) => [...map],
    read: (pairs: [unknown, unknown][]) => new Map(pairs),
  },
  set: {
    holds: (value) => value instanceof Set,
    write: (set: Set<unknown>) => [...set],
    read: (items: unknown[]) => new Set(items),
  },
  bytes: {
    holds: (value) => value instanceof Uint8Array,
    write: (bytes: Uint8Array) => Buffer.from(bytes).toString('base64'),
    read: (text: string) => Buffer.from(text, 'base64'),
  },
  bigint: { holds: (value) => typeof value === 'bigint', write: String, read: BigInt },
  number: { holds: (value) => typeof value === 'number' && !Number.isFinite(value), write: String, read: Number },
  html: { holds: isHtml, write: String, read: raw },
};

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const isPlain = (value: object) => Object.getPrototypeOf(value) === Object.prototype;
const hasOwnJson = (value: object): value is { toJSON(): unknown } =>
  'toJSON' in value && typeof value.toJSON === 'function';

function mapParts(json: unknown, path: string, convert: (part: unknown, path: string) => unknown): unknown {
  const below = (key: string | number) => `${path}/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;
  if (Array.isArray(json)) return json.map((part, index) => convert(part, below(index)));
  if (!isObject(json)) return json;
  return Object.fromEntries(Object.entries(json).map(([key, part]) => [key, convert(part, below(key))]));
}

/** Throws for a structure that contains itself. `onUnknown` is told of a class that cannot be found again. */
export function instanceToJson(instance: object, findClass: FindClass, onUnknown: (className: string) => void): string {
  const types: Record<string, string> = {};
  function write(value: unknown, path: string): unknown {
    if (path.split('/').length > MAX_DEPTH) throw new TypeError('A value in the profile contains itself.');
    // As in JSON. A method that is written as a field comes back from the constructor.
    if (typeof value === 'function') return undefined;
    const listing = path === '' ? undefined : listingOf(value);
    if (listing) {
      types[path] = `listed ${storedNameOf(listing)}`;
      return mapParts(listing.form ? listing.form.save(value as never) : value, path, write);
    }
    const [name, kind] = Object.entries(KINDS).find(([, each]) => each.holds(value)) ?? [];
    if (name && kind) {
      types[path] = name;
      return mapParts(kind.write(value as never), path, write);
    }
    if (!isObject(value)) return value;
    const type: StoredClass | undefined = Object.getPrototypeOf(value)?.constructor;
    if (path !== '' && type && type !== Object && !Array.isArray(value)) {
      if (findClass(type.name) === type && (type.fromJSON || !hasOwnJson(value))) types[path] = `new ${type.name}`;
      else onUnknown(type.name);
    }
    return hasOwnJson(value) ? JSON.parse(JSON.stringify(value)) : mapParts(value, path, write);
  }
  const json = write(instance, '');
  const hasRoom = isObject(json) && !Array.isArray(json) && Object.keys(types).length > 0;
  return JSON.stringify(hasRoom ? { ...json, [TYPES]: types } : json);
}

/** Fields that the JSON lacks keep what the constructor gives them. What is no instance's JSON is returned as it is. */
export function instanceFromJson(json: unknown, type: StoredClass, findClass: FindClass): unknown {
  if (json === null) return null;
  if (!isObject(json) || Array.isArray(json)) return type.fromJSON ? type.fromJSON(json) : json;
  const { [TYPES]: types, ...fields } = json;
  // It was written for the JSON as it is.
  if (type.fromJSON) return type.fromJSON(fields);
  const instance = new type();
  if (!isObject(types)) return Object.assign(instance, likeDefaults(fields, instance));

  const read = (part: unknown, path: string): unknown => {
    const name = String(types[path]);
    const found = name.startsWith('new ')
      ? (findClass(name.slice('new '.length)) as StoredClass | undefined)
      : undefined;
    if (found?.fromJSON) return found.fromJSON(part);
    const value = mapParts(part, path, read);
    if (name.startsWith('listed ')) {
      const { form, prototype } = listingNamed(name.slice('listed '.length));
      return form ? form.restore(value as never) : Object.setPrototypeOf(value, prototype);
    }
    if (typeof found === 'function' && isObject(value)) return revive(found, value);
    return Object.hasOwn(KINDS, name) && (value !== null || name === 'date')
      ? KINDS[name]?.read(value as never)
      : value;
  };
  return Object.assign(instance, read(fields, ''));
}

/** Only its constructor gives an instance its private fields and arrow functions. One that needs arguments is not called. */
function revive(type: StoredClass, fields: object): object {
  if (type.length > 0) return Object.setPrototypeOf(fields, type.prototype);
  const instance = new type();
  for (const [key, value] of Object.entries(fields))
    Object.defineProperty(instance, key, { value, writable: true, enumerable: true, configurable: true });
  return instance;
}

/** JSON from before `$types`: a field becomes a date or an instance again if it starts as one in a new object. */
function likeDefaults(json: Record<string, unknown>, model: object): Record<string, unknown> {
  const entries = Object.entries(json).map(([key, value]) => {
    const initial: unknown = Object.getOwnPropertyDescriptor(model, key)?.value;
    if (initial instanceof Date)
      return [key, typeof value === 'string' && /^\d{4}-\d\d-\d\dT/.test(value) ? new Date(value) : value];
    const areObjects = [initial, value].every((each) => Object.prototype.toString.call(each) === '[object Object]');
    if (!areObjects || !isObject(initial) || !isObject(value) || hasOwnJson(initial)) return [key, value];
    return [
      key,
      isPlain(initial) ? likeDefaults(value, initial) : Object.assign(initial, likeDefaults(value, initial)),
    ];
  });
  return Object.fromEntries(entries);
}
