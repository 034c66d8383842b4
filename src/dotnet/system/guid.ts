import { randomUUID } from 'node:crypto';
import type { Ref } from '../types.ts';
import { failCast, isText, parsed, tried } from './checks.ts';
import { ArgumentException, FormatException } from './exceptions/index.ts';

/** In lower case, with its hyphens. */
export type Guid = string & { readonly __guid?: never };

const HYPHENED = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const EMPTY: Guid = '00000000-0000-0000-0000-000000000000';

const hyphened = (hex: string) => hex.replace(/^(\w{8})(\w{4})(\w{4})(\w{4})(\w{12})$/, '$1-$2-$3-$4-$5');

function read(text: string | null): Guid | undefined {
  const guid = hyphened(String(text).trim()).replace(/^\{(.*)\}$|^\((.*)\)$/, '$1$2');
  return HYPHENED.test(guid) ? guid.toLowerCase() : undefined;
}

/** In bytes, the first three groups are little-endian. */
function swapped(bytes: Uint8Array): Buffer {
  const copy = Buffer.from(bytes);
  copy.subarray(0, 4).swap32();
  copy.subarray(4, 8).swap16();
  return copy;
}

function format(guid: Guid, form = 'D'): string {
  const text = { '': guid, d: guid, n: guid.replaceAll('-', ''), b: `{${guid}}`, p: `(${guid})` }[form.toLowerCase()];
  if (typeof text !== 'string') throw new FormatException(`"${form}" is not a format for a Guid. Use D, N, B or P.`);
  return text;
}

export const Guid = {
  empty: EMPTY as Guid,
  newGuid: (): Guid => randomUUID(),
  parse(value: string | Uint8Array): Guid {
    if (!(value instanceof Uint8Array)) return parsed(value, read(value), 'a Guid');
    if (value.length !== 16) throw new ArgumentException('A Guid has 16 bytes.', 'b');
    return hyphened(swapped(value).toString('hex'));
  },
  tryParse: (text: string, result: Ref<Guid>): boolean => tried(result, read(text), EMPTY),
  is: (value: unknown): boolean => isText(value) && HYPHENED.test(value),
  from: (value: unknown): Guid =>
    value instanceof Uint8Array
      ? Guid.parse(value)
      : ((isText(value) ? read(value) : undefined) ?? failCast(value, 'Guid')),
  format,
  toString: format,
  toByteArray: (guid: Guid): Uint8Array => swapped(Buffer.from(format(guid, 'N'), 'hex')),
  equals: (guid: Guid, other: unknown): boolean => guid === other,
  compareTo: (guid: Guid, other: Guid): number => (guid < other ? -1 : Number(guid > other)),
};
