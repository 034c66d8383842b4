import type { Local } from '../model/symbols.ts';
import { type Expression, type Statement, unwrapped } from '../model/tree.ts';
import { isNumber, isSame, NULL, OBJECT } from '../model/types.ts';
import type { Writer } from './writer.ts';

export function declaration({ local, value, isDisposed }: Statement & { kind: 'declare' }, writer: Writer): string {
  const name = writer.nameOf(local);
  const type = () => writer.type(local.type);
  if (local.isBoxed)
    return `const ${name} = new ${writer.library('Ref')}<${type()}>(${value ? writer.value(value) : 'null'})`;
  if (!value) return `let ${name}: ${type()}`;
  const disposal = isDisposed ? writer.analysis.waiting.disposalOf(local.type) : undefined;
  const using = disposal && writer.awaited('using', disposal === 'async' ? 'must' : undefined);
  const annotation = showsType(unwrapped(value), local, writer) ? '' : `: ${type()}`;
  return `${using ?? (local.isReassigned ? 'let' : 'const')} ${name}${annotation} = ${writer.operand(value)}`;
}

/** Whether TypeScript gives a variable its type by itself. */
function showsType(value: Expression, { type, isReassigned }: Local, writer: Writer): boolean {
  if (value.kind === 'conditional') return type.kind === 'primitive' && type !== OBJECT;
  if (!isSame(value.type, type) && !(isNumber(value.type) && isNumber(type))) return false;
  if (isReassigned && writer.analysis.markup.isMarkup(value)) return false;
  switch (value.kind) {
    case 'gap':
      return false;
    case 'literal':
      return value.type !== NULL && value.type.kind !== 'choice';
    case 'lambda':
      return Boolean(value.routine.isDeclared);
    case 'code':
      return !(value.template.startsWith('[') && type.kind === 'array') && !/^\$0\.\w+$/.test(value.template);
    default:
      return true;
  }
}

export function variableOf(local: Local, writer: Writer): string {
  const name = writer.standIns.get(local) ?? writer.nameOf(local);
  return local.isBoxed || local.isReference ? `${name}.value` : name;
}
