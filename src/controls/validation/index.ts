export { BaseValidator } from './base-validator.ts';
export { CompareValidator } from './compare-validator.ts';
export { CustomValidator, ServerValidateEventArgs } from './custom-validator.ts';
export { RangeValidator } from './range-validator.ts';
export { RegularExpressionValidator } from './regular-expression-validator.ts';
export { RequiredFieldValidator } from './required-field-validator.ts';
export { ValidationSummary } from './validation-summary.ts';
