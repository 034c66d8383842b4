import { isControlEvent } from '../analysis/waiting.ts';
import { acts, repeatsAnAct } from '../meaning/effects.ts';
import { giveUp } from '../model/gap.ts';
import type { SiteMember } from '../model/symbols.ts';
import { type Access, type Assignment, type Expression, siteMemberOf, unwrapped } from '../model/tree.ts';
import { pathOf } from './access.ts';
import { quoted } from './strings.ts';
import { fill } from './templates.ts';
import { variableOf } from './variables.ts';
import type { Writer } from './writer.ts';

/** Stands for the assigned value in a place's text. No text of the site's has it, since strings are escaped. */
const ASSIGNED = '\uE003';
const PLAIN = ` = ${ASSIGNED}`;

export function writeAssignment(assignment: Assignment, writer: Writer, isValueUsed: boolean): string {
  const { target, value, step } = assignment;
  const member = siteMemberOf(target);
  if (target.kind === 'access' && isControlEvent(member)) return subscription(target, member, unwrapped(value), writer);
  const write = writeTemplateOf(target, writer);
  const place = write.endsWith(PLAIN) ? write.slice(0, -PLAIN.length) : undefined;
  const short = place && shortForm(assignment, place, writer);
  if (short) return short;
  if (repeatsAnAct(assignment)) giveUp('A target with side effects is read and written');
  const assigned = (text: string) =>
    writer.awaited(
      write.replace(ASSIGNED, () => text),
      writer.analysis.waiting.needOf(assignment),
    );
  if (!isValueUsed || (place && step !== 'after')) return assigned(writer.value(value));
  // `setUp` gives its first argument back.
  const name = step === 'after' ? '' : writer.spareName('assigned');
  if (acts(target)) giveUp('The value of an assignment to a target with side effects is used');
  const [body, waits] = writer.watching(() => assigned(name || writer.value(value)));
  return writer.callWith('setUp', writer.value(name ? value : target), name, `{ ${body}; }`, waits);
}

/** `a += b` or `a++`, where JavaScript's mean the same. */
function shortForm({ target, value, step }: Assignment, place: string, writer: Writer): string | undefined {
  const { markup, nullness, waiting } = writer.analysis;
  if (waiting.needOf(target)) return undefined;
  if (value.kind === 'text') {
    const [first, ...parts] = value.parts;
    const isPlain = !markup.isMarkup(value) && !markup.needsUnwrapping(target) && nullness.isPresent(target);
    return first === target && isPlain ? `${place} += ${writer.value({ ...value, parts })}` : undefined;
  }
  if (value.kind !== 'code') return undefined;
  const [left, right] = value.operands;
  const [, operator] = /^\$0 ([-+*/%&|^]|<<|>>|\?\?|&&|\|\|) \$1$/.exec(value.template) ?? [];
  if (!operator || !right || left !== target) return undefined;
  if (!step) return `${place} ${operator}= ${writer.value(right)}`;
  return step === 'after' ? `${place}${operator}${operator}` : `${operator}${operator}${place}`;
}

function writeTemplateOf(target: Expression, writer: Writer): string {
  if (target.kind === 'local') return `${variableOf(target.local, writer)}${PLAIN}`;
  if (target.kind === 'code')
    return fill(target.write ?? '', { operands: target.operands, assigned: ASSIGNED }, writer);
  if (target.kind !== 'access') return giveUp('This value cannot be set');
  const { member, args } = target;
  if (member.origin === 'library') {
    const isOwnProperty = target.target.kind === 'base' && !writer.overridesAccessor(member);
    const holder: Expression = isOwnProperty ? { kind: 'this', type: target.target.type } : target.target;
    return fill(member.write ?? '', { operands: args, target: holder, assigned: ASSIGNED }, writer);
  }
  const holder = pathOf(target, writer);
  if (member.kind === 'control')
    return `(${holder} as { ${member.name}: ${writer.type(member.type)} }).${member.name}${PLAIN}`;
  if (!member.setterName) return `${holder}.${member.tsName}${PLAIN}`;
  return `${holder}.${member.setterName}(${[...args.map((each) => writer.value(each)), ASSIGNED].join(', ')})`;
}

function subscription(event: Access, { tsName }: SiteMember, value: Expression, writer: Writer): string {
  const [, handler] = value.kind === 'code' && /^@(?:combine|without)/.test(value.template) ? value.operands : [];
  if (!handler || value.kind !== 'code') return giveUp("A control's event is assigned to");
  const method = value.template.includes('combine') ? 'on' : 'off';
  return `${writer.operand(event.target)}.${method}(${quoted(tsName)}, ${writer.value(handler)})`;
}
