// Instances of listed classes, with all that they hold, as a table of objects. So shared parts and circles come back.
import { assertStorable, type Listing, listingOf } from '../runtime/properties/index.ts';
import { listingNamed, storedNameOf } from './class-names.ts';

/** A simple value, or in brackets a place in the table. */
type Slot = unknown;
type Entry = [kind: number | string, ...slots: Slot[]];

/** The first entry is the value itself. The kind of an instance is its class's name. */
export type Graph = Entry[];

const Kind = { array: 0, set: 1, map: 2, object: 3 } as const;

/** The session also holds App_Code's exports that are not listed. These have a name that ends with the sign. */
export type FindClass = (name: string) => unknown;
const EXPORTED = '!';

const isSimple = (value: object) => value instanceof Date || value instanceof Uint8Array || value instanceof String;

export function toGraph(root: object, key: string, findClass?: FindClass): { graph: Graph; hasListed: boolean } {
  const places = new Map<object, number>([[root, 0]]);
  let hasListed = false;

  function slotOf(value: unknown): Slot {
    if (typeof value === 'function' || typeof value === 'symbol') assertStorable(value, key);
    if (typeof value !== 'object' || value === null || (isSimple(value) && !listingOf(value))) return value;
    if (!places.has(value)) places.set(value, places.size);
    return [places.get(value)];
  }

  function entryOf(value: object): Entry {
    const fields = () => Object.entries(value).flat().map(slotOf);
    const listing = listingOf(value);
    hasListed ||= listing !== undefined;
    if (listing)
      return [storedNameOf(listing), ...(listing.form ? [slotOf(listing.form.save(value as never))] : fields())];
    if (Array.isArray(value)) return [Kind.array, ...Array.from(value, slotOf)];
    const prototype = Object.getPrototypeOf(value);
    if (value instanceof Set && prototype === Set.prototype) return [Kind.set, ...Array.from(value, slotOf)];
    if (value instanceof Map && prototype === Map.prototype) return [Kind.map, ...[...value].flat().map(slotOf)];
    const type = prototype === Object.prototype ? undefined : prototype?.constructor;
    if (type && findClass?.(type.name) === type) return [type.name + EXPORTED, ...fields()];
    if (type) assertStorable(value, key);
    return [Kind.object, ...fields()];
  }

  const graph: Graph = [];
  // The loop goes on to the objects that it finds.
  for (const value of places.keys()) graph.push(entryOf(value));
  return { graph, hasListed };
}

export function fromGraph(graph: Graph, findClass?: FindClass): unknown {
  const made = new Map<number, unknown>();
  /** For an instance that can be made only when its contents have been: what waits for it. */
  const awaited = new Map<number, ((value: unknown) => void)[]>();
  const classes = new Map<string, Pick<Listing, 'prototype' | 'form'>>();

  function classNamed(name: string): Pick<Listing, 'prototype' | 'form'> {
    const type = name.endsWith(EXPORTED) ? (findClass?.(name.slice(0, -1)) ?? Object) : undefined;
    const found =
      classes.get(name) ?? (typeof type === 'function' ? { prototype: type.prototype } : listingNamed(name));
    classes.set(name, found);
    return found;
  }

  function read(slot: Slot, put: (value: unknown) => void): void {
    if (!Array.isArray(slot)) return put(slot);
    const [place] = slot;
    if (awaited.get(place)?.push(put)) return;
    if (!made.has(place)) make(place);
    put(made.get(place));
  }

  function valueIn(slot: Slot): unknown {
    let result: unknown;
    read(slot, (value) => {
      result = value;
    });
    return result;
  }

  function make(place: number): void {
    const [kind, ...slots] = graph[place] as Entry;
    const { prototype, form } =
      typeof kind === 'string' ? classNamed(kind) : { prototype: Object.prototype, form: undefined };
    if (form) {
      const waiting: ((value: unknown) => void)[] = [];
      awaited.set(place, waiting);
      made.set(place, form.restore(valueIn(slots[0]) as never));
      awaited.delete(place);
      for (const put of waiting) put(made.get(place));
      return;
    }
    const value =
      kind === Kind.array
        ? []
        : kind === Kind.set
          ? new Set()
          : kind === Kind.map
            ? new Map()
            : Object.create(prototype);
    made.set(place, value);
    if (kind === Kind.array || kind === Kind.set) {
      for (const [at, slot] of slots.entries())
        read(slot, (item) => (kind === Kind.set ? value.add(item) : Reflect.set(value, at, item)));
      return;
    }
    for (let at = 0; at < slots.length; at += 2) {
      const key = valueIn(slots[at]);
      const put = (item: unknown) =>
        kind === Kind.map
          ? value.set(key, item)
          : Object.defineProperty(value, String(key), {
              value: item,
              writable: true,
              enumerable: true,
              configurable: true,
            });
      // This keeps its place, in case the value has to wait.
      put(undefined);
      read(slots[at + 1], put);
    }
  }

  return valueIn([0]);
}
