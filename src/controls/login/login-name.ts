import { formatHtml, type HtmlWriter, prop, WebControl } from '../../runtime/index.ts';

/** The user's name. For an anonymous visitor it renders nothing. */
export class LoginName extends WebControl.with({ formatString: prop.html('{0}') }) {
  protected override render(writer: HtmlWriter): void {
    if (this.context.user.isAuthenticated) super.render(writer);
  }

  protected override renderContents(writer: HtmlWriter): void {
    const { name } = this.context.user;
    writer.text(this.formatString ? formatHtml(this.htmlOf('formatString'), [name], this.page.currentCulture) : name);
  }
}
