export const label = (attributes = '') => `<asp:Label runat="server" ${attributes} />`;
export const sheets = (visitor) =>
  [...visitor.html.matchAll(/<link href="([^"?]+)/g)].map(([, href]) => href.replace(/.*App_Themes\//, ''));
export const styles = (visitor) =>
  [...visitor.html.matchAll(/<span[^>]*>/g)].map(([tag]) => /style="([^"]*)"/.exec(tag)?.[1] ?? '');
export const BY_QUERY = "Page_PreInit() { this.theme = this.request.get('look') ?? ''; }";
