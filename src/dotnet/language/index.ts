// What C# has in the language itself. `postback port` writes calls of these.

export { BLANK, setUp, whenFirstUsed, withValues } from './construction.ts';
export { bound, combine, comparisonOf, eventOf, without } from './delegates.ts';
export { Enum, type MemberOf } from './enum.ts';
export { Fields, fieldOf, formattedField, fromJson } from './fields.ts';
export { HtmlBuilder, Markup, writerInto } from './markup.ts';
export { fail, notNull, nullableAnd, nullableOr, valueIn, whenBoth, whenPresent, withDefault } from './nulls.ts';
export { controlOf, exceptionOf, globalResource, uriOf } from './pages.ts';
export { bodyOf, RequestCookies, RequestFiles, streamOf } from './requests.ts';
export { Enumerator, InTurn, sequence } from './sequences.ts';
export { copyOf, Struct } from './structs.ts';
export { concat, stringOf } from './text.ts';
export { ANY_OBJECT, ANY_SEQUENCE, implementing, isA, Type, tryCast, typeOf } from './types.ts';
