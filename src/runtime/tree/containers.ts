import type { TemplateControl } from '../page/template-control.ts';
import type { ControlNode } from './node.ts';

/** The page, master or user control whose file declares the control, or else the nearest one around it. */
export function templateControlOf(node: ControlNode): TemplateControl | undefined {
  if (node.traits.hasMarkup) return node.control as TemplateControl;
  return node.plan ? node.store.owner : node.parent && templateControlOf(node.parent);
}

/** The nearest data row or template's container around the control, or else the page. */
export function bindingContainerOf(node: ControlNode): ControlNode | undefined {
  const container = node.namingContainer;
  if (!container || 'dataItem' in container.control || container === node.templateTarget?.scope) return container;
  return bindingContainerOf(container) ?? container;
}
