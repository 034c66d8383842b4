import { after, type Control, EventArgs, type Turn, WebControl } from '../../../runtime/index.ts';
import { withEvents } from '../../events/with-events.ts';
import { DataSourceSelectArguments, type Selection } from '../sources/selection.ts';
import { BINDING_PROPERTIES, BINDING_UNSUPPORTED, Binder } from './binder.ts';

/** The base of the controls that show rows: from `dataSource` on `dataBind()`, or by themselves from a DataSourceID. */
export abstract class DataBoundControl extends withEvents(WebControl, BINDING_PROPERTIES) {
  static override unsupported: readonly string[] = [...WebControl.unsupported, ...BINDING_UNSUPPORTED];
  #made: Binder | undefined;

  /** Made on first use, since most lists are never bound. */
  get #binder(): Binder {
    this.#made ??= new Binder(this, {
      prepare: () => this.inTurn(() => this.onDataBinding(EventArgs.empty)),
      request: () => this.createDataSourceSelectArguments(),
      show: (selection) => this.inTurn(() => this.performDataBinding(selection?.rows ?? null, selection)),
      finish: () => this.inTurn(() => this.onDataBound(EventArgs.empty)),
    });
    return this.#made;
  }

  /** The control that DataSourceID names. */
  get dataSourceObject(): Control | null {
    return this.#binder.source;
  }

  override dataBind(): Turn {
    return this.schedule(this.#binder.bind());
  }

  /** Binds to the DataSourceID now, if that has never been done, so that Page_Load can read the rows. */
  bindIfUnbound(): Turn {
    return this.dataSourceID ? this.schedule(this.#binder.bindIfUnbound()) : undefined;
  }

  /** Shows the rows. Both arguments are null when there is no data source. */
  protected abstract performDataBinding(rows: readonly unknown[] | null, selection: Selection | null): Turn;

  /** The sorting and paging to ask for, or null when no rows are needed. */
  protected createDataSourceSelectArguments(): DataSourceSelectArguments | null {
    return new DataSourceSelectArguments();
  }

  /** Set it to have a control with a DataSourceID bind again before it renders. */
  protected get requiresDataBinding(): boolean {
    return this.#binder.isRequired;
  }

  protected set requiresDataBinding(isRequired: boolean) {
    this.#binder.isRequired = isRequired;
  }

  /** True on a postback without view state, until the rows have been selected again just before Load. */
  protected get isAwaitingRows(): boolean {
    return this.dataSourceID !== '' && this.#binder.mustRestore;
  }

  protected ensureDataBound(): Turn {
    return this.schedule(this.#binder.ensure());
  }

  protected override onPropertyChanged(name: string): void {
    if (name === 'dataSourceID' || name === 'dataMember') this.requiresDataBinding = true;
  }

  protected override onInit(e: EventArgs): Turn {
    if (this.dataSourceID) this.#binder.init();
    return super.onInit(e);
  }

  protected override onLoad(e: EventArgs): Turn {
    return this.dataSourceID ? this.schedule(after(this.#binder.restore(), () => super.onLoad(e))) : super.onLoad(e);
  }

  protected override onPreRender(e: EventArgs): Turn {
    if (!this.dataSourceID) return super.onPreRender(e);
    return this.schedule(after(this.#binder.preRender(), () => super.onPreRender(e)));
  }
}
