import type { IdPlaces } from './name-table.ts';

/**
 * The names that come of one ID. It remembers the latest of each, because a control in markup is usually under the same
 * prefix every time, and a string that has been used before is already flat and hashed.
 */
export class Spelling {
  readonly id: string;
  /** The IDs that it last shared a naming container with. */
  neighbours: IdPlaces | undefined = undefined;
  #uniquePrefix = '';
  #uniqueID = '';
  #clientPrefix = '';
  #clientID = '';

  constructor(id: string) {
    this.id = id;
  }

  uniqueIDIn(prefix: string): string {
    // Unlike `+`, `join` gives a flat string, and the offers read this one character by character.
    if (prefix !== this.#uniquePrefix) this.#uniqueID = [prefix, this.id].join('$');
    this.#uniquePrefix = prefix;
    return this.#uniqueID;
  }

  clientIDIn(prefix: string): string {
    if (prefix !== this.#clientPrefix) this.#clientID = `${prefix}_${this.id}`;
    this.#clientPrefix = prefix;
    return this.#clientID;
  }
}
