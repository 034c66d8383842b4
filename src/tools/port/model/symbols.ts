import type { Writer } from '../emit/writer.ts';
import type { LibraryMember, LibraryType } from './library-symbols.ts';
import type { Expression, Statement } from './tree.ts';
import type { FunctionType, Type } from './types.ts';

export type { LibraryMember, LibraryType };

/** Where something stood in the old site, and how it read. */
export interface Origin {
  readonly path: string;
  readonly line: number;
  readonly text: string;
}

/** Already in TypeScript's syntax. */
export interface Comments {
  readonly before: readonly string[];
  readonly after?: string | undefined;
  readonly followsBlankLine?: boolean;
}

export const NO_COMMENTS: Comments = { before: [] };

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly isOptional?: boolean;
  /** Its type is then an array's. */
  readonly isRest?: boolean;
  readonly isReference?: boolean;
}

export interface Local extends Parameter {
  isReassigned?: boolean;
  /** Whether it is passed as `out` or `ref`, and so lives in a `Ref`. */
  isBoxed?: boolean;
  isUsed?: boolean;
  /** The collection, as it was written, up to whose length a loop counts with it. */
  countsThrough?: string | undefined;
  /** The variables of a query that travel in it. */
  readonly parts?: readonly Local[];
  /** A parameter's default, or what a variable is declared with. */
  initial?: Expression | undefined;
}

/** Code that is called: a method's, an accessor's, a lambda's or markup's. */
export interface Routine {
  readonly parameters: Local[];
  result: Type;
  body: Statement[];
  /** Why it cannot be async, where it cannot. */
  mustNotWait?: string | undefined;
  /** Whether being async changes how it is used, as for a property. */
  prefersNotToWait?: boolean;
  waits?: boolean;
  isIterator?: boolean;
  convertsParameters?: boolean;
  /** Whether it is a constructor that has become a method. */
  returnsItself?: boolean;
  /** Whether it is a lambda that has to spell out its types. */
  isDeclared?: boolean;
}

export interface Signature {
  readonly name: string;
  readonly isStatic: boolean;
  readonly type: Type;
  readonly parameters: readonly Parameter[];
  readonly typeParameters: readonly string[];
}

export interface Attribute {
  readonly name: string;
  readonly origin: Origin;
}

export interface SiteMember extends Signature {
  readonly origin: 'site';
  readonly kind: 'field' | 'control' | 'property' | 'indexer' | 'method' | 'constructor' | 'event';
  readonly owner: SiteType;
  readonly modifiers: ReadonlySet<string>;
  readonly attributes: readonly Attribute[];
  readonly at: Origin;
  readonly bounds?: ReadonlyMap<string, Type>;
  /** The interface that it is written for, as in `IShape.Area`. */
  readonly explicitFor?: Type | undefined;
  comments: Comments;
  /** A method's or a constructor's code, or a getter's. */
  routine?: Routine | undefined;
  setter?: Routine | undefined;
  initial?: Expression | undefined;
  /** The call of another constructor that a constructor starts with. */
  chained?: Expression | undefined;
  /** What it overrides or implements. */
  bases: Member[];
  tsName: string;
  /** For a property that waits, and so becomes two methods, and for an indexer. */
  setterName?: string;
  /** The property that takes the place of this field, since it did nothing but expose it. */
  replacedBy?: SiteMember;
  /** Whether code of another class uses it, as a nested class may use what is private. */
  isShared?: boolean;
  isCalled?: boolean;
  isAssigned?: boolean;
  isUnsubscribed?: boolean;
  /** Whether it is a control with a DataSourceID. */
  readonly bindsItself?: boolean;
  /** Whether markup names it, as a handler or as a data source's method. */
  isNamedByMarkup?: boolean;
  /** Set once the TypeScript of its first value has been found not to hold. */
  failure?: string;
  /** The statement that gives a static field that value. */
  assignment?: Statement;
}

export type Member = LibraryMember | SiteMember;

export interface SiteType {
  readonly origin: 'site';
  readonly kind: 'class' | 'struct' | 'interface' | 'enum' | 'delegate';
  readonly name: string;
  readonly namespace: string;
  readonly outer: SiteType | undefined;
  readonly typeParameters: readonly string[];
  readonly bounds: Map<string, Type>;
  readonly modifiers: Set<string>;
  readonly attributes: Attribute[];
  readonly at: Origin;
  module: Module;
  readonly members: SiteMember[];
  readonly nested: SiteType[];
  /** The base class comes first. */
  readonly supertypes: Type[];
  /** The names of the interfaces of .NET's that it lists, such as INamingContainer. */
  readonly markers: Set<string>;
  /** The types that directives give to `Master` and `PreviousPage`. */
  readonly typedMembers: Map<string, Type>;
  /** What keeps any instance of it from being made. */
  readonly gaps: { readonly cause: string; readonly at: Origin }[];
  comments: Comments;
  closingComments: string[];
  element: Type | undefined;
  signature?: FunctionType;
  /** An enum's numbers. */
  readonly values: Map<string, number>;
  tsName: string;
  /** Whether its constructors become `init` methods, because there are several or one waits. */
  hasInitMethods?: boolean;
  /** Whether code asks if a value is of this interface. */
  isTested?: boolean;
  isStored?: boolean;
  isShown?: boolean;
  isNamedByMarkup?: boolean;
}

export type TypeSymbol = LibraryType | SiteType;

/** A TypeScript file to write, or the code within one file of markup. */
export interface Module {
  /** From the new site's root. */
  readonly path: string;
  /** The old file that it stands for. */
  readonly source: string;
  readonly types: SiteType[];
  /** Every local name in it, which an import must not take. */
  readonly localNames: Set<string>;
  readonly comments: string[];
  defaultExport?: SiteType | undefined;
  /** In markup, the class that its server scripts and blocks belong to. */
  inlineClass?: SiteType;
  /** Exports that stand after its types. */
  readonly endings: ((writer: Writer) => string)[];
}

export const newModule = (path: string, source: string): Module => ({
  path,
  source,
  types: [],
  localNames: new Set(),
  comments: [],
  endings: [],
});

type Essentials<T, Keys extends keyof T> = Pick<T, Keys> & Partial<T>;

export const newType = (given: Essentials<SiteType, 'name' | 'at' | 'module'>): SiteType => ({
  origin: 'site',
  kind: 'class',
  namespace: '',
  outer: undefined,
  typeParameters: [],
  bounds: new Map(),
  modifiers: new Set(),
  attributes: [],
  members: [],
  nested: [],
  supertypes: [],
  markers: new Set(),
  typedMembers: new Map(),
  gaps: [],
  comments: NO_COMMENTS,
  closingComments: [],
  element: undefined,
  values: new Map(),
  tsName: given.name,
  ...given,
});

/** Makes a member, and adds it to its owner. */
export function addMember(given: Essentials<SiteMember, 'kind' | 'name' | 'owner' | 'type'>): SiteMember {
  const member: SiteMember = {
    origin: 'site',
    isStatic: false,
    parameters: [],
    typeParameters: [],
    modifiers: new Set(['public']),
    attributes: [],
    at: given.owner.at,
    comments: NO_COMMENTS,
    bases: [],
    tsName: given.name,
    ...given,
  };
  given.owner.members.push(member);
  return member;
}

export const hasAttribute = (holder: { readonly attributes: readonly Attribute[] }, name: string): boolean =>
  holder.attributes.some((each) => each.name === name);
