import {
  type ContentModel,
  type EventArgs,
  type HtmlWriter,
  type NameValues,
  prop,
  type Turn,
} from '../../runtime/index.ts';
import { behaviour } from '../basic/posting.ts';
import { DropDownList } from './drop-down-list.ts';
import { ListItem } from './list-item.ts';

/** A drop-down of the site's themes. The visitor's choice applies at once, and to every page from then on. */
export class ThemePicker extends DropDownList.with({
  autoPostBack: prop.boolean(true, behaviour),
  /** The button for visitors without scripts. */
  buttonText: prop.string('Apply'),
}) {
  static override content: ContentModel = {};

  protected override onInit(e: EventArgs): Turn {
    const { theme, site } = this.page;
    const current = site.themes.find(({ name }) => name.toLowerCase() === theme.toLowerCase());
    if (!current) this.items.add(new ListItem('', ''));
    for (const { name, title } of site.themes) this.items.add(new ListItem(title, name));
    this.selectedValue = current?.name ?? '';
    return super.onInit(e);
  }

  /** The page has taken the posted theme already. This is only to raise the event. */
  override loadPostData(key: string, form: NameValues): boolean {
    return this.viewState.has('shown') && this.viewState.get('shown') !== form.get(key);
  }

  protected override onPreRender(e: EventArgs): Turn {
    this.viewState.set('shown', this.selectedValue);
    return super.onPreRender(e);
  }

  protected override saveViewState(): unknown {
    return undefined;
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    super.addAttributesToRender(writer);
    if (!this.toolTip && !this.attributes.has('aria-label') && !this.attributes.has('aria-labelledby'))
      writer.addAttribute('title', 'Theme');
  }

  protected override render(writer: HtmlWriter): void {
    this.page.registerThemePicker(this, this.selectedValue);
    super.render(writer);
    writer.renderBeginTag('noscript');
    writer.addAttribute('formnovalidate', '');
    writer.renderElement('button', this.buttonText);
    writer.renderEndTag();
  }
}
