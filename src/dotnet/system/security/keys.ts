import { pbkdf2Sync, randomBytes, randomFillSync, randomInt } from 'node:crypto';
import { Closable } from '../io/stream.ts';

export class RandomNumberGenerator extends Closable {
  static create(): RandomNumberGenerator {
    return new RandomNumberGenerator();
  }

  getBytes(bytes: Uint8Array): void {
    randomFillSync(bytes);
  }

  getNonZeroBytes(bytes: Uint8Array): void {
    for (const index of bytes.keys()) bytes[index] = randomInt(1, 256);
  }

  close(): void {}
}

export class RNGCryptoServiceProvider extends RandomNumberGenerator {}

/** PBKDF2 with SHA-1. Each `getBytes` goes on where the last one stopped. */
export class Rfc2898DeriveBytes extends Closable {
  salt: Uint8Array;
  iterationCount: number;
  readonly #password: string | Uint8Array;
  #given = 0;

  constructor(password: string | Uint8Array, saltOrItsSize: Uint8Array | number, iterations = 1000) {
    super();
    this.#password = password instanceof Uint8Array ? password : String(password);
    this.salt = typeof saltOrItsSize === 'number' ? randomBytes(saltOrItsSize) : saltOrItsSize;
    this.iterationCount = iterations;
  }

  getBytes(count: number): Uint8Array {
    this.#given += count;
    return pbkdf2Sync(this.#password, this.salt, this.iterationCount, this.#given, 'sha1').subarray(
      this.#given - count,
    );
  }

  reset(): void {
    this.#given = 0;
  }

  close(): void {
    this.reset();
  }
}
