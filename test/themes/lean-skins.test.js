import t from 'tap';
import { browse, IN_CHROMIUM } from '../support/browser.js';
import { page } from '../support/site.js';

const BODY = `<div id="wrap">
  <asp:Label runat="server" Text="plain" /><asp:Label runat="server" SkinID="loud" Text="named" CssClass="mine" />
  <asp:Label runat="server" ID="coded" Text="coded" /><asp:Label runat="server" Text="own style" style="color: navy" />
  <asp:CheckBox runat="server" Text="box" /><asp:Panel runat="server">panel</asp:Panel>
  <asp:Table runat="server"><asp:TableRow><asp:TableCell>cell</asp:TableCell></asp:TableRow></asp:Table>
</div>`;

const files = {
  'web.config.json': {
    pages: { theme: 'Moss', styleSheetTheme: 'Paper' },
    location: { lean: { pages: { skinStyles: 'classes' } } },
  },
  'App_Themes/Moss/a.skin': `<asp:Label runat="server" ForeColor="Green" Width="80px" BorderWidth="2px" Font-Bold="true" Font-Underline="true" CssClass="tag" />
    <asp:Label runat="server" SkinID="loud" ForeColor="Red" Font-Names="Georgia, serif" />
    <asp:CheckBox runat="server" BackColor="Gold" /><asp:Panel runat="server" BackImageUrl="art/a.svg" HorizontalAlign="Center" />
    <asp:Table runat="server" CellSpacing="0" /><asp:TableCell runat="server" Wrap="false" Height="3em" />`,
  'App_Themes/Moss/moss.css':
    '#form1 #wrap span.tag { color: purple; font-style: italic; width: 10px; } .mine { color: teal !important; }',
  'App_Themes/Paper/a.skin': '<asp:Label runat="server" BackColor="Ivory" />',
  ...Object.fromEntries(
    ['inline', 'lean'].map((folder) => [
      `pages/${folder}/Default.page`,
      page(BODY, { script: "Page_Load() { this.coded.foreColor = 'Orange'; }" }),
    ]),
  ),
};

t.test('skins as classes compute to the same styles as inline', IN_CHROMIUM, async (t) => {
  const { page: tab } = await browse(t, files, '/inline/');
  const look = () =>
    tab.$$eval('#wrap *', (all) =>
      all
        .map((element) => getComputedStyle(element))
        .map((style) => Object.fromEntries([...style].map((name) => [name, style.getPropertyValue(name)]))),
    );
  const inline = await look();
  t.match(inline[0], { color: 'rgb(0, 128, 0)', 'font-style': 'italic', 'background-color': 'rgb(255, 255, 240)' });
  await tab.goto('/lean/');
  t.strictSame(await look(), inline);
  t.same(
    await tab.$$eval('#wrap [style]', (all) => all.map((element) => element.getAttribute('style'))),
    ['color:Orange;', 'color: navy;'],
    'only what no skin says stays inline',
  );
});
