import { lowered } from '../analysis/names.ts';
import { isControlEvent } from '../analysis/waiting.ts';
import { causeOf } from '../model/gap.ts';
import { hasAttribute, type Routine, type SiteMember } from '../model/symbols.ts';
import { unwrapped } from '../model/tree.ts';
import { BOOL, isNumber, OBJECT, STRING } from '../model/types.ts';
import { typeParameterList } from './annotations.ts';
import { bodyOf, keptParametersOf, parameterList, resultOf } from './routines.ts';
import { withComments } from './statements.ts';
import type { Writer } from './writer.ts';

/** Attributes that steer tools which are left behind, or whose meaning is kept in another way. */
const SPENT =
  /^(?:WebMethod|ScriptMethod|ScriptService|WebService\w*|Serializable|Flags|DataObject\w*|Tool\w+|Brows\w+|Category|Description|Default\w+|Bindable|Localizable|Designer\w*|Editor\w*|Debugger\w+|AspNetHostingPermission)$/;

export const attributeComments = ({ attributes }: Pick<SiteMember, 'attributes'>): string =>
  attributes
    .filter(({ name }) => !SPENT.test(name))
    .map(({ origin }) => `// [${origin.text.replace(/\s+/g, ' ')}]\n`)
    .join('');

function accessOf(member: SiteMember): string {
  const { modifiers, owner, isShared, bases } = member;
  const base = bases.find((each) => each.origin === 'site');
  if (base) return accessOf(base);
  if (
    owner.kind === 'interface' ||
    isShared ||
    modifiers.has('public') ||
    modifiers.has('internal') ||
    member.isNamedByMarkup
  )
    return '';
  // What markup handles, it calls from outside.
  if (modifiers.has('protected')) return bases.length > 0 || !member.name.includes('_') ? 'protected ' : '';
  return /^Page_/i.test(member.name) ? '' : 'private ';
}

function modifiersOf(member: SiteMember, routine?: Routine): string {
  const { modifiers, owner, isStatic, bases } = member;
  if (owner.kind === 'interface') return '';
  const overrides =
    bases.some((each) => each.origin === 'library' || each.owner.kind !== 'interface') && owner.gaps.length === 0;
  const isAbstract = modifiers.has('abstract');
  return `${accessOf(member)}${isStatic ? 'static ' : ''}${isAbstract ? 'abstract ' : ''}${overrides ? 'override ' : ''}${routine?.waits && !isAbstract ? 'async ' : ''}`;
}

export function writeMember(member: SiteMember, writer: Writer): string {
  if (member.replacedBy || member.kind === 'control' || isControlEvent(member)) return '';
  const hasCode = member.routine ?? member.setter;
  const text =
    member.kind === 'method' ? method(member, writer) : hasCode ? property(member, writer) : field(member, writer);
  return (
    withComments(`${attributeComments(member)}${text}`, {
      ...member.comments,
      followsBlankLine: Boolean(hasCode) || Boolean(member.comments.followsBlankLine),
    }) + (hasCode ? '\n' : '')
  );
}

function functionOf(
  member: SiteMember,
  name: string,
  routine: Routine,
  writer: Writer,
  parameters = routine.parameters,
): string {
  const isAbstract = member.modifiers.has('abstract');
  const types = typeParameterList(member.typeParameters, member.bounds, writer);
  const list = isAbstract
    ? parameters.map((each) => parameterList([each], writer, true, each.isOptional)).join(', ')
    : parameterList(parameters, writer);
  const head = `${modifiersOf(member, routine)}${name}${types}(${list})${resultOf(routine, writer, isAbstract)}`;
  return isAbstract ? `${head};` : `${head} ${bodyOf(routine, writer)}`;
}

function method(member: SiteMember, writer: Writer): string {
  const decorator = hasAttribute(member, 'WebMethod') ? `@${writer.library('webMethod')} ` : '';
  return member.routine
    ? `${decorator}${functionOf(member, member.tsName, member.routine, writer, [...keptParametersOf(member)])}`
    : '';
}

function inherits({ bases: [base] }: SiteMember, accessor: 'routine' | 'setter'): boolean {
  if (base?.origin !== 'site') return base !== undefined && (accessor === 'routine' || Boolean(base.isWritable));
  return base[accessor] ? !base.modifiers.has('abstract') : inherits(base, accessor);
}

function property(member: SiteMember, writer: Writer): string {
  const { routine, setter, tsName, setterName, modifiers, type, kind } = member;
  const isMethod = kind === 'indexer' || routine?.waits;
  const asAccessor = (word: string, its: Routine) => {
    const head = `${modifiersOf(member)}${word} ${tsName}(${parameterList(its.parameters, writer)})${resultOf(its, writer)}`;
    return modifiers.has('abstract') ? `${head};` : `${head} ${bodyOf(its, writer)}`;
  };
  if (member.owner.kind === 'interface' && !isMethod && !setterName)
    return `${setter ? '' : 'readonly '}${tsName}: ${writer.type(type)};`;
  const parts = [
    routine && (isMethod ? functionOf(member, tsName, routine, writer) : asAccessor('get', routine)),
    setter && (setterName ? functionOf(member, setterName, setter, writer) : asAccessor('set', setter)),
  ];
  // Overriding one accessor would take the other away.
  if (!setter && !isMethod && inherits(member, 'setter'))
    parts.push(`${modifiersOf(member)}set ${tsName}(value: ${writer.type(type)}) {\nsuper.${tsName} = value;\n}`);
  if (!routine && !setterName && inherits(member, 'routine'))
    parts.unshift(`${modifiersOf(member)}get ${tsName}(): ${writer.type(type)} {\nreturn super.${tsName};\n}`);
  const isBound =
    kind === 'property' &&
    isMethod &&
    !member.isStatic &&
    !modifiers.has('abstract') &&
    writer.analysis.program.boundNames.has(member.name.toLowerCase());
  if (isBound)
    parts.push(
      `/** For markup's bindings, which wait for it. */\nget ${lowered(member.name)}() {\nreturn this.${tsName}();\n}`,
    );
  return parts.filter(Boolean).join('\n\n');
}

export function initialOf({ initial, at, failure }: SiteMember, writer: Writer): string | undefined {
  if (failure) return writer.gap(failure, at);
  try {
    return initial && writer.value(initial);
  } catch (error) {
    return writer.gap(causeOf(error), at);
  }
}

export function field(member: SiteMember, writer: Writer, hasValue = true): string {
  const { type, tsName, modifiers, initial, owner } = member;
  const isConstant = modifiers.has('const') || (modifiers.has('readonly') && !member.isAssigned);
  const head = `${modifiersOf(member)}${isConstant && hasValue ? 'readonly ' : ''}${tsName}`;
  const value = hasValue && owner.kind !== 'interface' ? initialOf(member, writer) : undefined;
  if (!initial || value === undefined) return `${head}: ${writer.type(type)};`;
  const inner = unwrapped(initial);
  const isPlain = type === STRING || type === BOOL || isNumber(type);
  const showsType =
    type !== OBJECT &&
    inner.type === type &&
    (inner.kind === 'literal'
      ? isPlain && !isConstant && !writer.analysis.markup.isMarkup(inner)
      : inner.kind === 'access' && inner.member.kind === 'constructor');
  return writer.marks.around(member, `${head}${showsType ? '' : `: ${writer.type(type)}`} = (${value});`);
}
