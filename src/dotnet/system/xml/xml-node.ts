// biome-ignore-all lint/performance/useDomNodeTextContent: this is .NET's InnerText
import { isNull, required } from '../checks.ts';
import { ArgumentException, InvalidOperationException } from '../exceptions/index.ts';
import { forgetMirror, select, type XmlNamespaceManager } from './select.ts';
import { xmlOf } from './write.ts';
import type { XmlDocument } from './xml-document.ts';
import type { XmlAttributeCollection, XmlElement } from './xml-element.ts';

export type XmlNodeType =
  | 'None'
  | 'Element'
  | 'Attribute'
  | 'Text'
  | 'CDATA'
  | 'EntityReference'
  | 'Entity'
  | 'ProcessingInstruction'
  | 'Comment'
  | 'Document'
  | 'DocumentType'
  | 'DocumentFragment'
  | 'Notation'
  | 'Whitespace'
  | 'SignificantWhitespace'
  | 'EndElement'
  | 'EndEntity'
  | 'XmlDeclaration';

/** C#'s null, which ported code does not declare. */
export const orNull = <T>(value: T | null | undefined) => (value ?? null) as T;

export class XmlNodeList implements Iterable<XmlNode> {
  readonly #nodes: readonly XmlNode[];

  constructor(nodes: readonly XmlNode[]) {
    this.#nodes = nodes;
  }

  get count(): number {
    return this.#nodes.length;
  }

  get(index: number): XmlNode {
    return orNull(this.#nodes[index]);
  }

  item(index: number): XmlNode {
    return this.get(index);
  }

  [Symbol.iterator](): Iterator<XmlNode> {
    return [...this.#nodes].values();
  }
}

export class XmlNode implements Iterable<XmlNode> {
  readonly nodeType: XmlNodeType;
  readonly name: string;
  readonly namespaceURI: string;
  readonly #children: XmlNode[] = [];
  readonly #document: XmlDocument | undefined;
  #parent: XmlNode | undefined;
  #value: string | undefined;

  /** Only a node that can have no children has a value. */
  constructor(
    document: XmlDocument | undefined,
    nodeType: XmlNodeType,
    name: string,
    value?: string,
    namespaceURI = '',
  ) {
    this.#document = document;
    this.nodeType = nodeType;
    this.name = name;
    this.#value = value;
    this.namespaceURI = namespaceURI;
  }

  get ownerDocument(): XmlDocument {
    return orNull(this.#document);
  }

  get prefix(): string {
    return this.name.slice(0, Math.max(this.name.indexOf(':'), 0));
  }

  get localName(): string {
    return this.name.slice(this.name.indexOf(':') + 1);
  }

  /** Null unless it is an element. */
  get attributes(): XmlAttributeCollection {
    return orNull<XmlAttributeCollection>(null);
  }

  get parentNode(): XmlNode {
    return orNull(this.#parent);
  }

  get childNodes(): XmlNodeList {
    return new XmlNodeList(this.#children);
  }

  get hasChildNodes(): boolean {
    return this.#children.length > 0;
  }

  get firstChild(): XmlNode {
    return orNull(this.#children[0]);
  }

  get lastChild(): XmlNode {
    return orNull(this.#children.at(-1));
  }

  get nextSibling(): XmlNode {
    return this.#sibling(1);
  }

  get previousSibling(): XmlNode {
    return this.#sibling(-1);
  }

  get value(): string {
    return orNull(this.#value);
  }

  set value(value: string) {
    if (this.#value === undefined)
      throw new InvalidOperationException(`A node of the type ${this.nodeType} has no value.`);
    this.#value = String(value ?? '');
    this.changed();
  }

  get innerText(): string {
    const parts = this.#children.filter(({ nodeType }) => ['Element', 'Text', 'CDATA'].includes(nodeType));
    return this.#value ?? parts.map((part) => part.innerText).join('');
  }

  set innerText(text: string) {
    if (this.#value !== undefined) this.value = text;
    else this.replaceChildren([this.factory.createTextNode(text)]);
  }

  get innerXml(): string {
    return this.nodeType === 'Attribute'
      ? xmlOf(this).slice(this.name.length + 2, -1)
      : this.#children.map((child) => xmlOf(child)).join('');
  }

  set innerXml(xml: string) {
    this.replaceChildren(this.factory.readFragment(xml, this));
  }

  get outerXml(): string {
    return xmlOf(this);
  }

  /** The first child element of this name. */
  get(name: string): XmlElement {
    return orNull(
      this.#children.find((child) => child.nodeType === 'Element' && child.name === name) as XmlElement | undefined,
    );
  }

  selectNodes(xPath: string, namespaces?: XmlNamespaceManager): XmlNodeList {
    return new XmlNodeList(select(this, xPath, namespaces));
  }

  selectSingleNode(xPath: string, namespaces?: XmlNamespaceManager): XmlNode {
    return this.selectNodes(xPath, namespaces).get(0);
  }

  appendChild<T extends XmlNode>(child: T): T {
    return this.#insert(child, () => this.#children.length);
  }

  prependChild<T extends XmlNode>(child: T): T {
    return this.#insert(child, () => 0);
  }

  insertBefore<T extends XmlNode>(child: T, next: XmlNode): T {
    return isNull(next) ? this.appendChild(child) : this.#insert(child, () => this.#placeOf(next));
  }

  insertAfter<T extends XmlNode>(child: T, previous: XmlNode): T {
    return isNull(previous) ? this.prependChild(child) : this.#insert(child, () => this.#placeOf(previous) + 1);
  }

  removeChild(child: XmlNode): XmlNode {
    this.#children.splice(this.#placeOf(child), 1);
    child.#parent = undefined;
    this.changed();
    return child;
  }

  replaceChild(child: XmlNode, old: XmlNode): XmlNode {
    this.insertBefore(child, old);
    return this.removeChild(old);
  }

  removeAll(): void {
    this.replaceChildren([]);
    this.attributes?.removeAll();
  }

  cloneNode(deep: boolean): XmlNode {
    return this.factory.importNode(this, deep);
  }

  clone(): XmlNode {
    return this.cloneNode(true);
  }

  [Symbol.iterator](): Iterator<XmlNode> {
    return this.childNodes[Symbol.iterator]();
  }

  protected get factory(): XmlDocument {
    return this.ownerDocument;
  }

  protected changed(): void {
    forgetMirror(this);
  }

  protected replaceChildren(children: readonly XmlNode[]): void {
    for (const child of this) this.removeChild(child);
    for (const child of children) this.appendChild(child);
  }

  /** Every element below, in order. */
  protected descendants(name: string): XmlNode[] {
    const elements = this.#children.filter(({ nodeType }) => nodeType === 'Element');
    return elements.flatMap((child) => [
      ...(name === '*' || child.name === name ? [child] : []),
      ...child.descendants(name),
    ]);
  }

  #sibling(step: number): XmlNode {
    return orNull(this.#parent?.childNodes.get(this.#parent.#placeOf(this) + step));
  }

  #placeOf(child: XmlNode): number {
    if (required(child, 'child').#parent !== this) throw new ArgumentException('That node is not a child of this one.');
    return this.#children.indexOf(child);
  }

  #insert<T extends XmlNode>(child: T, place: () => number): T {
    const canHold = this.#value === undefined && child.nodeType !== 'Attribute' && child.nodeType !== 'Document';
    if (!canHold)
      throw new InvalidOperationException(
        `A node of the type ${this.nodeType} cannot hold one of the type ${child.nodeType}.`,
      );
    for (let above: XmlNode | undefined = this; above; above = above.#parent)
      if (above === child) throw new ArgumentException('A node cannot be put inside itself.');
    child.#parent?.removeChild(child);
    this.#children.splice(place(), 0, child);
    child.#parent = this;
    this.changed();
    return child;
  }
}

export class XmlCharacterData extends XmlNode {
  get data(): string {
    return this.value;
  }

  set data(data: string) {
    this.value = data;
  }
}

export class XmlText extends XmlCharacterData {}
export class XmlCDataSection extends XmlCharacterData {}
export class XmlComment extends XmlCharacterData {}
export class XmlProcessingInstruction extends XmlCharacterData {}
export class XmlDeclaration extends XmlNode {}
