import type { Control, HtmlWriter } from '../../runtime/index.ts';
import { ARROW_DOWN, renderPicture } from './pictures.ts';

/** Writes `content` behind a link that jumps over it. The link shows only while the keyboard is on it. */
export function renderSkippable(
  writer: HtmlWriter,
  control: Control & { readonly skipLinkText: string },
  content: () => void,
): void {
  if (!control.skipLinkText) return content();
  const id = `${control.clientID}_SkipLink`;
  writer.addAttribute('href', `#${id}`);
  writer.addAttribute('title', control.skipLinkText);
  writer.addAttribute('data-hover', 'clip-path:none;z-index:2;color:CanvasText;background:Canvas;');
  writer.addStyleAttribute('position', 'absolute');
  writer.addStyleAttribute('clip-path', 'inset(50%)');
  writer.renderBeginTag('a');
  renderPicture(writer, control, ARROW_DOWN, control.skipLinkText);
  writer.renderEndTag();
  content();
  writer.addAttribute('id', id);
  writer.renderElement('a');
}
