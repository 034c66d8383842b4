import { addExtension } from 'msgpackr';
import { assertStorable, hasListedClasses, listingOf } from '../../runtime/properties/index.ts';
import { decode, encode } from '../codec.ts';
import { fromGraph, type Graph, toGraph } from '../graph.ts';

/** Finds a class that App_Code exports. */
export type FindClass = (name: string) => unknown;

/** An instance of one of the site's classes, as data. Only the server's own store ever holds one. */
class Instance {
  readonly className: string;
  readonly fields: unknown;

  constructor(className: string, fields: unknown) {
    this.className = className;
    this.fields = fields;
  }
}

addExtension({
  Class: Instance,
  type: 73,
  write: ({ className, fields }: Instance) => [className, fields],
  read: ([className, fields]: [string, unknown]) => new Instance(className, fields),
});

/** A whole value that has instances of listed classes in it. */
class Whole {
  readonly graph: Graph;

  constructor(graph: Graph) {
    this.graph = graph;
  }
}

addExtension({ Class: Whole, type: 76, write: ({ graph }: Whole) => graph, read: (graph: Graph) => new Whole(graph) });

const MAX_DEPTH = 100;

/** A copy of a container with `convert` applied to what it holds; undefined for anything else. */
function mapContents(value: unknown, convert: (item: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => convert(item));
  if (value instanceof Set) return new Set(Array.from(value, (item) => convert(item)));
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [convert(key), convert(item)]));
  const isPlain =
    typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)])) : undefined;
}

/** A session holds what view state can, and instances of the classes in App_Code. */
export function encodeValue(value: unknown, key: string, findClass: FindClass): Buffer {
  if (hasListedClasses() && typeof value === 'object' && value && (listingOf(value) || !isStorableObject(value))) {
    const { graph, hasListed } = toGraph(value, key, findClass);
    if (hasListed) return Buffer.from(encode(new Whole(graph)));
  }
  const toData = (item: unknown, depth: number): unknown => {
    const copy = depth > MAX_DEPTH ? undefined : mapContents(item, (inner) => toData(inner, depth + 1));
    if (copy) return copy;
    const type =
      typeof item === 'object' && depth <= MAX_DEPTH && !isStorableObject(item) ? item?.constructor : undefined;
    if (type && findClass(type.name) === type)
      return new Instance(type.name, toData({ ...(item as object) }, depth + 1));
    assertStorable(item, key, SESSION);
    return item;
  };
  return Buffer.from(encode(toData(value, 0)));
}

const SESSION = { toString: () => 'the session' };
const isStorableObject = (item: unknown) =>
  item instanceof Date || item instanceof Uint8Array || item instanceof String;

export function decodeValue(bytes: Buffer, findClass: FindClass): unknown {
  const revive = (item: unknown): unknown => {
    if (!(item instanceof Instance)) return mapContents(item, revive) ?? item;
    const type = findClass(item.className);
    const fields = revive(item.fields);
    return typeof type === 'function' ? Object.setPrototypeOf(fields, type.prototype) : fields;
  };
  const decoded = decode(bytes);
  return decoded instanceof Whole ? fromGraph(decoded.graph, findClass) : revive(decoded);
}
