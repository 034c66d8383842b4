import { assertStorable } from '../properties/storable.ts';
import { nodeAt } from './children.ts';
import { mayHaveState } from './lazy.ts';
import { ControlNode, Slots } from './node.ts';
import { StateBag } from './state-bag.ts';
import { Overrides } from './traits.ts';

/** A control's own state or null, then an index and a state for each child that has any. */
export type TreeState = [own: unknown[] | null, ...children: unknown[]];

// Keys beside the property names in a control's own state.
const BAG = 0;
const CUSTOM = 1;

/** Subtrees that are saved under a name, apart from the tree around them. */
export interface Sections {
  readonly names: ReadonlyMap<ControlNode, string>;
  readonly saved: unknown[];
}

/** `allowed` is EnableViewState, which nothing below can undo; `enabled` is the inherited ViewStateMode. */
export function saveTree(node: ControlNode, sections: Sections, allowed = true, enabled = true): TreeState | undefined {
  const { values } = node.store;
  const mode = values[Slots.viewStateMode];
  const isAllowed = allowed && values[Slots.enableViewState] !== false;
  const isEnabled = mode === undefined || mode === 'Inherit' ? enabled : mode === 'Enabled';
  const own = saveOwn(node, isAllowed && isEnabled);
  let state: TreeState | undefined = own && [own];
  const { children } = node;
  if (!children) return state;
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (!(child instanceof ControlNode && mayHaveState(child))) continue;
    const saved = saveTree(child, sections, isAllowed, isEnabled);
    if (!saved) continue;
    const section = sections.names.get(child);
    if (section !== undefined) sections.saved.push(section, saved);
    else {
      state ??= [null];
      state.push(index, saved);
    }
  }
  return state;
}

function saveOwn(node: ControlNode, isOn: boolean): unknown[] | undefined {
  const { control, store, stateBag } = node;
  let own = store.save(false, isOn, control);
  if (!isOn) return own;
  const entries = stateBag && StateBag.save(stateBag);
  if (entries) own = [...(own ?? []), BAG, entries];
  const custom = node.overrides(Overrides.viewState) ? control['saveViewState']() : undefined;
  if (custom === undefined) return own;
  assertStorable(custom, 'saveViewState()', control);
  return [...(own ?? []), CUSTOM, custom];
}

export function restoreTree(node: ControlNode, [own, ...children]: TreeState): void {
  if (own) loadOwn(node, own);
  for (let at = 0; at < children.length; at += 2) {
    const index = children[at] as number;
    const child = nodeAt(node, index);
    if (child) restoreTree(child, children[at + 1] as TreeState);
    else {
      node.pendingState ??= new Map();
      node.pendingState.set(index, children[at + 1]);
    }
  }
}

function loadOwn({ control, store }: ControlNode, own: unknown[]): void {
  store.load(own);
  for (let at = 0; at < own.length; at += 2) {
    if (own[at] === BAG) StateBag.load(control.viewState, own[at + 1] as [string, unknown][]);
    else if (own[at] === CUSTOM) control['loadViewState'](own[at + 1]);
  }
}

/** Gives a child that has just been added the state that was waiting at its index. */
export function loadPendingState(parent: ControlNode, child: ControlNode, index: number): void {
  const state = parent.pendingState?.get(index);
  if (!state) return;
  parent.pendingState?.delete(index);
  restoreTree(child, state as TreeState);
}
