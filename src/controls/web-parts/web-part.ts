import { prop } from '../../runtime/index.ts';
import { Panel } from '../basic/panel.ts';
import { behaviour } from '../basic/posting.ts';
import { type Arrangement, arrangementOf } from './arrangement.ts';
import type { WebPartZone } from './web-part-zone.ts';

export const CHROME_TYPES = ['Default', 'TitleAndBorder', 'None', 'TitleOnly', 'BorderOnly'] as const;

/** Something with a title and verbs, in a WebPartZone. Any other control there is wrapped in one. */
export class WebPart extends Panel.with({
  title: prop.string(''),
  subtitle: prop.string(''),
  description: prop.string(''),
  titleUrl: prop.url('', behaviour),
  titleIconImageUrl: prop.url('', behaviour),
  helpUrl: prop.url('', behaviour),
  /** `Modal` and `Modeless` both open another tab. */
  helpMode: prop.enum(['Navigate', 'Modal', 'Modeless'], 'Navigate', behaviour),
  chromeType: prop.enum(CHROME_TYPES),
  /** Remembered for the visitor, with the rest of the arrangement. */
  chromeState: prop.enum(['Normal', 'Minimized'], 'Normal', { state: 'none' }),
  hidden: prop.boolean(false, behaviour),
  allowClose: prop.boolean(true, behaviour),
  allowEdit: prop.boolean(true, behaviour),
  allowMinimize: prop.boolean(true, behaviour),
  allowZoneChange: prop.boolean(true, behaviour),
}) {
  static override unsupported = [
    ...Panel.unsupported,
    'allowConnect',
    'allowHide',
    'authorizationFilter',
    'catalogIconImageUrl',
    'exportMode',
    'importErrorMessage',
  ];

  get displayTitle(): string {
    return this.title || 'Untitled';
  }

  get isClosed(): boolean {
    return this.#arrangement?.placeOf(this)?.isClosed ?? false;
  }

  /** Null while the part is closed. */
  get zone(): WebPartZone | null {
    return this.isClosed ? null : (this.#arrangement?.zoneOf(this) ?? null);
  }

  get zoneIndex(): number {
    return this.zone?.webParts.indexOf(this) ?? -1;
  }

  override get visible(): boolean {
    return !this.isClosed && super.visible;
  }

  override set visible(visible: boolean) {
    super.visible = visible;
  }

  get #arrangement(): Arrangement | undefined {
    return this.hasPage ? arrangementOf(this.page) : undefined;
  }

  protected override onPropertyChanged(name: string): void {
    if (name === 'chromeState') this.#arrangement?.noteChromeState(this);
  }
}
