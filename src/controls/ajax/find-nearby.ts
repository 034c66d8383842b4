import { type Control, PostbackError } from '../../runtime/index.ts';

/** Looks in the naming container of `from`, and then in each one around that. `role` says what the ID was for. */
export function findNearby(from: Control, id: string, role: string): Control {
  for (let scope = from.namingContainer; scope && id !== ''; scope = scope.namingContainer) {
    const found = scope.findControl(id);
    if (found) return found;
  }
  throw new PostbackError('invalid-operation', `${role} of ${from} is "${id}", but there is no such control.`);
}
