// The System namespaces, apart from data and the web's own objects. docs/dotnet.md says how values are represented.

export { Booleans } from './booleans.ts';
export type { IComparer, IEqualityComparer } from './collections/comparers.ts';
export {
  Dictionary,
  Hashtable,
  IDictionary,
  ListDictionary,
  SortedDictionary,
  SortedList,
  StringDictionary,
} from './collections/dictionaries.ts';
export { HashSet } from './collections/hash-set.ts';
export { itemAt } from './collections/item-at.ts';
export { Arrays, Lists, StringCollection } from './collections/lists.ts';
export { NameValueCollection } from './collections/name-value-collection.ts';
export { DictionaryEntry, KeyValuePair, Tuple } from './collections/pairs.ts';
export { Queue, Stack } from './collections/queues.ts';
export * from './configuration.ts';
export { Convert } from './convert.ts';
export { DBNull } from './db-null.ts';
export * from './environment.ts';
export * from './exceptions/index.ts';
export type { Flags } from './flags.ts';
export { CultureInfo, type IFormatProvider } from './globalization/culture-info.ts';
export { DateTimeFormatInfo } from './globalization/date-time-format-info.ts';
export { NumberFormatInfo } from './globalization/number-format-info.ts';
export { TextInfo } from './globalization/text-info.ts';
export { Guid } from './guid.ts';
export { Directory, DirectoryInfo, FileInfo, FileSystemInfo, type SearchOption } from './io/directory.ts';
export { File } from './io/file.ts';
export * from './io/file-stream.ts';
export { Path } from './io/path.ts';
export { BinaryReader, StreamReader, StringReader, TextReader } from './io/readers.ts';
export { MemoryStream, type SeekOrigin, Stream } from './io/stream.ts';
export * from './io/writers.ts';
export * from './linq/query.ts';
export { BitConverter } from './numbers/bit-converter.ts';
export { Decimal, decimal } from './numbers/decimal.ts';
export { Maths } from './numbers/maths.ts';
export type { NumberStyles } from './numbers/number-styles.ts';
export {
  Byte,
  Double,
  divide,
  Int16,
  Int32,
  Int64,
  remainder,
  SByte,
  Single,
  UInt16,
  UInt32,
  UInt64,
} from './numbers/number-types.ts';
export { Random } from './numbers/random.ts';
export type { MidpointRounding } from './numbers/rounding.ts';
export { Objects } from './objects.ts';
export * from './security/ciphers.ts';
export * from './security/hashes.ts';
export * from './security/keys.ts';
export { Char } from './text/char.ts';
export * from './text/encoding.ts';
export { type MatchEvaluator, Regex } from './text/regex.ts';
export * from './text/regex-match.ts';
export type { RegexOptions } from './text/regex-pattern.ts';
export { StringBuilder } from './text/string-builder.ts';
export { StringComparer, type StringComparison } from './text/string-comparer.ts';
export type { StringSplitOptions } from './text/string-split.ts';
export { type NormalizationForm, Strings } from './text/strings.ts';
export { toText } from './text/to-text.ts';
export type { DateTimeKind } from './time/calendar.ts';
export { DateTime } from './time/date-time.ts';
export { DAYS_OF_WEEK, type DayOfWeek } from './time/day-of-week.ts';
export type { DateTimeStyles } from './time/read-date-time.ts';
export { TimeSpan } from './time/time-span.ts';
export * from './time/time-zone-info.ts';
export type { TypeTest } from './type-test.ts';
export * from './web/color.ts';
export { HttpStatusCode } from './web/http-status-code.ts';
export { HttpUtility, WebUtility } from './web/http-utility.ts';
export { JavaScriptSerializer } from './web/java-script-serializer.ts';
export * from './web/unit.ts';
export * from './web/uri.ts';
export * from './web/web-client.ts';
export { XmlNamespaceManager } from './xml/select.ts';
export { XAttribute, XContainer, XDocument, XElement, XName } from './xml/x-element.ts';
export { XmlDocument } from './xml/xml-document.ts';
export * from './xml/xml-element.ts';
export {
  XmlCDataSection,
  XmlCharacterData,
  XmlComment,
  XmlDeclaration,
  XmlNode,
  XmlNodeList,
  type XmlNodeType,
  XmlProcessingInstruction,
  XmlText,
} from './xml/xml-node.ts';
export * from './xml/xml-writer.ts';
