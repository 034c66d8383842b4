import { defaultOf } from '../meaning/casts.ts';
import { convert, forDatabase } from '../meaning/conversions.ts';
import { inEnumOrder } from '../meaning/enums.ts';
import { missing, select } from '../meaning/members.ts';
import type { Argument } from '../meaning/overloads.ts';
import { specialCall } from '../meaning/special-calls.ts';
import { giveUp, unknownType } from '../model/gap.ts';
import type { LibraryMember } from '../model/symbols.ts';
import { type Access, classOf, code, type Expression, literal, localOf, siteMemberOf } from '../model/tree.ts';
import { CHAR, elementOf, INT, isValueType, lineageOf, OBJECT, STRING, type Type } from '../model/types.ts';
import type { Binder } from './binder.ts';
import {
  type Bound,
  bindAccess,
  bindName,
  type Methods,
  noteUse,
  ownTypeOf,
  type TypeName,
  typedBySite,
} from './names.ts';
import type { Syntax } from './syntax.ts';

export function argumentOf(node: Syntax, binder: Binder): Argument {
  const name = node.find('name')?.name;
  const written = node.last;
  if (!node.has('out') && !node.has('ref')) return { name, value: binder.operand(written) };
  const isDeclared = written.kind === 'declaration_expression' || (written.text === '_' && !binder.findLocal('_'));
  const to = isDeclared ? declaredInPlace(written, binder) : binder.value(written);
  const member = siteMemberOf(to);
  if (to.kind === 'local') to.local.isBoxed = true;
  // `Ref.to` cannot name what is private.
  else if (member) Object.assign(member, { isAssigned: true, isShared: true });
  return { name, isReference: true, value: { kind: 'reference', type: to.type, to } };
}

/** `out var x` takes its type from the method, once that is chosen. */
const INFERRED: Type = { kind: 'unknown', name: 'var' };

function declaredInPlace(node: Syntax, binder: Binder): Expression {
  const written = node.find('type');
  const type = written && written.kind !== 'implicit_type' ? binder.type(written) : INFERRED;
  const name = node.find('name')?.name ?? '_';
  return localOf(binder.hoist({ name: name === '_' ? `unused${node.line}` : name, type }, node.origin));
}

export function bindCall(node: Syntax, binder: Binder): Expression {
  const [callee, list] = [node.get('function'), node.get('arguments')];
  if (callee.text === 'nameof') return literal(list.first.text.replace(/.*\./s, ''));
  const inMarkup = binder.at.markup && dataCall(callee.text, list, binder);
  if (inMarkup) return inMarkup;
  const bound = calleeOf(callee, binder);
  if (bound.kind === 'namespace') return unknownType(bound.name.replace(/\.\w+$/, ''));
  if (bound.kind === 'type' || bound.kind === 'pending') return giveUp('A type is used as a value');
  if (bound.kind !== 'methods') return invoke(bound, list, binder);
  const { holder, name } = bound;
  if (name === 'Invoke' && holder.kind !== 'type' && holder.type.kind === 'function')
    return invoke(holder, list, binder);
  const args = binder.arguments(list);
  const isOfObject = name === 'Equals' && args.length === 2 && holder.kind === 'this';
  return callMethod(isOfObject ? { ...bound, holder: ownTypeOf(binder) } : bound, args, binder);
}

function calleeOf(node: Syntax, binder: Binder): Bound {
  if (binder.at.standIns?.has(node)) return binder.bind(node);
  if (node.kind === 'identifier' || node.kind === 'generic_name') return bindName(node, binder, true);
  return node.kind === 'member_access_expression' ? bindAccess(node, binder, true) : binder.bind(node);
}

export function callMethod(methods: Methods, args: readonly Argument[], binder: Binder): Expression {
  const { holder, name, typeArguments } = methods;
  const call =
    specialCall({ ...methods, args }, binder.program) ??
    (holder.kind === 'type'
      ? inEnumOrder(callStatic(methods, holder, args, binder))
      : binder.members.call(holder, name, args, typeArguments));
  if (call.kind !== 'access') return call;
  const { member } = call;
  for (const [index, argument] of call.args.entries())
    if (argument.kind === 'reference' && argument.to.kind === 'local' && argument.to.type === INFERRED)
      Object.assign(argument.to.local, { type: call.referenceTypes?.[index] ?? OBJECT });
  if (member.origin === 'library') return typedBySite(withLibraryArguments(call, member), binder);
  member.isCalled = true;
  noteUse(member, call.target, binder);
  return call;
}

function withLibraryArguments(call: Access, { owner, name }: LibraryMember): Access {
  if (/^(?:Db|DataRow)/.test(owner)) return { ...call, args: call.args.map(forDatabase) };
  const [key, result] = call.args;
  const type = call.referenceTypes?.[1];
  // A dictionary does not know the type of its values.
  if (name !== 'TryGetValue' || !key || !result || !type || !isValueType(type)) return call;
  return { ...call, args: [key, code(type, '@withDefault($0, $1)', result, defaultOf(type))] };
}

function callStatic(
  { name, typeArguments }: Methods,
  { type, written }: TypeName,
  args: readonly Argument[],
  { members }: Binder,
): Expression {
  const candidates = members.ofType(written, type, name);
  const inherited = /Equals$/.test(name) ? members.ofType('object', OBJECT, name) : [];
  return (
    select(classOf(type), [...candidates, ...inherited], args, typeArguments) ??
    missing(type, name, candidates.length > 0 ? args : undefined, written)
  );
}

function invoke(callee: Expression, list: Syntax, binder: Binder): Expression {
  const { type } = callee;
  if (type.kind !== 'function')
    return type.kind === 'unknown' ? unknownType(type.name) : giveUp('A value that is no function is called');
  const args = list.ofKind('argument').map((each, index) => {
    const parameter = type.parameters[index];
    const { value } =
      parameter && !parameter.isReference
        ? { value: binder.valueAs(each.last, parameter.type) }
        : argumentOf(each, binder);
    return value.kind === 'pending' ? giveUp('A function has no type to take') : value;
  });
  return { kind: 'invoke', type: type.result, callee, args };
}

/** Markup's own functions keep their names. */
function dataCall(name: string, list: Syntax, binder: Binder): Expression | undefined {
  const [, own] = /^(?:this\.|Page\.)?(Eval|Bind|XPath|XPathSelect)$/.exec(name) ?? [];
  if (!own) return undefined;
  const args = list.ofKind('argument').map((each) => binder.valueAs(each.last, STRING));
  if (args.length > 1) return code(STRING, `${own}($0, $1)`, ...args);
  return code(OBJECT, own.startsWith('X') ? `${own}($0)` : '@fieldOf(Item, $0)', ...args);
}

/** `written` is the target's text. */
export function bindElement(target: Expression, list: Syntax, binder: Binder, written = ''): Expression {
  const args = binder.arguments(list);
  const { type } = target;
  const indexers = [...binder.members.declared(type, 'this'), ...binder.members.inherited(type, 'this')];
  const found = select(target, indexers, args);
  if (found) return found;
  const isIndexed = type === STRING || lineageOf(type).some(({ kind }) => kind === 'array');
  if (!isIndexed) return missing(type, 'this', indexers.length > 0 ? args : undefined);
  return args.reduce((holder, { value }, place) => {
    const index = value.kind === 'pending' ? giveUp('A function is used as an index') : convert(value, INT);
    const isThere = (index.kind === 'local' && index.local.countsThrough === written) || place < args.length - 1;
    const element = holder.type === STRING ? CHAR : (elementOf(holder.type) ?? OBJECT);
    return { ...code(element, isThere ? '$0[$1]' : '@itemAt($0, $1)', holder, index), write: '$0[$1] = $value' };
  }, target);
}
