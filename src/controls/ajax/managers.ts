import { type Control, type Page, PostbackError } from '../../runtime/index.ts';
import type { ScriptManager } from './script-manager.ts';

export const UPDATE = Symbol('update');

/** Each page's ScriptManager, from its Init on. */
export const managers = new WeakMap<Page, ScriptManager>();

export function requiredManager(control: Control): ScriptManager {
  const manager = managers.get(control.page);
  if (manager) return manager;
  throw new PostbackError(
    'invalid-operation',
    `${control} needs an <asp:ScriptManager runat="server" /> in the page's form.`,
  );
}
