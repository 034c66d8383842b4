// .NET's cultures and format strings, and the members of its types that old markup uses.

export { Culture, cultureNamed, parseCultureName, resolveCulture } from './culture.ts';
export { DataBinder } from './data-binder.ts';
export { cultureOf, DOTNET_GLOBALS, index, member, STAND_IN_NAMES } from './dotnet.ts';
export { FORMATTED, type Formattable, formatHtml, formatString, formatValue } from './format.ts';
export { parseDate, parseNumber } from './parse.ts';
