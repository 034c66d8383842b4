export { MultiView } from './multi-view.ts';
export { TemplatedWizardStep } from './templated-wizard-step.ts';
export { View } from './view.ts';
export { Wizard } from './wizard.ts';
export { WizardNavigationEventArgs } from './wizard-properties.ts';
export { WizardStep } from './wizard-step.ts';
