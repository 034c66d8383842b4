import t from 'tap';
import { csharpPage, port, within } from '../../support/port.js';

const UNTOUCHED = `<%@ Page Language="C#" %>\r\n<asp:Repeater runat="server"><ItemTemplate><%#Eval("A")%></ItemTemplate></asp:Repeater>`;

const ported = await port(
  t,
  within('old', {
    'Web.config': `<configuration><connectionStrings><add name="Shop" connectionString="Data Source=|DataDirectory|/shop.db" providerName="System.Data.SQLite" /></connectionStrings></configuration>`,
    'App_Code/Goods.cs': `using System; using System.Collections.Generic; using System.Configuration; using System.Data.SqlClient;
      public class Goods {
        public static int Ask(int number) {
          using (var connection = new SqlConnection(ConfigurationManager.ConnectionStrings["Shop"].ConnectionString)) {
            connection.Open();
            return Convert.ToInt32(new SqlCommand("SELECT " + number, connection).ExecuteScalar());
          }
        }
        public string Name { get; set; }
        public decimal Price { get; set; }
        public int Stock { get { return Ask(7); } }
        public List<Goods> All() { return new List<Goods>(); }
        public List<Goods> All(int most) { return new List<Goods> { new Goods { Name = "Rope" + (most + 1), Price = 2.50m } }; }
      }`,
    'Untouched.aspx': UNTOUCHED,
    'Blocks.aspx': `<%@ Page Language="C#" %>
<script runat="server">
  enum Mood { Calm, Rough }
  static int Half(int number) { return number / 2; } // rounds down
  void go_Click(object sender, EventArgs e) { header.Text = Mood.Rough + "</" + "script>"; }
</script>
<form runat="server">
  <% for (int i = 1; i <= 3; i++) { %>
    <% if (i % 2 == 0) { %><b class="n">even <%= Half(i) %></b><% } %>
    <% else { %><i class="n"><%= i > 1 %></i><% } %>
  <% } %>
  <% switch (Goods.Ask(2)) { %>
    <% case 2: %><p id="two">two</p><% break; %>
    <% default: %><p>other</p><% break; } %>
  <p id="waited"><%= Goods.Ask(5) / 2 %> <%= "100%\\>" %></p>
  <!-- #include file="part.inc" -->
  <asp:Label runat="server" ID="header" /><asp:Button runat="server" ID="go" OnClick="go_Click" />
</form>`,
    'part.inc': `<p id="included"><%= 7 / 2 %></p>`,
    ...csharpPage(
      'Bound',
      `<asp:ObjectDataSource runat="server" ID="source" TypeName="Goods" SelectMethod="All"><SelectParameters><asp:Parameter Name="most" DefaultValue="4" /></SelectParameters></asp:ObjectDataSource>
      <asp:ObjectDataSource runat="server" ID="none" TypeName="Goods" SelectMethod="All" />
      <asp:GridView runat="server" ID="empty" DataSourceID="none" EmptyDataText="Nothing" />
      <asp:GridView runat="server" ID="grid" DataSourceID="source" AutoGenerateColumns="false" ShowFooter="true"><Columns><asp:TemplateField><ItemTemplate>
        <asp:Label runat="server" CssClass="name" Text='<%# Container.DataItemIndex + 1 + ". " + Eval("Name") + "&amp;" %>' Visible='<%# (decimal)Eval("Price") > 2 %>' />
        <p class="sum"><%# ((Goods)Container.DataItem).Price * 3 %></p><p class="stock"><%# Eval("Stock") %></p>
      </ItemTemplate></asp:TemplateField></Columns></asp:GridView>`,
      `protected void Page_Load(object sender, EventArgs e) { grid.FooterRow.Cells[0].Text = grid.Rows.Count + " in all"; }`,
    ),
    'Counter.ascx': `<%@ Control Language="C#" CodeFile="Counter.ascx.cs" Inherits="Counter" %><asp:Button runat="server" ID="add" OnClick="add_Click" />`,
    'Counter.ascx.cs': `using System;
      public partial class Counter : System.Web.UI.UserControl {
        public event EventHandler Changed;
        public int Step { get { return (int)ViewState["Step"]; } set { ViewState["Step"] = value; } }
        public int Total { get; private set; }
        protected void add_Click(object sender, EventArgs e) { Total = Step + 1; if (Changed != null) Changed(this, e); }
      }`,
    'Site.master': `<%@ Master Language="C#" CodeFile="Site.master.cs" Inherits="Site" %><form runat="server"><h1><%= Heading %></h1><asp:ContentPlaceHolder runat="server" ID="Main" /></form>`,
    'Site.master.cs': `public partial class Site : System.Web.UI.MasterPage { public string Heading { get; set; } }`,
    'Host.aspx': `<%@ Page Language="C#" MasterPageFile="~/Site.master" CodeFile="Host.aspx.cs" Inherits="Host" %><%@ MasterType VirtualPath="~/Site.master" %>
      <%@ Register TagPrefix="my" TagName="Counter" Src="Counter.ascx" %>
      <asp:Content runat="server" ContentPlaceHolderID="Main"><my:Counter runat="server" ID="counter" Step="2" OnChanged="Changed" /><asp:Label runat="server" ID="title" /></asp:Content>`,
    'Host.aspx.cs': `using System;
      public partial class Host : System.Web.UI.Page {
        int seed = Goods.Ask(10);
        protected void Changed(object sender, EventArgs e) { Master.Heading = "Total " + (seed + counter.Total); title.Text = "done"; }
      }`,
  }),
);
const site = await ported.serve();

t.test('it is whole, and check has only its warning of IDs that are members too', async (t) => {
  t.same(ported.report.gaps, []);
  t.same(await ported.problems(), ['Blocks.aspx hidden-id', 'Host.aspx hidden-id', 'Web.config old-rendering']);
});

t.test('markup changes only where it holds code', async (t) => {
  t.equal(ported.read('Untouched.aspx'), UNTOUCHED);
  t.match(ported.read('Blocks.aspx'), '<% } else { %><i class="n">');
  t.match(ported.read('Blocks.aspx'), '// rounds down');
});

t.test('statements that span blocks, server scripts and includes run, and may wait', async (t) => {
  const page = await site.open('/Blocks.aspx');
  t.same(page.texts('.n'), ['False', 'even 1', 'True'], site.log);
  t.equal(page.text('#two'), 'two');
  t.equal(page.text('#waited'), '2 100%>');
  t.equal(page.text('#included'), '3');
  t.match((await page.click('#go')).html, 'Rough</script>');
});

t.test("bindings have their item's types, and a data source finds its overload", async (t) => {
  const page = await site.open('/Bound.aspx');
  t.equal(page.text('.name'), '1. Rope5&', site.log);
  t.equal(page.text('.sum'), '7.50');
  t.equal(page.text('.stock'), '7');
  t.equal(page.text('#empty'), 'Nothing');
  t.equal(page.text('#grid tr:last-child'), '1 in all');
});

t.test("a user control's property and event, a typed master, and a field that waits", async (t) => {
  const page = await (await site.open('/Host.aspx')).click('[type=submit]');
  t.equal(page.text('h1'), 'Total 13', site.log);
  t.equal(page.text('#Main_title'), 'done');
});
