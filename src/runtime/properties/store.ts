import type { TemplateControl } from '../page/template-control.ts';
import type { Component } from './component.ts';
import type { Layer } from './layer.ts';
import { PART, type Part } from './property.ts';
import type { Slot } from './schema.ts';
import { assertStorable } from './storable.ts';

const NOTHING_OWN = 0x3fffffff;

/** One component's values: a shared layer, and the writes made on top of it. */
export class Store implements Part {
  /** What the files say. */
  layer: Layer;
  /** The layer's own array, until the first write copies it. */
  values: readonly unknown[];
  /** The page, master or user control whose markup declares the component. */
  owner: TemplateControl | undefined = undefined;
  /** The lowest slot whose value may not be the layer's. */
  firstOwn = NOTHING_OWN;
  /** By slot: true for a write that is view state, false for one made before tracking. */
  #writes: Map<Slot, boolean> | undefined = undefined;
  #parts: Map<Slot, { readonly [PART]: Part }> | undefined = undefined;
  #tracking = false;

  constructor(layer: Layer) {
    this.layer = layer;
    this.values = layer.values;
  }

  get isTracking(): boolean {
    return this.#tracking;
  }

  get isEmpty(): boolean {
    return !this.layer.schema.slots.some((slot) => this.isSet(slot));
  }

  isSet(slot: Slot): boolean {
    const part = this.#parts?.get(slot);
    return part ? !part[PART].isEmpty : this.values[slot.index] !== undefined;
  }

  hasPart(slot: Slot): boolean {
    return this.#parts?.has(slot) ?? false;
  }

  /** When code wrote the slot, if it did. */
  writeOf(slot: Slot): 'early' | 'tracked' | undefined {
    const tracked = this.#writes?.get(slot);
    return tracked === undefined ? undefined : tracked ? 'tracked' : 'early';
  }

  write(slot: Slot, value: unknown, tracked = this.#tracking): void {
    const values = this.values === this.layer.values ? this.values.slice() : (this.values as unknown[]);
    values[slot.index] = value;
    this.values = values;
    this.#writes ??= new Map();
    this.#writes.set(slot, tracked);
    if (slot.index < this.firstOwn) this.firstOwn = slot.index;
  }

  /** The component's own instance of a style, collection or the like, made on first use. */
  part(slot: Slot): unknown {
    let part = this.#parts?.get(slot);
    if (!part && 'create' in slot.property) {
      part = slot.property.create(this.layer.values[slot.index], this);
      if (this.#tracking) part[PART].track();
      this.#parts ??= new Map();
      this.#parts.set(slot, part);
      if (slot.index < this.firstOwn) this.firstOwn = slot.index;
    }
    return part;
  }

  track(): void {
    this.#tracking = true;
    if (this.#parts) for (const part of this.#parts.values()) part[PART].track();
  }

  rebase(layer: Layer | undefined, winning: Layer | undefined): void {
    const before = this.values;
    const writes = this.#writes;
    this.layer = layer ?? this.layer.schema.empty;
    this.values = this.layer.values;
    this.#writes = undefined;
    if (writes) {
      for (const [slot, tracked] of writes) {
        if (tracked || winning?.values[slot.index] === undefined) this.write(slot, before[slot.index], tracked);
      }
    }
    if (!this.#parts) return;
    for (const [{ index }, part] of this.#parts) part[PART].rebase(this.layer.values[index], winning?.values[index]);
  }

  /** Names and values in turn. Names, not slots, so that state outlives a release that adds a property. */
  save(all: boolean, viewStateOn: boolean, holder?: Component): unknown[] | undefined {
    let state: unknown[] | undefined;
    if (this.#writes) {
      for (const [{ name, index, property }, tracked] of this.#writes) {
        const kept = property.state === 'control' || (viewStateOn && property.state !== 'none' && (tracked || all));
        if (!kept || holder?.['omitsFromViewState'](name)) continue;
        assertStorable(this.values[index], name, holder);
        state ??= [];
        state.push(name, this.values[index]);
      }
    }
    if (this.#parts) {
      for (const [{ name, property }, part] of this.#parts) {
        if (property.state === 'none') continue;
        const saved = part[PART].save(all, viewStateOn || property.state === 'control');
        if (saved === undefined || holder?.['omitsFromViewState'](name)) continue;
        state ??= [];
        state.push(name, saved);
      }
    }
    return state;
  }

  load(state: unknown): void {
    if (!Array.isArray(state)) return;
    for (let index = 0; index < state.length; index += 2) {
      const slot = this.layer.schema.slot(state[index]);
      if (!slot) continue;
      if (slot.property.kind === 'value') this.write(slot, state[index + 1], true);
      else if (this.part(slot)) this.#parts?.get(slot)?.[PART].load(state[index + 1]);
    }
  }
}
