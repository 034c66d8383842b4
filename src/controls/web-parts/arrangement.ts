import type { Page } from '../../runtime/index.ts';
import type { WebPart } from './web-part.ts';
import type { WebPartZone } from './web-part-zone.ts';

interface Place {
  /** The zone's uniqueID. */
  readonly zone: string;
  readonly index: number;
  readonly isClosed: boolean;
  readonly chromeState: WebPart['chromeState'];
}

interface Declared {
  readonly zone: WebPartZone;
  readonly place: Place;
}

const arrangements = new WeakMap<Page, Arrangement>();

/** Undefined until the page's WebPartManager has initialised. */
export const arrangementOf = (page: Page): Arrangement | undefined => arrangements.get(page);

/**
 * Where one visitor has the parts of one page. Parts never move in the control tree, so their names and their
 * view state hold: a zone just renders those that are placed in it.
 */
export class Arrangement {
  readonly zones: WebPartZone[] = [];
  readonly #declared = new Map<WebPart, Declared>();
  /** By the part's uniqueID. Only what the visitor has changed is here, so the rest follows the markup. */
  readonly #changed: Map<string, Place>;
  readonly #save: (changed: Record<string, Place>) => void;

  constructor(page: Page, saved: unknown, save: (changed: unknown) => void) {
    this.#changed = new Map(Object.entries(saved ?? {}));
    this.#save = save;
    arrangements.set(page, this);
  }

  get parts(): WebPart[] {
    return [...this.#declared.keys()];
  }

  /** Takes in a part, which stands at `index` in `zone` for a visitor who has not changed that. */
  declare(part: WebPart, zone: WebPartZone, index: number): void {
    const place = { zone: zone.uniqueID, index, isClosed: false, chromeState: part.chromeState };
    this.#declared.set(part, { zone, place });
    this.#restoreChromeState(part);
  }

  placeOf(part: WebPart): Place | undefined {
    const declared = this.#declared.get(part);
    return declared && (this.#changed.get(part.uniqueID) ?? declared.place);
  }

  /** A part whose zone the page no longer has goes back to its own. */
  zoneOf(part: WebPart): WebPartZone | undefined {
    const name = this.placeOf(part)?.zone;
    return this.zones.find(({ uniqueID }) => uniqueID === name) ?? this.#declared.get(part)?.zone;
  }

  partsIn(zone: WebPartZone): WebPart[] {
    const indexOf = (part: WebPart) => this.placeOf(part)?.index ?? 0;
    return this.parts.filter((part) => part.zone === zone).sort((one, other) => indexOf(one) - indexOf(other));
  }

  /** Opens the part, if it was closed. */
  put(part: WebPart, zone: WebPartZone, at: number): void {
    const parts = this.partsIn(zone).filter((other) => other !== part);
    parts.splice(Math.max(at, 0), 0, part);
    this.#change(parts, (index) => ({ zone: zone.uniqueID, index, isClosed: false }));
  }

  close(part: WebPart): void {
    this.#change([part], () => ({ isClosed: true }));
  }

  noteChromeState(part: WebPart): void {
    this.#change([part], () => ({ chromeState: part.chromeState }));
  }

  reset(): void {
    this.#changed.clear();
    for (const part of this.parts) this.#restoreChromeState(part);
    this.#save({});
  }

  #restoreChromeState(part: WebPart): void {
    part.chromeState = this.placeOf(part)?.chromeState ?? 'Normal';
  }

  #change(parts: readonly WebPart[], changeAt: (index: number) => Partial<Place>): void {
    let isChanged = false;
    for (const [index, part] of parts.entries()) {
      const before = this.placeOf(part);
      const place = before && { ...before, ...changeAt(index) };
      if (!place || JSON.stringify(place) === JSON.stringify(before)) continue;
      this.#changed.set(part.uniqueID, place);
      isChanged = true;
    }
    if (isChanged) this.#save(Object.fromEntries(this.#changed));
  }
}
