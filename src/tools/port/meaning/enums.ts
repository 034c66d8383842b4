// An enum's values are names, so whatever goes by their numbers has to say so.

import { giveUp } from '../model/gap.ts';
import { classOf, code, constantOf, type Expression, isCode, literal, unwrapped, uses } from '../model/tree.ts';
import { arrayOf, BOOL, elementOf, INT, isEnum, isNumber, OBJECT, plain, STRING, type Type } from '../model/types.ts';
import { cast } from './casts.ts';
import { enumOfNumber, numberOfEnum } from './conversions.ts';
import { equality, isEquality, isOrder } from './equality.ts';
import { binary } from './operators.ts';
import type { Call } from './special-calls.ts';

export function ofEnums(operator: string, left: Expression, right: Expression): Expression {
  const asNumber = (value: Expression) => (isEnum(value.type) ? numberOfEnum(value) : value);
  const result = binary(operator, asNumber(left), asNumber(right));
  const isDifference = operator === '-' && isEnum(right.type);
  return isOrder(operator) || isDifference ? result : enumOfNumber(result, isEnum(left.type) ? left.type : right.type);
}

const MASK = '$0.includes($1) && $1';

/** .NET's own enums. Flags are their names, joined by commas. */
export function ofChoices(operator: string, left: Expression, right: Expression): Expression {
  const masked = unwrapped(left);
  if (isCode(masked, MASK)) {
    const has = code(BOOL, '$0.includes($1)', ...masked.operands);
    return (constantOf(right) === 0) === (operator === '==') ? code(BOOL, '!$0', has) : has;
  }
  if (isEquality(operator) && !isNumber(left.type) && !isNumber(right.type))
    return equality(operator === '==', left, right);
  if (operator === '&') return code(left.type, MASK, left, right);
  if (operator === '|') return bothFlags(left, right);
  const result = binary(operator, cast(left, INT), cast(right, INT));
  return result.type === INT && isNumber(right.type) ? cast(result, left.type) : result;
}

function bothFlags(left: Expression, right: Expression): Expression {
  const [x, y] = [constantOf(left), constantOf(right)];
  if (x === undefined || y === undefined) return giveUp('Flags are combined at run time');
  const backwards = `${y}, ${x}`;
  const isKnown = left.type.kind === 'choice' && left.type.values.includes(backwards);
  return literal(isKnown ? backwards : `${x}, ${y}`, left.type);
}

/** The comparer that a type needs, if it is an enum. */
export function orderOf(given: Type): Expression | undefined {
  const type = plain(given);
  if (isEnum(type)) return classOf(type);
  if (type.kind !== 'choice') return undefined;
  return code(OBJECT, '{ compare: (a, b) => $0 }', binary('-', code(type, 'a'), code(type, 'b')));
}

/** Gives a call that sorts by an enum its comparer. */
export function inEnumOrder(call: Expression): Expression {
  const sorts = uses(call, /Query\.(?:order|then)by|^(?:Lists|Arrays)\.sort$/) && call.args.length === 1;
  const given = sorts ? call.args[0]?.type : undefined;
  const key = given?.kind === 'function' ? given.result : given && elementOf(given);
  const order = key && orderOf(key);
  return sorts && order ? { ...call, args: [...call.args, order] } : call;
}

/** The methods of an enum's value. */
export function callOnEnum(value: Expression, name: string, args: readonly Expression[]): Expression | undefined {
  const { type } = value;
  if (name === 'HasFlag') return code(BOOL, '$0.hasFlag($1, $2)', classOf(type), value, ...args);
  if (name === 'CompareTo') return code(INT, '$0.compare($1, $2)', classOf(type), value, ...args);
  return name === 'GetHashCode' ? numberOfEnum(value) : undefined;
}

/** `typeof(Size)` as the type that it names. */
function typeNamedBy(value: Expression | undefined): Type | undefined {
  const [test] = value && isCode(value, '@typeOf($0)') ? value.operands : [];
  return test?.kind === 'class' ? test.type : undefined;
}

export function ofEnumClass({ name, typeArguments }: Call, values: readonly Expression[]): Expression | undefined {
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
