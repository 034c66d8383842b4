import type { TemplateControl } from '../page/index.ts';
import { type Turn, toTurn } from '../turns/index.ts';
import { ownerOf } from './containers.ts';
import type { Control } from './control.ts';
import { type ControlNode, NODE } from './node.ts';
import type { Binding } from './plan.ts';

/** What `Container` means in markup: the item that a template was instantiated in, or else the page. */
export const containerOf = (target: ControlNode | undefined, owner: TemplateControl): Control =>
  target ? (target.scope ?? target).control : owner;

/** Evaluates the control's `<%# %>` attributes. */
export function applyBindings(node: ControlNode, from = 0): Turn {
  const { plan, store, templateTarget } = node;
  const owner = ownerOf(store);
  if (node.run) node.run.boundLast = node;
  if (!plan || !owner) return;
  for (let index = from; index < plan.bindings.length; index++) {
    const binding = plan.bindings[index] as Binding;
    const value = binding.evaluate.call(owner, containerOf(templateTarget, owner), node.control);
    const pending = toTurn(value);
    if (pending) return assignLater(pending, binding, node, index + 1);
    binding.assign(node.control, value);
  }
}

const assignLater = (value: Promise<unknown>, { assign }: Binding, node: ControlNode, next: number) =>
  value.then((settled) => {
    assign(node.control, settled);
    return applyBindings(node, next);
  });

/** The row that `Eval` reads: that of the nearest control around `control` that has a `dataItem`. */
export function dataItemAround(control: Control, includingItself: boolean): unknown {
  for (let node = includingItself ? control[NODE] : control[NODE].parent; node; node = node.parent) {
    if ('dataItem' in node.control) return node.control.dataItem;
  }
  return undefined;
}

/** A property that markup ties to a field with `Bind`. */
export interface BoundValue {
  readonly field: string;
  readonly value: unknown;
  readonly control: Control;
  readonly format: string | undefined;
}

/** Those below `container`, but not inside another data item. */
export function findBoundValues(container: Control): BoundValue[] {
  const found: BoundValue[] = [];
  container[NODE].visitDescendants(({ plan, control }) => {
    for (const { twoWay } of plan?.bindings ?? []) {
      if (twoWay) found.push({ field: twoWay.field, value: twoWay.read(control), control, format: twoWay.format });
    }
    return !('dataItem' in control);
  });
  return found;
}

/** The current values of the properties below `container` that markup ties to a field with `Bind`. */
export function extractBoundValues(container: Control): Record<string, unknown> {
  return Object.fromEntries(findBoundValues(container).map(({ field, value }) => [field, value]));
}
