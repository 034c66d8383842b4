import { commonTypeOf, convert } from '../meaning/conversions.ts';
import { missing } from '../meaning/members.ts';
import type { Argument, Candidate, Pending } from '../meaning/overloads.ts';
import { giveUp } from '../model/gap.ts';
import type { Local, Origin, Routine } from '../model/symbols.ts';
import { type Expression, type Lambda, localOf, siteMemberOf } from '../model/tree.ts';
import { isSame, NULL, OBJECT, type Type, VOID } from '../model/types.ts';
import type { Binder } from './binder.ts';
import { callMethod } from './calls.ts';
import type { Methods } from './names.ts';
import { parametersOf } from './signatures.ts';
import type { Syntax } from './syntax.ts';

type Expected = Parameters<Pending['make']>[0];

const lambdaOf = (routine: Routine, { name }: Expected): Lambda => ({
  kind: 'lambda',
  type: { kind: 'function', name, parameters: routine.parameters, result: routine.result },
  routine,
});

/** A lambda that gives one value. `evaluate` binds it, once the parameters have their types. */
export function pendingValue(
  at: Origin,
  parametersFor: (expected: Expected) => Local[] | undefined,
  evaluate: (routine: Routine, result: Type | undefined) => Expression,
): Pending {
  return {
    kind: 'pending',
    make(expected) {
      const parameters = parametersFor(expected);
      if (!parameters) return undefined;
      const routine: Routine = { parameters, result: expected.result ?? OBJECT, body: [] };
      const value = evaluate(routine, expected.result);
      routine.result = expected.result ?? value.type;
      routine.body = [{ kind: routine.result === VOID ? 'evaluate' : 'return', value, at }];
      return lambdaOf(routine, expected);
    },
  };
}

/** A lambda is bound anew for each overload that is tried, and so those within it far more often. */
const MAX_TRIES = 400;
const tries = new WeakMap<Syntax, number>();

function countTry(lambda: Syntax): void {
  const count = (tries.get(lambda) ?? 0) + 1;
  if (count > MAX_TRIES) giveUp('Lambdas are nested too deeply');
  tries.set(lambda, count);
}

export function bindLambda(node: Syntax, binder: Binder): Pending {
  const [list, body] = [node.find('parameters'), node.last];
  const parametersFor = ({ parameters: given, name: delegate }: Expected): Local[] | undefined => {
    countTry(node);
    const isBare = list?.kind === 'implicit_parameter';
    const written = isBare ? [{ name: list.name, type: OBJECT }] : list ? parametersOf(list, binder.at.scope) : [];
    // Postback's own callbacks, which have no name, may take fewer parameters than they are given.
    if (list && (delegate ? written.length !== given.length : written.length > given.length)) return undefined;
    const isTyped = (index: number) => !isBare && list?.children[index]?.find('type');
    return written.map((each, index) => ({
      ...each,
      type: isTyped(index) ? each.type : (given[index]?.type ?? OBJECT),
    }));
  };
  if (body.kind !== 'block') {
    return pendingValue(body.origin, parametersFor, (routine, result) => {
      const inner = binder.enter(routine);
      return result ? inner.valueAs(body, result) : inner.value(body);
    });
  }
  return {
    kind: 'pending',
    make(expected) {
      const parameters = parametersFor(expected);
      if (!parameters) return undefined;
      const routine: Routine = { parameters, result: expected.result ?? VOID, body: [] };
      const results: Expression[] = [];
      binder.fill(routine, body, expected.result ? undefined : results);
      if (results.length > 0) routine.result = commonTypeOf(results);
      // Once more, so that each `return` converts its value.
      if (results.some(({ type }) => type !== NULL && !isSame(type, routine.result))) binder.fill(routine, body);
      return lambdaOf(routine, expected);
    },
  };
}

const requiredCountOf = ({ parameters }: Candidate): number =>
  parameters.filter(({ isOptional, isRest }) => !isOptional && !isRest).length;

function passedOn(parameter: Local): Argument {
  const { type, isReference = false } = parameter;
  return { isReference, value: isReference ? { kind: 'reference', type, to: localOf(parameter) } : localOf(parameter) };
}

/** A method's name as a value. */
export function methodAsFunction(methods: Methods, node: Syntax, binder: Binder): Pending {
  const { holder, name } = methods;
  const known =
    holder.kind === 'type'
      ? binder.members.ofType(holder.written, holder.type, name)
      : binder.members.ofInstance(holder.type, name);
  if (known.length === 0) return missing(holder.type, name);
  return {
    kind: 'pending',
    make(expected) {
      const fewest = Math.max(1, Math.min(...known.map(requiredCountOf)));
      const scope = binder.nested();
      const parameters = expected.parameters
        .slice(0, expected.name ? undefined : fewest)
        .map(({ name: wish, type, isReference = false }) =>
          Object.assign(scope.temporary(wish || 'value', type), { isReference }),
        );
      const uncalled = known.filter(({ member }) => member.origin === 'site' && !member.isCalled);
      const call = callMethod(methods, parameters.map(passedOn), binder);
      // A handler that is only ever attached can do without the parameters that it does not use.
      const member = siteMemberOf(call);
      if (member && uncalled.some((each) => each.member === member)) member.isCalled = false;
      const result = expected.result ?? call.type;
      const value = result === VOID ? call : convert(call, result);
      const routine: Routine = {
        parameters,
        result,
        body: [{ kind: result === VOID ? 'evaluate' : 'return', value, at: node.origin }],
      };
      return { ...lambdaOf(routine, expected), ...(call.kind === 'access' && { refersTo: call }) };
    },
  };
}
