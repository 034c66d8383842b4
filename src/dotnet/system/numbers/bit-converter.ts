import type { double, long } from '../../types.ts';
import { endOf } from '../checks.ts';

const part = (bytes: Uint8Array, start: number, count?: number) =>
  Buffer.from(bytes.subarray(start, endOf(bytes.length, start, count)));

export const BitConverter = {
  isLittleEndian: true,
  /** As `0A-FF`. */
  toString: (bytes: Uint8Array, start = 0, length?: number): string =>
    part(bytes, start, length)
      .toString('hex')
      .toUpperCase()
      .replace(/..(?!$)/g, '$&-'),
  /** Of an Int32: the width of other numbers is not known at run time. */
  getBytes(value: number): Uint8Array {
    const bytes = Buffer.alloc(4);
    bytes.writeInt32LE(value | 0);
    return bytes;
  },
  toInt16: (bytes: Uint8Array, start: number): number => part(bytes, start, 2).readInt16LE(),
  toUInt16: (bytes: Uint8Array, start: number): number => part(bytes, start, 2).readUInt16LE(),
  toInt32: (bytes: Uint8Array, start: number): number => part(bytes, start, 4).readInt32LE(),
  toUInt32: (bytes: Uint8Array, start: number): number => part(bytes, start, 4).readUInt32LE(),
  toInt64: (bytes: Uint8Array, start: number): long => Number(part(bytes, start, 8).readBigInt64LE()),
  toDouble: (bytes: Uint8Array, start: number): double => part(bytes, start, 8).readDoubleLE(),
};
