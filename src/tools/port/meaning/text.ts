import { unknownType } from '../model/gap.ts';
import {
  code,
  constantOf,
  type Expression,
  isCode,
  literal,
  mayBeUndefined,
  retyped,
  type Text,
} from '../model/tree.ts';
import { CHAR, DOUBLE, FLOAT, GUID, isEnum, isWhole, OBJECT, plain, STRING, type Type } from '../model/types.ts';
import { numberOfEnum } from './conversions.ts';

/** Whether its values are strings at run time. */
export const isTextual = (type: Type): boolean =>
  [STRING, CHAR, GUID].includes(type) || type.kind === 'choice' || isEnum(type);

/** A null field is DBNull only to code that looks at it. Where it is just shown, markup's own Eval serves. */
export const plainField = (value: Expression): Expression =>
  isCode(value, '@fieldOf(Item, $0)') ? { ...value, template: 'Eval($0)' } : value;

export function joined(...values: Expression[]): Text {
  const parts: Expression[] = [];
  for (const part of values.flatMap((value) => (value.kind === 'text' ? value.parts : value))) {
    if (part.type.kind === 'unknown') unknownType(part.type.name);
    const last = parts.at(-1);
    if (last?.kind === 'literal' && part.kind === 'literal' && isTextual(last.type) && isTextual(part.type))
      parts[parts.length - 1] = literal(`${last.value}${part.value}`);
    else
      parts.push(plain(part.type) === FLOAT || part.type === DOUBLE ? textOf(part) : plainField(mayBeUndefined(part)));
  }
  return { kind: 'text', type: STRING, parts };
}

/** `value.ToString(…)`, for a type that has no such method of its own. */
export function textOf(value: Expression, args: readonly Expression[] = []): Expression {
  const { type } = value;
  if (type.kind === 'unknown') return unknownType(type.name);
  const [first] = args;
  if (!first && plainField(value) !== value) return code(STRING, '@toText($0)', plainField(value));
  const inner = plain(type);
  if (isEnum(type) && /^d$/i.test(String(first && constantOf(first)))) return textOf(numberOfEnum(value));
  if (!first || first.type !== STRING || isEnum(type)) {
    if (type === STRING) return { ...code(STRING, '$0.toString()', value), passesOn: true };
    if (isTextual(type)) return retyped(value, STRING);
    if (isWhole(type)) return code(STRING, 'String($0)', value);
    // Left to itself, a large double would show as a long does.
    if (type === DOUBLE && !first) return code(STRING, '@Double.toString($0)', value);
    if (inner === FLOAT) return textOf(value, [literal('G7'), ...args]);
  }
  const name = type === OBJECT || type.kind === 'named' ? 'stringOf' : 'toText';
  const template = `@${name}(${[value, ...args].map((_, index) => `$${index}`).join(', ')})`;
  return { ...code(STRING, template, value, ...args), passesOn: type === OBJECT && !first };
}
