import { createCipheriv, createDecipheriv, createSecretKey, type KeyObject, randomFillSync } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { PostbackError } from '../errors/postback-error.ts';
import { decode, encode } from './codec.ts';
import type { Secrets } from './secrets.ts';

// Sealed state is, in base64url: a format byte, a nonce, the AES-256-GCM ciphertext, and its tag.
const Format = { plain: 1, deflated: 2 } as const;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const DEFLATE_FROM_BYTES = 1024;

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
  #keys: KeyObject[] | undefined;
  // Asking for random bytes costs about as much for many nonces as for one.
  readonly #nonces = Buffer.alloc(NONCE_BYTES * 256);
  #nextNonce = this.#nonces.length;

  constructor(secrets: Secrets, limits: SealerLimits) {
    this.#secrets = secrets;
    this.#limits = limits;
  }

  get #allKeys(): KeyObject[] {
    this.#keys ??= this.#secrets.keysFor('view state').map((key) => createSecretKey(key));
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
  seal(state: unknown, binding: string): string {
    const packed = encode(state);
    if (packed.length > this.#limits.inflatedViewStateBytes)
      throw overLimit('inflatedViewStateBytes', this.#limits, 500);
    const format = packed.length < DEFLATE_FROM_BYTES ? Format.plain : Format.deflated;
    const nonce = this.#nonce();
    const cipher = createCipheriv('aes-256-gcm', this.#allKeys[0] as KeyObject, nonce);
    cipher.setAAD(Buffer.from(format + binding));
    const body = cipher.update(format === Format.plain ? packed : deflateRawSync(packed, { level: 1 }));
    cipher.final();
    const sealed = Buffer.allocUnsafe(1 + NONCE_BYTES + body.length + TAG_BYTES);
    sealed[0] = format;
    sealed.set(nonce, 1);
    sealed.set(body, 1 + NONCE_BYTES);
    sealed.set(cipher.getAuthTag(), sealed.length - TAG_BYTES);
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

  #inflate(body: Buffer): Buffer {
    try {
      return inflateRawSync(body, { maxOutputLength: this.#limits.inflatedViewStateBytes });
    } catch {
      throw overLimit('inflatedViewStateBytes', this.#limits, 413);
    }
  }
}

function decrypt(sealed: Buffer, key: KeyObject, binding: string): Buffer | undefined {
  const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(1, 1 + NONCE_BYTES), {
    authTagLength: TAG_BYTES,
  });
  decipher.setAAD(Buffer.from(sealed[0] + binding));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  const body = decipher.update(sealed.subarray(1 + NONCE_BYTES, -TAG_BYTES));
  try {
    decipher.final();
    return body;
  } catch {
    return undefined;
  }
}
