import { cast } from '../meaning/casts.ts';
import { asserted } from '../meaning/conversions.ts';
import { giveUp, orGap, unknownType } from '../model/gap.ts';
import type { Local } from '../model/symbols.ts';
import { NO_COMMENTS } from '../model/symbols.ts';
import {
  type Catch,
  code,
  type Expression,
  isCode,
  localOf,
  type Section,
  type Statement,
  type Step,
  unwrapped,
} from '../model/tree.ts';
import {
  BOOL,
  CHAR,
  elementOf,
  isLibrary,
  isSame,
  nameOf,
  OBJECT,
  STRING,
  sequenceOf,
  type Type,
  unknownIn,
} from '../model/types.ts';
import { usesOf } from '../model/walk.ts';
import type { Binder } from './binder.ts';
import type { Syntax } from './syntax.ts';

/** A test that cannot be ported fails when it is reached, and what it guards is still ported. */
function testOf(node: Syntax, binder: Binder): Expression {
  const condition = node.get('condition');
  return orGap(condition.origin, () => binder.valueAs(condition, BOOL), BOOL);
}

export const CONTROL_FLOW: Record<string, (node: Syntax, binder: Binder) => Step> = {
  if_statement(node, binder) {
    const alternative = node.find('alternative');
    const test = testOf(node, binder);
    return {
      kind: 'if',
      test,
      body: binder.statements(node.get('consequence')),
      otherwise: alternative ? binder.statements(alternative) : [],
    };
  },
  while_statement: (node, binder) => ({
    kind: 'while',
    test: testOf(node, binder),
    body: binder.statements(node.get('body')),
  }),
  do_statement: (node, binder) => ({
    kind: 'do',
    test: testOf(node, binder),
    body: binder.statements(node.get('body')),
  }),
  break_statement: () => ({ kind: 'break' }),
  continue_statement: () => ({ kind: 'continue' }),
  throw_statement: (node, binder) =>
    node.children[0] ? { kind: 'throw', value: binder.value(node.first) } : { kind: 'throw' },
  foreach_statement: eachLoop,
  switch_statement: switchOf,
  try_statement(node, binder) {
    const [last] = node.ofKind('finally_clause');
    const body = binder.statements(node.get('body'));
    const catches = node.ofKind('catch_clause').map((each) => catchOf(each, binder.nested()));
    return { kind: 'try', body, catches, ...(last && { last: binder.statements(last.last) }) };
  },
};

function eachLoop(node: Syntax, outer: Binder): Step {
  const [written, right] = [node.get('type'), node.get('right')];
  const declared = written.kind === 'implicit_type' ? undefined : outer.type(written);
  const source = orGap(right.origin, () => iterable(outer.value(right), outer));
  const binder = outer.nested();
  const element = source.kind === 'gap' ? (declared ?? source.type) : (elementOf(source.type) ?? OBJECT);
  const local = binder.declare<Local>({ name: node.get('left').name, type: declared ?? element });
  const item: Local = { name: `${local.name}Item`, type: element };
  const isAsItIs = isSame(element, local.type) || unknownIn(local.type) !== undefined;
  const converted = isAsItIs ? localOf(item) : unwrapped(orGap(right.origin, () => cast(localOf(item), local.type)));
  const body = binder.statements(node.get('body'));
  if (converted.kind === 'local') return { kind: 'each', local, value: source, body };
  if (isCode(converted, '$0 as $1'))
    return { kind: 'each', local, value: asserted(source, sequenceOf(local.type)), body };
  const first: Statement = { kind: 'declare', local, value: converted, at: right.origin };
  return { kind: 'each', local: binder.declare(item), value: source, body: [first, ...body] };
}

function iterable(value: Expression, { program }: Binder): Expression {
  const { type } = value;
  if (type.kind === 'array' && type.rank) {
    let element: Type = type;
    for (let level = 0; level < type.rank; level++) element = elementOf(element) ?? OBJECT;
    return code(sequenceOf(element), `$0.flat(${type.rank - 1})`, value);
  }
  // Postback's own collections of names and values give both, where .NET's give the names.
  if (isLibrary(type, 'NameValues', 'Session', 'ApplicationState')) return code(sequenceOf(STRING), '$0.keys()', value);
  if (type.kind === 'record')
    return code(sequenceOf(program.library.own('DictionaryEntry')), '@Fields.entries($0)', value);
  // A string's own iterator joins the halves of a surrogate pair.
  if (type === STRING) return code(sequenceOf(CHAR), "$0.split('')", value);
  if (elementOf(type)) return value;
  return type.kind === 'unknown' ? unknownType(type.name) : giveUp(`${nameOf(type)} cannot be enumerated`);
}

function switchOf(node: Syntax, outer: Binder): Step {
  const binder = outer.nested();
  const written = node.get('value');
  const value = orGap(written.origin, () => outer.value(written));
  const sections: Section[] = [];
  let labels: Section['labels'] = [];
  let comments: Syntax[] = [];
  for (const section of node.get('body').all) {
    if (section.kind === 'comment') comments.push(section);
    if (section.kind !== 'switch_section') continue;
    const pattern = section.has('default') ? undefined : section.first;
    if (pattern && (pattern.kind !== 'constant_pattern' || section.has('when_clause')))
      giveUp('This kind of pattern is not ported');
    labels.push(pattern && orGap(pattern.origin, () => binder.valueAs(pattern.first, value.type)));
    const rest = section.all.slice(section.all.findIndex(({ kind }) => kind === ':') + 1);
    if (rest.every(({ kind }) => kind === 'comment')) comments.push(...rest);
    else {
      sections.push({ labels, body: binder.siblings([...comments, ...rest]) });
      [labels, comments] = [[], []];
    }
  }
  sections.at(-1)?.body.push(...binder.siblings(comments));
  const shared = sections.flatMap(({ body }, index) => takeShared(body, sections.slice(index + 1)));
  const step: Step = { kind: 'switch', value, sections };
  return shared.length > 0 ? { kind: 'block', body: [...shared, { ...step, at: node.origin }] } : step;
}

/** Takes out the declarations of variables that later cases use, since JavaScript lets no jump pass over one. */
function takeShared(body: Statement[], later: readonly Section[]): Statement[] {
  return body.flatMap((statement, index): Statement[] => {
    if (statement.kind === 'group') return takeShared(statement.body, later);
    if (statement.kind !== 'declare' || later.every((section) => usesOf(statement.local, section.body).length === 0))
      return [];
    const { local, value, at, comments = NO_COMMENTS } = statement;
    local.isReassigned = true;
    body[index] = value
      ? { kind: 'evaluate', value: { kind: 'assign', type: local.type, target: localOf(local), value }, at, comments }
      : { kind: 'nothing', at, comments };
    return [{ kind: 'declare', local, at }];
  });
}

function catchOf(node: Syntax, binder: Binder): Catch {
  const [declaration] = node.ofKind('catch_declaration');
  const [clause] = node.ofKind('catch_filter_clause');
  const type = declaration && binder.type(declaration.get('type'));
  const name = declaration?.find('name')?.name;
  const local = name && type ? binder.declare<Local>({ name, type }) : undefined;
  const body = binder.statements(node.get('body'));
  // Whether an error is of a type that was not ported cannot be told.
  if (declaration && type?.kind === 'unknown')
    return { type: undefined, local, filter: orGap(declaration.origin, () => unknownType(type.name)), body };
  const filter = clause && orGap(clause.origin, () => binder.valueAs(clause.first, BOOL));
  return { type: type && isLibrary(type, 'Exception') ? undefined : type, local, filter, body };
}
