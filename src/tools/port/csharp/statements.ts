import { defaultOf } from '../meaning/casts.ts';
import { commonTypeOf } from '../meaning/conversions.ts';
import { repeatsAnAct } from '../meaning/effects.ts';
import { copied } from '../meaning/structs.ts';
import { causeOf, gapBody, giveUp, notTooDeep, orGap } from '../model/gap.ts';
import type { Local } from '../model/symbols.ts';
import type { Expression, Statement, Step } from '../model/tree.ts';
import { mayBeUndefined } from '../model/tree.ts';
import { elementOf, type FunctionType, isStruct, OBJECT, VOID } from '../model/types.ts';
import { expressionsOf, usesOf } from '../model/walk.ts';
import { evaluatedOnce } from './assignments.ts';
import type { Binder } from './binder.ts';
import { type Commented, commented } from './comments.ts';
import { CONTROL_FLOW } from './control-flow.ts';
import { parametersOf } from './signatures.ts';
import { bindSlot } from './slots.ts';
import type { Syntax } from './syntax.ts';

const STATEMENTS: Record<string, (node: Syntax, binder: Binder) => Step> = {
  ...CONTROL_FLOW,
  block: (node, binder) => ({ kind: 'block', body: binder.statements(node) }),
  empty_statement: () => ({ kind: 'nothing' }),
  expression_statement: (node, binder) => bindSlot(node.first, binder) ?? evaluation(node, binder),
  local_declaration_statement: (node, binder) => ({
    kind: 'group',
    body: declarationsOf(node.last, binder, node.has('using')),
  }),
  local_function_statement: localFunction,
  for_statement: forLoop,
  using_statement: usingBlock,
  lock_statement: (node, binder) => ({ kind: 'block', body: binder.statements(node.last), isLocked: true }),
  checked_statement: (node, binder) => ({
    kind: 'block',
    body: binder.nested({ overflow: node.has('checked') ? 'checked' : 'unchecked' }).statements(node.last),
  }),
  labeled_statement: (node, binder) => ({ kind: 'group', body: binder.siblings([node.last]) }),
  return_statement: (node, binder) => returning(node.children[0], binder),
  yield_statement(node, binder) {
    const { routine = giveUp('A yield stands outside a method') } = binder.at;
    routine.isIterator = true;
    if (node.has('break')) return { kind: 'return' };
    return { kind: 'yield', value: binder.valueAs(node.first, elementOf(routine.result) ?? OBJECT) };
  },
};

export function bindBody(node: Syntax, binder: Binder): Statement[] {
  if (node.hasError) return gapBody('The code does not parse', node.origin, binder.at.routine?.result);
  if (node.kind === 'block') return binder.siblings(node.all);
  const isVoid = binder.at.routine?.result === VOID;
  return guarded(node, binder, (inner) =>
    isVoid ? { kind: 'evaluate', value: inner.value(node.first) } : returning(node.first, inner),
  );
}

export function bindStatements(nodes: readonly Syntax[], binder: Binder): Statement[] {
  const { items, closing } = commented(nodes);
  // A local function can be called from before it.
  const isFunction = ({ node }: Commented) => node.kind === 'local_function_statement';
  for (const { node } of items.filter(isFunction))
    binder.declare({ name: node.get('name').name, type: functionTypeOf(node, binder) });
  const early: Statement[] = [];
  const statements = items.flatMap(({ node, comments }) => {
    const isWantedEarlier = isFunction({ node, comments }) && binder.findLocal(node.get('name').name)?.isUsed;
    const bind =
      STATEMENTS[node.kind] ??
      (() => giveUp(`C#'s ${node.kind.replace('_statement', '').replaceAll('_', ' ')} is not ported`));
    const bound = guarded(node, binder, (inner) => bind(node, inner));
    if (bound[0]) bound[0].comments = comments;
    if (!isWantedEarlier) return bound;
    early.push(...bound);
    return [];
  });
  statements.unshift(...early);
  const at = nodes[0]?.origin;
  return closing.length > 0 && at
    ? [...statements, { kind: 'nothing', at, comments: { before: closing } }]
    : statements;
}

/** One statement, after the declarations that it hoists. If it cannot be ported, a gap. */
function guarded(node: Syntax, binder: Binder, bind: (binder: Binder) => Step): Statement[] {
  const hoisted: Statement[] = [];
  const at = node.origin;
  try {
    const step = bind(binder.forStatement(hoisted));
    const statement = { ...step, at };
    for (const value of expressionsOf(statement)) if (value) notTooDeep(value);
    return [...hoisted, statement];
  } catch (error) {
    const value: Expression = { kind: 'gap', type: VOID, cause: causeOf(error), at };
    const leaves = /^(?:return|throw)_|^arrow/.test(node.kind) && binder.at.routine?.result !== VOID;
    return [...hoisted, { kind: leaves ? 'return' : 'evaluate', at, value }];
  }
}

function evaluation(node: Syntax, binder: Binder): Step {
  const value = mayBeUndefined(binder.value(node.first));
  return value.kind === 'assign' && repeatsAnAct(value)
    ? evaluatedOnce(value, node.origin, binder)
    : { kind: 'evaluate', value };
}

function returning(node: Syntax | undefined, binder: Binder): Step {
  const { routine, results } = binder.at;
  if (!node) return { kind: 'return' };
  const value = results ? binder.value(node) : binder.valueAs(node, routine?.result ?? OBJECT);
  results?.push(value);
  return { kind: 'return', value };
}

function declarationsOf(node: Syntax, binder: Binder, isDisposed = false): Statement[] {
  const written = node.get('type');
  const named = written.kind === 'implicit_type' ? undefined : binder.type(written);
  // IDisposable is no type here, so only the value can tell how it is disposed of.
  const declared = isDisposed && named === OBJECT ? undefined : named;
  const bind = (initial: Syntax) => {
    const value = declared ? binder.valueAs(initial, declared) : copied(binder.value(initial));
    return isDisposed ? disposable(value) : value;
  };
  // A struct is filled field by field without being made.
  const blank = declared && isStruct(declared) ? defaultOf(declared) : undefined;
  return node.ofKind('variable_declarator').map((each): Statement => {
    const [name, initial] = [each.get('name').name, each.after('=')];
    const at = initial?.origin ?? each.origin;
    const value = initial ? orGap(at, () => bind(initial), declared) : blank;
    const local = binder.declare<Local>({ name, type: declared ?? commonTypeOf(value ? [value] : []), initial: value });
    return { kind: 'declare', local, at, isDisposed, ...(value && { value }) };
  });
}

const disposable = (value: Expression): Expression =>
  value.type === OBJECT ? giveUp('What `using` is given has no known type') : value;

function functionTypeOf(node: Syntax, binder: Binder): FunctionType {
  const parameters = parametersOf(node.get('parameters'), binder.at.scope);
  return {
    kind: 'function',
    name: `${node.origin.path}:${node.line}`,
    parameters,
    result: binder.type(node.get('type')),
  };
}

function localFunction(node: Syntax, binder: Binder): Step {
  const type = functionTypeOf(node, binder);
  const routine = { parameters: [...type.parameters], result: type.result, body: [], isDeclared: true };
  binder.fill(routine, node.get('body'));
  const local = binder.findLocal(node.get('name').name) ?? giveUp('A local function has no name');
  return { kind: 'declare', local, value: { kind: 'lambda', type, routine } };
}

function forLoop(node: Syntax, outer: Binder): Step {
  const binder = outer.nested();
  const partsAt = (field: string) => node.children.filter((each) => each.field === field);
  const value = (each: Syntax) => orGap(each.origin, () => binder.value(each));
  const setup = partsAt('initializer').flatMap((each): Statement[] =>
    each.kind === 'variable_declaration'
      ? declarationsOf(each, binder)
      : [{ kind: 'evaluate', value: value(each), at: each.origin }],
  );
  const condition = node.find('condition');
  const counters = setup.flatMap((each) => (each.kind === 'declare' ? each.local : []));
  const [, counted, collection] = /^(\w+)\s*<\s*([\w.]+)\.(?:Length|Count)$/.exec(condition?.text ?? '') ?? [];
  for (const counter of counters) if (counter.name === counted) counter.countsThrough = collection;
  const test = condition && value(condition);
  const [steps, body] = [partsAt('update').map(value), binder.statements(node.get('body'))];
  // JavaScript would give the lambdas of each round a counter of their own.
  if (!counters.some((counter) => usesOf(counter, body).some(({ isCaptured }) => isCaptured)))
    return { kind: 'for', setup, test, steps, body };
  return { kind: 'block', body: [...setup, { kind: 'for', setup: [], test, steps, body, at: node.origin }] };
}

function usingBlock(node: Syntax, outer: Binder): Step {
  const binder = outer.nested();
  const resource = node.first;
  const at = resource.origin;
  const anonymous = (): Statement => {
    const value = orGap(at, () => disposable(binder.value(resource)));
    return { kind: 'declare', local: binder.temporary('resource', value.type), value, isDisposed: true, at };
  };
  const declarations =
    resource.kind === 'variable_declaration' ? declarationsOf(resource, binder, true) : [anonymous()];
  return { kind: 'block', body: [...declarations, ...binder.statements(node.get('body'))] };
}
