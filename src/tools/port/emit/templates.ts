import { typeTestOf } from '../meaning/casts.ts';
import type { Expression } from '../model/tree.ts';
import type { Type } from '../model/types.ts';
import type { Writer } from './writer.ts';

interface Blanks {
  readonly operands: readonly Expression[];
  readonly target?: Expression;
  readonly assigned?: string;
  readonly typeArguments?: readonly Type[] | undefined;
}

const BLANK = /\$(?:this!?|value|\*|\d+)|(?<!['"<])#(?:\*|\d)|%\d(?=[,)])|@\w+/g;

/** Fills in a template, as `LibraryMember` describes them. */
export function fill(
  template: string,
  { operands, target, assigned, typeArguments = [] }: Blanks,
  writer: Writer,
): string {
  const shown = operands.length > 0 ? template : template.replace(', $*', '');
  return shown.replace(BLANK, (blank, offset: number) => {
    if (blank.startsWith('@')) return writer.library(blank.slice(1));
    if (blank === '#*')
      return typeArguments.length > 0 ? `<${typeArguments.map((each) => writer.type(each)).join(', ')}>` : '';
    const type = typeArguments[Number(blank.slice(1))];
    if (type && blank.startsWith('#')) return writer.type(type);
    if (type && blank.startsWith('%')) return writer.value(typeTestOf(type));
    if (blank === '$*') return operands.map((each) => writer.value(each)).join(', ');
    if (blank === '$value') return assigned ?? '';
    const value = blank.startsWith('$this') ? target : operands[Number(blank.slice(1))];
    if (!value) return 'undefined';
    if (value.kind === 'base' && shown[offset + blank.length] !== '.') return 'this';
    const mustCheck = blank === '$this!' && !writer.analysis.nullness.isPresent(value);
    return mustCheck ? `${writer.library('notNull')}(${writer.value(value)})` : writer.operand(value);
  });
}
