import { prop, Style, type StyleSink } from '../../../runtime/index.ts';

/** The base of the styles of nodes, items and submenus. */
export class PaddedStyle extends Style.with({ horizontalPadding: prop.unit(), verticalPadding: prop.unit() }) {
  override addStyleAttributes(sink: StyleSink): void {
    super.addStyleAttributes(sink);
    const { horizontalPadding: across, verticalPadding: down } = this;
    if (across || down) sink.addStyleAttribute('padding', `${down || 0} ${across || 0}`);
  }
}
