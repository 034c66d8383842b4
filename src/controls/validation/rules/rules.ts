import { compareValues, type Notation, readValue, type Value } from './values.ts';

const OPERATORS = {
  Equal: (order: number) => order === 0,
  NotEqual: (order: number) => order !== 0,
  GreaterThan: (order: number) => order > 0,
  GreaterThanEqual: (order: number) => order >= 0,
  LessThan: (order: number) => order < 0,
  LessThanEqual: (order: number) => order <= 0,
};

export type Operator = keyof typeof OPERATORS;

/** A regular expression in JavaScript's syntax. */
export interface Pattern {
  readonly source: string;
  readonly flags: string;
}

/** Another field to compare with, by its client ID. */
export interface OtherField {
  readonly field: string;
  readonly notation: Notation;
}

/** What a validator asks of its field. It is plain data: the server checks it, and sends it for the browser to check. */
export type Rule =
  | { readonly kind: 'required'; readonly initialValue: string }
  | ({ readonly kind: 'pattern' } & Pattern)
  | { readonly kind: 'type'; readonly notation: Notation }
  | { readonly kind: 'range'; readonly notation: Notation; readonly minimum: Value; readonly maximum: Value }
  | {
      readonly kind: 'compare';
      readonly notation: Notation;
      readonly operator: Operator;
      readonly operand: Value | OtherField;
    };

export const isBlank = (text: string): boolean => text.trim() === '';

/** The field whose text `passes` needs as `otherText`, if there is one. */
export const otherFieldOf = (rule: Rule): OtherField | undefined =>
  rule.kind === 'compare' && typeof rule.operand === 'object' ? rule.operand : undefined;

/** Only `required` objects to a blank field. */
export function passes(rule: Rule, text: string, otherText = ''): boolean {
  if (rule.kind === 'required') return text.trim() !== rule.initialValue.trim();
  if (isBlank(text)) return true;
  if (rule.kind === 'pattern') return new RegExp(rule.source, `${rule.flags}y`).exec(text)?.[0] === text;

  const value = readValue(text, rule.notation);
  if (value === undefined) return false;
  if (rule.kind === 'type') return true;
  const against = (other: Value) => compareValues(value, other, rule.notation);
  if (rule.kind === 'range') return against(rule.minimum) >= 0 && against(rule.maximum) <= 0;

  const operand = typeof rule.operand === 'object' ? readValue(otherText, rule.operand.notation) : rule.operand;
  // What is wrong with the other field is for that field's validators to say.
  return operand === undefined || OPERATORS[rule.operator](against(operand));
}
