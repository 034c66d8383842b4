// Reading, calling and assigning to members.
import { YIELDING_MEMBERS } from '../../../runtime/page/index.ts';
import { automaticOf, doesNothing, startsByItself } from '../analysis/constructors.ts';
import { isControlEvent } from '../analysis/waiting.ts';
import { isTextual } from '../meaning/text.ts';
import { giveUp } from '../model/gap.ts';
import type { LibraryMember, SiteMember } from '../model/symbols.ts';
import { type Access, type Assignment, type Expression, siteMemberOf, unwrapped, uses } from '../model/tree.ts';
import { isLibrary, isWhole, lineageOf, STRING, selfOf } from '../model/types.ts';
import { keptParametersOf } from './routines.ts';
import { markupCall, quoted } from './strings.ts';
import { fill } from './templates.ts';
import type { Writer } from './writer.ts';

/** What stands before the dot. */
export function pathOf({ target, member }: Access, writer: Writer): string {
  if (member.origin === 'site' && member.isStatic)
    return writer.module.inlineClass === member.owner ? '$Class' : writer.imports.ofSite(member.owner);
  // `super` reaches only what is on the prototype.
  const isData = member.origin === 'site' && member.kind !== 'method' && !member.routine && !member.setter;
  return target.kind === 'base' && isData ? 'this' : writer.operand(target);
}

export function writeAccess(value: Access, writer: Writer): string {
  const { member } = value;
  const need = writer.analysis.waiting.needOf(value);
  if (member.origin === 'site') return writer.awaited(ofSite(value, member, writer), need);
  if (member.kind === 'event') return giveUp("An event of .NET's is used as a value");
  const plainly = () => ofLibrary(value, member, writer);
  return (
    (writer.analysis.markup.isMarkup(value) && markupCall(value, writer, plainly)) || writer.awaited(plainly(), need)
  );
}

function ofLibrary(value: Access, member: LibraryMember, writer: Writer): string {
  const { target, type } = value;
  const typeArguments = member.kind === 'constructor' && type.kind === 'named' ? type.args : value.typeArguments;
  // These show a value as JavaScript would.
  const shows = uses(value, /^(?:HttpResponse|HtmlWriter)\.write/);
  const operands = value.args.map((each) => (shows ? asShown(each, writer) : each));
  const isOwnProperty = target.kind === 'base' && member.kind === 'property' && !writer.overridesAccessor(member);
  return fill(
    member.read,
    { operands, target: isOwnProperty ? { ...target, kind: 'this' } : target, typeArguments },
    writer,
  );
}

export function asShown(value: Expression, writer: Writer): Expression {
  const isBuilder = isLibrary(value.type, 'StringBuilder');
  if (isTextual(value.type) || isWhole(value.type) || (writer.analysis.markup.isMarkup(value) && !isBuilder))
    return value;
  return { kind: 'code', type: STRING, template: isBuilder ? '$0.toString()' : '@toText($0)', operands: [value] };
}

function ofSite(value: Access, member: SiteMember, writer: Writer): string {
  const count = member.kind === 'method' ? keptParametersOf(member).length : member.parameters.length;
  const args = (count < member.parameters.length ? value.args.slice(0, count) : value.args)
    .map((each) => writer.value(each))
    .join(', ');
  const types =
    member.kind === 'constructor' && value.type.kind === 'named' ? value.type.args : (value.typeArguments ?? []);
  const typeList = types.length > 0 ? `<${types.map((each) => writer.type(each)).join(', ')}>` : '';
  if (member.kind === 'constructor') return construction(member, typeList, args, writer);
  const holder = pathOf(value, writer);
  if (member.kind === 'control' && hasNoField(member))
    return `${writer.library('controlOf')}<${writer.type(member.type)}>(${holder}, ${quoted(member.name)})`;
  if (isControlEvent(member)) return `${writer.library('eventOf')}(${holder}, ${quoted(member.tsName)})`;
  const path = `${holder}.${member.tsName}`;
  if (member.owner.modifiers.has('ambient') && isLibrary(member.type, 'DateTime'))
    return `${writer.library('DateTime')}.from(${path})`;
  return member.kind === 'method' || member.kind === 'indexer' || member.routine?.waits
    ? `${path}${typeList}(${args})`
    : path;
}

/** A control whose ID is the name of one of the page's own members. */
export const hasNoField = ({ owner, name }: SiteMember): boolean =>
  !YIELDING_MEMBERS.includes(name) &&
  lineageOf(selfOf(owner)).some(
    (each) => each.kind === 'named' && each.symbol.origin === 'library' && each.symbol.has(name, false),
  );

function construction(member: SiteMember, typeList: string, args: string, writer: Writer): string {
  const { owner } = member;
  const made = `new ${writer.imports.ofSite(owner)}${typeList}`;
  if (!owner.hasInitMethods) return `${made}(${args})`;
  if (doesNothing(member) || member === automaticOf(owner)) return `${made}()`;
  return `${made}(${startsByItself(owner) ? writer.library('BLANK') : ''}).${member.tsName}(${args})`;
}

export function writeAssignment(assignment: Assignment, writer: Writer, isValueUsed: boolean): string {
  const { target, value, step } = assignment;
  const member = siteMemberOf(target);
  if (target.kind === 'access' && isControlEvent(member)) return subscription(target, member, unwrapped(value), writer);
  const write = writeTemplateOf(target, writer);
  const place = /^(.*) = \$value$/s.exec(write)?.[1];
  if (place === undefined) {
    if (isValueUsed) giveUp('The value of an assignment to an indexer or a waiting property is used');
    const text = write.replace('$value', () => writer.value(value));
    return writer.awaited(text, writer.analysis.waiting.needOf(assignment));
  }
  const [left, right] = value.kind === 'code' ? value.operands : [];
  const [, operator] =
    (value.kind === 'code' && left === target && /^\$0 ([-+*/%&|^]|<<|>>|\?\?|&&|\|\|) \$1$/.exec(value.template)) ||
    [];
  if (operator && right && !writer.analysis.waiting.needOf(target))
    return !step
      ? `${place} ${operator}= ${writer.value(right)}`
      : step === 'after'
        ? `${place}${operator}${operator}`
        : `${operator}${operator}${place}`;
  if (step === 'after' && isValueUsed) giveUp('The value before a step is used, and the step is not a plain one');
  const { markup, nullness } = writer.analysis;
  if (
    value.kind === 'text' &&
    value.parts[0] === target &&
    !markup.isMarkup(value) &&
    !markup.needsUnwrapping(target) &&
    nullness.isPresent(target)
  )
    return `${place} += ${writer.value({ ...value, parts: value.parts.slice(1) })}`;
  return `${place} = ${writer.value(value)}`;
}

/** The text that assigns `$value`. */
function writeTemplateOf(target: Expression, writer: Writer): string {
  if (target.kind === 'local') {
    const name = writer.standIns.get(target.local) ?? writer.nameOf(target.local);
    return `${name}${target.local.isBoxed || target.local.isReference ? '.value' : ''} = $value`;
  }
  if (target.kind === 'code')
    return fill(target.write ?? '', { operands: target.operands, assigned: '$value' }, writer);
  if (target.kind !== 'access') return giveUp('This value cannot be set');
  const { member, args } = target;
  if (member.origin === 'library') {
    const isOwnProperty = target.target.kind === 'base' && !writer.overridesAccessor(member);
    return fill(
      member.write ?? '',
      {
        operands: args,
        target: isOwnProperty ? { ...target.target, kind: 'this' } : target.target,
        assigned: '$value',
      },
      writer,
    );
  }
  const holder = pathOf(target, writer);
  if (member.kind === 'control')
    return `(${holder} as { ${member.name}: ${writer.type(member.type)} }).${member.name} = $value`;
  if (!member.setterName) return `${holder}.${member.tsName} = $value`;
  return `${holder}.${member.setterName}(${[...args.map((each) => writer.value(each)), '$value'].join(', ')})`;
}

function subscription(event: Access, { tsName }: SiteMember, value: Expression, writer: Writer): string {
  const [, handler] = value.kind === 'code' && /^@(?:combine|without)/.test(value.template) ? value.operands : [];
  if (!handler || value.kind !== 'code') return giveUp("A control's event is assigned to");
  return `${writer.operand(event.target)}.${value.template.includes('combine') ? 'on' : 'off'}(${quoted(tsName)}, ${writer.value(handler)})`;
}
