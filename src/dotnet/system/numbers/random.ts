import { randomInt } from 'node:crypto';
import type { double } from '../../types.ts';
import { inRange } from '../checks.ts';

const MODULUS = 2 ** 31 - 1;
const LAG = 55;

/** In 32 bits, since a large seed overflows them in .NET and the numbers must be the same. */
function difference(a: number, b: number): number {
  const result = (a - b) | 0;
  return result < 0 ? result + MODULUS : result;
}

/** Knuth's subtractive generator with .NET's constants, so that a seed gives the numbers that it gave there. */
export class Random {
  /** From 1. */
  readonly #ring = new Int32Array(LAG + 1);
  #place = 0;

  constructor(seed: number = randomInt(MODULUS)) {
    let [previous, current] = [161_803_398 - Math.min(Math.abs(seed), MODULUS), 1];
    this.#ring[LAG] = previous;
    for (let step = 1; step < LAG; step++) {
      this.#ring[(21 * step) % LAG] = current;
      [previous, current] = [current, difference(previous, current)];
    }
    for (let step = 0; step < 4 * LAG; step++) this.#advance(31);
  }

  next(maxValue?: number): number;
  next(minValue: number, maxValue: number): number;
  next(first?: number, second?: number): number {
    if (first === undefined) return this.#sample();
    const [least, limit] = second === undefined ? [0, first] : [first, second];
    const range = inRange(limit, least, MODULUS, 'maxValue') - least;
    return least + Math.trunc((range <= MODULUS ? this.nextDouble() : this.#wideSample()) * range);
  }

  nextDouble(): double {
    return this.#sample() * (1 / MODULUS);
  }

  nextBytes(bytes: Uint8Array): void {
    for (const index of bytes.keys()) bytes[index] = this.#sample() % 256;
  }

  #sample(): number {
    return Math.min(this.#advance(21), MODULUS - 1);
  }

  /** One sample has 31 bits, so another gives the sign. */
  #wideSample(): number {
    const size = this.#sample();
    return ((this.#sample() % 2 === 0 ? -size : size) + MODULUS - 1) / (2 * MODULUS - 1);
  }

  #advance(distance: number): number {
    this.#place = (this.#place % LAG) + 1;
    const value = difference(this.#ring[this.#place] ?? 0, this.#ring[((this.#place + distance - 1) % LAG) + 1] ?? 0);
    this.#ring[this.#place] = value;
    return value;
  }
}
