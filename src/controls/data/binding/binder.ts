import { isRowSource } from '../../../data/foreign.ts';
import { after, type Control, DataBinder, inOrder, PostbackError, prop, type Turn } from '../../../runtime/index.ts';
import { DataSourceControl, findNear } from '../sources/data-source-control.ts';
import { type DataSourceSelectArguments, pageOf, rowsIn, type Selection, sortRows } from '../sources/selection.ts';

export const BINDING_PROPERTIES = {
  /** An array or another iterable, or a promise of one. `dataBind()` reads it. */
  dataSource: prop.value<unknown>(null, { state: 'none' }),
  dataSourceID: prop.controlID('around', { themeable: false }),
  /** The field of `dataSource` that holds the rows, where it is an object with several lists. */
  dataMember: prop.string('', { themeable: false }),
  dataBound: prop.event(),
};

export const BINDING_UNSUPPORTED = ['itemType', 'selectMethod', 'onCallingDataMethods', 'onCreatingModelDataSource'];

interface BoundControl extends Control {
  readonly dataSource: unknown;
  readonly dataSourceID: string;
  readonly dataMember: string;
}

/** The control's own part in binding. */
export interface BindingSteps {
  /** Evaluates the control's own `<%# %>` attributes and raises DataBinding. */
  prepare(): Turn;
  /** Null when the control needs no rows. */
  request(): DataSourceSelectArguments | null;
  /** Gets null when there is no data source. */
  show(selection: Selection | null): Turn;
  finish(): Turn;
}

/** The view-state key of the source's inputs at the last binding. */
const INPUTS = '!inputs';

const binders = new WeakMap<Control, Binder>();

const whenReady = <T>(value: T | Promise<T>, use: (value: T) => Turn): Turn =>
  value instanceof Promise ? value.then(use) : use(value);

/** Decides when a control binds, and fetches its rows. It stays synchronous for rows that are at hand. */
export class Binder {
  /** Set it to have a control with a DataSourceID bind again before it renders. */
  isRequired = false;
  readonly #control: BoundControl;
  readonly #steps: BindingSteps;
  #revision = 0;
  #isEnsuring = false;
  #isPreparing = false;
  #hasState = false;

  constructor(control: BoundControl, steps: BindingSteps) {
    this.#control = control;
    this.#steps = steps;
  }

  /** The control that DataSourceID names. */
  get source(): Control | null {
    const control = this.#control;
    if (!control.dataSourceID) return null;
    const source = findNear(control, control.dataSourceID);
    if (source && (source instanceof DataSourceControl || 'selectRows' in source)) return source;
    const fault = source ? `${source} is not a data source` : 'there is no control with that ID';
    throw new PostbackError('data-error', `${control} has DataSourceID="${control.dataSourceID}", but ${fault}.`);
  }

  /** Whether this postback's rows have to be selected again, because view state did not keep them. */
  get mustRestore(): boolean {
    const control = this.#control;
    if (!control.dataSourceID || !control.page.isPostBack || control.viewState.has(INPUTS)) return false;
    return control.visible && !isViewStateOn(control);
  }

  init(): void {
    const control = this.#control;
    if (!control.dataSourceID) return;
    binders.set(control, this);
    if (control.page.isPostBack) control.page.on('preLoad', () => this.restore());
  }

  /** Makes the rows that posted values and events are meant for. */
  restore(): Turn {
    this.#hasState = true;
    if (this.mustRestore) return this.ensure();
  }

  /** Unlike `ensure`, it never replaces rows, which may hold what the visitor has just posted. */
  bindIfUnbound(): Turn {
    const control = this.#control;
    if (!binders.has(control) || control.viewState.has(INPUTS)) return;
    if (this.#hasState || !control.page.isPostBack) return this.ensure();
  }

  preRender(): Turn {
    if (!this.#control.dataSourceID) return;
    // What later controls and handlers change in PreRender is caught up with.
    this.#control.page.on('preRenderComplete', () => (this.#control.visible ? this.ensure() : undefined));
    return this.ensure();
  }

  /** Binds a control with a DataSourceID, if it never was or its rows are out of date. */
  ensure(): Turn {
    if (this.#isEnsuring || !isAttached(this.#control)) return;
    const { source } = this;
    if (!source) return;
    return after(this.#bindInputs(source), () => {
      const { revision = 0, inputs = '' } = source instanceof DataSourceControl ? source : {};
      const isCurrent = revision === this.#revision && inputs === this.#control.viewState.get(INPUTS);
      if (this.isRequired || !isCurrent) return this.#bind(true);
    });
  }

  /** A list that a ControlParameter reads may come later in the page, and have no items yet. */
  #bindInputs(source: Control | null): Turn {
    if (!(source instanceof DataSourceControl)) return;
    const { inputControls } = source;
    this.#isEnsuring = true;
    const binding = inOrder(inputControls, (control) => {
      const binder = control.visible ? binders.get(control) : undefined;
      // Its own DataBinding handler may be what has led here.
      return binder && !binder.#isPreparing ? binder.ensure() : undefined;
    });
    return after(binding, () => {
      this.#isEnsuring = false;
    });
  }

  bind(): Turn {
    return this.#bind(false);
  }

  #bind(isAutomatic: boolean): Turn {
    // A row that came back from view state has no data item for the control's own expressions to read.
    const skipsExpressions = isAutomatic && isInRestoredRow(this.#control);
    this.#isPreparing = true;
    return after(skipsExpressions ? undefined : this.#steps.prepare(), () => {
      this.#isPreparing = false;
      const source = this.source ?? this.#control.dataSource;
      if (this.#control.dataSourceID && this.#control.dataSource !== null)
        throw new PostbackError(
          'invalid-operation',
          `${this.#control} has both a dataSource and a DataSourceID. Remove one.`,
        );
      return after(isAutomatic ? undefined : this.#bindInputs(this.source), () => {
        const request = this.#steps.request();
        this.#markBound(source);
        const showing = request && source !== null ? this.#select(source, request) : this.#steps.show(null);
        return after(showing, () => this.#steps.finish());
      });
    });
  }

  #markBound(source: unknown): void {
    const { revision = 0, inputs = '' } = source instanceof DataSourceControl ? source : {};
    this.isRequired = false;
    this.#revision = revision;
    if (this.#control.dataSourceID) this.#control.viewState.set(INPUTS, inputs);
  }

  #select(source: unknown, request: DataSourceSelectArguments): Turn {
    if (source instanceof DataSourceControl) {
      return this.#showPage(request, async () => {
        const selection = await source.executeSelect(request);
        // Handlers of the source's events may have changed its parameters.
        if (this.#control.dataSourceID) this.#control.viewState.set(INPUTS, source.inputs);
        return selection;
      });
    }
    const control = this.#control;
    return whenReady(rowsIn(dataOf(source, control.dataMember), control, control.dataMember), (given) => {
      const { sortExpression } = request;
      const rows = sortExpression ? sortRows(given, sortExpression, control.page.currentCulture.name) : given;
      return this.#showPage(request, () => pageOf(rows, request));
    });
  }

  /** Falls back on the last page, if rows have gone since the one asked for was chosen. */
  #showPage(request: DataSourceSelectArguments, fetch: () => Selection | Promise<Selection>): Turn {
    return whenReady(fetch(), (selection) => {
      const { rows, totalRowCount } = selection;
      if (totalRowCount === 0) return this.#steps.show({ ...selection, startRowIndex: 0 });
      const lastPage = (Math.ceil(totalRowCount / request.maximumRows) - 1) * request.maximumRows;
      if (rows.length > 0 || !(lastPage < request.startRowIndex)) return this.#steps.show(selection);
      request.startRowIndex = lastPage;
      return this.#showPage(request, fetch);
    });
  }
}

function dataOf(source: unknown, member: string): unknown {
  if (typeof source !== 'object' || source === null || Symbol.iterator in source || 'then' in source) return source;
  if (isRowSource(source)) return source;
  if ('selectRows' in source && typeof source.selectRows === 'function') return source.selectRows();
  return member ? DataBinder.eval(source, member) : source;
}

export function isViewStateOn(control: Control): boolean {
  let mode = 'Inherit';
  for (let each: Control | null = control; each; each = each.parent) {
    if (!each.enableViewState) return false;
    if (mode === 'Inherit') mode = each.viewStateMode;
  }
  return mode !== 'Disabled';
}

/** False inside a row that a later binding has replaced. */
const isAttached = (control: Control): boolean =>
  control.parent ? isAttached(control.parent) : control.hasPage && control === control.page;

function isInRestoredRow({ parent }: Control): boolean {
  return parent !== null && ('dataItem' in parent ? parent.dataItem === undefined : isInRestoredRow(parent));
}
