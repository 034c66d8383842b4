// What the translator knows of .NET's types and members.
import type { Signature } from './symbols.ts';
import type { Type } from './types.ts';

/**
 * A member of .NET's, with the templates that write it in TypeScript. In those `$this` is the receiver, `$0` an
 * argument and `$*` all of them, `$value` what is assigned, `#0` a type argument, and `@Name` an import.
 */
export interface LibraryMember extends Signature {
  readonly origin: 'library';
  readonly kind: 'property' | 'indexer' | 'method' | 'constructor' | 'event';
  readonly owner: string;
  /** '' where nothing has to be done. */
  readonly read: string;
  readonly write?: string | undefined;
  /** `may` is for a Turn, which the page waits for even if its caller does not. */
  readonly waits?: 'may' | 'must' | undefined;
  readonly mayBeNull?: boolean;
  readonly isWritable?: boolean;
  /** Its name in the declarations, which an override takes too. */
  readonly tsName?: string;
}

export interface LibraryType {
  readonly origin: 'library';
  readonly name: string;
  readonly isExported: boolean;
  /** Whether its name is a class at run time too. */
  readonly isClass: boolean;
  readonly typeParameters: readonly string[];
  readonly supertypes: readonly Type[];
  readonly element: Type | undefined;
  readonly disposal: 'sync' | 'async' | undefined;
  /** With the inherited ones. Indexers are named `this`, and constructors `new`. */
  members(name: string, isStatic: boolean): readonly LibraryMember[];
  has(tsName: string, isStatic: boolean): boolean;
}
