import { Component, prop, Style, type StyleSink } from '../../runtime/index.ts';
import { HORIZONTAL_ALIGNS } from '../basic/panel.ts';
import { behaviour } from '../basic/posting.ts';
import { TableItemStyle } from '../tables/table-item-style.ts';
import { CHROME_TYPES } from './web-part.ts';
import type { WebPartEventArgs } from './web-part-events.ts';

/** How a zone shows one of the things that can be done to its parts. */
export class WebPartVerb extends Component.with({
  /** The verb's own name, unless it is set. */
  text: prop.string(''),
  /** The tooltip, with `{0}` for the part's title. */
  description: prop.string(''),
  imageUrl: prop.url(),
  checked: prop.boolean(false),
  enabled: prop.boolean(true),
  visible: prop.boolean(true),
}) {}

/** The style of a part's contents. */
export class PartStyle extends Style.with({
  cellPadding: prop.number(-1),
  horizontalAlign: prop.enum(HORIZONTAL_ALIGNS),
}) {
  static override unsupported = ['backImageUrl', 'cellSpacing', 'gridLines'];

  override addStyleAttributes(sink: StyleSink): void {
    super.addStyleAttributes(sink);
    if (this.cellPadding >= 0) sink.addStyleAttribute('padding', `${this.cellPadding}px`);
    if (this.horizontalAlign !== 'NotSet') sink.addStyleAttribute('text-align', this.horizontalAlign.toLowerCase());
  }
}

export class WebPartMenuStyle extends PartStyle.with({ shadowColor: prop.color() }) {
  override addStyleAttributes(sink: StyleSink): void {
    super.addStyleAttributes(sink);
    if (this.shadowColor) sink.addStyleAttribute('box-shadow', `2px 2px 3px ${this.shadowColor}`);
  }
}

export const ZONE_PROPERTIES = {
  allowLayoutChange: prop.boolean(true, behaviour),
  backImageUrl: prop.url(),
  layoutOrientation: prop.enum(['Vertical', 'Horizontal']),
  padding: prop.number(2),
  headerText: prop.string(''),
  headerStyle: prop.object(TableItemStyle),
  emptyZoneText: prop.string('There are no parts here.'),
  emptyZoneTextStyle: prop.object(Style),

  partChromeType: prop.enum(CHROME_TYPES),
  partChromePadding: prop.unit('5px'),
  partChromeStyle: prop.object(Style),
  partStyle: prop.object(PartStyle),
  partTitleStyle: prop.object(TableItemStyle),
  showTitleIcons: prop.boolean(true),

  webPartVerbRenderMode: prop.enum(['Menu', 'TitleBar']),
  titleBarVerbButtonType: prop.enum(['Image', 'Button', 'Link']),
  titleBarVerbStyle: prop.object(Style),
  closeVerb: prop.object(WebPartVerb),
  editVerb: prop.object(WebPartVerb),
  helpVerb: prop.object(WebPartVerb),
  minimizeVerb: prop.object(WebPartVerb),
  restoreVerb: prop.object(WebPartVerb),

  menuLabelText: prop.string(''),
  menuLabelStyle: prop.object(Style),
  menuLabelHoverStyle: prop.object(Style),
  menuPopupImageUrl: prop.url(),
  menuPopupStyle: prop.object(WebPartMenuStyle),
  menuVerbStyle: prop.object(Style),
  menuVerbHoverStyle: prop.object(Style),
  menuCheckImageUrl: prop.url(),
  menuCheckImageStyle: prop.object(Style),

  /** With a handler, parts have the edit verb. */
  edit: prop.event<WebPartEventArgs>(),
};
