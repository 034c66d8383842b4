import { parseXml, XmlElement, type XmlError } from '@rgrove/parse-xml';
import { CompileError } from '../errors/diagnostics.ts';
import type { Position, Source } from '../errors/source.ts';

export interface XmlNode {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly XmlNode[];
  readonly text: string;
  readonly at: Position;
}

/** The root element of well-formed XML. A lenient reading could lose an access rule, so anything else throws. */
export function readXml(source: Source): XmlNode {
  const convert = (element: XmlElement, shift: number): XmlNode => ({
    name: element.name,
    attributes: element.attributes,
    children: element.children.filter((child) => child instanceof XmlElement).map((child) => convert(child, shift)),
    get text() {
      return element.text;
    },
    at: source.at(element.start + shift),
  });
  // The declaration is set aside: the text is already decoded, and editors leave blank lines before it.
  const start = /^\s*(?:<\?xml\s[^>]*>)?/.exec(source.text)?.[0].length ?? 0;
  try {
    return convert(parseXml(source.text.slice(start), { includeOffsets: true }).root as XmlElement, start);
  } catch (error) {
    const { pos = 0, message } = error as XmlError;
    const at = source.at(pos + start);
    if (/[“”‘’]/.test(source.text.slice(at.offset, at.offset + 2))) {
      throw CompileError.at(
        at,
        'typographic-quotes',
        'These are typographic (curly) quotes. Replace them with straight ones.',
      );
    }
    throw CompileError.at(at, 'invalid-config', `This is not well-formed XML: ${message.replace(/ \(line .*/s, '')}.`);
  }
}
