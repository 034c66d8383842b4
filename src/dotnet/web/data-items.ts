import type { Control } from '../../runtime/index.ts';
import { runOf } from '../../runtime/page/index.ts';
import { dataItemAround } from '../../runtime/tree/index.ts';
import { Hashtable, InvalidOperationException } from '../system/index.ts';
import type { Anything } from '../types.ts';

/** The item that `owner`'s page is binding, for `Eval` in a method that markup calls. */
export function currentDataItem(owner: Control): Anything {
  const { boundLast } = runOf(owner);
  const item = boundLast && dataItemAround(boundLast.control, false);
  if (item !== undefined && item !== null) return item;
  throw new InvalidOperationException('Eval works only while an item is being bound.');
}

const items = new WeakMap<Control, Hashtable>();

/** `Page.Items`, which are not the request's. */
export function itemsOf(page: Control): Hashtable {
  const own = items.get(page) ?? new Hashtable();
  items.set(page, own);
  return own;
}
