import { describePosition } from '../../errors/source.ts';
import { TemplateControl } from '../../runtime/page/index.ts';
import { type Component, Layer, PART, type PropertyStore, type Slot } from '../../runtime/properties/index.ts';
import { type ControlNode, MARKUP, Slots } from '../../runtime/tree/index.ts';

export interface Contribution {
  readonly source: string;
  readonly value: string;
}

/** A property's values, from the one that won to the weakest that it overrode. */
export interface Provenance {
  readonly property: string;
  readonly contributions: readonly Contribution[];
}

interface Layers {
  readonly sheet: Layer | undefined;
  readonly markup: Layer | undefined;
  readonly theme: Layer | undefined;
}

/** A property's value in a few words. */
export function showValue(value: unknown, { property }: Slot): string {
  if (property.kind === 'template') return 'a template';
  if (value instanceof Map) return Array.from(value.values(), (entry) => entry.join('=')).join(' ');
  if (property.kind === 'collection' || (Array.isArray(value) && property.type !== 'list'))
    return `${(value as unknown[]).length} item(s)`;
  const isPrintable =
    typeof value !== 'object' || value instanceof String || value instanceof Date || Array.isArray(value);
  return (isPrintable ? String(value) : 'an object').slice(0, 200);
}

function nestedStore(store: PropertyStore, slot: Slot): PropertyStore {
  return (store.part(slot) as Component)[PART];
}

/** Remembers what code had written at two moments, since later layers leave no trace of what they replace. */
export class History {
  readonly #moments = {
    Init: new WeakMap<PropertyStore, Map<Slot, unknown>>(),
    PreLoad: new WeakMap<PropertyStore, Map<Slot, unknown>>(),
  };

  note(stage: 'Init' | 'PreLoad', root: ControlNode): void {
    const noteStore = (store: PropertyStore) => {
      const { slots } = store.layer.schema;
      this.#moments[stage].set(
        store,
        new Map(slots.filter((slot) => store.writeOf(slot)).map((slot) => [slot, store.values[slot.index]])),
      );
      for (const slot of slots)
        if (slot.property.kind === 'object' && store.hasPart(slot)) noteStore(nestedStore(store, slot));
    };
    noteStore(root.store);
    root.visitDescendants(({ store }) => noteStore(store));
  }

  explain({ control, store, plan, run, theming, traits }: ControlNode): Provenance[] {
    const skinID = String(store.values[Slots.skinID] ?? '');
    const [sheet, theme] = [run?.theming.styleSheetTheme, run?.theming.theme].map((each) =>
      theming ? each?.skinFor(traits.type, skinID) : undefined,
    );
    const markup = plan?.layer ?? (control instanceof TemplateControl ? control[MARKUP]?.layer : undefined);
    return this.#explain(store, { sheet, markup, theme }, '');
  }

  #explain(store: PropertyStore, layers: Layers, prefix: string): Provenance[] {
    return store.layer.schema.slots.flatMap((slot): Provenance[] => {
      if (!store.isSet(slot) || slot.name === 'tagName') return [];
      if (slot.property.kind !== 'object') {
        const contributions = this.#contributions(store, slot, layers);
        return contributions.length > 0 ? [{ property: prefix + slot.name, contributions }] : [];
      }
      const [sheet, markup, theme] = [layers.sheet, layers.markup, layers.theme].map((layer) => {
        const inner = layer?.values[slot.index];
        return inner instanceof Layer ? inner : undefined;
      });
      return this.#explain(nestedStore(store, slot), { sheet, markup, theme }, `${prefix}${slot.name}.`);
    });
  }

  #contributions(store: PropertyStore, slot: Slot, { sheet, markup, theme }: Layers): Contribution[] {
    const from = (source: string, value: unknown) =>
      value === undefined ? [] : [{ source, value: showValue(value, slot) }];
    const fromFile = (kind: string, layer: Layer | undefined) => {
      const origin = layer?.origins[slot.index];
      return from(origin ? `${kind}, ${describePosition(origin)}` : kind, layer?.values[slot.index]);
    };
    const now = store.values[slot.index];
    const write = store.writeOf(slot);
    const early = this.#moments.Init.get(store)?.get(slot);
    const beforeLoad = this.#moments.PreLoad.get(store)?.get(slot);
    const restored = write === 'tracked' && beforeLoad !== early ? beforeLoad : undefined;
    return [
      ...from('code', write && now !== restored && now !== early ? now : undefined),
      ...from('view state or the posted form', restored),
      ...fromFile('Theme skin', theme),
      ...from('code before Init', early),
      ...fromFile('markup', markup),
      ...fromFile('StyleSheetTheme skin', sheet),
    ];
  }
}
