import { HtmlWriter, STYLE_CLASSES } from '../html/html-writer.ts';
import { Offers } from '../page/offers.ts';
import type { PageRun } from '../page/page-run.ts';
import type { ControlNode } from './node.ts';
import type { Answer } from './questions.ts';

/** What a lazy control wrote and offered, and what it asked of its surroundings on the way. It holds no request. */
export class Recording {
  readonly #html: string;
  readonly #offers: Offers | undefined;
  readonly #answers: readonly Answer[];
  readonly #styleClasses: HtmlWriter[typeof STYLE_CLASSES];

  /** Waiting attributes would end up in the control's tag, and a subclass may write in a way of its own. */
  static suits(writer: HtmlWriter): boolean {
    return writer.constructor === HtmlWriter && !writer.hasPendingAttributes;
  }

  /** Makes the control and renders it, with nothing reaching the page. */
  constructor(node: ControlNode, run: PageRun, writer: HtmlWriter) {
    const pageOffers = run.offers;
    run.offers = new Offers();
    node.answers = [];
    try {
      // Passing through bytes leaves one string, and not the dozens that it was joined from.
      this.#html = Buffer.from(writer.capture(() => node.control.renderControl(writer))).toString();
      this.#offers = run.offers.isEmpty ? undefined : run.offers;
      this.#answers = node.answers.slice();
      this.#styleClasses = writer[STYLE_CLASSES];
    } finally {
      run.offers = pageOffers;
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
    if (this.#offers) run.offers.include(this.#offers);
    writer.write(this.#html);
  }
}
