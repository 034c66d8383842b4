import {
  areInherited,
  automaticOf,
  besideEmpty,
  constructorsOf,
  doesNothing,
  hasNoCode,
  startsByItself,
} from '../analysis/constructors.ts';
import { causeOf } from '../model/gap.ts';
import type { SiteMember, SiteType } from '../model/symbols.ts';
import { siteMemberOf } from '../model/tree.ts';
import { derivesFrom, siteTypeOf } from '../model/types.ts';
import { bodyOf, parameterList } from './routines.ts';
import { withComments } from './statements.ts';
import type { Writer } from './writer.ts';

const hasBase = ({ kind, modifiers, gaps }: SiteType) =>
  kind === 'struct' || modifiers.has('derived') || gaps.length > 0;

export function writeConstructor(member: SiteMember, writer: Writer): string {
  const { owner, routine, comments } = member;
  const all = constructorsOf(owner);
  const inner = routine?.body.flatMap((statement) => statement.comments?.before ?? []) ?? [];
  // One with nothing to do leaves only what was said in it.
  const onlyStartsBase =
    all.length === 1 &&
    member.parameters.length === 0 &&
    hasNoCode(member) &&
    (member.chained?.kind !== 'access' || member.chained.args.length === 0) &&
    member.chained?.kind !== 'gap';
  if (
    !routine ||
    doesNothing(member) ||
    (onlyStartsBase && !owner.hasInitMethods) ||
    (!owner.hasInitMethods && areInherited(all))
  )
    return withComments('', { before: inner.filter((line) => !/^\/\/\s*$|TODO: /.test(line)) });
  const text = owner.hasInitMethods ? initMethod(member, writer) : plain(member, besideEmpty(all) === member, writer);
  return `\n${withComments(text, comments)}\n`;
}

/** The arguments for the constructor that this one starts with. */
function chainedArguments({ chained, routine, at }: SiteMember, writer: Writer): string[] {
  try {
    return writer.within(routine, () =>
      (chained?.kind === 'access' ? chained.args : chained?.kind === 'gap' ? [chained] : []).map((each) =>
        writer.value(each),
      ),
    );
  } catch (error) {
    return [writer.gap(causeOf(error), at)];
  }
}

function plain(member: SiteMember, isOptional: boolean, writer: Writer): string {
  const { owner, routine, chained } = member;
  if (!routine) return '';
  const args = chainedArguments(member, writer).join(', ');
  const isLost = chained?.kind === 'gap';
  let start = isLost ? `${args};\n` : '';
  if (hasBase(owner)) start = `super(${isLost ? `...(${args} as [])` : args});\n`;
  const first = isOptional ? `${start}if (arguments.length === 0) return;\n` : start;
  return `constructor(${parameterList(routine.parameters, writer, true, isOptional)}) ${bodyOf(routine, writer, first)}`;
}

function initMethod(member: SiteMember, writer: Writer): string {
  const { owner, routine, chained, tsName } = member;
  if (!routine) return '';
  const next = chained && siteMemberOf(chained);
  const args = chainedArguments(member, writer);
  let first = '';
  if (next)
    first = doesNothing(next) ? '' : `${next.routine?.waits ? 'await ' : ''}this.${next.tsName}(${args.join(', ')});\n`;
  else if (chained?.kind === 'access' && derivesFrom(chained.type, 'Exception') && args.length < 3)
    first = args.map((each, index) => `this.${index ? 'innerException' : 'message'} = ${each};\n`).join('');
  else if (args.length > 0)
    first = `${chained?.kind === 'gap' ? args[0] : writer.gap("One of several constructors calls one of .NET's", member.at)};\n`;
  routine.returnsItself = true;
  const head = `${routine.waits ? 'async ' : ''}${tsName}(${parameterList(routine.parameters, writer)}): ${routine.waits ? 'Promise<this>' : 'this'}`;
  const method = `${head} ${bodyOf(routine, writer, first, 'return this;\n')}`;
  if (member !== automaticOf(owner)) return method;
  const blank = writer.library('BLANK');
  const base = owner.supertypes[0] && siteTypeOf(owner.supertypes[0]);
  const start = hasBase(owner) ? `super(${base && startsByItself(base) ? blank : ''});\n` : '';
  return `constructor(how?: typeof ${blank}) {\n${start}if (how !== ${blank}) this.${tsName}();\n}\n\n${method}`;
}
