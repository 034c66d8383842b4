// A DataSet as simple XML: an element for each row, with an element or an attribute for each column.
import { createRequire } from 'node:module';
import type { XmlElement } from '@rgrove/parse-xml';
import { messageOf } from '../../../errors/postback-error.ts';
import { Convert, CultureInfo, NotSupportedException, toText, XmlException } from '../../system/index.ts';
import { LOAD } from '../inside.ts';
import type { DataSet } from './data-set.ts';

const encodeName = (name: string) =>
  name.replace(
    /^[\d.-]|[^\p{L}\p{N}_.-]/gu,
    (sign) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
const decodeName = (name: string) =>
  name.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

const elementsIn = ({ children }: XmlElement) =>
  children.filter((child): child is XmlElement => child.type === 'element');

function rootOf(xml: string): XmlElement {
  const { parseXml }: typeof import('@rgrove/parse-xml') = createRequire(import.meta.url)('@rgrove/parse-xml');
  try {
    return parseXml(xml.replace(/^\s*<\?xml\s[^>]*>/, '')).root as XmlElement;
  } catch (error) {
    throw new XmlException(messageOf(error));
  }
}

const attributesOf = ({ attributes }: XmlElement) =>
  Object.entries(attributes).filter(([name]) => !/^xmlns|:/.test(name));
const isColumn = (element: XmlElement) => elementsIn(element).length === 0 && attributesOf(element).length === 0;

function cellsOf(row: XmlElement): Map<string, string> {
  const elements = elementsIn(row);
  const cells = elements.map(({ name, text }): [string, string] => [name, text]);
  if (!elements.every(isColumn) || new Map(cells).size < cells.length)
    throw new NotSupportedException(`readXml reads flat rows without a schema, and <${row.name}> has more inside it.`);
  if (elements.length === 0 && row.text.trim()) cells.push([`${row.name}_Text`, row.text]);
  return new Map([...cells, ...attributesOf(row)]);
}

/** The text is invariant, whatever the page's culture. */
function typed(text: string | undefined, type: string | undefined): unknown {
  if (text !== undefined && type === 'DateTime') return Convert.toDateTime(text, CultureInfo.invariantCulture);
  const isFraction = text !== undefined && /^(?:Decimal|Double|Single)$/.test(type ?? '');
  return isFraction ? Convert.toDecimal(text, CultureInfo.invariantCulture) : text;
}

export function readTables(set: DataSet, xml: string): void {
  const root = rootOf(xml);
  const inside = elementsIn(root);
  const isOneRow =
    inside.length > 0 && inside.every(isColumn) && new Set(inside.map(({ name }) => name)).size === inside.length;
  const elements = isOneRow ? [root] : inside;
  if (!isOneRow) set.dataSetName = decodeName(root.name);
  for (const name of new Set(elements.map((element) => element.name))) {
    const rows = elements.filter((element) => element.name === name).map(cellsOf);
    const tags = [...new Set(rows.flatMap((row) => [...row.keys()]))];
    const table = set.tables.get(decodeName(name)) ?? set.tables.add(decodeName(name));
    const names = tags.map(decodeName);
    const declared = names.map((column) => table.columns.get(column)?.dataType.name);
    const cells = rows.map((row) => tags.map((tag, at) => typed(row.get(tag), declared[at])));
    table[LOAD]({ names, types: names.map(() => 'String'), rows: cells }, 'Added');
  }
}

function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString().replace(/(?:\.000)?Z/, '+00:00');
  if (value instanceof Uint8Array) return Convert.toBase64String(value);
  const text = typeof value === 'boolean' ? String(value) : toText(value, CultureInfo.invariantCulture);
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function element(name: string, lines: readonly string[]): string[] {
  const tag = encodeName(name);
  return lines.length === 0 ? [`<${tag} />`] : [`<${tag}>`, ...lines.map((line) => `  ${line}`), `</${tag}>`];
}

export function writeTables({ dataSetName, tables }: DataSet): string {
  const rows = [...tables].flatMap((table) =>
    [...table.rows]
      .filter(({ rowState }) => rowState !== 'Deleted')
      .flatMap((row) => {
        const cells = [...table.columns]
          .filter((column) => !row.isNull(column))
          .map((column) => {
            const [tag, text] = [encodeName(column.columnName), textOf(row.get(column))];
            return text === '' ? `<${tag} />` : `<${tag}>${text}</${tag}>`;
          });
        return element(table.tableName, cells);
      }),
  );
  return element(dataSetName, rows).join('\r\n');
}
