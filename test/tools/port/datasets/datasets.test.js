import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { port, within } from '../../../support/port.js';
import { page } from '../../../support/site.js';
import { SHOP, schema, table } from './schemas.js';

/** C# that leaves a value, and that value as text. They run in order, on one database. */
const STEPS = {
  'a direct insert': [
    `goods.Insert("Nail", 0.25m, null); goods.Insert("Saw", null, "sharp"); return goods.GetData().Count;`,
    '2',
  ],
  'typed rows, and a mapped column': [
    `var text = ""; foreach (Shop.GoodRow row in goods.GetData()) text += row.Id + row.Name + row.Note + row.IsPriceNull() + ";"; return text;`,
    '1NailnoneFalse;2SawsharpTrue;',
  ],
  'reading a null': [
    `try { return goods.GetData()[1].Price; } catch (StrongTypingException) { return "refused"; }`,
    'refused',
  ],
  'passing a null': [
    `try { return goods.Insert(null, 1m, ""); } catch (ArgumentNullException) { return "refused"; }`,
    'refused',
  ],
  'a new row gets its key': [
    `var all = new Shop.GoodsDataTable(); var row = all.NewGoodRow(); row.Name = "Axe"; row.Price = 12.5m; all.AddGoodRow(row);
     var before = row.Id; return before + " " + goods.Update(all) + " " + all.FindById(3).Name + " " + row.RowState;`,
    '-1 1 Axe Unchanged',
  ],
  'an update through a row': [
    `var row = goods.GetData().FindById(2); row.Price = 7m; row.SetNoteNull(); goods.Update(row);
     var saved = goods.GetByName("Saw")[0]; return saved.Price + saved.Note;`,
    '7none',
  ],
  'text is cut to the size of its parameter': [`return goods.GetByName("Nails").Count;`, '1'],
  'a scalar': [
    `decimal? none = goods.DearestBelow(0); return goods.DearestBelow(10) + " " + none.HasValue;`,
    '7 False',
  ],
  'LINQ, and partial classes': [
    `return goods.GetData().Where(g => g.Price > 1).First().Label + goods.CountAll();`,
    'Saw (2)3',
  ],
  'filling again': [
    `var all = new Shop.GoodsDataTable(); all.AddGoodRow("Mine", 1m, null, null); goods.ClearBeforeFill = false; goods.Fill(all);
     var kept = all.Count; goods.ClearBeforeFill = true; goods.Fill(all); return kept + " " + all.Count;`,
    '4 3',
  ],
  'a query of no table, and a relation': [
    `var changed = new QueriesTableAdapter().SetKind(5); var shop = new Shop(); goods.Fill(shop.Goods);
     var kind = shop.Kinds.NewKindsRow(); kind.Id = 5; shop.Kinds.AddKindsRow(kind); var copy = (Shop)shop.Copy();
     return changed + copy.Goods[0].KindsRow.Title + copy.Kinds[0].GetGoodRows().Length + (goods.GetData()[0].KindsRow == null);`,
    '3Other3True',
  ],
  'other types': [
    `var kind = new Shop.KindsDataTable().NewKindsRow(); kind.Picture = new byte[] { 1, 2 }; kind.Code = Guid.Empty;
     return kind.Weight + " " + kind.Since.Day + " " + kind.Rank + " " + kind.Picture.Length + " " + (kind.Code == Guid.Empty);`,
    '1.5 4 2 2 True',
  ],
  'a row that someone else has changed': [
    `var all = goods.GetData(); goods.Update("Axe", 13m, "new", 3); all.FindById(3).Delete();
     try { return goods.Update(all); } catch (DBConcurrencyException) { return "refused"; }`,
    'refused',
  ],
  deleting: [
    `var shop = new Shop(); goods.Fill(shop.Goods); shop.Goods.FindById(3).Delete(); goods.Insert("Awl", 1m, null);
     return goods.Update(shop) + " " + goods.Delete(4, "other") + " " + goods.Delete(4, null) + " " + goods.CountAll();`,
    '1 0 1 2',
  ],
};

const steps = Object.values(STEPS);
const CODE = `using System; using System.Data; using System.Data.SqlClient; using System.Linq;
  using Store.Data; using Store.Data.ShopTableAdapters;
  namespace Store { public partial class Steps : System.Web.UI.Page {
    GoodsTableAdapter goods = new GoodsTableAdapter();
    ${steps.map(([code], at) => `object Step${at}() { ${code} }`).join('\n')}
    protected void Page_Load(object sender, EventArgs e) {
      if (IsPostBack) {
        var kept = (Shop)Session["shop"];
        said.Text = kept.Goods[0].Label + ((Shop.GoodsDataTable)ViewState["goods"]).FindById(2).Name + ((Shop.GoodRow)Session["row"]).Label;
        return;
      }
      goods.Connection.Open();
      new SqlCommand("CREATE TABLE Goods (Id INTEGER PRIMARY KEY, Name TEXT, [Unit Price] DECIMAL, remark TEXT, KindId INT)", goods.Connection).ExecuteNonQuery();
      goods.Connection.Close();
      ${steps.map((_, at) => `results.Items.Add(Step${at}().ToString());`).join('\n')}
      var shop = new Shop(); goods.Fill(shop.Goods);
      Session["shop"] = shop; Session["row"] = shop.Goods[1]; ViewState["goods"] = goods.GetData();
    } } }`;

const OLD = {
  'Store.csproj': '<Project><PropertyGroup><RootNamespace>Store</RootNamespace></PropertyGroup></Project>',
  'Web.config': `<configuration><connectionStrings>
    <add name="Store.Properties.Settings.Shop" connectionString="sqlite:App_Data/shop.db" /></connectionStrings></configuration>`,
  'App_Data/shop.db': '',
  'Data/Shop.xsd': SHOP,
  'Data/Shop (1).xsd': SHOP,
  'Data/Shop.cs': `namespace Store.Data {
    partial class Shop { partial class GoodRow { public string Label { get { return Name + " (" + Id + ")"; } } } }
    namespace ShopTableAdapters { partial class GoodsTableAdapter { public int CountAll() { return GetData().Count; } } } }`,
  'Data/Broken.xsd': schema('Broken', '<xs:element>'),
  'Data/Nested.xsd': schema('Nested', table('Orders', table('Lines', ''))),
  'Data/Plain.xsd': '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="note" /></xs:schema>',
  'Steps.aspx': page(
    '<asp:BulletedList runat="server" ID="results" /><asp:Label runat="server" ID="said" /><asp:Button runat="server" ID="go" Text="Go" />',
    { directive: 'Language="C#" CodeBehind="Steps.aspx.cs" Inherits="Store.Steps"' },
  ),
  'Steps.aspx.cs': CODE,
  'Grid.aspx': page(
    `<asp:GridView runat="server" ID="grid" DataSourceID="goods" DataKeyNames="Id" AutoGenerateColumns="false" AutoGenerateEditButton="true">
       <Columns><asp:BoundField DataField="Name" /></Columns></asp:GridView>
     <asp:ObjectDataSource runat="server" ID="goods" TypeName="Store.Data.ShopTableAdapters.GoodsTableAdapter"
         SelectMethod="GetData" UpdateMethod="Update" OldValuesParameterFormatString="original_{0}">
       <UpdateParameters><asp:Parameter Name="Name" Type="String" /><asp:Parameter Name="Unit_Price" Type="Decimal" DefaultValue="2" />
         <asp:Parameter Name="remark" Type="String" /><asp:Parameter Name="Original_Id" Type="Int32" /></UpdateParameters>
     </asp:ObjectDataSource>`,
    { directive: 'Language="C#"' },
  ),
};

const { root: fresh, report, serve } = await port(t, within('old', OLD));

t.test('each DataSet is ported once, and one that cannot be read is a gap', async (t) => {
  t.strictSame(report.gaps.flatMap(({ cause, places }) => places.map((place) => `${place.path}: ${cause}`)).sort(), [
    "Data/Broken.xsd.ts: A typed DataSet's .xsd is not well-formed XML",
    'Data/Nested.xsd.ts: A typed DataSet has nested tables',
  ]);
  t.strictSame(
    fs.readdirSync(path.join(fresh, 'Data')).filter((name) => /^(?:Plain|Shop).*\.xsd/.test(name)),
    ['Plain.xsd', 'Shop (1).xsd', 'Shop.xsd', 'Shop.xsd.ts'],
  );
});

t.test('the ported classes work on SQLite', async (t) => {
  for (const name of ['Broken', 'Nested']) fs.rmSync(path.join(fresh, `Data/${name}.xsd.ts`));
  const site = await serve();
  const visitor = await site.open('/Steps.aspx');
  const results = visitor.texts('#results li');
  for (const [at, [name, [, expected]]] of Object.entries(STEPS).entries()) t.equal(results[at], expected, name);
  await visitor.click('#go');
  t.equal(visitor.text('#said'), 'Nail (1)SawSaw (2)', 'they come back typed from the session and view state');

  const grid = await site.open('/Grid.aspx');
  t.strictSame(grid.texts('#grid td:last-child'), ['Nail', 'Saw'], 'an ObjectDataSource selects');
  await grid.click('#grid a');
  await grid.fill('#grid input[type=text]', 'Tack');
  await grid.click('#grid a');
  t.strictSame(grid.texts('#grid td:last-child'), ['Tack', 'Saw'], 'and updates');
});
