import { Control, type Html, type HtmlWriter, html, prop } from 'postback';

const TOKENS =
  /(<%--[\s\S]*?--%>|\/\*[\s\S]*?\*\/|(?<=\s)\/\/ .*)|(<\/?\w+:\w+|<%[@=#$]?|%>|\bthis\b)|("[^"\n]*"|(?<!\w)'[^'\n]*')/;
const CLASSES = ['', 'comment', 'keyword', 'string'];

function highlight(source: string): Html {
  // Splitting leaves plain text and the three groups in turn.
  const parts = source.split(TOKENS).map((part, index) => {
    const name = CLASSES[index % CLASSES.length];
    return part && name ? html`<span class="${name}">${part}</span>` : part;
  });
  return html`${parts}`;
}

/** Shows the page's own file, and any others in `files`. `{theme}` in a path stands for the current theme. */
export class SourceView extends Control.with({ files: prop.list() }) {
  protected override render(writer: HtmlWriter) {
    const { site, theme, appRelativeVirtualPath } = this.page;
    const paths = [appRelativeVirtualPath, ...this.files.map((file) => file.replace('{theme}', theme))];
    const listings = paths.map((path, index) => {
      const code = site.shared(path, () => highlight(site.readText(path) ?? ''));
      const listing = html`<summary>${path.slice(2)}</summary><pre tabindex="0">${code}</pre>`;
      return String(code) && html`<details name="source" ${index === 0 ? 'open' : ''}>${listing}</details>`;
    });
    writer.text(html`<section class="source"><h2>The source of this page</h2>${listings}</section>`);
  }
}
