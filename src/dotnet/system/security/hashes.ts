import { createHash, createHmac, type Hash, type Hmac, randomBytes } from 'node:crypto';
import { endOf, required } from '../checks.ts';
import { Closable, readUpTo, Stream } from '../io/stream.ts';

export class HashAlgorithm extends Closable {
  /** Null for a name that is not known. */
  static create(name = 'SHA1'): HashAlgorithm {
    const known = /(?:^|\.)(md5|sha(?:1|256|384|512)?)$/.exec(name.toLowerCase().replace('-', ''))?.[1];
    return (known ? new HashAlgorithm(known === 'sha' ? 'sha1' : known) : null) as HashAlgorithm;
  }

  /** The last that was computed. */
  hash: Uint8Array = Buffer.alloc(0);
  protected readonly algorithm: string;

  constructor(algorithm: string) {
    super();
    this.algorithm = algorithm;
  }

  get hashSize(): number {
    return this.begin().digest().length * 8;
  }

  computeHash(source: Uint8Array | Stream, offset = 0, count?: number): Uint8Array {
    const bytes = source instanceof Stream ? readUpTo(source, Infinity) : required(source, 'buffer');
    this.hash = this.begin()
      .update(bytes.subarray(offset, endOf(bytes.length, offset, count)))
      .digest();
    return this.hash;
  }

  clear(): void {
    this.close();
  }

  close(): void {
    this.hash = Buffer.alloc(0);
  }

  protected begin(): Hash | Hmac {
    return createHash(this.algorithm);
  }
}

export class MD5 extends HashAlgorithm {
  static override create(): MD5 {
    return new MD5();
  }

  constructor() {
    super('md5');
  }
}

export class MD5CryptoServiceProvider extends MD5 {}

export class SHA1 extends HashAlgorithm {
  static override create(): SHA1 {
    return new SHA1();
  }

  constructor() {
    super('sha1');
  }
}

export class SHA1CryptoServiceProvider extends SHA1 {}
export class SHA1Managed extends SHA1 {}

export class SHA256 extends HashAlgorithm {
  static override create(): SHA256 {
    return new SHA256();
  }

  constructor() {
    super('sha256');
  }
}

export class SHA256CryptoServiceProvider extends SHA256 {}
export class SHA256Managed extends SHA256 {}

export class SHA384 extends HashAlgorithm {
  static override create(): SHA384 {
    return new SHA384();
  }

  constructor() {
    super('sha384');
  }
}

export class SHA384CryptoServiceProvider extends SHA384 {}
export class SHA384Managed extends SHA384 {}

export class SHA512 extends HashAlgorithm {
  static override create(): SHA512 {
    return new SHA512();
  }

  constructor() {
    super('sha512');
  }
}

export class SHA512CryptoServiceProvider extends SHA512 {}
export class SHA512Managed extends SHA512 {}

export class HMAC extends HashAlgorithm {
  key: Uint8Array;

  constructor(algorithm: string, key: Uint8Array = randomBytes(64)) {
    super(algorithm);
    this.key = key;
  }

  protected override begin(): Hmac {
    return createHmac(this.algorithm, this.key);
  }
}

export class HMACMD5 extends HMAC {
  constructor(key?: Uint8Array) {
    super('md5', key);
  }
}

export class HMACSHA1 extends HMAC {
  constructor(key?: Uint8Array) {
    super('sha1', key);
  }
}

export class HMACSHA256 extends HMAC {
  constructor(key?: Uint8Array) {
    super('sha256', key);
  }
}

export class HMACSHA384 extends HMAC {
  constructor(key?: Uint8Array) {
    super('sha384', key);
  }
}

export class HMACSHA512 extends HMAC {
  constructor(key?: Uint8Array) {
    super('sha512', key);
  }
}
