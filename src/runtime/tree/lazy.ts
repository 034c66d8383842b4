import type { NameValues } from '../http/name-values.ts';
import type { ComponentPlan } from '../properties/collection.ts';
import { Layer } from '../properties/layer.ts';
import type { Control } from './control.ts';
import { type ControlNode, NODE } from './node.ts';
import { questions } from './questions.ts';
import { Overrides, type Traits } from './traits.ts';

// A lazy control in markup has its node, with its names and skins, but no instance until something asks for one.
// No code has seen it until then, so it cannot differ from what its files say, and its HTML is the same as last time.

/** A class's promise that, left alone, its controls do nothing but render from their declared properties. */
export type Laziness =
  | boolean
  | {
      /** The properties that give the control more to do. Markup that sets one makes the control at once. */
      readonly unless?: readonly string[];
      /** The text or flag that the control's field posts. While the same comes back, the control is not made. */
      readonly posts?: string;
    };

/** What the runtime needs of a lazy control's class, in place of an instance. */
export interface LazyClass {
  readonly traits: Traits;
  /** The name of the property that its field posts. */
  readonly posts: string | undefined;
  /** Whether it is a field that saves state of its own, as a list saves its selection. */
  readonly savesField: boolean;
}

const known = new WeakMap<typeof Control, LazyClass | undefined>();

/** Undefined unless a control of this class can wait to be made, given what its markup sets. */
export function lazyClassOf(type: typeof Control, layer: Layer): LazyClass | undefined {
  if (!Object.hasOwn(type, 'lazy') || !type.lazy || variesByRequest(layer)) return undefined;
  const { unless = [], posts = undefined } = type.lazy === true ? {} : type.lazy;
  const mayBeSet = (name: string) => {
    const slot = layer.schema.slot(name);
    return slot?.property.themeable !== false || layer.values[slot.index] !== undefined;
  };
  if (unless.some(mayBeSet)) return undefined;
  try {
    if (!known.has(type)) known.set(type, examine(new type()[NODE], posts));
  } catch {
    // The request that makes one for real will report the failure.
  }
  return known.get(type);
}

/** What a constructor does to a node or a store would be lost, since a lazy control is given those that it had. */
function examine(sample: ControlNode, posts: string | undefined): LazyClass | undefined {
  const { traits, store, id, children, stateBag, subscriptions } = sample;
  if (store.hasOwnValues || id || children || stateBag || subscriptions.length > 0) return undefined;
  return { traits, posts, savesField: 'loadPostData' in sample.control && sample.overrides(Overrides.viewState) };
}

/** Whether an item somewhere inside takes a resource, which depends on the visitor's language. */
function variesByRequest({ schema, values }: Layer): boolean {
  return schema.slots.some(({ index, property }) => {
    const value = values[index];
    if (value instanceof Layer) return variesByRequest(value);
    const items = property.kind === 'collection' ? (value as readonly ComponentPlan[] | undefined) : undefined;
    return items?.some(({ assignments, layer }) => assignments.length > 0 || variesByRequest(layer));
  });
}

/** Whether a control that has not been made got back, under `key`, just what its files say. */
export function isPostedUnchanged({ isMade, plan, store }: ControlNode, key: string, form: NameValues): boolean {
  const posts = isMade ? undefined : plan?.lazy?.posts;
  const slot = posts === undefined ? undefined : store.layer.schema.slot(posts);
  if (slot?.property.kind !== 'value') return false;
  const value = store.values[slot.index] ?? slot.property.initial;
  return value === (typeof value === 'boolean' ? form.has(key) : (form.get(key) ?? ''));
}

/** A field may need its value saved when the browser will not post it, or when a handler wants to know of a change. */
export function mayHaveState(node: ControlNode): boolean {
  if (node.isMade) return true;
  if (!node.plan?.lazy?.savesField) return false;
  return node.subscriptions.length > 0 || !questions.isEnabled(node) || !node.isShown || !node.parent?.control.visible;
}
