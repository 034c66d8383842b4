import axe from 'axe-core';
import t from 'tap';
import { browse, IN_CHROMIUM, loading } from '../../support/browser.js';
import { page } from '../../support/site.js';

const FILMS = `export class Films {
  static rows = ['Low Tide', 'Amber Road', 'Zinc', 'Cold Supper', 'Paper Kites'].map((Name, Id) => ({ Id, Name, Year: 1990 + Id, Seen: Id < 2 }));
  static all() { return Films.rows; }
  static save() {}
}`;

const BODY = `
  <asp:GridView runat="server" ID="grid" DataSourceID="films" DataKeyNames="Id" AllowSorting="true" AllowPaging="true" PageSize="3"
    AutoGenerateEditButton="true" CellPadding="6" HeaderStyle-BackColor="Navy" HeaderStyle-ForeColor="White" AlternatingRowStyle-BackColor="Lavender" />
  <asp:DetailsView runat="server" DataSourceID="films" DefaultMode="Edit" AllowPaging="true" AutoGenerateEditButton="true" CellPadding="6" />
  <asp:DataList runat="server" DataSourceID="films" RepeatColumns="2"><ItemTemplate><%# Eval("Name") %></ItemTemplate></asp:DataList>
  <asp:ListView runat="server" ID="list" DataSourceID="films"><ItemTemplate><p><%# Eval("Name") %></p></ItemTemplate></asp:ListView>
  <asp:DataPager runat="server" PagedControlID="list" PageSize="2"><Fields><asp:NextPreviousPagerField /><asp:NumericPagerField /></Fields></asp:DataPager>
  <asp:ObjectDataSource runat="server" ID="films" TypeName="Films" SelectMethod="all" UpdateMethod="save">
    <UpdateParameters><asp:Parameter Name="Year" Type="Int32" /></UpdateParameters>
  </asp:ObjectDataSource>`;

t.test('a row is edited by keyboard, and axe finds nothing serious', IN_CHROMIUM, async (t) => {
  const { page: tab } = await browse(t, { 'App_Code/Films.ts': FILMS, 'pages/Default.page': page(BODY) });
  await loading(tab, () => tab.locator('#grid a:text-is("Edit")').first().press('Enter'));
  await tab.locator('#grid').getByRole('textbox', { name: 'Year' }).fill('soon');
  await loading(tab, () => tab.locator('#grid a:text-is("Update")').press('Enter'));
  t.match(await tab.getByRole('alert').textContent(), /^Year must be a whole number/);
  await tab.evaluate(axe.source);
  const { violations } = await tab.evaluate('axe.run()');
  t.same(
    violations.filter(({ impact }) => impact === 'serious' || impact === 'critical').map(({ id }) => id),
    [],
  );
});
