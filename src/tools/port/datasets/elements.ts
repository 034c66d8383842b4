// A schema may give its namespaces any prefixes, so names are compared without them.
import type { XmlNode } from '../../../files/xml.ts';

export const localName = (name: string): string => name.replace(/.*:/, '');

/** The elements at the end of a path such as `complexType/sequence/element`. A step may be `this|that`. */
export function within(node: XmlNode | undefined, path: string): XmlNode[] {
  return path
    .split('/')
    .reduce(
      (nodes, step) =>
        nodes.flatMap(({ children }) => children.filter(({ name }) => step.split('|').includes(localName(name)))),
      node ? [node] : [],
    );
}

export const attribute = (node: XmlNode | undefined, wanted: string): string | undefined =>
  Object.entries(node?.attributes ?? {}).find(([name]) => localName(name) === wanted)?.[1];

export const isSet = (node: XmlNode | undefined, name: string): boolean =>
  /^(?:true|1)$/i.test(attribute(node, name) ?? '');

/** XML spells `Unit Price` as `Unit_x0020_Price`. */
export const decoded = (name = ''): string =>
  name.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
