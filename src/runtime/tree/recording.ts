import { HtmlWriter, STYLE_CLASSES } from '../html/html-writer.ts';
import { Offers } from '../page/offers.ts';
import type { PageRun } from '../page/page-run.ts';
import type { ControlNode } from './node.ts';
import type { Answer } from './questions.ts';

/** What a lazy control wrote and offered, and what it asked of its surroundings on the way. It holds no request. */
export class Recording {
  readonly #html: string;
  readonly #offers = new Offers();
  readonly #answers: Answer[] = [];
  readonly #styleClasses: HtmlWriter[typeof STYLE_CLASSES];

  /** Waiting attributes would end up in the control's tag, and a subclass may write in a way of its own. */
  static suits(writer: HtmlWriter): boolean {
    return writer.constructor === HtmlWriter && !writer.hasPendingAttributes;
  }

  /** Makes the control and renders it, with nothing reaching the page. */
  constructor(node: ControlNode, run: PageRun, writer: HtmlWriter) {
    const { offers } = run;
    this.#styleClasses = writer[STYLE_CLASSES];
    run.offers = this.#offers;
    node.answers = this.#answers;
    try {
      // Passing through bytes leaves one string, and not the dozens that it was joined from.
      this.#html = Buffer.from(writer.capture(() => node.control.renderControl(writer))).toString();
    } finally {
      run.offers = offers;
      node.answers = undefined;
    }
  }

  /** Whether the control, in its place in this request, would get the same answers. */
  fits(node: ControlNode, writer: HtmlWriter): boolean {
    if (writer[STYLE_CLASSES] !== this.#styleClasses) return false;
    for (const { question, about, answer } of this.#answers) if (question(node, about) !== answer) return false;
    return true;
  }

  replay(run: PageRun, writer: HtmlWriter): void {
    run.offers.include(this.#offers);
    writer.write(this.#html);
  }
}
