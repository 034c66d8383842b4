import { EventArgs, type HtmlWriter, type NameValues, prop, type Turn } from '../../runtime/index.ts';
import { ListControl } from '../lists/list-control.ts';
import { FLAG } from './flag.ts';

/** `<select runat="server">`. It is a list control that takes no skin. */
export class HtmlSelect extends ListControl.with({
  multiple: FLAG,
  serverChange: prop.event(),
}) {
  static override themeable = false;

  override get selectedIndex(): number {
    const index = super.selectedIndex;
    const isDropDown = !this.multiple && Number(this.attributes.get('size')) <= 1;
    return index < 0 && isDropDown && this.items.count > 0 ? 0 : index;
  }

  override set selectedIndex(index: number) {
    super.selectedIndex = index;
  }

  get value(): string {
    return this.selectedValue;
  }

  set value(value: string) {
    this.selectedValue = value;
  }

  protected override get tagName(): string {
    return 'select';
  }

  protected override get acceptsPostBack(): boolean {
    return !this.attributes.has('disabled');
  }

  override loadPostData(key: string, form: NameValues): boolean {
    return this.loadPostedSelection(form.getAll(key).slice(0, this.multiple ? undefined : 1));
  }

  override raisePostDataChangedEvent(): Turn {
    return this.raise('serverChange', EventArgs.empty);
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    writer.addAttribute('name', this.uniqueID);
    if (this.multiple) {
      writer.addAttribute('multiple', 'multiple');
      this.page.registerRequiresPostBack(this);
    }
    super.addAttributesToRender(writer);
  }

  protected override renderContents(writer: HtmlWriter): void {
    this.renderOptions(writer);
  }
}
