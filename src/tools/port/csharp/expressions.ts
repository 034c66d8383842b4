import { cast, castChecked, defaultOf, isOfType, tryCast, typeTestOf } from '../meaning/casts.ts';
import { commonTypeOf, convert } from '../meaning/conversions.ts';
import { binary, unary } from '../meaning/operators.ts';
import { joined } from '../meaning/text.ts';
import { giveUp } from '../model/gap.ts';
import { code, type Expression, literal, localOf, mayBeUndefined, OR_NULL, siteMemberOf } from '../model/tree.ts';
import { BOOL, isNumber, NULL, nullableOf, OBJECT, plain, STRING, VOID } from '../model/types.ts';
import { bindAssignment, bindStep } from './assignments.ts';
import type { Binder } from './binder.ts';
import { bindCall, bindElement } from './calls.ts';
import { anonymousOf, arrayCreationOf, creationOf } from './creation.ts';
import { bindLambda } from './lambdas.ts';
import { literalOf, unescaped } from './literals.ts';
import { type Bound, bindAccess, bindName, thisOf } from './names.ts';
import { bindQuery } from './queries.ts';
import type { Syntax } from './syntax.ts';

const EXPRESSIONS: Record<string, (node: Syntax, binder: Binder) => Bound> = {
  identifier: bindName,
  generic_name: bindName,
  predefined_type: (node, binder) => ({ kind: 'type', type: binder.type(node), written: node.text }),
  alias_qualified_name: (node, binder) => bindName(node.get('name'), binder),
  this: (_, binder) => thisOf(binder),
  base: (_, { at: { owner } }) => ({
    kind: 'base',
    type: (owner.modifiers.has('derived') && owner.supertypes[0]) || OBJECT,
  }),
  parenthesized_expression: (node, binder) => binder.bind(node.first),
  await_expression: (node, binder) => binder.value(node.first),
  member_access_expression: (node, binder) => optionalChain(node, binder) ?? bindAccess(node, binder),
  invocation_expression: (node, binder) => optionalChain(node, binder) ?? bindCall(node, binder),
  element_access_expression: (node, binder) =>
    optionalChain(node, binder) ??
    bindElement(binder.value(node.first), node.get('subscript'), binder, node.first.text),
  object_creation_expression: (node, binder) => creationOf(node, binder),
  array_creation_expression: arrayCreationOf,
  implicit_array_creation_expression: arrayCreationOf,
  anonymous_object_creation_expression: anonymousOf,
  lambda_expression: bindLambda,
  anonymous_method_expression: bindLambda,
  query_expression: bindQuery,
  assignment_expression: bindAssignment,
  binary_expression: bindBinary,
  prefix_unary_expression: bindUnary,
  postfix_unary_expression: (node, binder) => (node.has('!') ? binder.value(node.first) : bindStep(node, binder)),
  conditional_expression: bindConditional,
  cast_expression: bindCast,
  // The parser may have been given `as` in place of `is`.
  as_expression: (node, binder) =>
    (node.get('operator').text === 'is' ? isOfType : tryCast)(binder.value(node.first), binder.type(node.last)),
  is_expression: (node, binder) => isOfType(binder.value(node.first), binder.type(node.last)),
  is_pattern_expression: (node, binder) => matches(binder.value(node.first), node.last, binder),
  typeof_expression: (node, binder) =>
    code(binder.program.library.own('Type'), '@typeOf($0)', typeTestOf(binder.type(node.first))),
  default_expression: (node, binder) => defaultOf(binder.type(node.first)),
  checked_expression: (node, binder) =>
    binder.nested({ overflow: node.has('checked') ? 'checked' : 'unchecked' }).value(node.first),
  interpolated_string_expression: interpolated,
  throw_expression: (node, binder) => code(NULL, '@fail($0)', binder.value(node.first)),
};

export function bindExpression(node: Syntax, binder: Binder): Bound {
  if (node.kind.endsWith('_literal')) return literalOf(node);
  return (EXPRESSIONS[node.kind] ?? giveUp(`C#'s ${node.kind.replaceAll('_', ' ')} is not ported`))(node, binder);
}

function bindBinary(node: Syntax, binder: Binder): Expression {
  // A long sum is a deep tree, so it is taken from the left without recursion.
  const chain: Syntax[] = [];
  let leftmost = node;
  for (; leftmost.kind === 'binary_expression'; leftmost = leftmost.get('left')) chain.push(leftmost);
  return chain.reduceRight((left, each) => {
    const operator = each.get('operator').text.replace(/^is$/, '==');
    const addsFunction = left.type.kind === 'function' && /^[-+]$/.test(operator);
    const right = addsFunction ? binder.valueAs(each.get('right'), left.type) : binder.value(each.get('right'));
    // A product of a method's own results soon outgrows an int.
    const grows = operator === '*' && [left, right].some((operand) => callsItself(operand, binder));
    return binary(operator, left, right, binder.at.overflow ?? (grows ? 'unchecked' : undefined));
  }, binder.value(leftmost));
}

const callsItself = (value: Expression, { at: { routine } }: Binder): boolean =>
  routine !== undefined && siteMemberOf(value)?.routine === routine;

function bindUnary(node: Syntax, binder: Binder): Expression {
  const operator = node.all[0]?.text ?? '';
  if (operator === '++' || operator === '--') return bindStep(node, binder);
  return /^[-+!~]$/.test(operator) ? unary(operator, binder.value(node.first)) : giveUp('Pointers are not ported');
}

function bindConditional(node: Syntax, binder: Binder): Expression {
  const test = binder.valueAs(node.get('condition'), BOOL);
  const [yes, no] = [binder.value(node.get('consequence')), binder.value(node.get('alternative'))];
  const type = commonTypeOf([yes, no]);
  return { kind: 'conditional', type, test, yes: convert(yes, type), no: convert(no, type) };
}

function bindCast(node: Syntax, binder: Binder): Expression {
  const type = binder.type(node.get('type'));
  const value = binder.operand(node.get('value'));
  if (value.kind === 'pending') return binder.valueAs(node.get('value'), type);
  const result = (binder.at.overflow === 'checked' ? castChecked : cast)(value, type);
  const narrowing = isNumber(value.type) && NARROWER.get(node.get('type').text);
  return narrowing ? code(type, narrowing, result) : result;
}

/** These are otherwise taken for the next wider type. */
const NARROWER = new Map([
  ['sbyte', '($0 << 24) >> 24'],
  ['ushort', '$0 & 0xffff'],
]);

function matches(value: Expression, pattern: Syntax, binder: Binder): Expression {
  if (pattern.kind === 'negated_pattern') return unary('!', matches(value, pattern.first, binder));
  if (pattern.kind === 'declaration_pattern') {
    const type = binder.type(pattern.get('type'));
    const target = localOf(binder.hoist({ name: pattern.get('name').name, type, isReassigned: true }, pattern.origin));
    return code(BOOL, '$0 != null', { kind: 'assign', type, target, value: tryCast(value, nullableOf(type)) });
  }
  if (pattern.kind !== 'constant_pattern') return giveUp('This kind of pattern is not ported');
  const isName = /^(?:identifier|generic_name|member_access_expression)$/.test(pattern.first.kind);
  const type = isName ? binder.type(pattern.first) : undefined;
  return type && type.kind !== 'unknown' ? isOfType(value, type) : binary('==', value, binder.value(pattern.first));
}

const CHAINS = /^(?:member_access|invocation|element_access)_expression$/;

/** All of `a?.b.c()` is skipped if `a` is null, so the chain is bound around the first `?` in it. */
function optionalChain(node: Syntax, binder: Binder): Expression | undefined {
  const { standIns } = binder.at;
  let tested: Syntax | undefined;
  for (let link = node; CHAINS.test(link.kind) && !standIns?.has(link); link = link.first)
    if (/^\s*\?/.test(link.first.textAfter) && !standIns?.has(link.first)) tested = link.first;
  if (!tested) return undefined;
  const value = binder.value(tested);
  const scope = binder.nested();
  const local = scope.temporary('it', plain(value.type));
  const chain = scope.nested({ standIns: new Map([...(standIns ?? []), [tested, localOf(local)]]) }).value(node);
  const type = nullableOf(chain.type);
  const optional: Expression = { kind: 'optional', type, value, local, chain: mayBeUndefined(chain) };
  return type === VOID ? optional : { ...code(type, OR_NULL, optional), passesOn: true };
}

function interpolated(node: Syntax, binder: Binder): Expression {
  const isVerbatim = node.first.text.includes('@');
  const parts = node.children.slice(1).map((part): Expression => {
    if (part.kind !== 'interpolation') {
      const text = isVerbatim ? part.text.replaceAll('""', '"') : unescaped(part.text);
      return literal(text.replace(/([{}])\1/g, '$1'));
    }
    const value = binder.value(part.children.find(({ kind }) => kind !== 'interpolation_brace') ?? part);
    const clauses = part.children.filter(({ kind }) => kind.endsWith('_clause')).map(({ text }) => text);
    return clauses.length === 0
      ? value
      : code(STRING, '@Strings.format($0, $1)', literal(`{0${clauses.join('')}}`), value);
  });
  return joined(...parts);
}
