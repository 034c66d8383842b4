import { forgetMirror } from './select.ts';
import { orNull, XmlNode, XmlNodeList } from './xml-node.ts';

const owners = new WeakMap<XmlNode, XmlElement>();

export class XmlAttribute extends XmlNode {
  get ownerElement(): XmlElement {
    return orNull(owners.get(this));
  }
}

export class XmlAttributeCollection implements Iterable<XmlAttribute> {
  readonly #element: XmlElement;
  readonly #byName = new Map<string, XmlAttribute>();

  constructor(element: XmlElement) {
    this.#element = element;
  }

  get count(): number {
    return this.#byName.size;
  }

  get(key: string | number): XmlAttribute {
    return orNull(typeof key === 'number' ? [...this][key] : this.#byName.get(String(key)));
  }

  item(index: number): XmlAttribute {
    return this.get(index);
  }

  getNamedItem(name: string): XmlAttribute {
    return this.get(name);
  }

  setNamedItem(node: XmlNode): XmlNode {
    return this.append(node as XmlAttribute);
  }

  append(attribute: XmlAttribute): XmlAttribute {
    this.#byName.set(attribute.name, attribute);
    owners.set(attribute, this.#element);
    forgetMirror(this.#element);
    return attribute;
  }

  remove(attribute: XmlAttribute): XmlAttribute {
    if (owners.get(attribute) !== this.#element) return orNull<XmlAttribute>(null);
    this.#byName.delete(attribute.name);
    owners.delete(attribute);
    forgetMirror(this.#element);
    return attribute;
  }

  removeNamedItem(name: string): XmlAttribute {
    return this.remove(this.get(name));
  }

  removeAll(): void {
    for (const attribute of this) this.remove(attribute);
  }

  [Symbol.iterator](): Iterator<XmlAttribute> {
    return [...this.#byName.values()].values();
  }
}

export class XmlElement extends XmlNode {
  readonly #attributes = new XmlAttributeCollection(this);

  override get attributes(): XmlAttributeCollection {
    return this.#attributes;
  }

  get hasAttributes(): boolean {
    return this.#attributes.count > 0;
  }

  get isEmpty(): boolean {
    return !this.hasChildNodes;
  }

  hasAttribute(name: string): boolean {
    return this.getAttributeNode(name) !== null;
  }

  /** '' if there is none. */
  getAttribute(name: string): string {
    return this.getAttributeNode(name)?.value ?? '';
  }

  getAttributeNode(name: string): XmlAttribute {
    return this.#attributes.get(name);
  }

  setAttribute(name: string, value: string): void {
    (this.getAttributeNode(name) ?? this.setAttributeNode(this.ownerDocument.createAttribute(name))).value = value;
  }

  setAttributeNode(attribute: XmlAttribute): XmlAttribute {
    return this.#attributes.append(attribute);
  }

  removeAttribute(name: string): void {
    this.#attributes.removeNamedItem(name);
  }

  getElementsByTagName(name: string): XmlNodeList {
    return new XmlNodeList(this.descendants(name));
  }
}
