import type { HtmlControl, HtmlWriter } from '../../runtime/index.ts';

/** Adds a URL that code may have set as a property or among the attributes. */
export function addUrl(writer: HtmlWriter, control: HtmlControl, name: string, property: string): void {
  const url = (control.isSet('attributes') && control.attributes.get(name)) || property;
  if (url) writer.addAttribute(name, control.resolveClientUrl(url));
}
