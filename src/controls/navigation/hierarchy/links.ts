import { decodeHTML } from 'entities';
import { type Control, formatString, type HtmlWriter } from '../../../runtime/index.ts';
import type { HierarchyNode } from './hierarchy-node.ts';

/** Makes the next tag a link that posts `argument` back. */
export function addPostBackLink(writer: HtmlWriter, control: Control, argument: string): void {
  writer.addAttribute('href', '#');
  control.page.clientScript.addPostBackAttributes(writer, control, { argument });
}

/** Makes the next tag a link to the node's URL. */
export function addNavigation(writer: HtmlWriter, control: Control & { target: string }, node: HierarchyNode): void {
  const target = node.target || control.target;
  writer.addAttribute('href', control.resolveClientUrl(node.navigateUrl));
  if (target) writer.addAttribute('target', target);
}

export function addDescription(writer: HtmlWriter, node: HierarchyNode): void {
  if (node.toolTip) writer.addAttribute('title', node.toolTip);
  if (node.selected) writer.addAttribute('aria-current', node.navigateUrl ? 'page' : 'true');
}

/** A label such as `Expand {0}`, filled with the node's text without its markup. */
export function labelFor(control: Control, format: string, node: HierarchyNode): string {
  const text = decodeHTML(node.htmlOf('text').replace(/<[^>]*>/g, ''));
  return formatString(format, [text], control.page.currentCulture);
}
