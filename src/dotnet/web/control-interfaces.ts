// System.Web's interfaces for controls of several classes. No control extends these, so `is` tests for them.
import {
  Button,
  CheckBox,
  ImageButton,
  Label,
  LinkButton,
  ListControl,
  Literal,
  LiteralControl,
  TextBox,
} from '../../api.ts';
import { Control } from '../../runtime/index.ts';
import type { Anything } from '../types.ts';

export abstract class ITextControl extends Control {
  abstract text: string;

  static is(value: unknown): value is ITextControl {
    return [Label, ListControl, Literal, LiteralControl, TextBox].some((type) => value instanceof type);
  }
}

export abstract class IButtonControl extends Control {
  abstract text: string;
  abstract commandName: string;
  abstract commandArgument: string;
  abstract causesValidation: boolean;
  abstract validationGroup: string;
  abstract postBackUrl: string;

  static is(value: unknown): value is IButtonControl {
    return [Button, ImageButton, LinkButton].some((type) => value instanceof type);
  }
}

export abstract class ICheckBoxControl extends Control {
  abstract checked: boolean;

  static is(value: unknown): value is ICheckBoxControl {
    return value instanceof CheckBox;
  }
}

export abstract class IDataItemContainer extends Control {
  abstract readonly dataItem: Anything;

  static is(value: unknown): value is IDataItemContainer {
    return value instanceof Control && 'dataItem' in value;
  }
}
