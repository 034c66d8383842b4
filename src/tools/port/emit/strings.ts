// String literals, templates, and the strings that are markup.
import { COMBINERS, EDITS, ENCODERS } from '../analysis/markup-flow.ts';
import { isTextual } from '../meaning/text.ts';
import { type Access, constantOf, type Expression, type Text, unwrapped, uses } from '../model/tree.ts';
import { DECIMAL, isLibrary, isWhole, OBJECT, plain, STRING } from '../model/types.ts';
import type { Writer } from './writer.ts';

const escapeUnseen = (text: string) =>
  text.replace(/[\p{Cc}\p{Cs}\p{Co}\p{Zl}\p{Zp}\u00a0\ufeff\u200b-\u200f]/gu, (character) =>
    character === '\n'
      ? character
      : ({ '\r': '\\r', '\t': '\\t' }[character] ?? `\\u{${character.codePointAt(0)?.toString(16)}}`),
  );

const inTemplate = (text: string, keepsLines: boolean) =>
  escapeUnseen(text.replace(/[\\`]|\$(?=\{)/g, '\\$&')).replaceAll('\n', keepsLines ? '\n' : '\\n');

/** Two literals in a row must not make a `${` between them. */
const glued = (pieces: readonly string[]) =>
  pieces.reduce((text, piece) => text + (text.endsWith('$') && piece.startsWith('{') ? `\\${piece}` : piece), '');

const hasLines = (text: string) => /\n[ \t]{2,}\S/.test(text);

export const quoted = (text: string): string =>
  hasLines(text)
    ? `\`${inTemplate(text, true)}\``
    : `"${escapeUnseen(text.replace(/["\\]/g, '\\$&')).replaceAll('\n', '\\n')}"`;

/** Source code as a string, with its lines. */
export function quotedCode(text: string): string {
  const code = text.replaceAll('\t', '    ').replace(/ +$/gm, '');
  const indent = Math.min(...(code.match(/(?<=\n) *(?=\S)/g) ?? []).map(({ length }) => length));
  return code.includes('\n')
    ? `\`${inTemplate(code.replace(new RegExp(`\\n {0,${Math.min(indent, 99)}}`, 'g'), '\n      '), true)}\``
    : quoted(code);
}

const literalIn = (part: Expression): string | undefined => {
  const inner = unwrapped(part);
  return inner.kind === 'literal' && (isTextual(part.type) || isWhole(part.type) || inner.value === null)
    ? String(inner.value ?? '')
    : undefined;
};

const SQL =
  /^\W*(?:select\s|insert\s+into\s|update\s.*\sset\s|delete\s|exec(?:ute)?\s|(?:where|and|or)\s.*(?:=|like)\s*N?'?%?\0)/is;

export function writeText(value: Text, writer: Writer): string {
  const { markup, nullness } = writer.analysis;
  const outline = value.parts
    .map((part) => literalIn(part) ?? (part.type === STRING || part.type === OBJECT ? '\0' : '0'))
    .join('');
  if (SQL.test(outline) && /(?:[=(,]|\blike|\bby|\bfrom)\s*N?'?%?\0/i.test(outline))
    writer.risks.add('SQL is joined from values, which can carry SQL of their own');
  if (markup.isMarkup(value)) return markupTemplate(value.parts, writer);
  const parts = value.parts.filter((part) => literalIn(part) !== '');
  const isPlain = (part: Expression) =>
    literalIn(part) !== undefined ||
    ((isTextual(part.type) ||
      isWhole(part.type) ||
      part.type === DECIMAL ||
      isLibrary(part.type, 'DateTime', 'TimeSpan')) &&
      nullness.isPresent(part));
  const [only] = parts;
  if (parts.length < 2 && (!only || literalIn(only) !== undefined)) return quoted(only ? (literalIn(only) ?? '') : '');
  if (only && parts.length === 1)
    return only.type === STRING && isPlain(only)
      ? writer.value(only)
      : `${writer.library('toText')}(${writer.value(only)})`;
  const keepsLines = hasLines(outline);
  const body = parts.map((part) => {
    const text = literalIn(part);
    return text === undefined ? `\${${writer.value(withoutString(part))}}` : inTemplate(text, keepsLines);
  });
  return `${parts.every(isPlain) ? '' : writer.library('concat')}\`${glued(body)}\``;
}

/** A template makes text of a whole number by itself. */
const withoutString = (part: Expression): Expression =>
  part.kind === 'code' && part.template === 'String($0)' ? (part.operands[0] ?? part) : part;

export function markupTemplate(parts: readonly Expression[], writer: Writer): string {
  let before = '';
  const keepsLines = parts.some((part) => hasLines(literalIn(part) ?? ''));
  const body = parts.map((part) => {
    const text = literalIn(part);
    before += text ?? '';
    return text === undefined
      ? `\${${valueInMarkup(withoutString(part), before, writer)}}`
      : inTemplate(text, keepsLines);
  });
  return `${writer.library('html')}\`${glued(body)}\``;
}

function valueInMarkup(part: Expression, before: string, writer: Writer): string {
  const [encoded] = uses(part, ENCODERS) ? part.args : [];
  const value = encoded ?? part;
  const type = plain(value.type);
  const isMarkup = writer.analysis.markup.isMarkup(value);
  if (isWhole(type) || (isMarkup && !isLibrary(type, 'StringBuilder'))) return writer.value(value);
  const text = isMarkup
    ? `${writer.operand(value)}.toString()`
    : isTextual(type)
      ? writer.value(value)
      : `${writer.library('toText')}(${writer.value(value)})`;
  const [, script] = /<script\b[^>]*>((?:(?!<\/script).)*)$/is.exec(before) ?? [];
  if (script === undefined || isMarkup) return text;
  if (/^(?:[^'"]|'[^']*'|"[^"]*")*$/.test(script.replace(/\\./g, ''))) {
    writer.risks.add('A value is joined into a script, outside any quotes');
    return `${writer.library('raw')}(${text})`;
  }
  return `${writer.library('Markup')}.inScript(${text})`;
}

/** A call of .NET's that has to give `Html`, if it is one that would not. `plainly` writes it in the usual way. */
export function markupCall(value: Access, writer: Writer, plainly: () => string): string | undefined {
  const { member, args, target } = value;
  const markup = () => writer.library('Markup');
  const list = () => args.map((each) => writer.value(each)).join(', ');
  if (writer.analysis.markup.isHtmlProperty(value))
    return `${writer.operand(target)}.htmlOf(${quoted(member.tsName ?? '')})`;
  if (uses(value, ENCODERS)) return markupTemplate([value], writer);
  if (uses(value, /^StringBuilder\.new$/))
    return `new ${writer.library('HtmlBuilder')}(${args[0]?.type === STRING ? markupOrText(args[0], writer) : ''})`;
  if (uses(value, /^StringWriter\./)) return `${writer.library('raw')}(${plainly()})`;
  if (uses(value, COMBINERS)) return `${markup()}.${member.name.toLowerCase()}(${list()})`;
  const edited = uses(value, EDITS) ? (target.kind === 'class' ? args[0] : target) : undefined;
  if (!edited) return undefined;
  const [source, name] = [writer.value(edited), writer.spareName('markup')];
  writer.standIns.set(edited, name);
  try {
    return `${markup()}.edit(${source}, (${name}) => ${plainly()})`;
  } finally {
    writer.standIns.delete(edited);
  }
}

const markupOrText = (value: Expression, writer: Writer): string =>
  constantOf(value) !== undefined && unwrapped(value).kind === 'literal'
    ? markupTemplate([value], writer)
    : writer.value(value);
