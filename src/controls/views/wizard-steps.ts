import { type ControlCollection, IndexedList } from '../../runtime/index.ts';
import type { WizardStep } from './wizard-step.ts';

/** A wizard's first child is its frame, so that adding steps does not move the frame's view state. */
const FIRST_STEP = 1;

export class WizardStepCollection extends IndexedList<WizardStep> {
  readonly #controls: ControlCollection;
  readonly #changed: () => void;

  constructor(controls: ControlCollection, changed: () => void) {
    super();
    this.#controls = controls;
    this.#changed = changed;
  }

  protected get items(): readonly WizardStep[] {
    return [...this.#controls].slice(FIRST_STEP) as WizardStep[];
  }

  add(step: WizardStep): void {
    this.insert(this.count, step);
  }

  addAt(index: number, step: WizardStep): void {
    this.insert(index, step);
  }

  insert(index: number, step: WizardStep): void {
    this.#controls.addAt(FIRST_STEP + Math.max(index, 0), step);
    this.#changed();
  }

  remove(step: WizardStep): void {
    this.removeAt(this.indexOf(step));
  }

  removeAt(index: number): void {
    if (index < 0) return;
    this.#controls.removeAt(FIRST_STEP + index);
    this.#changed();
  }

  clear(): void {
    for (const step of this) this.remove(step);
  }
}
