// Reading, calling and assigning to members.
import { YIELDING_MEMBERS } from '../../../runtime/page/index.ts';
import { automaticOf, doesNothing, startsByItself } from '../analysis/constructors.ts';
import { isControlEvent } from '../analysis/waiting.ts';
import { isTextual } from '../meaning/text.ts';
import { giveUp } from '../model/gap.ts';
import type { LibraryMember, SiteMember } from '../model/symbols.ts';
import { type Access, type Expression, uses } from '../model/tree.ts';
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
  if (value.args.some((each) => each.kind !== 'lambda' && writer.analysis.waiting.delegateWaits(each.type)))
    giveUp("A function that is given to .NET's library cannot wait");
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
