import type { Position } from '../errors/source.ts';

export interface Attribute {
  readonly name: string;
  /** With entities decoded; '' for an attribute without a value. */
  readonly value: string;
  readonly at: Position;
  readonly valueAt: Position;
}

export interface Text {
  readonly kind: 'text';
  readonly text: string;
  readonly at: Position;
}

export interface Code {
  readonly kind: 'code';
  /** `<% %>`; `<%= %>` and `<%: %>`; `<%# %>` and `<%#: %>`; `<%$ %>`. */
  readonly form: 'statement' | 'output' | 'binding' | 'setting';
  readonly code: string;
  /** Where the code itself starts. */
  readonly at: Position;
  /** Set when the block stands in an attribute of a plain tag. */
  readonly within?: { readonly attribute: string; readonly startsValue: boolean; readonly isQuoted: boolean };
}

export interface Directive {
  readonly kind: 'directive';
  /** '' for the nameless main directive. */
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly at: Position;
}

export interface Script {
  readonly kind: 'script';
  readonly attributes: readonly Attribute[];
  readonly code: string;
  readonly at: Position;
}

/**
 * A start tag without `runat`. Usually it is only its `parts`; inside some controls it names a property or an item,
 * which only the compiler can know.
 */
export interface StartTag {
  readonly kind: 'start';
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly isSelfClosing: boolean;
  readonly parts: readonly (Text | Code)[];
  readonly at: Position;
}

export interface EndTag {
  readonly kind: 'end';
  readonly name: string;
  readonly text: string;
  readonly at: Position;
}

export interface Element {
  readonly kind: 'element';
  readonly name: string;
  readonly isServer: boolean;
  /** Without `runat`. */
  readonly attributes: readonly Attribute[];
  readonly children: readonly Node[];
  readonly at: Position;
}

export type Node = Text | Code | StartTag | EndTag | Element;

export interface Document {
  readonly directives: readonly Directive[];
  readonly scripts: readonly Script[];
  readonly children: readonly Node[];
}

export function attributeNamed(
  holder: { readonly attributes: readonly Attribute[] },
  lowerCaseName: string,
): Attribute | undefined {
  return holder.attributes.find(({ name }) => name.toLowerCase() === lowerCaseName);
}

export const isBlank = (node: Node): boolean => node.kind === 'text' && node.text.trim() === '';
