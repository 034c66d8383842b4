import { plainValue } from '../../../data/foreign.ts';
import { Collection, Component, type Control, prop } from '../../../runtime/index.ts';
import { convert, fractionInCode, isFractional, PARAMETER_TYPES, type ParameterType } from './conversion.ts';

/** A named value for a command. A plain one takes the bound control's value of that name, or else its default. */
export class Parameter extends Component.with({
  name: prop.string(''),
  type: prop.enum(PARAMETER_TYPES),
  dbType: prop.enum(PARAMETER_TYPES),
  defaultValue: prop.value<unknown>(null),
  convertEmptyStringToNull: prop.boolean(true),
  direction: prop.enum(['Input', 'Output', 'InputOutput', 'ReturnValue']),
}) {
  static override unsupported: readonly string[] = ['size'];

  constructor(name?: string, type?: ParameterType, defaultValue?: unknown) {
    super();
    if (name !== undefined) this.name = name;
    if (type !== undefined) this.type = type;
    if (defaultValue !== undefined) this.defaultValue = defaultValue;
  }

  /** The name without an `@` in front. */
  get key(): string {
    return this.name.replace(/^@/, '');
  }

  get isInput(): boolean {
    return this.direction === 'Input' || this.direction === 'InputOutput';
  }

  /** `type`, or else `dbType`. */
  get declaredType(): ParameterType {
    return this.type === 'Empty' ? this.dbType : this.type;
  }

  get isTyped(): boolean {
    return this.declaredType !== 'Empty' && this.declaredType !== 'Object';
  }

  /** The value as the request supplies it. `source` is the data source that the parameter belongs to. */
  evaluate(_source: Control): unknown {
    return null;
  }

  /** Applies the default and the type. It throws for a value that does not convert. */
  convert(supplied: unknown, source: Control): unknown {
    const given = plainValue(supplied);
    const isMissing = (value: unknown) => (value ?? null) === null || (value === '' && this.convertEmptyStringToNull);
    const value = isMissing(given) ? plainValue(this.defaultValue) : given;
    if (isMissing(value)) return null;
    const written = isMissing(given) && isFractional(this.declaredType) ? fractionInCode(value) : undefined;
    return convert(this.key, written ? Number(written) : value, this.declaredType, source.page.currentCulture);
  }
}

export class ParameterCollection extends Collection<Parameter> {
  /** By name, in any letter case, or by index. */
  get(name: string | number): Parameter | undefined {
    if (typeof name === 'number') return this.at(name);
    const key = name.replace(/^@/, '').toLowerCase();
    return this.find((parameter) => parameter.key.toLowerCase() === key);
  }

  override add(
    parameter: Parameter | string,
    ...rest: [value?: unknown] | [type: ParameterType, value: unknown]
  ): void {
    if (typeof parameter !== 'string') return super.add(parameter);
    // The collection is kept in view state, so code that adds on every request would otherwise pile up copies.
    const earlier = this.get(parameter);
    if (earlier) this.remove(earlier);
    super.add(rest.length === 2 ? new Parameter(parameter, ...rest) : new Parameter(parameter, undefined, rest[0]));
  }
}
