// `new`, in all its forms.

import { defaultOf } from '../meaning/casts.ts';
import { commonTypeOf, convert } from '../meaning/conversions.ts';
import { missing, select } from '../meaning/members.ts';
import { giveUp, unknownType } from '../model/gap.ts';
import { annotationOf, classOf, code, type Expression, localOf } from '../model/tree.ts';
import { arrayOf, INT, isBytes, isValueType, isWhole, OBJECT, selfOf, siteTypeOf, type Type } from '../model/types.ts';
import { assignmentTo } from './assignments.ts';
import type { Binder } from './binder.ts';
import { bindElement } from './calls.ts';
import { bindMember } from './names.ts';
import type { Syntax } from './syntax.ts';
import { dotted } from './type-scope.ts';

export function creationOf(node: Syntax, binder: Binder, type = binder.type(node.get('type'))): Expression {
  const [list] = node.ofKind('argument_list');
  const [initializer] = node.ofKind('initializer_expression');
  if (type.kind === 'unknown') return unknownType(type.name);
  if (type.kind === 'parameter') return giveUp('A type parameter is needed at run time');
  if (type.kind === 'function') return binder.valueAs(list?.first.last ?? giveUp('A delegate has no method'), type);
  if (type.kind === 'array' && !type.isList) return arrayCreationOf(node, binder);
  const args = binder.arguments(list);
  const [first] = args.map(({ value }) => value);
  if (type.kind === 'array' && (!first || (first.kind !== 'pending' && isWhole(first.type))))
    return initializer ? arrayFrom(initializer, type, binder) : code(type, '[]');
  const written = dotted(node.find('type') ?? node)
    .replace(/<.*/, '')
    .replace(/.*\./, '');
  const candidates = siteTypeOf(type)
    ? binder.members.declared(type, 'new')
    : binder.members.ofType(written, type, 'new');
  const isDefault = args.length === 0 && isValueType(type) && !siteTypeOf(type);
  const made = isDefault ? defaultOf(type) : select(classOf(type), candidates, args);
  if (!made) return missing(type, 'new', candidates.length > 0 ? args : undefined, written);
  const value = { ...made, type };
  if (!initializer || initializer.children.length === 0) return value;
  const inner = binder.nested();
  const local = inner.temporary('it', type);
  return { kind: 'set-up', type, value, local, steps: stepsOf(initializer, localOf(local), inner) };
}

function stepsOf(initializer: Syntax, target: Expression, binder: Binder): Expression[] {
  return initializer.children.flatMap((item) => {
    if (item.kind !== 'assignment_expression') {
      const values = item.kind === 'initializer_expression' ? item.children : [item];
      return binder.members.call(
        target,
        'Add',
        values.map((each) => ({ value: binder.operand(each) })),
      );
    }
    const [left, right] = [item.get('left'), item.get('right')];
    const part =
      left.kind === 'identifier' ? bindMember(target, left.name, [], binder) : bindElement(target, left, binder);
    if (!('type' in part) || part.kind === 'type') return missing(target.type, left.text);
    return right.kind === 'initializer_expression' ? stepsOf(right, part, binder) : assignmentTo(part, right, binder);
  });
}

export function arrayFrom(initializer: Syntax, type: Type, binder: Binder): Expression {
  if (type.kind !== 'array')
    return type.kind === 'unknown' ? unknownType(type.name) : giveUp('A list of values has no array to fill');
  return arrayLiteral(
    type,
    initializer.children.map((each) => binder.valueAs(each, type.element)),
  );
}

function arrayLiteral(type: Type, elements: Expression[]): Expression {
  const list = `[${elements.map((_, index) => `$${index}`).join(', ')}]`;
  return code(type, isBytes(type) ? `new Uint8Array(${list})` : list, ...elements);
}

export function arrayCreationOf(node: Syntax, binder: Binder): Expression {
  const [initializer] = node.ofKind('initializer_expression');
  const written = node.find('type');
  if (!written) {
    const values = (initializer?.children ?? []).map((each) => binder.value(each));
    const element = commonTypeOf(values);
    return arrayLiteral(
      arrayOf(element),
      values.map((each) => convert(each, element)),
    );
  }
  const type = binder.type(written);
  if (initializer) return arrayFrom(initializer, type, binder);
  // In `new int[3][]` the sizes stand on the innermost type.
  let sized = written;
  while (sized.get('type').kind === 'array_type') sized = sized.get('type');
  return filled(
    type,
    sized.get('rank').children.map((each) => binder.valueAs(each, INT)),
  );
}

function filled(type: Type, [size, ...inner]: Expression[]): Expression {
  if (type.kind !== 'array' || !size) return defaultOf(type);
  if (isBytes(type)) return code(type, 'new Uint8Array($0)', size);
  const element = filled(type.element.kind === 'parameter' ? OBJECT : type.element, inner);
  if (inner.length > 0 || siteTypeOf(type.element)?.kind === 'struct')
    return code(type, 'Array.from({ length: $0 }, () => $1)', size, element);
  return code(type, 'new Array<$2>($0).fill($1)', size, element, annotationOf(type.element));
}

/** Its members keep their spelling, which scripts and generated columns show. */
export function anonymousOf(node: Syntax, binder: Binder): Expression {
  const entries: [string, Expression][] = [];
  const parts = node.all.filter(({ kind }) => kind !== 'comment');
  for (const [index, part] of parts.entries()) {
    if (!node.children.includes(part) || parts[index + 1]?.kind === '=') continue;
    const name = parts[index - 1]?.kind === '=' ? parts[index - 2] : (part.find('name') ?? part);
    entries.push([name?.name ?? '', binder.value(part)]);
  }
  return objectOf(entries);
}

export function objectOf(entries: readonly (readonly [string, Expression])[]): Expression {
  const type: Type = { kind: 'anonymous', members: new Map(entries.map(([name, value]) => [name, value.type])) };
  const members = entries.map(([name], index) => `${name}: $${index}`);
  return code(type, `({ ${members.join(', ')} })`, ...entries.map(([, value]) => value));
}

/** `: this(…)` or `: base(…)`. */
export function chainedConstructor(initializer: Syntax, binder: Binder): Expression {
  const { owner } = binder.at;
  const kind = initializer.has('base') ? 'base' : 'this';
  const type =
    kind === 'this' ? selfOf(owner) : owner.modifiers.has('derived') ? (owner.supertypes[0] ?? OBJECT) : OBJECT;
  const args = binder.arguments(initializer.last);
  if (args.length === 0 && !siteTypeOf(type)) return code(type, '');
  const candidates = siteTypeOf(type) ? binder.members.declared(type, 'new') : binder.members.ofType('', type, 'new');
  return select({ kind, type }, candidates, args) ?? missing(type, 'new', args);
}
