// Rendering never waits. So `<% %>` code that awaits runs just before it, and Render repeats what that code did.
import { LifecycleError } from '../../errors/postback-error.ts';
import { DIVERSIONS, HtmlWriter } from '../../html/index.ts';
import { EXIT, type HttpResponse } from '../http/index.ts';
import { containerOf } from './binding.ts';
import { ControlNode } from './node.ts';
import type { Cue, Renderer } from './plan.ts';

/** It writes into the response, so that `response.write` keeps its place among the blocks. */
class Rehearsal extends HtmlWriter {
  work: Promise<void> | undefined;
  readonly #output: HtmlWriter;

  constructor(output: HtmlWriter) {
    super();
    this.#output = output;
  }

  override text(value: unknown): void {
    this.#output.text(value);
  }

  waitFor(code: () => Promise<void>): void {
    this.work = code();
  }
}

async function cuesOf(node: ControlNode, { render, owner, target }: Renderer, response: HttpResponse): Promise<Cue[]> {
  const { output } = response;
  const cues: Cue[] = [];
  const rehearsal = new Rehearsal(output);
  const earlier = output.clear();
  output[DIVERSIONS]++;
  try {
    const noteChild = (index: number) => void cues.push(output.clear(), index);
    render.call(owner, rehearsal, noteChild, containerOf(target, owner), node.control);
    await rehearsal.work;
  } catch (error) {
    // An `if` in a body around this one may yet leave it out, so its failure counts only if it is rendered.
    cues.push({ error });
  }
  output[DIVERSIONS]--;
  if (response[EXIT].chosen) {
    const isRedirect = response.statusCode >= 300 && response.statusCode < 400;
    if (!isRedirect) output.write(earlier + cues.filter((cue) => typeof cue === 'string').join('') + output.clear());
    response.end();
  }
  cues.push(output.clear());
  output.write(earlier);
  return cues;
}

/** Runs the code that awaits, in the visible controls from `node` down, in the order of the page. */
export async function rehearse(node: ControlNode, response: HttpResponse): Promise<void> {
  if (!node.isShown) return;
  const { renderer } = node;
  if (renderer?.awaits) renderer.cues = await cuesOf(node, renderer, response);
  const rendered = renderer?.cues && new Set(renderer.cues);
  for (const [index, child] of node.children?.entries() ?? []) {
    const mayAwait = child instanceof ControlNode && (child.children || child.renderer);
    if (mayAwait && (rendered?.has(index) ?? true)) await rehearse(child, response);
  }
}

export function perform(node: ControlNode, writer: HtmlWriter, renderChild: (index: number) => void): void {
  const cues = node.renderer?.cues;
  if (!cues)
    throw new LifecycleError(
      'too-early',
      `The markup of ${node.control} has code that awaits, so only the page can render it, and only if it is visible before Render.`,
    );
  for (const cue of cues) {
    if (typeof cue === 'string') writer.write(cue);
    else if (typeof cue === 'number') renderChild(cue);
    else throw cue.error;
  }
}
