const text = (name: string): PropertyDescriptor & ThisType<HTMLElement> => ({
  get() {
    return this.getAttribute(name) ?? '';
  },
  set(value: string) {
    this.setAttribute(name, value);
  },
});

const absence = (name: string): PropertyDescriptor & ThisType<HTMLElement> => ({
  get() {
    return !this.hasAttribute(name);
  },
  set(value: boolean) {
    this.toggleAttribute(name, !value);
  },
});

const MEMBERS = {
  isvalid: absence('data-invalid'),
  enabled: absence('data-disabled'),
  controltovalidate: text('data-field'),
  errormessage: text('data-message'),
  validationGroup: text('data-group'),
};

/** Gives a validator's element the members that scripts written for ASP.NET read and set. */
export function withOldNames(validator: HTMLElement): HTMLElement {
  for (const [name, member] of Object.entries(MEMBERS)) {
    const before = Object.getOwnPropertyDescriptor(validator, name);
    if (before?.get) continue;
    Object.defineProperty(validator, name, member);
    // A startup script may have set it already.
    if (before) Reflect.set(validator, name, before.value);
  }
  return validator;
}
