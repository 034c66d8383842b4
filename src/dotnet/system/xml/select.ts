import { selectNodes } from '../../../controls/data/xml/x-path.ts';
import { XmlNode as Mirrored, NodeType } from '../../../controls/data/xml/xml-node.ts';
import { messageOf } from '../../../errors/postback-error.ts';
import { XPathException } from '../exceptions/index.ts';
import type { XmlAttribute } from './xml-element.ts';
import type { XmlNode, XmlNodeType } from './xml-node.ts';

// The XPath library reads the DOM's members, whose names .NET uses for other things. So it is given a copy.

/** The prefixes that an XPath uses. */
export class XmlNamespaceManager {
  readonly prefixes = new Map<string, string>();
  readonly nameTable: unknown;

  constructor(nameTable?: unknown) {
    this.nameTable = nameTable;
  }

  addNamespace(prefix: string, uri: string): void {
    this.prefixes.set(prefix, uri);
  }

  lookupNamespace(prefix: string): string {
    return (this.prefixes.get(prefix) ?? null) as string;
  }
}

interface Mirror {
  readonly prefixes: string;
  readonly copies: Map<XmlNode, Mirrored>;
  readonly originals: Map<Mirrored, XmlNode>;
}

const TYPES: Partial<Record<XmlNodeType, Mirrored['nodeType']>> = {
  Element: NodeType.element,
  Attribute: NodeType.attribute,
  Text: NodeType.text,
  CDATA: NodeType.text,
  ProcessingInstruction: NodeType.instruction,
  Comment: NodeType.comment,
  Document: NodeType.document,
};

const mirrors = new WeakMap<XmlNode, Mirror>();

function rootOf(node: XmlNode): XmlNode {
  const above = node.parentNode ?? (node as XmlAttribute).ownerElement;
  return above ? rootOf(above) : node;
}

export const forgetMirror = (node: XmlNode): boolean => mirrors.delete(rootOf(node));

function mirrorOf(root: XmlNode, declared: readonly [string, string][]): Mirror {
  const known = mirrors.get(root);
  if (known?.prefixes === String(declared)) return known;
  const mirror: Mirror = { prefixes: String(declared), copies: new Map(), originals: new Map() };
  const copy = (node: XmlNode, holder?: Mirrored) => {
    const type = TYPES[node.nodeType];
    if (!type) return;
    const made = new Mirrored(type, node.name, node.value, holder);
    made.namespaceURI = node.namespaceURI || null;
    mirror.copies.set(node, made);
    mirror.originals.set(made, node);
    // The library looks prefixes up in the document.
    if (type === NodeType.element && holder?.nodeType !== NodeType.element)
      for (const [prefix, uri] of declared) new Mirrored(NodeType.attribute, `xmlns:${prefix}`, uri, made);
    for (const inner of [...(node.attributes ?? []), ...node]) copy(inner, made);
  };
  copy(root, root.nodeType === 'Document' ? undefined : new Mirrored(NodeType.document, '#document', null));
  mirrors.set(root, mirror);
  return mirror;
}

export function select(node: XmlNode, xPath: string, namespaces?: XmlNamespaceManager): XmlNode[] {
  const { copies, originals } = mirrorOf(rootOf(node), [...(namespaces?.prefixes ?? [])]);
  const start = copies.get(node);
  try {
    return start ? selectNodes(start, String(xPath)).flatMap((found) => originals.get(found) ?? []) : [];
  } catch (error) {
    throw new XPathException(messageOf(error));
  }
}
