import type { HtmlWriter } from '../../runtime/index.ts';
import { BaseValidator } from './base-validator.ts';
import { passes, type Rule } from './rules/rules.ts';

/** A validator whose check is a rule, which the browser and the server both run. */
export abstract class RuleValidator extends BaseValidator {
  /** It throws if the validator's properties make no rule. */
  protected abstract get rule(): Rule;

  /** The text of the field that the rule compares with. */
  protected get otherText(): string {
    return '';
  }

  protected override evaluateIsValid(): boolean | Promise<boolean> {
    return passes(this.rule, this.getControlValidationValue(this.controlToValidate), this.otherText);
  }

  protected override addClientAttributes(writer: HtmlWriter): void {
    writer.addAttribute('data-rule', JSON.stringify(this.rule));
  }
}
