import { prop } from '../../runtime/index.ts';
import { HtmlInputButton } from './buttons.ts';
import { HtmlInputText } from './inputs.ts';

// ASP.NET has a class for each of these types. Markup makes the general class, which counts as one of them by its type.

const hasType = (value: unknown, general: typeof HtmlInputText | typeof HtmlInputButton, type: string) =>
  value instanceof general && value.type.toLowerCase() === type;

export class HtmlInputHidden extends HtmlInputText.with({ type: prop.string('hidden') }) {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasType(value, HtmlInputText, 'hidden');
  }
}

export class HtmlInputPassword extends HtmlInputText.with({ type: prop.string('password') }) {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasType(value, HtmlInputText, 'password');
  }
}

export class HtmlInputSubmit extends HtmlInputButton.with({ type: prop.string('submit') }) {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasType(value, HtmlInputButton, 'submit');
  }
}

export class HtmlInputReset extends HtmlInputButton.with({ type: prop.string('reset') }) {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasType(value, HtmlInputButton, 'reset');
  }
}

export class HtmlInputImage extends HtmlInputButton.with({ type: prop.string('image') }) {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasType(value, HtmlInputButton, 'image');
  }
}
