// .NET's ways to work on a string, for strings that are markup. `Html` stays markup, and any other value is text.
import { type Html, HtmlWriter, htmlEncode, isHtml, raw } from '../../runtime/index.ts';
import {
  HttpUtility,
  type IFormatProvider,
  StringBuilder,
  Strings,
  type StringWriter,
  toText,
} from '../system/index.ts';
import type { Anything } from '../types.ts';
import { notNull } from './nulls.ts';

const markupOf = (value: unknown): string =>
  isHtml(value) ? String(value) : value instanceof HtmlBuilder ? String(value.toString()) : htmlEncode(toText(value));
const listOf = (values: readonly unknown[]): readonly unknown[] =>
  values.length === 1 && typeof values[0] === 'object' && !isHtml(values[0]) && Symbol.iterator in Object(values[0])
    ? Array.from(values[0] as Iterable<unknown>)
    : values;

function format(format: string, ...values: unknown[]): Html;
function format(provider: IFormatProvider, format: string, ...values: unknown[]): Html;
function format(...given: Anything[]): Html {
  const [provider, pattern, ...values] = Strings.is(given[0]) ? [undefined, ...given] : given;
  const all = listOf(values);
  const items = String(notNull(pattern)).split(/(\{\{|\}\}|\{\d[^{}]*\})/);
  const written = items.map((item, place) => {
    const value = all[Number.parseInt(item.slice(1), 10)];
    if (place % 2 === 0) return isHtml(pattern) ? item : htmlEncode(item);
    const text = Strings.format(provider, item, ...all, null);
    return isHtml(value) ? text : htmlEncode(text);
  });
  return raw(written.join(''));
}

export const Markup = {
  format,
  concat: (...values: unknown[]): Html => raw(listOf(values).map(markupOf).join('')),
  join: (separator: string, ...values: unknown[]): Html => raw(listOf(values).map(markupOf).join(markupOf(separator))),
  replace: (text: string, old: string, other: string): Html =>
    raw(Strings.replace(markupOf(notNull(text)), markupOf(old), markupOf(other))),
  insert: (text: string, at: number, value: string): Html =>
    raw(
      Markup.concat(
        Markup.edit(text, (own) => Strings.substring(own, 0, at)),
        value,
        Markup.edit(text, (own) => Strings.substring(own, at)),
      ),
    ),

  /** Trims or cuts a string, which is still markup afterwards if it was before. */
  edit: (text: string, change: (text: string) => string): string =>
    isHtml(text) ? raw(change(String(text))) : change(text),

  /** What may be markup as a plain string, to compare or to store. */
  text: <T>(value: T): T => (isHtml(value) ? (String(value) as T) : value),

  /** Text for between the quotes of a script. */
  inScript: (value: unknown): Html => raw(HttpUtility.javaScriptStringEncode(toText(value))),
};

const IN_SCRIPT_STRING = /<script\b[^>]*>(?:(?!<\/script)[^'"]|'[^']*'|"[^"]*")*(?:'[^']*|"[^"]*)$/i;

/** A StringBuilder of markup. */
export class HtmlBuilder extends StringBuilder {
  #hasScript = false;

  constructor(start = '') {
    super();
    this.append(start);
  }

  override append(value: unknown, ...range: number[]): StringBuilder {
    if (range.length > 0)
      return this.append(Reflect.apply(super.append, new StringBuilder(), [value, ...range]).toString());
    this.#hasScript ||= isHtml(value) && /<script/i.test(value);
    const before = this.#hasScript && !isHtml(value) ? super.toString() : '';
    const isInScript = IN_SCRIPT_STRING.test(before.slice(Math.max(0, before.toLowerCase().lastIndexOf('<script'))));
    return super.append(isInScript ? String(Markup.inScript(value)) : markupOf(value));
  }

  override appendLine(text = ''): StringBuilder {
    return this.append(text).append('\r\n');
  }

  override appendFormat(...given: Anything[]): StringBuilder {
    return this.append(Reflect.apply(format, undefined, given));
  }

  override insert(index: number, value: unknown, count?: number): StringBuilder {
    return super.insert(index, markupOf(value), count);
  }

  override replace(old: string, other: string, start?: number, count?: number): StringBuilder {
    return super.replace(markupOf(old), markupOf(other), start, count);
  }

  override toString(start?: number, length?: number): string {
    return raw(super.toString(start, length));
  }
}

/** `new HtmlTextWriter(target)`: what controls render into it, the StringWriter gives. */
export function writerInto(target: StringWriter): HtmlWriter {
  const writer = new HtmlWriter();
  const textOf = target.toString.bind(target);
  Object.defineProperty(target, 'toString', {
    value() {
      target.write(writer.clear());
      return textOf();
    },
  });
  return writer;
}
