import { InvalidOperationException } from '../exceptions/index.ts';
import { Closable, type Stream } from '../io/stream.ts';
import { StreamWriter, TextWriter } from '../io/writers.ts';
import { Encoding } from '../text/encoding.ts';

export type Formatting = 'None' | 'Indented';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};
const escaped = (text: string, pattern: RegExp) =>
  String(text ?? '').replace(pattern, (char) => ENTITIES[char] ?? char);

interface Open {
  readonly name: string;
  hasText: boolean;
  hasElements: boolean;
}

export class XmlWriterSettings {
  indent = false;
  indentChars = '  ';
  omitXmlDeclaration = false;
  encoding: Encoding = Encoding.utf8;
}

/** It takes names as they are written, and keeps no namespaces. */
export class XmlWriter extends Closable {
  static create(target: string | Stream | TextWriter, settings = new XmlWriterSettings()): XmlWriter {
    const writer = new XmlWriter(target, settings.encoding);
    writer.indentation = settings.indent ? settings.indentChars : undefined;
    writer.#declares = !settings.omitXmlDeclaration;
    writer.#omitsDeclaration = settings.omitXmlDeclaration;
    return writer;
  }

  protected indentation: string | undefined;
  readonly #target: TextWriter;
  readonly #encodingName: string | undefined;
  readonly #open: Open[] = [];
  readonly #ownsTarget: boolean;
  #declares = false;
  #omitsDeclaration = false;
  #isInTag = false;
  #hasBegun = false;

  protected constructor(target: string | Stream | TextWriter, encoding?: Encoding) {
    super();
    this.#ownsTarget = typeof target === 'string';
    if (target instanceof TextWriter) this.#target = target;
    else if (typeof target === 'string') this.#target = new StreamWriter(target, false, encoding ?? undefined);
    else this.#target = new StreamWriter(target, encoding ?? undefined);
    this.#encodingName =
      target instanceof StreamWriter ? 'utf-8' : target instanceof TextWriter ? 'utf-16' : encoding?.webName;
  }

  writeStartDocument(isStandalone?: boolean): void {
    const encoding = this.#encodingName ? ` encoding="${this.#encodingName}"` : '';
    const standalone = isStandalone === undefined ? '' : ` standalone="${isStandalone ? 'yes' : 'no'}"`;
    if (!this.#omitsDeclaration) this.writeProcessingInstruction('xml', `version="1.0"${encoding}${standalone}`);
  }

  writeEndDocument(): void {
    while (this.#open.length > 0) this.writeEndElement();
  }

  writeStartElement(name: string): void {
    if (this.#declares && !this.#hasBegun) this.writeStartDocument();
    this.#writeNode(`<${name}`);
    this.#open.push({ name, hasText: false, hasElements: false });
    this.#isInTag = true;
  }

  writeAttributeString(name: string, value: string): void {
    if (!this.#isInTag) throw new InvalidOperationException('An attribute has to follow the start of its element.');
    this.#target.write(` ${name}="${escaped(value, /[&<>"\r\n]/g)}"`);
  }

  writeEndElement(): void {
    if (!this.#isInTag) return this.writeFullEndElement();
    this.#isInTag = false;
    this.#open.pop();
    this.#target.write(' />');
  }

  writeFullEndElement(): void {
    this.#closeTag();
    const element = this.#open.pop();
    if (!element) throw new InvalidOperationException('No element is open.');
    this.#target.write(`${element.hasElements && !element.hasText ? this.#newLine : ''}</${element.name}>`);
  }

  writeElementString(name: string, value: string): void {
    this.writeStartElement(name);
    if (value) this.writeString(value);
    this.writeEndElement();
  }

  writeString(text: string): void {
    this.writeRaw(escaped(text, /[&<>]/g));
  }

  writeCData(text: string): void {
    this.writeRaw(`<![CDATA[${String(text ?? '').replaceAll(']]>', ']]]]><![CDATA[>')}]]>`);
  }

  writeComment(text: string): void {
    this.#writeNode(`<!--${String(text).replace(/-(?=-|$)/g, '- ')}-->`);
  }

  writeProcessingInstruction(name: string, text: string): void {
    this.#writeNode(`<?${name} ${text}?>`);
  }

  writeRaw(xml: string): void {
    this.#closeTag();
    const parent = this.#open.at(-1);
    if (parent) parent.hasText = true;
    this.#target.write(xml);
  }

  /** Nothing is ever held back. */
  flush(): void {}

  close(): void {
    this.writeEndDocument();
    if (this.#ownsTarget) this.#target.close();
  }

  get #newLine(): string {
    return this.indentation === undefined ? '' : `\r\n${this.indentation.repeat(this.#open.length)}`;
  }

  #closeTag(): void {
    if (this.#isInTag) this.#target.write('>');
    this.#isInTag = false;
  }

  #writeNode(xml: string): void {
    this.#closeTag();
    const parent = this.#open.at(-1);
    if (parent) parent.hasElements = true;
    this.#target.write((this.#hasBegun && !parent?.hasText ? this.#newLine : '') + xml);
    this.#hasBegun = true;
  }
}

export class XmlTextWriter extends XmlWriter {
  constructor(target: TextWriter);
  constructor(target: string | Stream, encoding: Encoding);
  constructor(target: string | Stream | TextWriter, encoding?: Encoding) {
    super(target, encoding);
  }

  get formatting(): Formatting {
    return this.indentation === undefined ? 'None' : 'Indented';
  }

  set formatting(formatting: Formatting) {
    this.indentation = formatting === 'Indented' ? '  ' : undefined;
  }
}
