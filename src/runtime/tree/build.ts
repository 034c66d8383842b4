import { PostbackError } from '../../errors/postback-error.ts';
import type { TemplateControl } from '../page/index.ts';
import { PropertyStore } from '../properties/index.ts';
import { assertChangeable, insertChild } from './children.ts';
import { hooksOf } from './hooks.ts';
import { MARKUP, SCOPE } from './markup-scope.ts';
import { ControlNode, NODE } from './node.ts';
import type { Body, ControlPlan } from './plan.ts';

/** Builds `body` into `parent`. Its code runs with `owner` as `this`; `target` is set inside a template. */
function buildBody(parent: ControlNode, body: Body, owner: TemplateControl, target?: ControlNode): void {
  const isTemplate = parent === target;
  const offset = parent.children?.length ?? 0;
  for (const plan of body.children) {
    const child = 'type' in plan ? buildControl(plan, owner, target) : plan;
    insertChild(parent, child, parent.children?.length ?? 0);
  }
  if (offset === 0 && !isTemplate) parent.markupCount = body.children.length;
  const { render } = body;
  if (!render) return;
  const { run } = owner[NODE];
  if (render.awaits && run) run.awaitsInMarkup = true;
  parent.renderer = {
    owner,
    target,
    awaits: render.awaits === true,
    cues: undefined,
    render:
      offset === 0
        ? render
        : (writer, renderChild, container, control) => {
            for (let index = 0; index < offset; index++) renderChild(index);
            render.call(owner, writer, (index) => renderChild(offset + index), container, control);
          },
  };
}

export function instantiateTemplate(body: Body, owner: TemplateControl, target: ControlNode): void {
  assertChangeable(target);
  buildBody(target, body, owner, target);
}

function buildControl(plan: ControlPlan, owner: TemplateControl, target: ControlNode | undefined): ControlNode {
  const node = plan.lazy ? new ControlNode(new PropertyStore(plan.layer), plan.lazy.traits) : new plan.type()[NODE];
  node.plan = plan;
  node.id = plan.id;
  node.run = owner[NODE].run;
  node.templateTarget = target;
  node.store.owner = owner;
  node.store.rebase(plan.layer, plan.layer);
  if (plan.field >= 0) owner[SCOPE].fields[plan.field] = node;
  if (node.traits.hasMarkup) buildMarkup(node.control as TemplateControl);
  for (const assign of plan.assignments) assign(node.control, owner);
  wire(node, plan.handlers, owner);

  const filling = plan.placeholder === undefined ? undefined : owner[SCOPE].fill(plan.placeholder, node);
  if (filling) buildBody(node, filling.body, filling.owner);
  else buildBody(node, plan.body, owner, target);
  if (node.children) hooksOf(node.control).onChildrenBuilt();
  return node;
}

/** Gives a page, master or user control what its own file declares. */
export function buildMarkup(control: TemplateControl): void {
  const markup = control[MARKUP];
  if (!markup) return;
  const node = control[NODE];
  if (!node.plan && node.store.layer !== markup.layer) node.store.rebase(markup.layer, markup.layer);
  wire(node, markup.handlers, control);
  buildBody(node, markup.body, control);
  for (const assign of markup.assignments) assign(control, control);
}

function wire(node: ControlNode, handlers: ControlPlan['handlers'], owner: TemplateControl): void {
  if (handlers.length === 0) return;
  const added = handlers.map(([event, method]) => {
    const handler = (sender: unknown, e: unknown) => {
      const member: unknown = Reflect.get(owner, owner[MARKUP]?.methods.get(method) ?? method);
      if (typeof member === 'function') return member.call(owner, sender, e);
      throw new PostbackError('port-handler', `${owner[MARKUP]?.path} has no handler named ${method} yet.`);
    };
    return { event, handler };
  });
  node.subscriptions = node.subscriptions.length === 0 ? added : [...node.subscriptions, ...added];
}
