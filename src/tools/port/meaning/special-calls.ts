// Calls whose TypeScript depends on more than their signature: on a constant, a type argument or the receiver's type.

import type { Program } from '../model/program.ts';
import { code, constantOf, type Expression, literal, unwrapped, uses } from '../model/tree.ts';
import {
  BOOL,
  DECIMAL,
  derivesFrom,
  elementOf,
  isEnum,
  isLibrary,
  isValueType,
  OBJECT,
  plain,
  STRING,
  type Type,
} from '../model/types.ts';
import { cast, defaultOf } from './casts.ts';
import { callOnEnum, ofEnumClass } from './enums.ts';
import { select } from './members.ts';
import { binary } from './operators.ts';
import type { Argument } from './overloads.ts';
import { ofSequence } from './sequence-calls.ts';
import { joined, plainField, textOf } from './text.ts';

export interface Call {
  readonly holder: Expression | { readonly kind: 'type'; readonly type: Type; readonly written: string };
  readonly name: string;
  readonly typeArguments: readonly Type[];
  readonly args: readonly Argument[];
}

/** What `object` itself does, for an override that calls its base. */
const OF_OBJECT: Record<string, (self: Expression, args: readonly Expression[]) => Expression> = {
  Equals: (self, args) => code(BOOL, '$0 === $1', self, ...args),
  GetHashCode: () => literal(0),
  ToString: (self) => code(STRING, '$0.constructor.name', self),
};

export function specialCall(call: Call, program: Program): Expression | undefined {
  const { holder, name, args } = call;
  const values = args.flatMap(({ value }) => (value.kind === 'pending' ? [] : value));
  if (holder.kind === 'type') {
    if (holder.written === 'Enum') return ofEnumClass(call, values);
    if (holder.type !== STRING || values.length < args.length) return undefined;
    const isList = values.length === 1 && values[0]?.type !== STRING;
    return name === 'Format' ? formatted(values) : name === 'Concat' && !isList ? joined(...values) : undefined;
  }
  const { members } = program;
  const isOwn = select(holder, members.declared(holder.type, name), args, call.typeArguments) !== undefined;
  if (isOwn) return undefined;
  if (
    holder.kind === 'base' &&
    Object.hasOwn(OF_OBJECT, name) &&
    members.inherited(holder.type, name).every(({ member }) => !member.tsName)
  )
    return OF_OBJECT[name]?.({ kind: 'this', type: holder.type }, values);
  const [id] = name === 'GetProfile' && derivesFrom(holder.type, 'Profile') ? values : [];
  if (id && uses(id, /^ProfileMigrateEventArgs\.anonymousid$/))
    return code(holder.type, '$0.anonymousProfile', id.target);
  if (name === 'ToString') return toStringOf(holder, values, program);
  if (name === 'GetValueOrDefault' && args.length === 0) return binary('??', holder, defaultOf(plain(holder.type)));
  if (name === 'Equals' && holder.type.kind === 'nullable')
    return code(BOOL, '@Objects.equals($0, $1)', holder, ...values);
  if (isEnum(holder.type)) return callOnEnum(holder, name, values);
  if (name === 'GetEnumerator' && elementOf(holder.type))
    return code(program.library.own('Enumerator', elementOf(holder.type) ?? OBJECT), 'new @Enumerator($0)', holder);
  if (name === 'Field' && call.typeArguments[0] && isLibrary(holder.type, 'DataRow'))
    return cast(code(OBJECT, '$0.field($1)', holder, ...values), call.typeArguments[0]);
  if (name === 'GetLastError') return code(program.library.own('Exception'), '@exceptionOf($0.getLastError())', holder);
  const takesFormat =
    name === 'AppendFormat' ||
    (/^Write(?:Line)?$/.test(name) && derivesFrom(holder.type, 'HtmlWriter') && args.length > 1);
  const text = takesFormat && formatted(values);
  if (text) return members.call(holder, name.replace('Format', ''), [{ value: text }]);
  return elementOf(holder.type) && holder.type !== STRING ? ofSequence(holder, call, program) : undefined;
}

/** A constant format as a template, if each value is used once and in order, or can be read again. */
function formatted([format, ...values]: readonly Expression[]): Expression | undefined {
  const pattern = format && unwrapped(format).kind === 'literal' ? constantOf(format) : undefined;
  if (typeof pattern !== 'string' || (values.length === 1 && values[0]?.type.kind === 'array')) return undefined;
  const used: number[] = [];
  const parts = pattern.split(/(\{\{|\}\}|\{\d+(?::[^{}]*)?\})/).map((piece, place) => {
    if (place % 2 === 0) return /[{}]/.test(piece) ? undefined : literal(piece);
    const [, index, itemFormat] = /^\{(\d+)(?::(.*))?\}$/s.exec(piece) ?? [];
    if (index === undefined) return literal(piece.charAt(0));
    used.push(Number(index));
    const value = values[Number(index)];
    return value && itemFormat && value.type !== STRING ? withFormat(plainField(value), itemFormat) : value;
  });
  const isInOrder = used.length === values.length && used.every((index, place) => index === place);
  const canRepeat = values.every(({ kind }) => kind === 'local' || kind === 'literal');
  return parts.every((part) => part !== undefined) && (isInOrder || canRepeat) ? joined(...parts) : undefined;
}

const withFormat = (value: Expression, format: string): Expression =>
  isValueType(value.type) ? textOf(value, [literal(format)]) : code(STRING, '@toText($0, $1)', value, literal(format));

function toStringOf(value: Expression, args: readonly Expression[], { members }: Program): Expression {
  const { type } = value;
  const hasOwn = type === DECIMAL || type.kind === 'named';
  const own =
    hasOwn &&
    select(
      value,
      members.inherited(type, 'ToString'),
      args.map((each) => ({ value: each })),
    );
  return own || textOf(value, args);
}
