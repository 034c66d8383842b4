import * as parser from '@rgrove/parse-xml';
import { decode } from '../../../files/decode.ts';
import { required } from '../checks.ts';
import { NotSupportedException, XmlException } from '../exceptions/index.ts';
import { File } from '../io/file.ts';
import { TextReader } from '../io/readers.ts';
import { readUpTo, Stream } from '../io/stream.ts';
import { StreamWriter, TextWriter } from '../io/writers.ts';
import { Encoding } from '../text/encoding.ts';
import { OUTERMOST, type Scope, withDeclared, xmlOf } from './write.ts';
import { XmlAttribute, XmlElement } from './xml-element.ts';
import {
  orNull,
  XmlCDataSection,
  XmlComment,
  XmlDeclaration,
  XmlNode,
  XmlNodeList,
  XmlProcessingInstruction,
  XmlText,
} from './xml-node.ts';

const DECLARATION = /^\ufeff?\s*<\?xml\s+([^>]*?)\s*\?>/;

function validName(name: string): string {
  if (!/^[\p{L}_][\p{L}\p{M}\p{N}_.:·-]*$/u.test(name)) throw new XmlException(`"${name}" is not a name in XML.`);
  return String(name);
}

/** It reads no DTD, so nothing is ever fetched or expanded. */
function parse(xml: string): parser.XmlDocument {
  try {
    return parser.parseXml(xml, { preserveCdata: true, preserveComments: true });
  } catch (error) {
    throw error instanceof parser.XmlError ? new XmlException(error.message.replace(/\n.*/s, '')) : error;
  }
}

const scopeAt = (node: XmlNode | null): Scope =>
  node ? withDeclared(scopeAt(node.parentNode), [...(node.attributes ?? [])]) : OUTERMOST;

export class XmlDocument extends XmlNode {
  preserveWhitespace = false;
  /** For XmlNamespaceManager's constructor. */
  readonly nameTable: object = {};

  constructor() {
    super(undefined, 'Document', '#document');
  }

  get documentElement(): XmlElement {
    return orNull([...this].find((child) => child instanceof XmlElement));
  }

  load(source: string | Stream | TextReader): void {
    if (source instanceof TextReader) return this.loadXml(source.readToEnd());
    if (/^https?:/i.test(String(source)))
      throw new NotSupportedException('Fetch the XML from its address, and give it to loadXml.');
    this.loadXml(
      decode(source instanceof Stream ? readUpTo(source, Infinity) : Buffer.from(File.readAllBytes(source))).text,
    );
  }

  loadXml(xml: string): void {
    const [found = '', declared] = DECLARATION.exec(required(xml, 'xml')) ?? [];
    const nodes = this.#nodesOf(parse(found.replace(/\S/g, ' ') + xml.slice(found.length)).children, OUTERMOST);
    this.replaceChildren(declared ? [new XmlDeclaration(this, 'XmlDeclaration', 'xml', declared), ...nodes] : nodes);
  }

  save(target: string | Stream | TextWriter): void {
    if (!this.documentElement) throw new XmlException('The document has no element.');
    const xml = xmlOf(this, this.preserveWhitespace ? undefined : '');
    const name = /encoding\s*=\s*["']([^"']+)/.exec(DECLARATION.exec(xml)?.[1] ?? '')?.[1];
    const encoding = name ? Encoding.getEncoding(name) : undefined;
    const text =
      encoding && !encoding.webName.startsWith('utf')
        ? xml.replace(/[^\0-~]/gu, (each) => fitted(each, encoding))
        : xml;
    if (target instanceof TextWriter) target.write(text);
    else if (target instanceof Stream) new StreamWriter(target, encoding).write(text);
    else File.writeAllText(target, text, encoding);
  }

  getElementsByTagName(name: string): XmlNodeList {
    return new XmlNodeList(this.descendants(name));
  }

  createElement(name: string, namespaceURI?: string): XmlElement;
  createElement(prefix: string, localName: string, namespaceURI: string): XmlElement;
  createElement(first: string, second = '', third?: string): XmlElement {
    const [name, uri] = third === undefined ? [first, second] : [first ? `${first}:${second}` : second, third];
    return new XmlElement(this, 'Element', validName(name), undefined, uri ?? '');
  }

  createAttribute(name: string, namespaceURI = ''): XmlAttribute {
    return new XmlAttribute(this, 'Attribute', validName(name), '', namespaceURI);
  }

  createNode(type: 'Element' | 'Attribute', name: string, namespaceURI: string): XmlNode {
    return /^element$/i.test(type)
      ? this.createElement(name, namespaceURI)
      : this.createAttribute(name, namespaceURI ?? '');
  }

  createTextNode(text: string): XmlText {
    return new XmlText(this, 'Text', '#text', String(text ?? ''));
  }

  createCDataSection(data: string): XmlCDataSection {
    return new XmlCDataSection(this, 'CDATA', '#cdata-section', String(data ?? ''));
  }

  createComment(data: string): XmlComment {
    return new XmlComment(this, 'Comment', '#comment', String(data ?? ''));
  }

  createProcessingInstruction(target: string, data: string): XmlProcessingInstruction {
    return new XmlProcessingInstruction(this, 'ProcessingInstruction', validName(target), data ?? '');
  }

  createXmlDeclaration(version: string, encoding: string, standalone: string): XmlDeclaration {
    const given = Object.entries({ version, encoding, standalone }).filter(([, value]) => value);
    return new XmlDeclaration(
      this,
      'XmlDeclaration',
      'xml',
      given.map(([name, value]) => `${name}="${value}"`).join(' '),
    );
  }

  importNode(node: XmlNode, deep: boolean): XmlNode {
    const Kind = node.constructor as typeof XmlNode;
    const copy = new Kind(this, node.nodeType, node.name, node.value ?? undefined, node.namespaceURI);
    for (const attribute of node.attributes ?? []) copy.attributes.setNamedItem(this.importNode(attribute, true));
    for (const child of deep ? node : []) copy.appendChild(this.importNode(child, true));
    return copy;
  }

  /** The nodes that `xml` stands for inside `holder`. */
  readFragment(xml: string, holder: XmlNode): XmlNode[] {
    const scope = scopeAt(holder);
    return this.#nodesOf(parse(`<x>${(xml ?? '').replace(DECLARATION, '')}</x>`).root?.children ?? [], scope);
  }

  protected override get factory(): XmlDocument {
    return this;
  }

  #nodesOf(read: readonly unknown[], scope: Scope): XmlNode[] {
    return read.flatMap((node): XmlNode | [] => {
      if (node instanceof parser.XmlElement) return this.#elementOf(node, scope);
      if (node instanceof parser.XmlCdata) return this.createCDataSection(node.text);
      if (node instanceof parser.XmlComment) return this.createComment(node.content);
      if (node instanceof parser.XmlProcessingInstruction)
        return this.createProcessingInstruction(node.name, node.content);
      return node instanceof parser.XmlText && (this.preserveWhitespace || /[^ \t\r\n]/.test(node.text))
        ? this.createTextNode(node.text)
        : [];
    });
  }

  #elementOf(read: parser.XmlElement, outer: Scope): XmlElement {
    const attributes = Object.entries(read.attributes).map(([name, value]) => ({ name, value }));
    const scope = withDeclared(outer, attributes);
    const uriOf = (name: string) => scope.get(name.slice(0, Math.max(name.indexOf(':'), 0))) ?? '';
    const element = this.createElement(read.name, uriOf(read.name));
    for (const { name, value } of attributes)
      element.setAttributeNode(this.createAttribute(name, name.includes(':') ? uriOf(name) : '')).value = value;
    for (const child of this.#nodesOf(read.children, scope)) element.appendChild(child);
    return element;
  }
}

/** A character that the encoding lacks is written by its number. */
const fitted = (character: string, encoding: Encoding) =>
  encoding.getString(encoding.getBytes(character)) === character ? character : `&#${character.codePointAt(0)};`;
