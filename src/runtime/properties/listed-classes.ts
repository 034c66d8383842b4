// State holds instances only of classes that have been listed, so that nothing in it can name any other.

export interface Listing {
  readonly name: string;
  /** The site's file that declares it. `postback/dotnet`'s own classes have none. */
  readonly file?: string | undefined;
  readonly prototype: object;
  /** For a class whose state is not its fields. The data may hold other listed instances. */
  readonly form?: { save(value: never): unknown; restore(data: never): unknown } | undefined;
}

const byPrototype = new WeakMap<object, Listing>();
/** A file that is loaded again replaces its classes. */
const byName = new Map<string, Listing>();
const standIns = new Map<string, Listing>();

const keyOf = (name: string, file = '') => `${name}@${file}`;

export function listClass(listing: Listing): void {
  const key = keyOf(listing.name, listing.file);
  byPrototype.set(listing.prototype, listing);
  byName.set(key, listing);
  const standIn = standIns.get(key);
  if (standIn) Object.setPrototypeOf(standIn.prototype, listing.prototype);
  standIns.delete(key);
}

/** A subclass has to be listed itself. */
export const listingOf = (value: unknown): Listing | undefined =>
  typeof value === 'object' && value !== null ? byPrototype.get(Object.getPrototypeOf(value)) : undefined;

export const findListing = (name: string, file?: string): Listing | undefined => byName.get(keyOf(name, file));

export const hasListedClasses = (): boolean => byName.size > 0;

/** For a class that has not been loaded. Its instances are stored under its name again, and get its methods when it is. */
export function standInFor(name: string, file: string | undefined): Listing {
  const standIn = standIns.get(keyOf(name, file)) ?? { name, file, prototype: {} };
  standIns.set(keyOf(name, file), standIn);
  byPrototype.set(standIn.prototype, standIn);
  return standIn;
}

/** It is read back as its value. Stored as one, the instances in an array keep what they share. */
export class Together {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

export const TOGETHER: Listing = {
  name: 'Together',
  prototype: Together.prototype,
  form: { save: ({ value }: Together) => value, restore: (value: unknown) => value },
};

byPrototype.set(TOGETHER.prototype, TOGETHER);
