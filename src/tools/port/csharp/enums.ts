import { giveUp } from '../model/gap.ts';
import { addMember, type SiteType } from '../model/symbols.ts';
import { selfOf } from '../model/types.ts';
import { commented } from './comments.ts';
import { literalOf } from './literals.ts';
import type { Syntax } from './syntax.ts';

const OPERATORS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

const LIMITS = new Map([
  ['int.MaxValue', 2 ** 31 - 1],
  ['int.MinValue', -(2 ** 31)],
]);

function numberOf(node: Syntax, owner: SiteType): number {
  const inner = (part: Syntax) => numberOf(part, owner);
  const cannot = () => giveUp("An enum's number is not a plain constant");
  if (node.kind === 'parenthesized_expression' || node.kind === 'cast_expression') return inner(node.last);
  if (node.kind === 'prefix_unary_expression')
    return node.has('~') ? ~inner(node.last) : (node.has('-') ? -1 : 1) * inner(node.last);
  if (node.kind === 'binary_expression')
    return (OPERATORS[node.get('operator').text] ?? cannot())(inner(node.first), inner(node.last));
  if (!node.kind.endsWith('_literal'))
    return owner.values.get(node.name.replace(`${owner.name}.`, '')) ?? LIMITS.get(node.text) ?? cannot();
  const constant = literalOf(node);
  if (constant.kind !== 'literal') return cannot();
  return typeof constant.value === 'string' ? constant.value.charCodeAt(0) : Number(constant.value);
}

export function declareEnum(owner: SiteType, node: Syntax): void {
  let next = 0;
  for (const { node: each, comments } of commented(node.get('body').all).items) {
    const [name, written] = [each.get('name').name, each.find('value')];
    const number = written ? numberOf(written, owner) : next;
    owner.values.set(name, number);
    addMember({ kind: 'field', name, owner, type: selfOf(owner), isStatic: true, comments });
    next = number + 1;
  }
}
