import { commonTypeOf } from '../meaning/operators.ts';
import { causeOf, gapBody, giveUp, orGap } from '../model/gap.ts';
import type { Local } from '../model/symbols.ts';
import type { Expression, Statement, Step } from '../model/tree.ts';
import { elementOf, type FunctionType, OBJECT, VOID } from '../model/types.ts';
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
  expression_statement: (node, binder) =>
    bindSlot(node.first, binder) ?? { kind: 'evaluate', value: binder.value(node.first) },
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
  const statements = items.flatMap(({ node, comments }) => {
    const bind =
      STATEMENTS[node.kind] ??
      (() => giveUp(`C#'s ${node.kind.replace('_statement', '').replaceAll('_', ' ')} is not ported`));
    const bound = guarded(node, binder, (inner) => bind(node, inner));
    if (bound[0]) bound[0].comments = comments;
    return bound;
  });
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
    return [...hoisted, { ...step, at }];
  } catch (error) {
    const value: Expression = { kind: 'gap', type: VOID, cause: causeOf(error), at };
    const leaves = /^(?:return|throw)_|^arrow/.test(node.kind) && binder.at.routine?.result !== VOID;
    return [...hoisted, { kind: leaves ? 'return' : 'evaluate', at, value }];
  }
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
  const declared = written.kind === 'implicit_type' ? undefined : binder.type(written);
  return node.ofKind('variable_declarator').map((each): Statement => {
    const [name, initial] = [each.get('name').name, each.after('=')];
    const at = initial?.origin ?? each.origin;
    const value =
      initial && orGap(at, () => (declared ? binder.valueAs(initial, declared) : binder.value(initial)), declared);
    const local = binder.declare<Local>({ name, type: declared ?? commonTypeOf(value ? [value] : []), initial: value });
    return { kind: 'declare', local, at, isDisposed, ...(value && { value }) };
  });
}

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
  for (const each of setup)
    if (each.kind === 'declare') each.local.isCounter = /< [\w.]+\.(?:Length|Count)$/.test(condition?.text ?? '');
  const test = condition && value(condition);
  return { kind: 'for', setup, test, steps: partsAt('update').map(value), body: binder.statements(node.get('body')) };
}

function usingBlock(node: Syntax, outer: Binder): Step {
  const binder = outer.nested();
  const resource = node.first;
  const at = resource.origin;
  const anonymous = (): Statement => {
    const value = orGap(at, () => binder.value(resource));
    return { kind: 'declare', local: binder.temporary('resource', value.type), value, isDisposed: true, at };
  };
  const declarations =
    resource.kind === 'variable_declaration' ? declarationsOf(resource, binder, true) : [anonymous()];
  return { kind: 'block', body: [...declarations, ...binder.statements(node.get('body'))] };
}
