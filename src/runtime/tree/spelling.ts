/**
 * The names that come of one ID. It remembers the latest of each, because a control in markup is usually under the same
 * prefix every time, and a string that has been used before is already flat and hashed.
 */
export class Spelling {
  readonly id: string;
  #key: string | undefined;
  #uniquePrefix = '';
  #uniqueID = '';
  #clientPrefix = '';
  #clientID = '';

  constructor(id: string) {
    this.id = id;
  }

  /** What `findControl` matches. */
  get key(): string {
    this.#key ??= this.id.toLowerCase();
    return this.#key;
  }

  uniqueIDIn(prefix: string): string {
    if (prefix !== this.#uniquePrefix) this.#uniqueID = `${prefix}$${this.id}`;
    this.#uniquePrefix = prefix;
    return this.#uniqueID;
  }

  clientIDIn(prefix: string): string {
    if (prefix !== this.#clientPrefix) this.#clientID = `${prefix}_${this.id}`;
    this.#clientPrefix = prefix;
    return this.#clientID;
  }
}
