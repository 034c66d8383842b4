// How names, types and values are spelt in the C# that is written here.
import { giveUp } from '../model/gap.ts';

const KEYWORDS = new Set(
  `abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else
  enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long
  namespace new null object operator out override params private protected public readonly ref return sbyte sealed short
  sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using
  virtual void volatile while`.split(/\s+/),
);

export function identifier(name: string): string {
  const word = name.replace(/[^\p{L}\p{Nd}\p{Mn}_]/gu, '_');
  return KEYWORDS.has(word) || !/^[\p{L}_]/u.test(word) ? `_${word}` : word;
}

export const quoted = (text: string): string =>
  JSON.stringify(text).replace(
    /[\u0085\u2028\u2029]/g,
    (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** C#'s types, each with its names in XML Schema, then in System, and then in DbType. */
const TYPES = {
  string: 'string normalizedString token anyURI String AnsiString StringFixedLength AnsiStringFixedLength Xml',
  bool: 'boolean Boolean',
  byte: 'unsignedByte Byte',
  sbyte: 'byte SByte',
  short: 'short Int16',
  ushort: 'unsignedShort UInt16',
  int: 'int Int32',
  uint: 'unsignedInt UInt32',
  long: 'long integer Int64',
  ulong: 'unsignedLong positiveInteger nonNegativeInteger UInt64',
  float: 'float Single',
  double: 'double Double',
  decimal: 'decimal Decimal Currency VarNumeric',
  char: 'Char',
  DateTime: 'dateTime date time DateTime DateTime2 Date',
  TimeSpan: 'duration TimeSpan Time',
  Guid: 'Guid',
  'byte[]': 'base64Binary hexBinary Byte[] Binary',
};

/** From `xs:int`, `Int32` or `System.Int32, mscorlib`. Any other type's values are passed on as they are. */
export function typeFor(written: string): string {
  const name = written.replace(/,.*/s, '').replace(/.*[:.]/, '');
  return Object.entries(TYPES).find(([, names]) => names.split(' ').includes(name))?.[0] ?? 'object';
}

/** `Int32` for `int`. */
export const systemNameOf = (type: string): string =>
  /\b[A-Z]\S*/.exec(Object.entries(TYPES).find(([each]) => each === type)?.[1] ?? '')?.[0] ?? 'Object';

const isReference = (type: string): boolean => /^(?:string|object|byte\[\])$/.test(type);

export const orNull = (type: string): string => (isReference(type) ? type : `${type}?`);

export const cast = (type: string, value: string): string => (type === 'object' ? value : `(${type})${value}`);

/** A value as a schema writes it. */
export function literal(type: string, text: string): string {
  if (type === 'string' || type === 'object') return quoted(text);
  if (type === 'bool') return String(/^(?:true|1)$/i.test(text));
  if (type === 'Guid') return `new Guid(${quoted(text)})`;
  if (type === 'DateTime')
    return `DateTime.Parse(${quoted(text.replace(/(?:Z|[+-]\d\d:\d\d)$/, ''))}, CultureInfo.InvariantCulture)`;
  if (!/^-?\d+(?:\.\d+)?$/.test(text) || /^(?:char|TimeSpan|byte\[\])$/.test(type))
    giveUp(`A typed DataSet has a default ${type} that cannot be read`);
  return type === 'decimal' ? `${text}m` : type === 'int' ? text : `(${type})(${text})`;
}

export const block = (head: string, lines: readonly string[]): string => `${head} {\n${lines.join('\n')}\n}\n`;

export const property = (type: string, name: string, read: string, write?: string): string =>
  `public ${type} ${name} { get { return ${read}; }${write ? ` set { ${write}; }` : ''} }\n`;
