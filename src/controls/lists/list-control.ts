import {
  after,
  type ContentModel,
  EventArgs,
  type HtmlWriter,
  PostbackError,
  prop,
  type Turn,
  WebControl,
} from '../../runtime/index.ts';
import { AUTO_POST_BACK, afterAutoValidation, isPostedAnyway } from '../basic/posting.ts';
import { ListItem, ListItemCollection } from './list-item.ts';

/** The base of the controls that show a list of items, of which some may be selected. */
export class ListControl extends WebControl.with({
  items: prop.collection(() => [ListItem], { as: ListItemCollection }),
  ...AUTO_POST_BACK,
  selectedIndexChanged: prop.event(),
  textChanged: prop.event(),
}) {
  static override content: ContentModel = { items: 'items' };
  /** A selection that was made before its item was there. */
  #wanted: ((item: ListItem, index: number) => boolean) | undefined;

  /** The first selected item's index, or -1. */
  get selectedIndex(): number {
    return this.items.findIndex(({ selected }) => selected);
  }

  set selectedIndex(index: number) {
    const { count } = this.items;
    if (index < -1 || (count > 0 && index >= count))
      throw new PostbackError('invalid-value', `${this} has no item ${index}.`);
    this.#select((_, at) => at === index);
  }

  get selectedItem(): ListItem | null {
    return this.selectedIndex < 0 ? null : (this.items.at(this.selectedIndex) ?? null);
  }

  get selectedValue(): string {
    return this.selectedItem?.value ?? '';
  }

  set selectedValue(value: string) {
    this.#select((item) => item.value === String(value ?? ''));
  }

  /** The same as `selectedValue`. */
  get text(): string {
    return this.selectedValue;
  }

  set text(value: string) {
    this.selectedValue = value;
  }

  /** What validators check. */
  get validationValue(): string {
    return this.selectedValue;
  }

  clearSelection(): void {
    this.setSelection([]);
  }

  #select(isWanted: (item: ListItem, index: number) => boolean): void {
    const index = this.items.findIndex(isWanted);
    this.#wanted = isWanted;
    if (index >= 0) this.setSelection([index]);
    else this.clearSelection();
  }

  /** Selects again what code last selected, after the items have been replaced. */
  protected reapplySelection(): void {
    if (this.#wanted) this.#select(this.#wanted);
    this.#wanted = undefined;
  }

  protected get selectedIndices(): number[] {
    return this.items.map(({ selected }, index) => (selected ? index : -1)).filter((index) => index >= 0);
  }

  protected setSelection(indices: readonly number[]): void {
    const chosen = new Set(indices);
    this.items.forEach((item, index) => {
      if (item.selected !== chosen.has(index)) item.selected = chosen.has(index);
    });
  }

  /** Selects the items with the posted values, refusing any that was not offered. Returns whether that is a change. */
  protected loadPostedSelection(values: readonly string[]): boolean {
    for (const value of values) this.page.clientScript.validateEvent(this.uniqueID, value);
    const before = this.selectedIndices;
    // Of several items with one value, the selected one stays selected.
    const indexOf = (value: string) =>
      before.find((index) => this.items.at(index)?.value === value) ??
      this.items.findIndex((item) => item.value === value);
    const posted = values
      .map(indexOf)
      .filter((index) => index >= 0)
      .sort((a, b) => a - b);
    if (posted.length < values.length && posted.length === 0) return false;
    const shown = before.length === 0 && this.selectedIndex >= 0 ? [this.selectedIndex] : before;
    this.setSelection(posted);
    this.#wanted = undefined;
    return posted.join() !== shown.join();
  }

  /** Whether the browser posts the whole selection, so that view state need not hold it. */
  protected get isSelectionPosted(): boolean {
    const isBuiltIn = Object.hasOwn(this.constructor, 'postsSelection');
    return (
      isBuiltIn &&
      isPostedAnyway(this, 'selectedIndexChanged') &&
      !this.hasHandler('textChanged') &&
      !this.items.some(({ enabled }) => !enabled)
    );
  }

  protected override saveViewState(): unknown {
    return this.isSelectionPosted ? undefined : this.selectedIndices;
  }

  protected override loadViewState(indices: unknown): void {
    this.setSelection(indices as number[]);
  }

  override raisePostDataChangedEvent(): Turn {
    return afterAutoValidation(this, () => this.onSelectedIndexChanged(EventArgs.empty));
  }

  protected onSelectedIndexChanged(e: EventArgs): Turn {
    return this.schedule(after(this.raise('selectedIndexChanged', e), () => this.raise('textChanged', e)));
  }

  /** Writes the enabled items as options, and offers their values. */
  protected renderOptions(writer: HtmlWriter): void {
    const { uniqueID } = this;
    const { clientScript } = this.page;
    for (const item of this.items) {
      if (!item.enabled) continue;
      const { value } = item;
      if (item.selected) writer.addAttribute('selected', 'selected');
      writer.addAttribute('value', value);
      if (item.isSet('attributes')) item.attributes.addAttributesToRender(writer);
      writer.renderElement('option', item.text);
      clientScript.registerForEventValidation(uniqueID, value);
    }
  }
}
