import { addExtension, Packr } from 'msgpackr';
import { PreciseDate } from '../data/precise-date.ts';
import { HtmlString, raw } from '../html/index.ts';
import { listingOf } from '../runtime/properties/index.ts';
import { fromGraph, toGraph } from './graph.ts';

addExtension({ Class: HtmlString, type: 72, write: (html: HtmlString) => html.valueOf(), read: raw });
addExtension({
  Class: PreciseDate,
  type: 74,
  write: (date: PreciseDate) => [date.getTime(), date.nanoseconds],
  read: ([time, nanoseconds]: [number, number]) => new PreciseDate(time, nanoseconds),
});

/** msgpackr finds an extension with `instanceof`. */
function Listed() {}
Object.defineProperty(Listed, Symbol.hasInstance, { value: (value: unknown) => listingOf(value) !== undefined });

addExtension({
  Class: Listed,
  type: 75,
  write: (instance: object) => toGraph(instance, listingOf(instance)?.name ?? '').graph,
  read: (graph) => fromGraph(graph),
});

// Records keep plain objects apart from maps.
const packr = new Packr({
  useRecords: true,
  useToJSON: false,
  moreTypes: true,
  useBigIntExtension: true,
  copyBuffers: true,
});

/** The result is only valid until the next call. */
export const encode = (value: unknown): Buffer => packr.pack(value);

export const decode = (bytes: Uint8Array): unknown => packr.unpack(bytes);
