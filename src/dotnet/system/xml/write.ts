import { NEW_LINE } from '../text/string-builder.ts';
import type { XmlNode } from './xml-node.ts';

/** Namespaces by prefix. The default one has ''. */
export type Scope = ReadonlyMap<string, string>;

export const OUTERMOST: Scope = new Map([
  ['', ''],
  ['xml', 'http://www.w3.org/XML/1998/namespace'],
]);

const ENTITIES: Partial<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};

const escaped = (text: string, signs: RegExp) => text.replace(signs, (sign) => ENTITIES[sign] ?? sign);

const attributeOf = (name: string, value: string): string => `${name}="${escaped(value, /[&<>"\n\r]/g)}"`;

const declaration = (prefix: string, uri: string): string => attributeOf(prefix ? `xmlns:${prefix}` : 'xmlns', uri);

export function withDeclared(
  outer: Scope,
  attributes: readonly { name: string; value: string }[],
): Map<string, string> {
  const declared = attributes.filter(({ name }) => /^xmlns(?::|$)/.test(name));
  return new Map([...outer, ...declared.map(({ name, value }) => [name.slice('xmlns:'.length), value] as const)]);
}

function elementOf(element: XmlNode, indent: string | undefined, outer: Scope): string {
  const [attributes, children] = [[...element.attributes], [...element]];
  const scope = withDeclared(outer, attributes);
  const tag = [element.name, ...attributes.map(({ name, value }) => attributeOf(name, value))];
  for (const { prefix, namespaceURI } of [element, ...attributes.filter((each) => each.prefix && each.namespaceURI)]) {
    const isOwn = !prefix && element.attributes.get('xmlns') !== null;
    if (isOwn || scope.get(prefix) === namespaceURI || (prefix && !namespaceURI)) continue;
    scope.set(prefix, namespaceURI);
    tag.push(declaration(prefix, namespaceURI));
  }
  if (children.length === 0) return `<${tag.join(' ')} />`;
  // Indenting would change text.
  const isFlat = indent === undefined || children.some(({ nodeType }) => nodeType === 'Text' || nodeType === 'CDATA');
  const inner = children.map((child) =>
    isFlat ? xmlOf(child, undefined, scope) : `${NEW_LINE}${indent}  ${xmlOf(child, `${indent}  `, scope)}`,
  );
  return `<${tag.join(' ')}>${inner.join('')}${isFlat ? '' : NEW_LINE + indent}</${element.name}>`;
}

/** On one line, unless there is an `indent`. */
export function xmlOf(node: XmlNode, indent?: string, scope = OUTERMOST): string {
  switch (node.nodeType) {
    case 'Element':
      return elementOf(node, indent, scope);
    case 'Document':
      return Array.from(node, (child) => xmlOf(child, indent)).join(indent === undefined ? '' : NEW_LINE);
    case 'Attribute':
      return attributeOf(node.name, node.value);
    case 'Text':
      return escaped(node.value, /[&<>]/g);
    case 'CDATA':
      return `<![CDATA[${node.value.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
    case 'Comment':
      return `<!--${node.value.replace(/-(?=-|$)/g, '- ')}-->`;
    default:
      return `<?${node.name} ${node.value.replaceAll('?>', '? >')}?>`;
  }
}
