import t from 'tap';
import { openPage } from '../../support/site.js';

const STORE = `
  import { DataSet, DateTime, DBNull, decimal, shows } from 'postback/dotnet';
  @shows('Id', 'UnitPrice', 'Made') export class Item {
    id = 0; unitPrice = decimal(0); made = DateTime.minValue; private secret = 'x';
  }
  export class Store {
    static saved = [];
    static set() {
      const set = new DataSet();
      set.tables.add('Other');
      const table = set.tables.add('Goods');
      for (const [column, name] of [['Id', 'Int32'], ['Unit Price', 'Decimal'], ['Ok', 'Boolean'], ['Note', 'String']]) table.columns.add(column, { name });
      table.rows.add(1, '19.90', true, DBNull.value);
      table.rows.add(2, '5.00', DBNull.value, '<b>');
      return set;
    }
    table() { return Store.set().tables.get('Goods'); }
    items() { return [Object.assign(new Item(), { id: 1, unitPrice: decimal('2.50'), made: new DateTime(2031, 3, 7) })]; }
    save(item) { Store.saved.push(item.unitPrice.times(2), item.made.year, item.id + 1); }
  }`;
const open = (t, body, script = '') =>
  openPage(t, body, {
    script: `import { Item, Store } from '~/App_Code/Store.ts'; import { DataRowView, DBNull, Dictionary } from 'postback/dotnet'; ${script}`,
    files: { 'App_Code/Store.ts': STORE, 'App_Data/empty.db': '' },
  });
const texts = (visitor, selector) => visitor.texts(selector).map((text) => text.trim());

t.test('tables and dictionaries bind', async (t) => {
  const visitor = await open(
    t,
    `<asp:GridView runat="server" ID="grid" DataMember="Goods" DataKeyNames="Unit Price,Note" />
     <asp:GridView runat="server" ID="fields" AutoGenerateColumns="false"><Columns>
       <asp:BoundField DataField="Note" NullDisplayText="none" /><asp:BoundField DataField="Unit Price" DataFormatString="{0:C}" /></Columns></asp:GridView>
     <asp:Repeater runat="server" ID="list"><ItemTemplate><i><%# Eval("note") %>/<%# DataRowView.from(Container.dataItem).get('Note') === DBNull.value %></i></ItemTemplate></asp:Repeater>
     <asp:DropDownList runat="server" ID="choice" DataTextField="Value" DataValueField="Key" />
     <asp:Label runat="server" ID="said" /><asp:Button runat="server" ID="go" />`,
    `Page_Load() {
      if (this.isPostBack) return void (this.said.text = [this.grid.dataKeys[0].value, this.grid.dataKeys[0].get(1) === DBNull.value].join());
      this.grid.dataSource = Store.set();
      this.fields.dataSource = this.list.dataSource = new Store().table();
      this.choice.dataSource = new Dictionary();
      this.choice.dataSource.add(7, 'Seven');
      this.dataBind();
    }`,
  );
  await visitor.click('#go');
  t.strictSame(texts(visitor, '#grid th'), ['Id', 'Unit Price', 'Ok', 'Note'], visitor.site.log);
  t.strictSame(texts(visitor, '#grid td'), ['1', '19.90', '', '', '2', '5.00', '', '<b>']);
  t.equal(visitor.count('#grid [checked]'), 1);
  t.strictSame(texts(visitor, '#fields td'), ['none', '$19.90', '<b>', '$5.00']);
  t.strictSame(texts(visitor, 'i'), ['/True', '<b>/False']);
  t.equal(visitor.text('option[value=7]'), 'Seven');
  t.equal(visitor.text('#said'), '19.90,true');
});

t.test("an ObjectDataSource's table sorts", async (t) => {
  const visitor = await open(
    t,
    `<asp:GridView runat="server" DataSourceID="source" AllowSorting="true" />
     <asp:ObjectDataSource runat="server" ID="source" TypeName="Store" SelectMethod="Table" />`,
  );
  await visitor.click('a:contains("Unit Price")');
  t.strictSame(texts(visitor, 'td:first-child'), ['2', '1']);
});

t.test('a ported class shows its members, and takes edits as their types', async (t) => {
  const visitor = await open(
    t,
    `<asp:GridView runat="server" DataSourceID="source" DataKeyNames="Id" AutoGenerateEditButton="true" /><p><%= Store.saved.join() %></p>
     <asp:ObjectDataSource runat="server" ID="source" TypeName="Store" SelectMethod="Items" UpdateMethod="Save" DataObjectTypeName="Item" />`,
  );
  t.strictSame(texts(visitor, 'th').filter(Boolean), ['Id', 'UnitPrice', 'Made']);
  await (await visitor.click('a:contains("Edit")')).fill('[title=UnitPrice]', '3.15').click('a:contains("Update")');
  t.equal(visitor.text('p'), '6.30,2031,2', visitor.site.log);
});

t.test('a web method gives it as JSON', async (t) => {
  const { site } = await open(t, '', '@webMethod static all() { return new Store().items(); }');
  const answer = await (await site.open('/')).call('/Default.page/all', { method: 'POST', json: {} });
  t.equal(answer.text, String.raw`{"d":[{"Id":1,"UnitPrice":2.5,"Made":"\/Date(${Date.UTC(2031, 2, 7)})\/"}]}`);
});

t.test('DBNull and Decimal go into properties, links and SQL', async (t) => {
  const visitor = await open(
    t,
    `<asp:GridView runat="server" ID="grid" AutoGenerateColumns="false"><Columns>
       <asp:HyperLinkField DataTextField="Unit Price" DataNavigateUrlFields="Note" DataNavigateUrlFormatString="x?n={0}" />
       <asp:TemplateField><ItemTemplate><asp:TextBox runat="server" CssClass="note" Text='<%# Bind("Note") %>' />
         <asp:TextBox runat="server" CssClass="price" Text='<%# Eval("[Unit Price]") %>' /></ItemTemplate></asp:TemplateField></Columns></asp:GridView>
     <asp:SqlDataSource runat="server" ID="source" ConnectionString="sqlite:App_Data/empty.db" CancelSelectOnNullParameter="false"
       SelectCommand="SELECT @a * 2 AS Twice, @b IS NULL AS Lacks" /><p><%= JSON.stringify(await this.source.select()) %></p>`,
    `Page_Load() {
      const table = new Store().table();
      this.source.selectParameters.add('a', table.rows.get(0).get(1));
      this.source.selectParameters.add('b', DBNull.value);
      this.grid.dataSource = table;
      this.grid.dataBind();
    }`,
  );
  t.strictSame(
    [visitor.value('.note'), visitor.value('.price'), visitor.text('a')],
    ['', '19.90', '19.90'],
    visitor.site.log,
  );
  t.equal(visitor.text('p'), '[{"Twice":39.8,"Lacks":1}]');
});
