import { type Control, DataBinder, PostbackError, prop } from '../../../runtime/index.ts';
import { isInputField, isNumberField, valueIn } from '../../input/input-values.ts';
import { isTextType, PARAMETER_TYPES, type ParameterType } from './conversion.ts';
import { findNear } from './data-source-control.ts';
import { Parameter, ParameterCollection } from './parameter.ts';

/** What stands for a control when no property is named: the first of these that it has. */
const VALUE_PROPERTIES = ['selectedValue', 'selectedDate', 'checked', 'text', 'value'];
const REQUEST_UNSUPPORTED = [...Parameter.unsupported, 'validateInput'];

/** A second argument that is not a type's name says where the value comes from. */
function split(second: string | undefined): [type: ParameterType | undefined, source: string | undefined] {
  const type = PARAMETER_TYPES.find((name) => name === second);
  return [type, type ? undefined : second];
}

export class ControlParameter extends Parameter.with({
  controlID: prop.controlID('around'),
  propertyName: prop.string(''),
}) {
  constructor(name?: string, type?: ParameterType, defaultValue?: unknown);
  constructor(name: string, controlID: string, propertyName?: string);
  constructor(name: string, type: ParameterType, controlID: string, propertyName: string);
  constructor(name?: string, second?: string, ...rest: unknown[]) {
    const [type, id] = split(second);
    const [controlID, propertyName] = id === undefined ? (rest.length > 1 ? rest : []) : [id, ...rest];
    super(name, type, controlID === undefined ? rest[0] : undefined);
    if (controlID !== undefined) this.controlID = String(controlID);
    if (propertyName !== undefined) this.propertyName = String(propertyName);
  }

  findControl(source: Control): Control {
    const control = findNear(source, this.controlID);
    if (control) return control;
    throw new PostbackError(
      'data-error',
      `${source} finds no control "${this.controlID}" for its parameter ${this.name}.`,
    );
  }

  override evaluate(source: Control): unknown {
    const control = this.findControl(source);
    const property = this.propertyName || VALUE_PROPERTIES.find((name) => name in control);
    if (
      isInputField(control) &&
      isNumberField(control) &&
      !isTextType(this.declaredType) &&
      /^(?:text|value)$/i.test(property ?? '')
    )
      return valueIn(control);
    if (property) return DataBinder.eval(control, property);
    throw new PostbackError('data-error', `The parameter ${this.name} of ${source} needs a PropertyName.`);
  }
}

export class QueryStringParameter extends Parameter.with({ queryStringField: prop.string('') }) {
  static override unsupported = REQUEST_UNSUPPORTED;

  constructor(name?: string, type?: ParameterType, defaultValue?: unknown);
  constructor(name: string, queryStringField: string);
  constructor(name?: string, second?: string, defaultValue?: unknown) {
    const [type, field] = split(second);
    super(name, type, defaultValue);
    if (field !== undefined) this.queryStringField = field;
  }

  override evaluate({ context }: Control): unknown {
    return context.request.queryString.get(this.queryStringField);
  }
}

export class FormParameter extends Parameter.with({ formField: prop.string('') }) {
  static override unsupported = REQUEST_UNSUPPORTED;

  constructor(name?: string, type?: ParameterType, defaultValue?: unknown);
  constructor(name: string, formField: string);
  constructor(name?: string, second?: string, defaultValue?: unknown) {
    const [type, field] = split(second);
    super(name, type, defaultValue);
    if (field !== undefined) this.formField = field;
  }

  override evaluate({ context }: Control): unknown {
    return context.request.form.get(this.formField);
  }
}

export class CookieParameter extends Parameter.with({ cookieName: prop.string('') }) {
  static override unsupported = REQUEST_UNSUPPORTED;

  constructor(name?: string, type?: ParameterType, defaultValue?: unknown);
  constructor(name: string, cookieName: string);
  constructor(name?: string, second?: string, defaultValue?: unknown) {
    const [type, field] = split(second);
    super(name, type, defaultValue);
    if (field !== undefined) this.cookieName = field;
  }

  override evaluate({ context }: Control): unknown {
    return context.request.cookies.get(this.cookieName);
  }
}

export class RouteParameter extends Parameter.with({ routeKey: prop.string('') }) {
  constructor(name?: string, type?: ParameterType, defaultValue?: unknown);
  constructor(name: string, routeKey: string);
  constructor(name?: string, second?: string, defaultValue?: unknown) {
    const [type, field] = split(second);
    super(name, type, defaultValue);
    if (field !== undefined) this.routeKey = field;
  }

  override evaluate({ context }: Control): unknown {
    return context.routeData.values.get(this.routeKey) ?? null;
  }
}

export class SessionParameter extends Parameter.with({ sessionField: prop.string('') }) {
  constructor(name?: string, type?: ParameterType, defaultValue?: unknown);
  constructor(name: string, sessionField: string);
  constructor(name?: string, second?: string, defaultValue?: unknown) {
    const [type, field] = split(second);
    super(name, type, defaultValue);
    if (field !== undefined) this.sessionField = field;
  }

  override evaluate({ page }: Control): unknown {
    return page.session.get(this.sessionField);
  }
}

export class ProfileParameter extends Parameter.with({ propertyName: prop.string('') }) {
  constructor(name?: string, type?: ParameterType, defaultValue?: unknown);
  constructor(name: string, propertyName: string);
  constructor(name?: string, second?: string, defaultValue?: unknown) {
    const [type, field] = split(second);
    super(name, type, defaultValue);
    if (field !== undefined) this.propertyName = field;
  }

  override evaluate({ context: { profile } }: Control): unknown {
    return /^userName$/i.test(this.propertyName) ? profile.userName : profile.getPropertyValue(this.propertyName);
  }
}

const KINDS = [
  Parameter,
  ControlParameter,
  QueryStringParameter,
  FormParameter,
  CookieParameter,
  SessionParameter,
  ProfileParameter,
  RouteParameter,
];

export const parameters = () =>
  prop.collection<Parameter, ParameterCollection>(() => KINDS, { as: ParameterCollection });
