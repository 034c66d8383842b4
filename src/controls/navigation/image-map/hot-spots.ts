import { Component, prop } from '../../../runtime/index.ts';

export const HOT_SPOT_MODES = ['NotSet', 'Navigate', 'PostBack', 'Inactive'] as const;

/** A region of an ImageMap. By itself it is the whole picture; a subclass gives it a shape. */
export class HotSpot extends Component.with({
  hotSpotMode: prop.enum(HOT_SPOT_MODES),
  navigateUrl: prop.url(),
  target: prop.string(''),
  postBackValue: prop.string(''),
  alternateText: prop.string(''),
  accessKey: prop.string(''),
  tabIndex: prop.number(0),
}) {
  /** The `shape` of its `area` element. */
  get markupName(): string {
    return 'default';
  }

  getCoordinates(): string {
    return '';
  }
}

export class CircleHotSpot extends HotSpot.with({ x: prop.number(0), y: prop.number(0), radius: prop.number(0) }) {
  override get markupName(): string {
    return 'circle';
  }

  override getCoordinates(): string {
    return [this.x, this.y, this.radius].join();
  }
}

export class RectangleHotSpot extends HotSpot.with({
  left: prop.number(0),
  top: prop.number(0),
  right: prop.number(0),
  bottom: prop.number(0),
}) {
  override get markupName(): string {
    return 'rect';
  }

  override getCoordinates(): string {
    return [this.left, this.top, this.right, this.bottom].join();
  }
}

export class PolygonHotSpot extends HotSpot.with({ coordinates: prop.string('') }) {
  override get markupName(): string {
    return 'poly';
  }

  override getCoordinates(): string {
    return this.coordinates;
  }
}
