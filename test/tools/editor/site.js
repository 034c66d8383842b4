/** The site that the editor's tests work in. */
export const SITE = {
  'web.config.json': { pages: { theme: 'Day', controls: [{ tagPrefix: 'my', module: '~/App_Code/Stars.ts' }] } },
  'App_Code/Stars.ts': `import { prop, WebControl } from 'postback';
export class Stars extends WebControl.with({ shape: prop.enum(['Round', 'Pointed']), rated: prop.event() }) {}`,
  'App_Themes/Day/a.skin': `<asp:Label runat="server" ForeColor="Navy" Font-Bold="true" />
<asp:Label runat="server" SkinID="notice" ForeColor="Green" />
<asp:Button runat="server" SkinID="loud" /><my:Stars runat="server" SkinID="gold" />`,
  'App_Themes/Day/images/logo.png': '',
  'App_Themes/Night/a.skin': '<asp:Label runat="server" SkinID="notice" ForeColor="Lime" />',
  'pages/Site.master': `<script runat="server">headline = '';</script>
<asp:ContentPlaceHolder runat="server" ID="Main" /><asp:ContentPlaceHolder runat="server" ID="Side" />`,
  'pages/parts/Card.control': '<script runat="server">heading = ""; isOpen = false;</script>',
  'pages/Default.page': '',
  'pages/Behind.page': '<asp:Button runat="server" ID="go" OnClick="go_Click" />',
  'pages/Behind.page.ts': `import { Page } from 'postback';

export default class Behind extends Page {
    go_Click() {}
}
`,
};

export const PAGE = 'pages/Default.page';
export const SKIN = 'App_Themes/Night/a.skin';
export const CARD = '<%@ Register TagPrefix="uc" TagName="Card" Src="parts/Card.control" %>';
