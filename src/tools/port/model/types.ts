import type { Parameter, SiteType, TypeSymbol } from './symbols.ts';

/** From the narrowest to the widest, but for decimal, which only whole numbers widen to. */
export const NUMBERS = ['byte', 'short', 'int', 'uint', 'long', 'float', 'double', 'decimal'] as const;

export type NumberName = (typeof NUMBERS)[number];
export type PrimitiveName = NumberName | 'bool' | 'char' | 'string' | 'Guid' | 'object' | 'void' | 'null';

export interface NamedType {
  readonly kind: 'named';
  readonly symbol: TypeSymbol;
  readonly args: readonly Type[];
  /** The export that stands for this very instantiation. */
  readonly alias?: string;
}

export interface FunctionType {
  readonly kind: 'function';
  /** The delegate's name. Calls of it wait if any function that is given that type does. */
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly result: Type;
}

/** An enum of .NET's, which Postback has as a union of strings. */
export interface ChoiceType {
  readonly kind: 'choice';
  readonly values: readonly string[];
  /** How TypeScript names it, as a template. */
  readonly written?: string;
}

export type Type =
  | NamedType
  | FunctionType
  | ChoiceType
  | { readonly kind: 'primitive'; readonly name: PrimitiveName }
  | { readonly kind: 'array'; readonly element: Type; readonly isList: boolean; readonly rank?: number }
  | { readonly kind: 'sequence'; readonly element: Type }
  | { readonly kind: 'nullable'; readonly value: Type }
  | { readonly kind: 'parameter'; readonly name: string; readonly bound?: Type }
  | { readonly kind: 'anonymous'; readonly members: ReadonlyMap<string, Type> }
  /** A plain object that C# has as a dictionary. */
  | { readonly kind: 'record' }
  | { readonly kind: 'union'; readonly options: readonly Type[] }
  | { readonly kind: 'unknown'; readonly name: string };

const primitives = new Map<PrimitiveName, Type>();

/** Always the same object, so that `===` compares primitives. */
export function primitive(name: PrimitiveName): Type {
  const type = primitives.get(name) ?? { kind: 'primitive', name };
  primitives.set(name, type);
  return type;
}

export const BOOL = primitive('bool');
export const BYTE = primitive('byte');
export const CHAR = primitive('char');
export const DECIMAL = primitive('decimal');
export const DOUBLE = primitive('double');
export const FLOAT = primitive('float');
export const GUID = primitive('Guid');
export const INT = primitive('int');
export const LONG = primitive('long');
export const NULL = primitive('null');
export const OBJECT = primitive('object');
export const STRING = primitive('string');
export const UINT = primitive('uint');
export const VOID = primitive('void');

export const arrayOf = (element: Type): Type => ({ kind: 'array', element, isList: false });
export const listOf = (element: Type): Type => ({ kind: 'array', element, isList: true });
export const sequenceOf = (element: Type): Type => ({ kind: 'sequence', element });
export const named = (symbol: TypeSymbol, args: readonly Type[] = []): NamedType => ({ kind: 'named', symbol, args });

/** A class as its own members see it. */
export const selfOf = (symbol: TypeSymbol): NamedType =>
  named(
    symbol,
    symbol.typeParameters.map((name) => ({ kind: 'parameter', name })),
  );

export const plain = (type: Type): Type => (type.kind === 'nullable' ? type.value : type);

/** The place of a number's type in `NUMBERS`, or -1. */
export const rankOf = (type: Type): number =>
  type.kind === 'primitive' ? (NUMBERS as readonly string[]).indexOf(type.name) : -1;

export const isNumber = (type: Type): boolean => rankOf(type) >= 0;
export const isWhole = (type: Type): boolean => isNumber(type) && rankOf(type) <= rankOf(LONG);
export const isList = (type: Type): boolean => type.kind === 'array' && type.isList;
export const isBytes = (type: Type): boolean => type.kind === 'array' && !type.isList && type.element === BYTE;

export const siteTypeOf = (type: Type): SiteType | undefined =>
  type.kind === 'named' && type.symbol.origin === 'site' ? type.symbol : undefined;

export const isEnum = (type: Type): boolean => siteTypeOf(type)?.kind === 'enum';

export const isStruct = (type: Type): boolean => siteTypeOf(type)?.kind === 'struct';
export const isInterface = (type: Type): boolean => siteTypeOf(type)?.kind === 'interface';

export const isLibrary = (type: Type, ...names: string[]): boolean =>
  type.kind === 'named' && type.symbol.origin === 'library' && names.includes(type.symbol.name);

export const isValueType = (type: Type): boolean =>
  isNumber(type) ||
  [BOOL, CHAR, GUID].includes(type) ||
  type.kind === 'choice' ||
  isEnum(type) ||
  isStruct(type) ||
  isLibrary(type, 'DateTime', 'TimeSpan');

export const nullableOf = (type: Type): Type => (isValueType(type) ? { kind: 'nullable', value: type } : type);

/** The types that a type is made of. */
export function partsOf(type: Type): readonly Type[] {
  if (type.kind === 'named') return type.args;
  if (type.kind === 'array' || type.kind === 'sequence') return [type.element];
  if (type.kind === 'nullable') return [type.value];
  if (type.kind === 'function') return [...type.parameters.map((each) => each.type), type.result];
  if (type.kind === 'anonymous') return [...type.members.values()];
  return type.kind === 'union' ? type.options : [];
}

export function isSame(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || a.kind === 'primitive') return false;
  if (a.kind === 'named' && b.kind === 'named' && a.symbol !== b.symbol) return false;
  if (a.kind === 'choice' && b.kind === 'choice') return a.values.some((value) => b.values.includes(value));
  if ((a.kind === 'parameter' || a.kind === 'unknown') && 'name' in b) return a.name === b.name;
  const [ours, theirs] = [partsOf(a), partsOf(b)];
  return ours.length === theirs.length && ours.every((part, index) => isSame(part, theirs[index] ?? VOID));
}

export type Bindings = ReadonlyMap<string, Type>;

export function substitute(type: Type, bindings: Bindings): Type {
  if (bindings.size === 0) return type;
  const each = (part: Type) => substitute(part, bindings);
  switch (type.kind) {
    case 'parameter':
      return bindings.get(type.name) ?? type;
    case 'named':
      return type.args.length > 0 ? { ...type, args: type.args.map(each) } : type;
    case 'array':
    case 'sequence':
      return { ...type, element: each(type.element) };
    case 'nullable':
      return { ...type, value: plain(each(type.value)) };
    case 'union':
      return { ...type, options: type.options.map(each) };
    case 'function':
      return { ...type, parameters: substituteAll(type.parameters, bindings), result: each(type.result) };
    default:
      return type;
  }
}

export const substituteAll = (parameters: readonly Parameter[], bindings: Bindings): readonly Parameter[] =>
  bindings.size === 0 ? parameters : parameters.map((each) => ({ ...each, type: substitute(each.type, bindings) }));

export const bindingsOf = ({ symbol, args }: NamedType): Bindings =>
  new Map(symbol.typeParameters.map((name, index) => [name, args[index] ?? OBJECT]));

/** A type, and then all that it derives from, the nearest first. */
export function lineageOf(type: Type): Type[] {
  const found = [type];
  for (const each of found) {
    const above =
      each.kind === 'named'
        ? each.symbol.supertypes.map((base) => substitute(base, bindingsOf(each)))
        : each.kind === 'parameter' && each.bound
          ? [each.bound]
          : [];
    const isKnown = (base: Type) =>
      found.some((other) => other === base || ('symbol' in base && 'symbol' in other && base.symbol === other.symbol));
    found.push(...above.filter((base) => !isKnown(base)));
  }
  return found;
}

export const derivesFrom = (type: Type, ...libraryNames: string[]): boolean =>
  lineageOf(type).some((each) => isLibrary(each, ...libraryNames));

/** What `foreach` gets from it. */
export function elementOf(type: Type): Type | undefined {
  for (const each of lineageOf(type)) {
    if (each === STRING) return CHAR;
    if (each.kind === 'array' || each.kind === 'sequence') return each.element;
    if (each.kind === 'named' && each.symbol.element) return substitute(each.symbol.element, bindingsOf(each));
  }
  return undefined;
}

/** The name of the first type within it that was not ported. */
export const unknownIn = (type: Type): string | undefined =>
  type.kind === 'unknown' ? type.name : partsOf(type).map(unknownIn).find(Boolean);

/** For messages, and for the keys of the table. */
export function nameOf(type: Type): string {
  if (type.kind === 'named') return type.alias ?? type.symbol.name;
  if (type.kind === 'array') return type.isList ? 'List' : 'Array';
  return 'name' in type ? type.name : type.kind;
}
