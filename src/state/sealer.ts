import { randomFillSync } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { PostbackError } from '../errors/postback-error.ts';
import { decode } from './codec.ts';
import type { Secrets } from './secrets.ts';

// Sealed state is, in base64url: a format byte, a nonce, the XChaCha20-Poly1305 ciphertext, and its tag.
// Setting up one of node:crypto's ciphers takes three times as long as sealing a form's state this way.
const Format = { plain: 1, deflated: 2 } as const;
const NONCE_BYTES = 24;
const TAG_BYTES = 16;
const DEFLATE_FROM_BYTES = 1024;
// Small tables: for state of the usual size, clearing zlib's default ones is most of the work.
const DEFLATING = { level: 1, memLevel: 5, windowBits: 12, chunkSize: 2048 };

export interface SealerLimits {
  readonly viewStateBytes: number;
  readonly inflatedViewStateBytes: number;
}

const overLimit = (limit: keyof SealerLimits, limits: SealerLimits, statusCode: number) =>
  new PostbackError('limit-exceeded', `The view state is larger than limits.${limit} (${limits[limit]}).`, {
    statusCode,
  });

function refuse(reason: string): never {
  throw new PostbackError('invalid-state', `The view state ${reason}.`, { statusCode: 400 });
}

/** Encrypts and authenticates view state. It opens only with the same `binding`: the page and the visitor. */
export class Sealer {
  readonly #secrets: Secrets;
  readonly #limits: SealerLimits;
  #keys: Buffer[] | undefined;
  // Asking for random bytes costs about as much for many nonces as for one.
  readonly #nonces = Buffer.alloc(NONCE_BYTES * 256);
  #nextNonce = this.#nonces.length;

  constructor(secrets: Secrets, limits: SealerLimits) {
    this.#secrets = secrets;
    this.#limits = limits;
  }

  get #allKeys(): Buffer[] {
    this.#keys ??= this.#secrets.keysFor('view state');
    return this.#keys;
  }

  #nonce(): Buffer {
    if (this.#nextNonce === this.#nonces.length) {
      randomFillSync(this.#nonces);
      this.#nextNonce = 0;
    }
    this.#nextNonce += NONCE_BYTES;
    return this.#nonces.subarray(this.#nextNonce - NONCE_BYTES, this.#nextNonce);
  }

  /** Throws for state so large that it could not be posted back. */
  seal(packed: Uint8Array, binding: string): string {
    if (packed.length > this.#limits.inflatedViewStateBytes)
      throw overLimit('inflatedViewStateBytes', this.#limits, 500);
    const format = packed.length < DEFLATE_FROM_BYTES ? Format.plain : Format.deflated;
    const body = format === Format.plain ? packed : deflateRawSync(packed, DEFLATING);
    const nonce = this.#nonce();
    const sealed = Buffer.allocUnsafe(1 + NONCE_BYTES + body.length + TAG_BYTES);
    sealed[0] = format;
    sealed.set(nonce, 1);
    const cipher = xchacha20poly1305(this.#allKeys[0] as Buffer, nonce, Buffer.from(format + binding));
    cipher.encrypt(body, sealed.subarray(1 + NONCE_BYTES));
    const text = sealed.toString('base64url');
    if (text.length > this.#limits.viewStateBytes) throw overLimit('viewStateBytes', this.#limits, 500);
    return text;
  }

  /** Nothing is inflated or decoded before it has been verified. */
  open(text: string, binding: string): unknown {
    if (text === '') refuse('is missing');
    if (text.length > this.#limits.viewStateBytes) throw overLimit('viewStateBytes', this.#limits, 413);
    const sealed = Buffer.from(text, 'base64url');
    // Decoding passes over stray characters, which would let altered text stand for the same bytes.
    if (sealed.length <= 1 + NONCE_BYTES + TAG_BYTES || sealed.toString('base64url') !== text) refuse('is malformed');
    for (const key of this.#allKeys) {
      const body = decrypt(sealed, key, binding);
      if (body) return decode(sealed[0] === Format.deflated ? this.#inflate(body) : body);
    }
    return refuse('was altered, or belongs to another page, visitor or secret');
  }

  #inflate(body: Uint8Array): Buffer {
    try {
      return inflateRawSync(body, { maxOutputLength: this.#limits.inflatedViewStateBytes });
    } catch {
      throw overLimit('inflatedViewStateBytes', this.#limits, 413);
    }
  }
}

function decrypt(sealed: Buffer, key: Buffer, binding: string): Uint8Array | undefined {
  const cipher = xchacha20poly1305(key, sealed.subarray(1, 1 + NONCE_BYTES), Buffer.from(sealed[0] + binding));
  try {
    const body = sealed.subarray(1 + NONCE_BYTES);
    return cipher.decrypt(body, Buffer.allocUnsafe(body.length - TAG_BYTES));
  } catch {
    return undefined;
  }
}
