import {
  CommandEventArgs,
  type Control,
  type EventArgs,
  PostbackError,
  prop,
  type Turn,
} from '../../../runtime/index.ts';
import { ConversionError } from '../sources/conversion.ts';
import { DataSourceControl, type FieldValues, type Operation } from '../sources/data-source-control.ts';
import { DataSourceSelectArguments } from '../sources/selection.ts';
import { isViewStateOn } from './binder.ts';
import { DataBoundControl } from './data-bound-control.ts';
import { type DataKey, DataKeyArray } from './data-keys.ts';
import { ChangedEventArgs, type ChangingEventArgs, type SortDirection, SortEventArgs } from './events.ts';

/** Kept with view state off too: without these a postback would act on other rows than the visitor saw. */
export const essential = { state: 'control' } as const;

export interface ChangeSteps {
  before(e: ChangingEventArgs): Turn;
  afterwards(e: ChangedEventArgs): Turn;
  /** Shows the visitor that a value did not convert. */
  refuse?(error: ConversionError): void;
}

/** The base of the controls whose rows have keys and commands, and can be changed through a data source. */
export abstract class CompositeDataBoundControl extends DataBoundControl.with({ dataKeyNames: prop.list() }) {
  static override namingContainer = true;
  static override unsupported: readonly string[] = [
    ...DataBoundControl.unsupported,
    ...['insertMethod', 'updateMethod', 'deleteMethod', 'enableModelValidation'],
  ];
  #keys = DataKeyArray.empty;
  /** Those of the page that was posted, which stay right even if this request has selected other rows since. */
  #postedKeys: DataKeyArray | undefined;
  #isCommandPosted = false;

  get dataKeys(): DataKeyArray {
    return this.#keys;
  }

  /** Begins a binding: drops the state of the old rows, and takes the keys of the new ones. */
  protected replaceRows(rows: readonly unknown[]): void {
    // Without view state, all that waits is the essential state of controls inside the rows.
    if (isViewStateOn(this)) this.clearChildViewState();
    this.#keys = DataKeyArray.of(rows, this.dataKeyNames);
  }

  protected keysOf(index: number): FieldValues {
    return ((this.#isCommandPosted && this.#postedKeys) || this.#keys).at(index)?.values ?? {};
  }

  protected keyOfSelection(index: number): DataKey | null {
    if (index < 0) return null;
    if (this.dataKeyNames.length > 0) return this.#keys.at(index) ?? null;
    throw new PostbackError('invalid-operation', `${this} needs DataKeyNames to have a selected value.`);
  }

  protected override createDataSourceSelectArguments(): DataSourceSelectArguments | null {
    return Object.assign(new DataSourceSelectArguments(), { keyNames: this.dataKeyNames });
  }

  protected override onInit(e: EventArgs): Turn {
    this.page.registerRequiresControlState(this);
    return super.onInit(e);
  }

  protected override saveControlState(): unknown {
    return this.#keys.count > 0 ? [this.#keys.names, this.#keys.columns] : undefined;
  }

  protected override loadControlState(state: unknown): void {
    this.#keys = this.#postedKeys = new DataKeyArray(...(state as [string[], unknown[][]]));
  }

  protected override onBubbleEvent(source: Control, e: EventArgs): boolean | Promise<boolean> {
    return e instanceof CommandEventArgs && this.runCommand(source, e).then(() => true);
  }

  protected async runCommand(source: Control, command: CommandEventArgs): Promise<void> {
    const isValid = !('causesValidation' in source && source.causesValidation) || this.page.isValid;
    this.#isCommandPosted = true;
    await this.handleCommand(source, command, isValid);
    this.#isCommandPosted = false;
  }

  /** `isValid` is false when the button caused validation, and it failed. */
  protected abstract handleCommand(source: Control, command: CommandEventArgs, isValid: boolean): Promise<void>;

  /** Without a data source control, only the page's own handler can do what such an event announces. */
  protected requireHandler(event: string): void {
    if (this.dataSourceID || this.hasHandler(event)) return;
    throw new PostbackError(
      'invalid-operation',
      `${this} has no DataSourceID, so the page must handle its ${event} event and bind it again.`,
    );
  }

  /** Raises an event that announces something. Resolves to whether the control should go on and do it. */
  protected async isAllowed(e: { cancel: boolean }, announce: () => Turn): Promise<boolean> {
    await this.inTurn(announce);
    return !e.cancel;
  }

  protected async whenValid(causesValidation: boolean, act: () => Promise<void>): Promise<void> {
    if (causesValidation) await this.page.validate();
    if (!causesValidation || this.page.isValid) await act();
  }

  /** Inserts, updates or deletes a row between its two events. Resolves to whether editing is over. */
  protected async changeRow(operation: Operation, e: ChangingEventArgs, steps: ChangeSteps): Promise<boolean> {
    if (!(await this.isAllowed(e, () => steps.before(e))) || !this.dataSourceID) return false;
    const source = this.dataSourceObject;
    if (!(source instanceof DataSourceControl))
      throw new PostbackError('data-error', `${source} cannot ${operation} rows for ${this}.`);
    const outcome = await source.executeChange(
      operation,
      operation === 'delete' ? { keys: e.keys, oldValues: e.values } : e,
    );
    const done = Object.assign(new ChangedEventArgs(e), outcome);
    await this.inTurn(() => steps.afterwards(done));
    if (outcome.exception instanceof ConversionError && steps.refuse) {
      steps.refuse(outcome.exception);
      return false;
    }
    if (outcome.exception && !done.exceptionHandled) throw outcome.exception;
    return !(operation === 'insert' ? done.keepInInsertMode : done.keepInEditMode);
  }
}

/** The properties of a control that shows many rows, which can be sorted, selected and edited. */
export const ROW_LIST_PROPERTIES = {
  editIndex: prop.number(-1, essential),
  selectedIndex: prop.number(-1, essential),
  sortExpression: prop.string('', { ...essential, themeable: false }),
  sortDirection: prop.enum(['Ascending', 'Descending'], 'Ascending', { ...essential, themeable: false }),
};

interface Sorted {
  readonly sortExpression: string;
  readonly sortDirection: SortDirection;
}

export const fullSortExpression = ({ sortExpression, sortDirection }: Sorted): string =>
  sortExpression && sortDirection === 'Descending' ? `${sortExpression} DESC` : sortExpression;

/** Sorting by the same expression again turns the order round. */
export function nextSort({ sortExpression, sortDirection }: Sorted, expression: string): SortEventArgs {
  const isReversed = expression === sortExpression && sortDirection === 'Ascending';
  return new SortEventArgs(expression, isReversed ? 'Descending' : 'Ascending');
}
