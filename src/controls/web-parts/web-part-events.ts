import { CancelEventArgs, EventArgs } from '../../runtime/index.ts';
import type { WebPart } from './web-part.ts';
import type { WebPartZone } from './web-part-zone.ts';

export class WebPartEventArgs extends EventArgs {
  readonly webPart: WebPart;

  constructor(webPart: WebPart) {
    super();
    this.webPart = webPart;
  }
}

export class WebPartCancelEventArgs extends CancelEventArgs {
  readonly webPart: WebPart;

  constructor(webPart: WebPart) {
    super();
    this.webPart = webPart;
  }
}

/** For a part that is about to be added or moved. The handler can send it elsewhere. */
export class WebPartMovingEventArgs extends WebPartCancelEventArgs {
  zone: WebPartZone;
  zoneIndex: number;

  constructor(webPart: WebPart, zone: WebPartZone, zoneIndex: number) {
    super(webPart);
    this.zone = zone;
    this.zoneIndex = zoneIndex;
  }
}
