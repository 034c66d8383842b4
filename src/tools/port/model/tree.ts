// The typed tree. It knows no source language: names are resolved, overloads chosen and conversions spelt out.
import type { Comments, LibraryMember, Local, Member, Origin, Routine, SiteMember } from './symbols.ts';
import { BOOL, INT, NULL, STRING, type Type } from './types.ts';

/** A use of a member: a read of a field, a property or an indexer, or a call of a method or a constructor. */
export interface Access {
  readonly kind: 'access';
  readonly type: Type;
  readonly member: Member;
  /** For a static member or a constructor, the type. */
  readonly target: Expression;
  readonly args: readonly Expression[];
  readonly typeArguments?: readonly Type[];
  /** The parameters' types, if one of them is `out`. */
  readonly referenceTypes?: readonly Type[];
}

/** TypeScript with blanks, written as a `LibraryMember`'s templates are. */
export interface Code {
  readonly kind: 'code';
  readonly type: Type;
  readonly template: string;
  readonly operands: readonly Expression[];
  /** The template that assigns to it, where that can be done. */
  readonly write?: string;
  /** Whether it gives its first operand's value unchanged, as a cast does. */
  readonly passesOn?: boolean;
}

export interface Lambda {
  readonly kind: 'lambda';
  readonly type: Type;
  readonly routine: Routine;
  /** Set if it does nothing but call a method. */
  readonly refersTo?: Access;
}

export interface Assignment {
  readonly kind: 'assign';
  readonly type: Type;
  readonly target: Expression;
  readonly value: Expression;
  /** Set for `++` and `--`: whether it happens before its value is taken. */
  readonly step?: 'before' | 'after';
}

/** Strings joined. Null is nothing, and any other value is its text. */
export interface Text {
  readonly kind: 'text';
  readonly type: Type;
  readonly parts: readonly Expression[];
}

export type Expression =
  | Access
  | Code
  | Lambda
  | Assignment
  | Text
  | ({ readonly type: Type } & (
      | { readonly kind: 'literal'; readonly value: string | number | boolean | null; readonly written?: string }
      | { readonly kind: 'local'; readonly local: Local }
      | { readonly kind: 'this' | 'base' }
      /** The type itself: as a value, such as a class, or as an annotation. */
      | { readonly kind: 'class' | 'annotation' }
      | { readonly kind: 'reference'; readonly to: Expression }
      | { readonly kind: 'invoke'; readonly callee: Expression; readonly args: readonly Expression[] }
      | { readonly kind: 'conditional'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
      /** `chain` reads the value from `local`, unless it is null. */
      | { readonly kind: 'optional'; readonly value: Expression; readonly local: Local; readonly chain: Expression }
      /** `steps` find the new object in `local`. */
      | { readonly kind: 'set-up'; readonly value: Expression; readonly local: Local; readonly steps: Expression[] }
      | { readonly kind: 'gap'; readonly cause: string; readonly at: Origin }
    ));

export interface Catch {
  /** Undefined catches everything. */
  readonly type: Type | undefined;
  readonly local: Local | undefined;
  readonly filter: Expression | undefined;
  readonly body: Statement[];
}

export interface Section {
  /** Undefined is `default`. */
  readonly labels: (Expression | undefined)[];
  readonly body: Statement[];
}

export type Step =
  | { readonly kind: 'nothing' | 'break' | 'continue' }
  | { readonly kind: 'evaluate' | 'yield'; readonly value: Expression }
  | { readonly kind: 'return' | 'throw'; readonly value?: Expression | undefined }
  | { readonly kind: 'declare'; readonly local: Local; readonly value?: Expression; readonly isDisposed?: boolean }
  /** A `group` has no scope of its own. */
  | { readonly kind: 'block' | 'group'; readonly body: Statement[]; readonly isLocked?: boolean }
  | { readonly kind: 'if'; readonly test: Expression; readonly body: Statement[]; readonly otherwise: Statement[] }
  | { readonly kind: 'while' | 'do'; readonly test: Expression; readonly body: Statement[] }
  | {
      readonly kind: 'for';
      readonly setup: Statement[];
      readonly test: Expression | undefined;
      readonly steps: Expression[];
      readonly body: Statement[];
    }
  | { readonly kind: 'each'; readonly local: Local; readonly value: Expression; readonly body: Statement[] }
  | { readonly kind: 'switch'; readonly value: Expression; readonly sections: Section[] }
  | { readonly kind: 'try'; readonly body: Statement[]; readonly catches: Catch[]; readonly last?: Statement[] }
  /** A stretch of markup between blocks of code, or a block that writes `value` as HTML or as text. */
  | {
      readonly kind: 'slot';
      readonly index: number;
      readonly value?: Expression;
      readonly isHtml?: boolean;
      readonly isBinding?: boolean;
    };

export type Statement = Step & {
  readonly at: Origin;
  comments?: Comments;
  /** Set once its TypeScript has been found not to hold. */
  failure?: string;
};

export const literal = (value: string | number | boolean | null, type?: Type): Expression => ({
  kind: 'literal',
  value,
  type: type ?? (value === null ? NULL : typeof value === 'string' ? STRING : typeof value === 'number' ? INT : BOOL),
});

export const code = (type: Type, template: string, ...operands: Expression[]): Code => ({
  kind: 'code',
  type,
  template,
  operands,
});

/** Whether it is TypeScript of this very template. */
export const isCode = <Template extends string>(
  value: Expression,
  template: Template,
): value is Code & { readonly template: Template } => value.kind === 'code' && value.template === template;

export const localOf = (local: Local): Expression => ({ kind: 'local', local, type: local.type });
export const classOf = (type: Type): Expression => ({ kind: 'class', type });
export const annotationOf = (type: Type): Expression => ({ kind: 'annotation', type });

/** The same value, seen as another type. */
export const retyped = (value: Expression, type: Type): Expression =>
  value.type === type ? value : { ...code(type, '$0', value), passesOn: true };

/** JavaScript's `?.` gives undefined, which `===` and a parameter's default tell from null. */
export const OR_NULL = '$0 ?? null';

/** For a place where undefined does as well as null. */
export const mayBeUndefined = (value: Expression): Expression =>
  isCode(value, OR_NULL) ? (value.operands[0] ?? value) : value;

export const unwrapped = (value: Expression): Expression =>
  value.kind === 'code' && value.template === '$0' && value.operands[0] ? unwrapped(value.operands[0]) : value;

/** `depth` ends the search among constants that are defined by each other. */
export function constantOf(value: Expression, depth = 20): string | number | boolean | null | undefined {
  const inner = unwrapped(value);
  if (inner.kind === 'literal') return inner.value;
  const member = siteMemberOf(inner);
  return member?.modifiers.has('const') && member.initial && depth > 0
    ? constantOf(member.initial, depth - 1)
    : undefined;
}

export const siteMemberOf = (value: Expression): SiteMember | undefined =>
  value.kind === 'access' && value.member.origin === 'site' ? value.member : undefined;

/** Whether it uses a member of .NET's that `pattern` matches as `Owner.name`, with the name in lower case. */
export const uses = (value: Expression, pattern: RegExp): value is Access & { readonly member: LibraryMember } =>
  value.kind === 'access' &&
  value.member.origin === 'library' &&
  pattern.test(`${value.member.owner}.${value.member.name.toLowerCase()}`);
