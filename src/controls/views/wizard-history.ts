/** Enough for any real wizard, and a bound on the state of one that goes round in circles. */
const LONGEST = 100;

/** The indexes of the steps that the visitor has been shown, oldest first. Previous retraces it. */
export class WizardHistory {
  visited: number[] = [];

  /** Notes the step that is about to be shown. */
  show(index: number): void {
    if (index >= 0 && this.visited.at(-1) !== index) this.visited = [...this.visited, index].slice(-LONGEST);
  }

  /** Where Previous leads from `index`: the step that was shown before it, or else its neighbour. */
  before(index: number): number {
    return this.visited.findLast((other) => other !== index) ?? index - 1;
  }

  /** Forgets all that came after the latest visit to `index`. */
  returnTo(index: number): void {
    this.visited.length = this.visited.lastIndexOf(index) + 1;
  }
}
