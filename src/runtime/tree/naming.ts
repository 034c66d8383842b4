import { PostbackError } from '../../errors/postback-error.ts';
import { type ControlNode, Slots } from './node.ts';

export const CLIENT_ID_MODES = ['Inherit', 'AutoID', 'Predictable', 'Static'] as const;
export type ClientIDMode = (typeof CLIENT_ID_MODES)[number];

const numberedID = (number: number) => `ctl${String(number).padStart(2, '0')}`;
const FIRST_IDS = Array.from({ length: 128 }, (_, number) => numberedID(number));

/** Gives a control without an ID the next number of its container, if it has one yet. */
export function ensureID(node: ControlNode): void {
  if (node.id !== undefined) return;
  const container = node.namingContainer;
  if (!container) return;
  const number = container.nextNumber++;
  node.id = FIRST_IDS[number] ?? numberedID(number);
  node.idIsHidden = true;
  container.names = undefined;
}

/** Drops all that was worked out from the control's ID or its place. */
export function forgetNames(node: ControlNode): void {
  const forget = (each: ControlNode) => {
    each.container = each.uniqueID = each.clientID = undefined;
  };
  if (node.container) node.container.names = undefined;
  forget(node);
  node.visitDescendants(forget);
}

export function uniqueIDOf(node: ControlNode): string {
  if (node.uniqueID !== undefined) return node.uniqueID;
  const container = node.namingContainer;
  if (!container) return node.id ?? '';
  ensureID(node);
  const prefix = container.parent || !container.traits.isRoot ? uniqueIDOf(container) : '';
  const uniqueID = prefix === '' ? `${node.id}` : `${prefix}$${node.id}`;
  if (node.reached > 0) node.uniqueID = uniqueID;
  return uniqueID;
}

export function clientIDModeOf(node: ControlNode): ClientIDMode {
  const mode = node.store.values[Slots.clientIDMode] as ClientIDMode | undefined;
  if (mode !== undefined && mode !== 'Inherit') return mode;
  const container = node.namingContainer;
  return container ? clientIDModeOf(container) : (node.run?.settings.clientIDMode ?? 'Predictable');
}

export function clientIDOf(node: ControlNode): string {
  if (node.clientID !== undefined) return node.clientID;
  ensureID(node);
  const clientID = computeClientID(node);
  if (node.reached > 0) node.clientID = clientID;
  return clientID;
}

function computeClientID(node: ControlNode): string {
  const mode = clientIDModeOf(node);
  if (mode === 'Static') return node.id === undefined || isAutomatic(node) ? '' : node.id;
  if (mode === 'AutoID') return uniqueIDOf(node).replaceAll('$', '_');
  const container = node.namingContainer;
  const id = node.id ?? '';
  if (!container || container.traits.isRoot) return id;
  const prefix = clientIDOf(container);
  if (node.control['clientIDSuffix'] !== undefined) return prefix || id;
  return (prefix === '' ? id : `${prefix}_${id}`) + rowSuffixOf(container);
}

export const isAutomatic = (node: ControlNode): boolean => node.idIsHidden || /^ctl\d\d+$/.test(node.id ?? '');

function rowSuffixOf(container: ControlNode | undefined): string {
  if (!container) return '';
  const suffix = container.control['clientIDSuffix'];
  if (suffix === undefined) return rowSuffixOf(container.namingContainer);
  return suffix === '' ? '' : `_${suffix}`;
}

/** Finds `path`, an ID or several joined by `$` or `:`, from a naming container. */
export function findNode(container: ControlNode, path: string): ControlNode | undefined {
  let found: ControlNode | undefined = container;
  for (const id of path.toLowerCase().replaceAll(':', '$').split('$')) {
    found.control['ensureChildControls']();
    const scope: ControlNode = found.scope ?? found;
    scope.names ??= collectNames(scope);
    found = scope.names.get(id);
    if (!found) break;
  }
  return found;
}

function collectNames(container: ControlNode): Map<string, ControlNode> {
  const names = new Map<string, ControlNode>();
  container.visitDescendants((node) => {
    if (node.id !== undefined) {
      const size = names.size;
      if (names.set(node.id.toLowerCase(), node).size === size) {
        throw new PostbackError('duplicate-id', `Two controls in ${container.control} have the ID "${node.id}".`);
      }
    }
    node.container = container.traits.isNamingContainer ? container : undefined;
    return !node.traits.isNamingContainer;
  });
  return names;
}
