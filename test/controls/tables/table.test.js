import t from 'tap';
import { openPage } from '../../support/site.js';

t.test('a table takes its look from a skin, and puts its rows in sections', async (t) => {
  const files = {
    'App_Themes/Day/a.skin':
      '<asp:Table runat="server" GridLines="Both" CellSpacing="0" BorderWidth="2" /><asp:TableCell runat="server" Wrap="false" />',
  };
  const body = `<asp:Table runat="server" ID="table" Caption="Teas">
    <asp:TableRow HorizontalAlign="Center"><asp:TableCell ColumnSpan="2" AssociatedHeaderCellID="name">Assam</asp:TableCell></asp:TableRow>
    <asp:TableHeaderRow TableSection="TableHeader"><asp:TableHeaderCell ID="name" Scope="Column" AbbreviatedText="N" Text="Name" /></asp:TableHeaderRow>
  </asp:Table>`;
  const v = await openPage(t, body, { files, directive: 'Theme="Day"' });
  t.same(
    ['rules', 'border', 'cellspacing'].map((name) => v.attr('#table', name)),
    ['all', null, '0'],
  );
  t.same(v.texts('#table > *'), ['Teas', 'Name', 'Assam']);
  t.equal(v.count('thead th[scope=col][abbr=N]'), 1);
  t.equal(v.attr('tbody tr[align=center] td[colspan=2][headers=name]', 'style'), 'white-space:nowrap;');
});

t.test('text from code is encoded, and lasts through a postback', async (t) => {
  const body =
    '<asp:Table runat="server" ID="table"><asp:TableRow><asp:TableCell><b>old</b></asp:TableCell></asp:TableRow></asp:Table>';
  const v = await openPage(t, body, {
    script: "Page_Load() { if (!this.isPostBack) this.table.rows[0].cells[0].text = '<i>new</i>'; }",
  });
  t.equal((await v.submit()).text('td'), '<i>new</i>');
});
