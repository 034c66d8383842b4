// biome-ignore-all lint/performance/useDomNodeTextContent: this is .NET's InnerText
import { isNull, isText } from '../checks.ts';
import { CultureInfo } from '../globalization/culture-info.ts';
import type { TextReader } from '../io/readers.ts';
import type { Stream } from '../io/stream.ts';
import type { TextWriter } from '../io/writers.ts';
import { from, type Query } from '../linq/query.ts';
import { NEW_LINE } from '../text/string-builder.ts';
import { toText } from '../text/to-text.ts';
import { xmlOf } from './write.ts';
import { XmlDocument } from './xml-document.ts';
import { XmlAttribute, XmlElement } from './xml-element.ts';
import { orNull, type XmlNode } from './xml-node.ts';

// LINQ to XML, as a view of XmlDocument's nodes. A name is `local` or `{namespace}local`.

export class XName {
  readonly localName: string;
  readonly namespaceName: string;

  constructor(name: string | XName) {
    const [, namespace = '', local = ''] = /^(?:\{(.*)\})?(.*)$/s.exec(String(name)) ?? [];
    this.namespaceName = namespace;
    this.localName = local;
  }

  equals(other: unknown): boolean {
    return String(other) === String(this);
  }

  toString(): string {
    return (this.namespaceName && `{${this.namespaceName}}`) + this.localName;
  }
}

type Name = string | XName;

const nameOf = (node: XmlNode) => new XName(`{${node.namespaceURI}}${node.localName}`);

const factory = new XmlDocument();
const views = new WeakMap<XmlNode, XObject>();

const elementFor = (node: XmlNode | undefined) =>
  orNull(node instanceof XmlElement ? ((views.get(node) as XElement) ?? new XElement(node)) : null);
const attributeFor = (node: XmlAttribute) => (views.get(node) as XAttribute) ?? new XAttribute(node);

const named = <T extends XmlNode>(nodes: Iterable<T>, name: Name | undefined) =>
  from(nodes).where((node) => isNull(name) || nameOf(node).equals(name));

/** A value as XML Schema writes it. */
function textOf(value: unknown): string {
  if (typeof value === 'boolean') return String(value);
  return toText(value, value instanceof Date ? "yyyy-MM-dd'T'HH:mm:ss.FFFK" : '', CultureInfo.invariantCulture);
}

export abstract class XObject<Node extends XmlNode = XmlNode> {
  protected readonly node: Node;

  protected constructor(node: Node) {
    this.node = node;
    views.set(node, this);
  }

  toString(): string {
    return xmlOf(this.node, '');
  }

  /** What already has a parent is copied. */
  protected static nodesOf(content: unknown): XmlNode[] {
    if (isNull(content)) return [];
    if (content instanceof XObject) {
      const { node } = content;
      return [(node instanceof XmlAttribute ? node.ownerElement : node.parentNode) ? node.clone() : node];
    }
    if (isText(content) || !(Symbol.iterator in Object(content))) return [factory.createTextNode(textOf(content))];
    return [...(content as Iterable<unknown>)].flatMap(XObject.nodesOf);
  }
}

export class XAttribute extends XObject<XmlAttribute> {
  constructor(name: string | XName, value: unknown);
  constructor(node: XmlAttribute);
  constructor(source: Name | XmlAttribute, value?: unknown) {
    super(source instanceof XmlAttribute ? source : factory.createAttribute(String(source)));
    if (value !== undefined) this.setValue(value);
  }

  get name(): XName {
    return nameOf(this.node);
  }

  get parent(): XElement {
    return elementFor(this.node.ownerElement);
  }

  get value(): string {
    return this.node.value;
  }

  set value(value: string) {
    this.node.value = value;
  }

  setValue(value: unknown): void {
    this.value = textOf(value);
  }

  remove(): void {
    this.node.ownerElement.attributes.remove(this.node);
  }
}

export abstract class XContainer<
  Node extends XmlElement | XmlDocument = XmlElement | XmlDocument,
> extends XObject<Node> {
  element(name: string | XName): XElement {
    return this.elements(name).firstOrDefault();
  }

  elements(name?: string | XName): Query<XElement> {
    return named(this.node, name).ofType(XmlElement).select(elementFor);
  }

  descendants(name?: string | XName): Query<XElement> {
    return named(this.node.getElementsByTagName('*'), name).select(elementFor);
  }

  xPathSelectElements(xPath: string): Query<XElement> {
    return from(this.node.selectNodes(xPath)).ofType(XmlElement).select(elementFor);
  }

  xPathSelectElement(xPath: string): XElement {
    return this.xPathSelectElements(xPath).firstOrDefault();
  }

  add(...content: unknown[]): void {
    this.#put(content, orNull<XmlNode>(null));
  }

  addFirst(...content: unknown[]): void {
    this.#put(content, this.node.firstChild);
  }

  save(target: string | Stream | TextWriter): void {
    const document = new XmlDocument();
    document.appendChild(document.createXmlDeclaration('1.0', 'utf-8', ''));
    for (const node of this.topNodes) document.appendChild(document.importNode(node, true));
    document.save(target);
  }

  override toString(): string {
    return this.topNodes.map((node) => xmlOf(node, '')).join(NEW_LINE);
  }

  protected get topNodes(): XmlNode[] {
    return this.node instanceof XmlElement
      ? [this.node]
      : [...this.node].filter(({ nodeType }) => nodeType !== 'XmlDeclaration');
  }

  #put(content: unknown, next: XmlNode): void {
    for (const node of XObject.nodesOf(content)) {
      if (node instanceof XmlAttribute) this.node.attributes.append(node);
      else this.node.insertBefore(node, next);
    }
  }
}

export class XElement extends XContainer<XmlElement> {
  static load(source: string | Stream | TextReader): XElement {
    return XDocument.load(source).root;
  }

  static parse(xml: string): XElement {
    return XDocument.parse(xml).root;
  }

  constructor(name: string | XName, ...content: unknown[]);
  constructor(node: XmlElement);
  constructor(source: Name | XmlElement, ...content: unknown[]) {
    super(source instanceof XmlElement ? source : elementNamed(new XName(source)));
    this.add(content);
  }

  get name(): XName {
    return nameOf(this.node);
  }

  get parent(): XElement {
    return elementFor(this.node.parentNode);
  }

  get value(): string {
    return this.node.innerText;
  }

  set value(value: string) {
    this.node.innerText = value;
  }

  get hasElements(): boolean {
    return this.elements().any();
  }

  get hasAttributes(): boolean {
    return this.node.hasAttributes;
  }

  attribute(name: string | XName): XAttribute {
    return this.attributes(name).firstOrDefault();
  }

  attributes(name?: string | XName): Query<XAttribute> {
    return named(this.node.attributes, name).select(attributeFor);
  }

  setValue(value: unknown): void {
    this.value = textOf(value);
  }

  /** Null removes it. */
  setAttributeValue(name: string | XName, value: unknown): void {
    if (isNull(value)) this.attribute(name)?.remove();
    else this.node.setAttribute(String(name), textOf(value));
  }

  /** Null removes it. */
  setElementValue(name: string | XName, value: unknown): void {
    const element = this.element(name);
    if (isNull(value)) element?.remove();
    else if (element) element.setValue(value);
    else this.add(new XElement(name, value));
  }

  remove(): void {
    this.node.parentNode.removeChild(this.node);
  }
}

const elementNamed = ({ localName, namespaceName }: XName) => factory.createElement(localName, namespaceName);

export class XDocument extends XContainer<XmlDocument> {
  static load(source: string | Stream | TextReader): XDocument {
    const document = new XDocument();
    document.node.load(source);
    return document;
  }

  static parse(xml: string): XDocument {
    const document = new XDocument();
    document.node.loadXml(xml);
    return document;
  }

  constructor(...content: XElement[]) {
    super(new XmlDocument());
    this.add(content);
  }

  get root(): XElement {
    return elementFor(this.node.documentElement);
  }
}
