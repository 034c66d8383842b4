// Calls whose TypeScript depends on more than their signature: on a constant, a type argument or the receiver's type.
import type { Program } from '../model/program.ts';
import { classOf, code, constantOf, type Expression, literal, retyped, unwrapped, uses } from '../model/tree.ts';
import {
  arrayOf,
  BOOL,
  DECIMAL,
  DOUBLE,
  derivesFrom,
  elementOf,
  isBytes,
  isEnum,
  isLibrary,
  isNumber,
  isValueType,
  isWhole,
  nullableOf,
  OBJECT,
  plain,
  STRING,
  type Type,
} from '../model/types.ts';
import { cast, defaultOf } from './casts.ts';
import { select } from './members.ts';
import type { Argument } from './overloads.ts';
import { joined, plainField, textOf } from './text.ts';

interface Call {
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
    name in OF_OBJECT &&
    members.inherited(holder.type, name).every(({ member }) => !member.tsName)
  )
    return OF_OBJECT[name]?.({ kind: 'this', type: holder.type }, values);
  const [id] = name === 'GetProfile' && derivesFrom(holder.type, 'Profile') ? values : [];
  if (id && uses(id, /^ProfileMigrateEventArgs\.anonymousid$/))
    return code(holder.type, '$0.anonymousProfile', id.target);
  if (name === 'ToString') return toStringOf(holder, values, program);
  if (name === 'GetValueOrDefault' && args.length === 0)
    return code(plain(holder.type), '$0 ?? $1', holder, defaultOf(plain(holder.type)));
  if (name === 'HasFlag' && isEnum(holder.type))
    return code(BOOL, '$0.hasFlag($1, $2)', classOf(holder.type), holder, ...values);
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

/** `typeof(Size)` as the type that it names. */
function typeNamedBy(value: Expression | undefined): Type | undefined {
  const [test] = value?.kind === 'code' && value.template === '@typeOf($0)' ? value.operands : [];
  return test?.kind === 'class' ? test.type : undefined;
}

function ofEnumClass({ name, typeArguments }: Call, values: readonly Expression[]): Expression | undefined {
  const given = typeNamedBy(values[0]);
  const type = given ?? typeArguments[0] ?? values.at(-1)?.type;
  if (!type || !isEnum(type)) return undefined;
  const rest = given ? values.slice(1) : values;
  const result = {
    Parse: type,
    ToObject: type,
    TryParse: BOOL,
    IsDefined: BOOL,
    GetName: STRING,
    GetNames: arrayOf(STRING),
    GetValues: arrayOf(type),
  }[name];
  const method = name === 'ToObject' ? 'from' : name.charAt(0).toLowerCase() + name.slice(1);
  return (
    result &&
    code(result, `$0.${method}(${rest.map((_, index) => `$${index + 1}`).join(', ')})`, classOf(type), ...rest)
  );
}

/** LINQ's methods that go by the type of what they give, and those that an array has itself. */
function ofSequence(
  source: Expression,
  { name, args, typeArguments }: Call,
  { members }: Program,
): Expression | undefined {
  const call = (method: string, target = source, given = args) => members.call(target, method, given, typeArguments);
  const element = elementOf(source.type) ?? OBJECT;
  if (/^(?:Sum|Average|Min|Max)$/.test(name) && members.declared(source.type, name).length === 0) {
    const selected = args.length > 0 ? call('Select') : source;
    const type = elementOf(selected.type) ?? OBJECT;
    const method = plain(type) === DECIMAL && /^[SA]/.test(name) ? `${name.toLowerCase()}Decimal` : name.toLowerCase();
    const result =
      name === 'Average' && isWhole(plain(type)) ? (type.kind === 'nullable' ? nullableOf(DOUBLE) : DOUBLE) : type;
    const [from, ...lambda] =
      selected.kind === 'access' && args.length > 0 ? [selected.target, ...selected.args] : [source];
    return code(
      result,
      `${from && derivesFrom(from.type, 'Query') ? '$0' : '@from($0)'}.${method}(${lambda.length > 0 ? '$1' : ''})`,
      from ?? source,
      ...lambda,
    );
  }
  if (/OrDefault$|^Find(?:Last)?$/.test(name) && isValueType(element) && !isLibrary(source.type, 'DataRowCollection'))
    return code(element, '$0 ?? $1', call(name), defaultOf(element));
  if (
    name === 'Contains' &&
    source.type.kind === 'array' &&
    args.length === 1 &&
    (element === STRING || isEnum(element) || (isNumber(element) && element !== DECIMAL))
  ) {
    const found = call(name);
    return found.kind === 'access' && found.args.length === 2 ? code(BOOL, '$0.includes($1)', ...found.args) : found;
  }
  if (!/^To(?:List|Array)$/.test(name) || args.length > 0) return undefined;
  const array = asArrayMethods(source);
  return array && retyped(array, { kind: 'array', element, isList: name === 'ToList' });
}

/** `from(list).where(f).select(g)`, when it is run at once, as `list.filter(f).map(g)`. */
function asArrayMethods(query: Expression): Expression | undefined {
  if (!uses(query, /^Query\.(?:where|select)$/)) return undefined;
  const { target, member, args, type } = query;
  const [first] = target.kind === 'code' && target.template === '@from($0)' ? target.operands : [];
  const list = first
    ? first.type.kind === 'array' && !isBytes(first.type)
      ? first
      : undefined
    : asArrayMethods(target);
  return list && code(type, `$0.${member.name === 'Where' ? 'filter' : 'map'}($1)`, list, ...args);
}
