import { isData } from '../analysis/exposure.ts';
import { isControlEvent } from '../analysis/waiting.ts';
import { causeOfUnknown } from '../model/gap.ts';
import type { SiteType } from '../model/symbols.ts';
import { isLibrary, lineageOf, OBJECT, selfOf, siteTypeOf, type Type, unknownIn } from '../model/types.ts';
import { hasNoField } from './access.ts';
import { classNameOf, ofFunction, typeParameterList } from './annotations.ts';
import { writeConstructor } from './constructors.ts';
import { attributeComments, writeMember } from './members.ts';
import { aliasesOf, protocolsOf, settingsOf } from './protocols.ts';
import { withComments } from './statements.ts';
import { Statics } from './statics.ts';
import { quoted } from './strings.ts';
import type { Writer } from './writer.ts';

/** Stands before the declarations that `postback check` supplies, and that are taken out once types are checked. */
export const SUPPLIED = '/*\uE002*/';

export function writeType(type: SiteType, writer: Writer): string {
  const { kind, tsName, signature } = type;
  const exported = type.module.defaultExport === type ? 'export default' : 'export';
  const name = `${tsName}${typeParameterList(type.typeParameters, type.bounds, writer)}`;
  const interfaces = type.supertypes
    .filter((each) => siteTypeOf(each)?.kind === 'interface')
    .map((each) => writer.type(each));
  let text: string;
  if (kind === 'enum') text = writeEnum(type, writer);
  else if (signature) text = `export type ${name} = ${ofFunction(signature, writer)};`;
  else if (kind === 'interface') {
    const bases = [...interfaces, ...(type.element ? [`Iterable<${writer.type(type.element)}>`] : [])];
    text = `export interface ${name}${bases.length > 0 ? ` extends ${bases.join(', ')}` : ''} {\n${writeMembers(type, writer)}}`;
  } else {
    const isAbstract =
      type.modifiers.has('abstract') || type.members.some(({ modifiers }) => modifiers.has('abstract'));
    const heritage = `${baseOf(type, writer)}${interfaces.length > 0 ? ` implements ${interfaces.join(', ')}` : ''}`;
    text = `${decoratorsOf(type, writer)}${exported} ${isAbstract ? 'abstract ' : ''}class ${name}${heritage} {\n${writeMembers(type, writer)}}`;
  }
  return withComments(`${attributeComments(type)}${text}`, { before: type.comments.before, followsBlankLine: true });
}

function writeEnum(type: SiteType, writer: Writer): string {
  const { tsName, members, values, attributes, gaps } = type;
  const [gap] = gaps;
  if (gap)
    return `export const ${tsName} = ${writer.gap(gap.cause, gap.at, 'notPortedClass')};\nexport type ${tsName} = string;`;
  const entries = members.map(({ name, comments }) => withComments(`${name}: ${values.get(name)},`, comments));
  const maker = `${writer.library('Enum')}.${attributes.some(({ name }) => name === 'Flags') ? 'flags' : 'of'}`;
  const lines = members.some(({ comments }) => comments.before.length > 0 || comments.after) || members.length > 4;
  const list = lines ? `{\n${entries.join('')}}` : `{ ${entries.join('').replace(/\s+/g, ' ')} }`;
  return `export const ${tsName} = ${maker}(${list});\nexport type ${tsName} = ${writer.imports.ofLibrary('MemberOf', false)}<typeof ${tsName}>;`;
}

function baseOf(type: SiteType, writer: Writer): string {
  const base: Type | undefined = type.modifiers.has('derived') ? type.supertypes[0] : undefined;
  const canExtend =
    base?.kind === 'array' || (base?.kind === 'named' && (base.symbol.origin === 'site' || base.symbol.isClass));
  const lost =
    base && !canExtend
      ? {
          cause: causeOfUnknown(unknownIn(base) ?? 'The base class'),
          at: { ...type.at, text: `class ${type.name} : ${unknownIn(base) ?? ''}` },
        }
      : undefined;
  const [gap] = [...type.gaps, ...(lost ? [lost] : [])];
  const known = base && canExtend ? classNameOf(base, writer) : '';
  if (gap)
    return ` extends ${writer.gap(gap.cause, { ...gap.at, text: [...type.gaps, ...(lost ? [lost] : [])].map(({ at }) => at.text).join('\n') }, 'notPortedClass', known && `, ${known}`)}`;
  if (!base) return type.kind === 'struct' ? ` extends ${writer.library('Struct')}` : '';
  const events = type.members.filter(isControlEvent).map(({ tsName, type: handler }) => {
    const args = (handler.kind === 'function' && handler.parameters[1]?.type) || OBJECT;
    return `${tsName}: ${writer.library('prop')}.event${isLibrary(args, 'EventArgs') ? '' : `<${writer.type(args)}>`}()`;
  });
  if (events.length > 0) return ` extends ${known}.with({ ${events.join(', ')} })`;
  const args = base.kind === 'array' ? [base.element] : base.kind === 'named' ? base.args : [];
  return ` extends ${known}${args.length > 0 ? `<${args.map((each) => writer.type(each)).join(', ')}>` : ''}`;
}

function decoratorsOf(type: SiteType, writer: Writer): string {
  if (!isData(type) || type.modifiers.has('abstract') || type.modifiers.has('static')) return '';
  const all = lineageOf(selfOf(type)).flatMap((each) =>
    siteTypeOf(each)?.kind === 'interface' ? [] : (siteTypeOf(each)?.members ?? []),
  );
  const shown = all.filter(
    ({ kind, isStatic, modifiers, routine }) =>
      /field|property/.test(kind) && !isStatic && modifiers.has('public') && !routine?.waits,
  );
  const names = [...new Set(shown.map(({ name }) => quoted(name)))];
  const stored = type.isStored ? `@${writer.library('serializable')}\n` : '';
  return `${stored}${type.isShown && names.length > 0 ? `@${writer.library('shows')}(${names.join(', ')})\n` : ''}`;
}

export function writeMembers(type: SiteType, writer: Writer): string {
  const statics = new Statics(type, writer);
  const members = type.members.map(
    (each) =>
      statics.write(each) ?? (each.kind === 'constructor' ? writeConstructor(each, writer) : writeMember(each, writer)),
  );
  const controls = type.members
    .filter((each) => each.kind === 'control' && !hasNoField(each))
    .map(({ name, type: its, modifiers }) => {
      // A class in App_Code has no markup of its own to give it these.
      const text = modifiers.has('declared')
        ? `declare ${name}: ${writer.type(its)};`
        : `${SUPPLIED}declare ${name}: ${writer.typeInPlace(its)};`;
      return `${text}\n`;
    });
  const closing = type.closingComments.map((line) => `${line}\n`).join('');
  return [
    ...controls,
    ...settingsOf(type),
    ...members,
    statics.block,
    ...protocolsOf(type),
    ...type.members.flatMap((each) => aliasesOf(each, writer)),
    closing,
  ].join('');
}
