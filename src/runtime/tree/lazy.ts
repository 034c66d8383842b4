import type { HtmlWriter } from '../html/html-writer.ts';
import type { NameValues } from '../http/name-values.ts';
import type { ComponentPlan } from '../properties/collection.ts';
import { Layer } from '../properties/layer.ts';
import type { Control } from './control.ts';
import type { ControlNode } from './node.ts';
import { Recording } from './recording.ts';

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

/** One control in markup is seldom in more surroundings than this. In any others it is made and rendered as usual. */
const MOST_RECORDINGS = 8;

/** Whether a control of this class can wait to be made, given what its markup sets. */
export function canBeLazy(type: typeof Control, layer: Layer): boolean {
  const lazy = Object.hasOwn(type, 'lazy') && type.lazy;
  if (!lazy || variesByRequest(layer)) return false;
  const isSet = (name: string) => layer.values[layer.schema.slot(name)?.index ?? -1] !== undefined;
  return lazy === true || !lazy.unless?.some(isSet);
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
export function isPostedUnchanged({ isMade, traits, store }: ControlNode, key: string, form: NameValues): boolean {
  const slot = traits.postedSlot;
  if (isMade || slot?.property.kind !== 'value') return false;
  const value = store.values[slot.index] ?? slot.property.initial;
  return value === (typeof value === 'boolean' ? form.has(key) : (form.get(key) ?? ''));
}

/** Renders a control that has not been made: from a recording that fits, or else by making it. */
export function renderLazily(node: ControlNode, writer: HtmlWriter): void {
  const { run, store } = node;
  if (!node.isShown) return;
  if (!run || !Recording.suits(writer)) return node.control.renderControl(writer);
  store.layer.recordings ??= [];
  const { recordings } = store.layer;
  for (const recording of recordings) if (recording.fits(node, writer)) return recording.replay(run, writer);
  if (recordings.length === MOST_RECORDINGS) return node.control.renderControl(writer);
  const recording = new Recording(node, run, writer);
  recordings.push(recording);
  recording.replay(run, writer);
}
