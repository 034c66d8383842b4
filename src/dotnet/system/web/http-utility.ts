import { decodeHTMLStrict } from 'entities';
import { htmlEncode as encodeSigns } from '../../../runtime/index.ts';
import { isNull, required } from '../checks.ts';
import { NameValueCollection } from '../collections/name-value-collection.ts';
import { Encoding } from '../text/encoding.ts';
import { toText } from '../text/to-text.ts';

/** Null stays null. */
const orNull =
  <Rest extends unknown[]>(change: (text: string, ...rest: Rest) => string) =>
  (text: string, ...rest: Rest): string =>
    isNull(text) ? text : change(String(text), ...rest);

const hex = (code: number, width: number) => code.toString(16).padStart(width, '0');

export const percentEncode = (text: string, unsafe: RegExp, encoding = Encoding.utf8): string =>
  text.replace(unsafe, (run) => Array.from(encoding.getBytes(run), (byte) => `%${hex(byte, 2)}`).join(''));

export const inCapitals = (encoded: string): string => encoded.replace(/%[\da-f]{2}/g, (code) => code.toUpperCase());

const urlEncode = (text: string, encoding?: Encoding) =>
  percentEncode(text, /[^\w.!*() -]+/g, encoding).replaceAll(' ', '+');

/** A stray percent sign stays as it is. */
export const percentDecode = (text: string, encoding = Encoding.utf8): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (run) => encoding.getString(Buffer.from(run.replaceAll('%', ''), 'hex')));

const urlDecode = (text: string, encoding?: Encoding) =>
  text
    .replaceAll('+', ' ')
    .split(/%u([\da-f]{4})/i)
    .map((part, index) => (index % 2 ? String.fromCharCode(Number.parseInt(part, 16)) : percentDecode(part, encoding)))
    .join('');

function htmlEncode(value: unknown): string {
  if (isNull(value)) return (value ?? null) as never;
  return encodeSigns(toText(value)).replace(/[\xa0-\xff\u{10000}-\u{10ffff}]/gu, (each) => `&#${each.codePointAt(0)};`);
}

const htmlDecode = orNull((text) => decodeHTMLStrict(text));

/** What is safe between either kind of quotes, in a script in a page. */
export const escapeForScript = (text: string): string =>
  JSON.stringify(text)
    .slice(1, -1)
    .replace(/['<>&\u0085\u2028\u2029]/g, (sign) => `\\u${hex(sign.charCodeAt(0), 4)}`);

/** Its text is a query string again. */
class QueryValues extends NameValueCollection {
  override toString(): string {
    const pairs = this.allKeys.flatMap((name) =>
      (this.getValues(name) ?? ['']).map((value) => (isNull(name) ? '' : `${urlEncode(name)}=`) + urlEncode(value)),
    );
    return pairs.join('&');
  }
}

export const HttpUtility = {
  htmlEncode,
  htmlDecode,
  htmlAttributeEncode: orNull((text) => encodeSigns(text).replaceAll('&gt;', '>')),
  urlEncode: orNull(urlEncode),
  urlDecode: orNull(urlDecode),
  urlPathEncode: orNull((url) => url.replace(/^[^?]*/, (path) => percentEncode(path, /[^!-~]+/g))),
  javaScriptStringEncode(text: string, addDoubleQuotes = false): string {
    const escaped = escapeForScript(toText(text));
    return addDoubleQuotes ? `"${escaped}"` : escaped;
  },
  parseQueryString(query: string, encoding?: Encoding): NameValueCollection {
    const values = new QueryValues();
    const pairs = required(query, 'query').replace(/^\?/, '');
    for (const pair of pairs ? pairs.split('&') : []) {
      const at = pair.indexOf('=');
      values.add(
        (at < 0 ? null : urlDecode(pair.slice(0, at), encoding)) as string,
        urlDecode(pair.slice(at + 1), encoding),
      );
    }
    return values;
  },
};

export const WebUtility = {
  htmlEncode,
  htmlDecode,
  urlEncode: orNull((text) => inCapitals(urlEncode(text))),
  urlDecode: orNull((text) => percentDecode(text.replaceAll('+', ' '))),
};
