import {
  type ContentModel,
  type Control,
  type EventArgs,
  type HtmlWriter,
  prop,
  type Turn,
} from '../../runtime/index.ts';
import { TemplateContainer } from './template-container.ts';
import { WizardStep } from './wizard-step.ts';

/** A step that a skin can fill, and that can bring its own buttons. */
export class TemplatedWizardStep extends WizardStep.with({
  contentTemplate: prop.template(),
  customNavigationTemplate: prop.template(),
}) {
  static override themeable = true;
  static override content: ContentModel = {};

  readonly contentTemplateContainer: Control = new TemplateContainer();
  readonly customNavigationTemplateContainer: Control = new TemplateContainer();

  protected override onInit(e: EventArgs): Turn {
    this.controls.add(this.contentTemplateContainer);
    this.controls.add(this.customNavigationTemplateContainer);
    this.contentTemplate?.instantiateIn(this.contentTemplateContainer);
    this.customNavigationTemplate?.instantiateIn(this.customNavigationTemplateContainer);
    return super.onInit(e);
  }

  /** The wizard renders the buttons, in their own row. */
  protected override render(writer: HtmlWriter): void {
    this.contentTemplateContainer.renderControl(writer);
  }
}
