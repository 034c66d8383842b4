import { findListing, type Listing } from '../../../runtime/properties/index.ts';

/** A static member by which a base class tells `@serializable` how its subclasses are stored. */
export const STORED_FORM: unique symbol = Symbol.for('postback.storedForm');

export type StoredForm = NonNullable<Listing['form']>;

/** Stores a typed instance as its untyped base is stored. `retype` makes the one of the other again. */
export function storedAs<Plain>(base: string, retype: (plain: Plain) => object): StoredForm {
  const form = () => findListing(base)?.form as StoredForm;
  return { save: (value) => form().save(value), restore: (data) => retype(form().restore(data) as Plain) };
}
