// The globals of ASP.NET's validation script that sites call from their own.
import { updateSummaries, validateGroup } from './groups.ts';
import { withOldNames } from './old-names.ts';
import { allValidators, display, hasFailed, validate } from './validators.ts';

Object.assign(window, {
  Page_ClientValidate: (group?: string | null) => validateGroup(group ?? undefined),
  ValidationSummaryOnSubmit: (group?: string | null) => updateSummaries(group ?? undefined),
  ValidatorValidate: (validator: HTMLElement, group?: string | null) => validate(validator, group ?? undefined),
  ValidatorUpdateDisplay: (validator: HTMLElement) => display(withOldNames(validator)),
  // Scripts call it to refresh Page_IsValid, which here is never stale.
  ValidatorUpdateIsValid() {},
  ValidatorEnable(validator: HTMLElement, enable?: boolean) {
    validator.toggleAttribute('data-disabled', enable === false);
    if (enable !== false) validator.classList.remove('aspNetDisabled');
    validate(validator);
  },
});

/** Scripts assign to these too, which in strict code would throw without a setter. */
const computed = (get: () => unknown): PropertyDescriptor => ({ get, set() {}, configurable: true });

Object.defineProperties(window, {
  Page_IsValid: computed(() => !allValidators().some(hasFailed)),
  Page_Validators: computed(() => allValidators().map(withOldNames)),
});
