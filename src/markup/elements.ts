import type { Diagnostics } from '../errors/diagnostics.ts';
import type { Code, Element, EndTag, Node, StartTag, Text } from './syntax.ts';

/** The index of the end tag that closes the plain tag at `index`, or -1. */
function endOf(nodes: readonly Node[], index: number, name: string): number {
  let depth = 0;
  for (let at = index; at < nodes.length; at++) {
    const node = nodes[at] as Node;
    if (!('name' in node) || node.name.toLowerCase() !== name) continue;
    if (node.kind === 'start' && !node.isSelfClosing) depth++;
    else if (node.kind === 'end' && --depth === 0) return at;
  }
  return -1;
}

/** Makes elements of the plain tags that `isElement` accepts, with what stands between their tags as children. */
export function groupElements(
  nodes: readonly Node[],
  diagnostics: Diagnostics,
  isElement: (tag: StartTag) => boolean = () => true,
  isVoid: (name: string) => boolean = () => false,
): Node[] {
  const grouped: Node[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    if (node.kind !== 'start' || !isElement(node)) {
      grouped.push(node);
      continue;
    }
    const { name, attributes, at } = node;
    const end = node.isSelfClosing || isVoid(name.toLowerCase()) ? index : endOf(nodes, index, name.toLowerCase());
    if (end < 0) {
      diagnostics.error(at, 'unclosed-tag', `<${name}> is never closed. Add </${name}>, or end the tag with "/>".`);
      break;
    }
    grouped.push({ kind: 'element', name, isServer: false, attributes, children: nodes.slice(index + 1, end), at });
    index = end;
  }
  return grouped;
}

/** Reads plain tags as the text and code that they are made of, with neighbouring text joined. */
export function flattenTags(nodes: readonly Node[]): (Text | Code | Element)[] {
  const flat: (Text | Code | Element)[] = [];
  const add = (node: Text | Code | Element | EndTag) => {
    const last = flat.at(-1);
    if (node.kind === 'code' || node.kind === 'element') flat.push(node);
    else if (last?.kind === 'text') flat[flat.length - 1] = { ...last, text: last.text + node.text };
    else flat.push({ kind: 'text', text: node.text, at: node.at });
  };
  for (const node of nodes) {
    if (node.kind === 'start') node.parts.forEach(add);
    else add(node);
  }
  return flat;
}

/** Where the first thing that is not white space stands in a node. */
export function startOf(node: Node) {
  const skipped = node.kind === 'text' ? node.text.length - node.text.trimStart().length : 0;
  return node.at.source.at(node.at.offset + skipped);
}
