// Declared properties: their kinds, the layers that files give, and one component's own values.

export { AttributeCollection, CssStyleCollection, type SharedAttributes } from './attributes.ts';
export { type Assignment, Collection, type ComponentPlan } from './collection.ts';
export { Component, type ContentModel, schemaOf, storedValue } from './component.ts';
export { parseBoolean, parseInvariantDate, parseList, parseNumber } from './conversions.ts';
export { IndexedList } from './indexed-list.ts';
export { isFilledText, type KeySink } from './keys.ts';
export { kinds } from './kinds.ts';
export { Layer, LayerNote } from './layer.ts';
export {
  findListing,
  hasListedClasses,
  type Listing,
  listClass,
  listingOf,
  standInFor,
  TOGETHER,
  Together,
} from './listed-classes.ts';
export {
  type CollectionProperty,
  type ComponentClass,
  type EVENTS,
  type EventDeclaration,
  type Members,
  PART,
  type PropertyOptions,
  type Reach,
  type TemplateProperty,
  type ValueProperty,
} from './property.ts';
export { Schema, type Slot } from './schema.ts';
export { assertStorable } from './storable.ts';
export { PropertyStore } from './store.ts';
export { parseBorderWidth, parseFontSize, parseSize } from './units.ts';
