import { type Control, EventArgs, formatString, prop } from '../../../runtime/index.ts';
import { ConversionError } from './conversion.ts';
import {
  type Change,
  DataSourceControl,
  type FieldValues,
  type Operation,
  type Outcome,
} from './data-source-control.ts';
import type { ParameterCollection } from './parameter.ts';
import { ControlParameter, parameters } from './request-parameters.ts';

/** Commands and connections are set anew on each request, and never travel to the browser. */
export const unsaved = { state: 'none' } as const;

export const BEFORE = { insert: 'inserting', update: 'updating', delete: 'deleting' } as const;
export const AFTER = { insert: 'inserted', update: 'updated', delete: 'deleted' } as const;

/** How a command ended. */
export class StatusEventArgs extends EventArgs {
  affectedRows = 0;
  exception: Error | null = null;
  /** Set it to keep `exception` from going any further. */
  exceptionHandled = false;
}

/** What SqlDataSource and ObjectDataSource share: four commands, each with its parameters. */
export abstract class CommandSource extends DataSourceControl.with({
  selectParameters: parameters(),
  insertParameters: parameters(),
  updateParameters: parameters(),
  deleteParameters: parameters(),
  conflictDetection: prop.enum(['OverwriteChanges', 'CompareAllValues']),
  /** How keys and old values are named, such as `original_{0}`. */
  oldValuesParameterFormatString: prop.string('{0}'),
}) {
  static override unsupported: readonly string[] = [
    ...DataSourceControl.unsupported,
    ...['enableCaching', 'cacheDuration', 'cacheExpirationPolicy', 'cacheKeyDependency', 'sqlCacheDependency'],
    ...['filterExpression', 'filterParameters', 'onFiltering'],
  ];

  override get inputControls(): Control[] {
    return [...this.selectParameters].flatMap((each) =>
      each instanceof ControlParameter ? each.findControl(this) : [],
    );
  }

  override get inputs(): string {
    const values = this.selectParameters.map((each) => [each.evaluate(this), each.defaultValue]);
    return JSON.stringify(values, (_key, value) => (typeof value === 'bigint' ? String(value) : value));
  }

  protected override onPropertyChanged(_name: string): void {
    this.onDataSourceChanged();
  }

  async executeChange(operation: Operation, change: Change): Promise<Outcome> {
    let values: FieldValues;
    try {
      values = this.valuesFor(operation, change);
    } catch (exception) {
      if (exception instanceof ConversionError) return { affectedRows: 0, exception };
      throw exception;
    }
    const status = await this.runChange(operation, values);
    if (status && !status.exception) this.onDataSourceChanged();
    return {
      affectedRows: status?.affectedRows ?? 0,
      exception: status?.exceptionHandled ? null : (status?.exception ?? null),
    };
  }

  /** Raises the operation's two events around it. Returns nothing if the first called it off. */
  protected abstract runChange(operation: Operation, values: FieldValues): Promise<StatusEventArgs | undefined>;

  protected parametersOf(operation: Operation | 'select'): ParameterCollection {
    return this[`${operation}Parameters`];
  }

  /** The declared parameters in their order, and then whatever else the bound control supplied. */
  protected valuesFor(
    operation: Operation | 'select',
    { keys = {}, values = {}, oldValues = {} }: Change = {},
  ): FieldValues {
    const declared = this.parametersOf(operation);
    const given = new Map(declared.filter(({ isInput }) => isInput).map((each) => [each.key, each.evaluate(this)]));
    const supply = (fields: FieldValues, format: string) => {
      for (const [field, value] of Object.entries(fields)) {
        // A field such as "Unit Price" is the parameter @Unit_Price.
        const name = formatString(format, [field], this.page.currentCulture).replace(/^@/, '').replaceAll(' ', '_');
        given.set(declared.get(name)?.key ?? name, value);
      }
    };
    if (this.conflictDetection === 'CompareAllValues') supply(oldValues, this.oldValuesParameterFormatString);
    supply(values, '{0}');
    supply(keys, this.oldValuesParameterFormatString);
    return Object.fromEntries(
      Array.from(given, ([name, value]) => {
        const parameter = declared.get(name);
        return [name, parameter ? parameter.convert(value, this) : value];
      }),
    );
  }
}

export const toError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(String(thrown)));
