import { after, type Control, type Turn } from '../../runtime/index.ts';
import type { Anything } from '../types.ts';

type Delegate = (...args: Anything[]) => unknown;

const lists = new WeakMap<Delegate, readonly Delegate[]>();
const listOf = (delegate: Delegate | null): readonly Delegate[] =>
  delegate ? (lists.get(delegate) ?? [delegate]) : [];

function joined<T extends Delegate>(list: readonly Delegate[]): T {
  const all: Delegate = (...args) =>
    list.reduce<unknown>(
      (last, next) => (last instanceof Promise ? after(last, () => next(...args) as Turn) : next(...args)),
      undefined,
    );
  lists.set(all, list);
  return (list.length > 1 ? all : (list[0] ?? null)) as T;
}

/** `+=` on a delegate. Each is called once the one before is done. */
export const combine = <T extends Delegate>(first: T | null, second: NoInfer<T>): T =>
  joined([...listOf(first), ...listOf(second)]);

/** `-=` on a delegate. */
export function without<T extends Delegate>(all: T | null, one: NoInfer<T>): T {
  const last = listOf(all).lastIndexOf(one);
  return joined(listOf(all).filter((_, index) => index !== last));
}

const boundMethods = new WeakMap<object, Map<Delegate, Delegate>>();

/** A method with its object, and the same function each time, so that it can be taken off an event again. */
export function bound<T extends Delegate>(holder: object, method: T): T {
  const own = boundMethods.get(holder) ?? new Map<Delegate, Delegate>();
  if (!own.has(method)) boundMethods.set(holder, own.set(method, method.bind(holder)));
  return own.get(method) as T;
}

/** A control's event as a delegate: null if nothing handles it. */
export function eventOf(control: Control, name: string): Anything {
  return control.hasHandler(name)
    ? (_sender: unknown, e: unknown) => Reflect.apply(control.raise, control, [name, e])
    : null;
}

export const comparisonOf =
  <T>(comparer: { compare(a: T, b: T): number }) =>
  (a: T, b: T): number =>
    comparer.compare(a, b);
