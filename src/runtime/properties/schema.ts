import { Layer } from './layer.ts';
import type { Declarations, Property } from './property.ts';

/** A declared property, and its place in the value arrays of layers and stores. */
export interface Slot {
  readonly name: string;
  readonly index: number;
  readonly property: Property;
}

/** The properties and events of a class, inherited ones first. */
export class Schema {
  readonly slots: readonly Slot[];
  readonly events: readonly string[];
  readonly empty: Layer;
  readonly #byName = new Map<string, Slot>();

  constructor(declarations: Declarations = {}, base?: Schema) {
    const slots = [...(base?.slots ?? [])];
    const events = new Set(base?.events);
    for (const [name, property] of Object.entries(declarations)) {
      if (property.kind === 'event') events.add(name);
      else {
        // Declaring a name again changes its default or options, and keeps its place.
        const index = base?.slot(name)?.index ?? slots.length;
        slots[index] = { name, index, property };
      }
    }
    for (const slot of slots) {
      // An alias comes after the inherited name that it takes over.
      for (const name of [slot.name, ...(slot.property.aliases ?? [])]) {
        this.#byName.set(name, slot).set(name.toLowerCase(), slot);
      }
    }
    this.slots = slots;
    this.events = [...events];
    this.empty = new Layer(this, new Array(slots.length).fill(undefined));
  }

  /** By its exact name, or by its name in lower case. */
  slot(name: string): Slot | undefined {
    return this.#byName.get(name);
  }
}
