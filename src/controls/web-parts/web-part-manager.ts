import {
  after,
  type ContentModel,
  Control,
  type EventArgs,
  LifecycleError,
  type Page,
  PostbackError,
  prop,
  type Turn,
} from '../../runtime/index.ts';
import { Arrangement } from './arrangement.ts';
import { GenericWebPart } from './generic-web-part.ts';
import type { WebPart } from './web-part.ts';
import { WebPartCancelEventArgs, WebPartEventArgs, WebPartMovingEventArgs } from './web-part-events.ts';
import { ARRANGEMENT, WebPartPersonalization } from './web-part-personalization.ts';
import type { WebPartZone } from './web-part-zone.ts';

const managers = new WeakMap<Page, WebPartManager>();

/** Keeps track of a page's web parts, and remembers how each visitor has arranged them. */
export class WebPartManager extends Control.with({
  /** In `Design`, zones show their headers and parts have verbs that move them. */
  displayMode: prop.enum(['Browse', 'Design'], 'Browse', { state: 'control' }),
  personalization: prop.object(WebPartPersonalization, { state: 'none' }),
  webPartAdding: prop.event<WebPartMovingEventArgs>(),
  webPartAdded: prop.event<WebPartEventArgs>(),
  webPartClosing: prop.event<WebPartCancelEventArgs>(),
  webPartClosed: prop.event<WebPartEventArgs>(),
  webPartMoving: prop.event<WebPartMovingEventArgs>(),
  webPartMoved: prop.event<WebPartEventArgs>(),
}) {
  static override content: ContentModel = {};
  static override unsupported = [
    ...Control.unsupported,
    ...`closeProviderWarning deleteWarning enableClientScript exportSensitiveDataWarning staticConnections onAuthorizeWebPart
      onConnectionsActivated onConnectionsActivating onDisplayModeChanged onDisplayModeChanging onSelectedWebPartChanged
      onSelectedWebPartChanging onWebPartDeleted onWebPartDeleting onWebPartsConnected onWebPartsConnecting
      onWebPartsDisconnected onWebPartsDisconnecting`.split(/\s+/),
  ];
  static readonly browseDisplayMode = 'Browse';
  static readonly designDisplayMode = 'Design';

  #saving: Promise<void> = Promise.resolve();

  static getCurrentWebPartManager(page: Page): WebPartManager | null {
    return managers.get(page) ?? null;
  }

  get [ARRANGEMENT](): Arrangement {
    const arrangement = this.personalization[ARRANGEMENT];
    if (arrangement) return arrangement;
    throw new LifecycleError('too-early', `${this} has no parts before its Init.`);
  }

  /** Every part of the page, the closed ones too. */
  get webParts(): WebPart[] {
    return this[ARRANGEMENT].parts;
  }

  get zones(): WebPartZone[] {
    return [...this[ARRANGEMENT].zones];
  }

  createWebPart(control: Control): GenericWebPart {
    return GenericWebPart.wrapping(control);
  }

  getGenericWebPart(control: Control): GenericWebPart | null {
    return control.parent instanceof GenericWebPart ? control.parent : null;
  }

  /** Brings back a closed part, or adds a new one. A new one has to be added on every request, as any control does. */
  addWebPart(part: WebPart, zone: WebPartZone, zoneIndex = 0): Turn {
    const e = new WebPartMovingEventArgs(part, zone, zoneIndex);
    return this.#unlessCancelled(this.raise('webPartAdding', e), e, 'webPartAdded', () => {
      if (this.webParts.includes(part)) return this[ARRANGEMENT].put(part, e.zone, e.zoneIndex);
      e.zone.controls.add(part);
      // Just ahead of the part that has this index.
      this[ARRANGEMENT].declare(part, e.zone, e.zoneIndex - 0.5);
    });
  }

  moveWebPart(part: WebPart, zone: WebPartZone, zoneIndex = 0): Turn {
    if (!part.zone)
      throw new PostbackError('invalid-operation', `${part} is in no zone. Use addWebPart to put it in one.`);
    const e = new WebPartMovingEventArgs(part, zone, zoneIndex);
    return this.#unlessCancelled(this.raise('webPartMoving', e), e, 'webPartMoved', () =>
      this[ARRANGEMENT].put(part, e.zone, e.zoneIndex),
    );
  }

  closeWebPart(part: WebPart): Turn {
    if (!part.zone) return;
    const e = new WebPartCancelEventArgs(part);
    return this.#unlessCancelled(this.raise('webPartClosing', e), e, 'webPartClosed', () =>
      this[ARRANGEMENT].close(part),
    );
  }

  #unlessCancelled(
    asking: Turn,
    e: WebPartCancelEventArgs,
    done: `webPart${'Added' | 'Moved' | 'Closed'}`,
    act: () => void,
  ): Turn {
    return this.schedule(
      after(asking, () => {
        if (e.cancel) return;
        act();
        return this.raise(done, new WebPartEventArgs(e.webPart));
      }),
    );
  }

  protected override onInit(e: EventArgs): Turn {
    if (managers.has(this.page))
      throw new PostbackError('invalid-operation', 'A page can have only one WebPartManager.');
    managers.set(this.page, this);
    return this.schedule(after(this.#loadArrangement(), () => super.onInit(e)));
  }

  async #loadArrangement(): Promise<void> {
    const { page, context } = this;
    const store = this.personalization.enabled ? context.personalization : undefined;
    const key = `webParts ${page.appRelativeVirtualPath}`;
    // Saved at once and in order, since the handler that made the change may go on to redirect.
    this.personalization[ARRANGEMENT] = new Arrangement(page, await store?.get(key), (changed) => {
      this.#saving = this.#saving.then(() => store?.set(key, changed));
      this.schedule(this.#saving);
    });
  }
}
