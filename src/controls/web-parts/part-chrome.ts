import { type HtmlWriter, Style } from '../../runtime/index.ts';
import { renderAround, renderCell, renderLayoutTable, renderRow } from '../rendering/layout-table.ts';
import { VerbRenderer } from './verb-renderer.ts';
import type { WebPart } from './web-part.ts';
import type { WebPartZone } from './web-part-zone.ts';

const BORDER = Object.assign(new Style(), { borderWidth: '1px' });
const NO_BORDER = Object.assign(new Style(), { borderWidth: '0', borderStyle: 'None' });
const FULL_WIDTH = Object.assign(new Style(), { width: '100%' });

/** Renders a part in its frame, under its title bar. */
export function renderPart(writer: HtmlWriter, part: WebPart, zone: WebPartZone): void {
  const type = part.chromeType === 'Default' ? zone.partChromeType : part.chromeType;
  const isMinimized = part.chromeState === 'Minimized';
  const isDesigning = zone.webPartManager.displayMode === 'Design';
  const hasBorder = type !== 'None' && type !== 'TitleOnly';
  // Without a title bar there would be no way to restore it or move it.
  const hasTitle = (type !== 'None' && type !== 'BorderOnly') || isMinimized || isDesigning;

  writer.addAttribute('id', `WebPart_${part.clientID}`);
  Style.combine(FULL_WIDTH, BORDER, zone.partChromeStyle, hasBorder ? undefined : NO_BORDER).addAttributesToRender(
    writer,
  );
  if (part.hidden && !isDesigning) writer.addAttribute('hidden', '');
  renderLayoutTable(writer, 0, 2, () => {
    if (hasTitle) renderRow(writer, zone.partTitleStyle, () => renderTitleBar(writer, part, zone));
    // The contents are still there, so that their fields post back as usual.
    if (isMinimized) writer.addAttribute('hidden', '');
    renderAround(writer, 'tr', () => {
      if (zone.partChromePadding) writer.addStyleAttribute('padding', zone.partChromePadding);
      renderCell(writer, zone.partStyle, () => part.renderControl(writer));
    });
  });
}

function renderTitleBar(writer: HtmlWriter, part: WebPart, zone: WebPartZone): void {
  writer.addStyleText('display:flex;align-items:center;gap:4px;');
  renderAround(writer, 'div', () => {
    if (zone.showTitleIcons && part.titleIconImageUrl) {
      writer.addAttribute('src', part.resolveClientUrl(part.titleIconImageUrl));
      writer.addAttribute('alt', '');
      writer.renderElement('img');
    }
    writer.addAttribute('id', `WebPartTitle_${part.clientID}`);
    writer.addStyleText('flex:1;');
    renderAround(writer, 'div', () => renderTitle(writer, part));
    writer.addStyleText('white-space:nowrap;');
    renderAround(writer, 'div', () => new VerbRenderer(writer, part, zone).render());
  });
}

function renderTitle(writer: HtmlWriter, part: WebPart): void {
  const { displayTitle, subtitle, description, titleUrl } = part;
  if (description) writer.addAttribute('title', description);
  if (titleUrl) writer.addAttribute('href', part.resolveClientUrl(titleUrl));
  writer.renderElement(titleUrl ? 'a' : 'span', subtitle ? `${displayTitle} - ${subtitle}` : displayTitle);
}
