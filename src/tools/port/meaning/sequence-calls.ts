// LINQ's methods that go by the type of what they give, and those that an array has itself.

import type { Program } from '../model/program.ts';
import { code, type Expression, isCode, retyped, uses } from '../model/tree.ts';
import {
  BOOL,
  BYTE,
  DECIMAL,
  DOUBLE,
  derivesFrom,
  elementOf,
  isBytes,
  isEnum,
  isLibrary,
  isNumber,
  isSame,
  isValueType,
  isWhole,
  nullableOf,
  OBJECT,
  plain,
  STRING,
  sequenceOf,
  type Type,
} from '../model/types.ts';
import { defaultOf } from './casts.ts';
import { orderOf } from './enums.ts';
import type { Call } from './special-calls.ts';

export function ofSequence(source: Expression, call: Call, { members }: Program): Expression | undefined {
  const { name, args, typeArguments } = call;
  const usual = (method = name) => members.call(source, method, args, typeArguments);
  const element = elementOf(source.type) ?? OBJECT;
  if (/^(?:Sum|Average|Min|Max)$/.test(name) && members.declared(source.type, name).length === 0)
    return aggregate(name, source, args.length > 0 ? usual('Select') : undefined);
  if (/OrDefault$|^Find(?:Last)?$/.test(name) && isValueType(element) && !isLibrary(source.type, 'DataRowCollection'))
    return code(element, '$0 ?? $1', usual(), defaultOf(element));
  // A list's own turns it round in place, but an array has only LINQ's.
  if (name === 'Reverse' && source.type.kind === 'array' && !source.type.isList && args.length === 0)
    return members.call(retyped(source, sequenceOf(element)), name, []);
  if (name === 'DefaultIfEmpty' && args.length === 0 && isValueType(element))
    return members.call(source, name, [{ value: defaultOf(element) }]);
  if (name === 'Contains' && source.type.kind === 'array' && args.length === 1 && isPrimitiveAtRunTime(element)) {
    const found = usual();
    return found.kind === 'access' && found.args.length === 2 ? code(BOOL, '$0.includes($1)', ...found.args) : found;
  }
  if (!/^To(?:List|Array)$/.test(name) || args.length > 0) return undefined;
  const type: Type = { kind: 'array', element, isList: name === 'ToList' };
  const array = asArrayMethods(source);
  if (array) return isBytes(type) ? code(type, 'Uint8Array.from($0)', array) : retyped(array, type);
  // Postback's declarations cannot tell a list from an array.
  return members.declared(source.type, name).length === 0 && source.type.kind !== 'array' && element !== BYTE
    ? asKindOf(usual(), type)
    : undefined;
}

const asKindOf = (value: Expression, type: Type): Expression =>
  value.kind === 'access' && isSame(value.type, type) ? { ...value, type } : value;

const isPrimitiveAtRunTime = (type: Type) => type === STRING || isEnum(type) || (isNumber(type) && type !== DECIMAL);

const asQuery = (source: Expression): Expression =>
  derivesFrom(source.type, 'Query') ? source : code(source.type, '@from($0)', source);

/** `selected` is the source with the call's lambda applied, if it has one. */
function aggregate(name: string, source: Expression, selected: Expression | undefined): Expression {
  const type = elementOf((selected ?? source).type) ?? OBJECT;
  const order = orderOf(type);
  if (order) {
    const template = `$0.orderBy((each) => each, $1).${name === 'Min' ? 'first' : 'last'}()`;
    return code(type, template, asQuery(selected ?? source), order);
  }
  const isExact = plain(type) === DECIMAL && (name === 'Sum' || name === 'Average');
  const method = `${name.toLowerCase()}${isExact ? 'Decimal' : ''}`;
  const fraction = type.kind === 'nullable' ? nullableOf(DOUBLE) : DOUBLE;
  const result = name === 'Average' && isWhole(plain(type)) ? fraction : type;
  if (selected?.kind !== 'access') return code(result, `$0.${method}()`, asQuery(selected ?? source));
  return code(result, `$0.${method}($1)`, asQuery(selected.target), ...selected.args);
}

/** `from(list).where(f).select(g)`, when it is run at once, as `list.filter(f).map(g)`. */
function asArrayMethods(query: Expression): Expression | undefined {
  if (!uses(query, /^Query\.(?:where|select)$/)) return undefined;
  const { target, member, args, type } = query;
  const [first] = isCode(target, '@from($0)') ? target.operands : [];
  if (first && (first.type.kind !== 'array' || isBytes(first.type))) return undefined;
  const list = first ?? asArrayMethods(target);
  return list && code(type, `$0.${member.name === 'Where' ? 'filter' : 'map'}($1)`, list, ...args);
}
