import { prop } from '../../runtime/index.ts';
import { View } from './view.ts';
import type { Wizard } from './wizard.ts';

const STEP_TYPES = ['Auto', 'Start', 'Step', 'Finish', 'Complete'] as const;

export type WizardStepType = (typeof STEP_TYPES)[number];

export class WizardStep extends View.with({
  title: prop.html(''),
  stepType: prop.enum(STEP_TYPES),
  /** Whether the visitor can come back to the step after leaving it. */
  allowReturn: prop.boolean(true),
}) {
  /** What the side bar calls it. */
  get name(): string {
    return this.title || (this.id ?? '');
  }

  get wizard(): Wizard | null {
    return this.parent as Wizard | null;
  }
}
