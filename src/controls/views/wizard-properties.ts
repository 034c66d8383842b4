import { CancelEventArgs, prop, Style } from '../../runtime/index.ts';
import { behaviour } from '../basic/posting.ts';
import { TableItemStyle } from '../tables/table-item-style.ts';

export class WizardNavigationEventArgs extends CancelEventArgs {
  readonly currentStepIndex: number;
  readonly nextStepIndex: number;

  constructor(currentStepIndex: number, nextStepIndex: number) {
    super();
    this.currentStepIndex = currentStepIndex;
    this.nextStepIndex = nextStepIndex;
  }
}

export const COMMANDS = {
  next: 'MoveNext',
  previous: 'MovePrevious',
  finish: 'MoveComplete',
  moveTo: 'Move',
  cancel: 'Cancel',
} as const;

const buttonType = () => prop.enum(['Button', 'Image', 'Link']);

export const WIZARD_PROPERTIES = {
  activeStepIndex: prop.number(-1, { state: 'control', themeable: false }),
  cellPadding: prop.number(0),
  cellSpacing: prop.number(0),
  displayCancelButton: prop.boolean(false),
  displaySideBar: prop.boolean(true),
  headerText: prop.html(''),
  skipLinkText: prop.string('Skip the list of steps'),
  cancelDestinationPageUrl: prop.url('', behaviour),
  finishDestinationPageUrl: prop.url('', behaviour),

  startNextButtonText: prop.html('Next'),
  startNextButtonType: buttonType(),
  startNextButtonImageUrl: prop.url(),
  startNextButtonStyle: prop.object(Style),
  stepPreviousButtonText: prop.html('Previous'),
  stepPreviousButtonType: buttonType(),
  stepPreviousButtonImageUrl: prop.url(),
  stepPreviousButtonStyle: prop.object(Style),
  stepNextButtonText: prop.html('Next'),
  stepNextButtonType: buttonType(),
  stepNextButtonImageUrl: prop.url(),
  stepNextButtonStyle: prop.object(Style),
  finishPreviousButtonText: prop.html('Previous'),
  finishPreviousButtonType: buttonType(),
  finishPreviousButtonImageUrl: prop.url(),
  finishPreviousButtonStyle: prop.object(Style),
  finishCompleteButtonText: prop.html('Finish'),
  finishCompleteButtonType: buttonType(),
  finishCompleteButtonImageUrl: prop.url(),
  finishCompleteButtonStyle: prop.object(Style),
  cancelButtonText: prop.html('Cancel'),
  cancelButtonType: buttonType(),
  cancelButtonImageUrl: prop.url(),
  cancelButtonStyle: prop.object(Style),

  headerStyle: prop.object(TableItemStyle),
  stepStyle: prop.object(TableItemStyle),
  sideBarStyle: prop.object(TableItemStyle),
  sideBarButtonStyle: prop.object(Style),
  navigationStyle: prop.object(TableItemStyle),
  navigationButtonStyle: prop.object(Style),

  headerTemplate: prop.template(),
  sideBarTemplate: prop.template(),
  startNavigationTemplate: prop.template(),
  stepNavigationTemplate: prop.template(),
  finishNavigationTemplate: prop.template(),
  /** Takes the place of the tables. Its PlaceHolders say where the parts go. */
  layoutTemplate: prop.template(),

  activeStepChanged: prop.event(),
  cancelButtonClick: prop.event(),
  finishButtonClick: prop.event<WizardNavigationEventArgs>(),
  nextButtonClick: prop.event<WizardNavigationEventArgs>(),
  previousButtonClick: prop.event<WizardNavigationEventArgs>(),
  sideBarButtonClick: prop.event<WizardNavigationEventArgs>(),
};
