import { HtmlWriter, OUTPUT, STYLE_CLASSES } from '../../html/index.ts';
import type { PageRun } from '../page/index.ts';
import { containerOf } from './binding.ts';
import { hooksOf } from './hooks.ts';
import { uniqueIDOf } from './naming.ts';
import { type Child, ControlNode } from './node.ts';
import { type RecordedHtml, record } from './recordings/record.ts';
import { finishSearch, keep, promiseOf, REFUSED, startSearch } from './recordings/search.ts';
import { CHILDREN_MARK, fill, Tape } from './recordings/tape.ts';
import { perform } from './rehearsal.ts';

/** What `renderControl` does unless a class overrides it. */
export function renderNode(node: ControlNode, writer: HtmlWriter): void {
  if (!node.isShown) return;
  const { run } = node;
  const recorded = run && !node.tape ? recall(node, run, writer) : undefined;
  if (run && recorded) return replay(recorded, node, run, writer);
  const { control } = node;
  if (node.traits.postsBack) node.pageRun?.offers.addControl(control.uniqueID, hooksOf(control).acceptsPostBack);
  hooksOf(control).render(writer);
}

/** The recording for a control with these values and these answers. It is made when they are met a second time. */
function recall(node: ControlNode, run: PageRun, writer: HtmlWriter): RecordedHtml | undefined {
  const promise = promiseOf(node);
  // Waiting attributes would end up in the control's tag, and a subclass may write in a way of its own.
  if (!promise || writer.constructor !== HtmlWriter || writer.hasPendingAttributes) return undefined;
  const { trail } = run;
  const { idIsHidden } = node;
  startSearch(trail, node, writer[STYLE_CLASSES], promise.inserts);
  const start = trail.fork;
  const end = finishSearch(trail, node);
  if (typeof end?.outcome === 'object') return end.outcome as RecordedHtml;
  node.idIsHidden = idIsHidden;
  if (!end || end.outcome === REFUSED) return undefined;
  const tape = new Tape(node, true);
  const recorded = record(node, run, writer, promise.inserts, tape);
  const bytes = recorded?.stretches.reduce((sum, { html }) => sum + html.length, recorded.end.length) ?? 0;
  node.idIsHidden = idIsHidden;
  if (trail.afford(bytes)) keep(trail, start, tape, recorded ?? REFUSED);
  return undefined;
}

function replay({ stretches, end, offer }: RecordedHtml, node: ControlNode, run: PageRun, writer: HtmlWriter): void {
  if (offer) run.offers.include(uniqueIDOf(node), offer);
  let html = '';
  for (const stretch of stretches) {
    if (stretch.read) html += stretch.html + fill(node, stretch.read, stretch);
    else {
      writer[OUTPUT].append(html + stretch.html);
      html = '';
      renderChildren(node, writer);
    }
  }
  writer[OUTPUT].append(html + end);
}

function renderChild(child: Child, writer: HtmlWriter): void {
  if (!(child instanceof ControlNode)) child.render(writer);
  else if (child.isMade || child.traits.overridesRenderControl) child.control.renderControl(writer);
  else renderNode(child, writer);
}

export function renderChildren(node: ControlNode, writer: HtmlWriter): void {
  const { children, renderer } = node;
  if (node.tape) writer.write(CHILDREN_MARK);
  else if (renderer) {
    const render = (index: number) => {
      const child = children?.[index];
      if (child) renderChild(child, writer);
    };
    if (renderer.awaits) return perform(node, writer, render);
    renderer.render.call(renderer.owner, writer, render, containerOf(renderer.target, renderer.owner), node.control);
  } else if (children) for (const child of children) renderChild(child, writer);
}
