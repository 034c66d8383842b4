import t from 'tap';
import { openPage } from '../support/site.js';

/** What `code` returns in Page_Load. */
async function loaded(t, code, body = '', options = {}) {
  const script = `async Page_Load() { this.said.text = JSON.stringify(await (async () => { ${code} })()); }`;
  const visitor = await openPage(t, `<asp:Label runat="server" ID="said" />${body}`, { script, ...options });
  t.equal(visitor.status, 200, visitor.site.log);
  return Object.assign(visitor, { result: JSON.parse(visitor.text('#said')) });
}

t.test('the request, the server and the session', async (t) => {
  const { result } = await loaded(
    t,
    `const { request, server, session, context } = this;
     session.add('A', 1); session.add('b', 2); session.remove('a');
     return [request.appRelativeCurrentExecutionFilePath, request.isLocal, request.isAuthenticated, request.headers.has('HOST'),
       request.physicalApplicationPath === this.site.root + '/', server.urlDecode('a+b%26%zz&=c'), server.htmlDecode('&lt;&copy x'),
       server.urlPathEncode('/a b/é?c d'), session.count, [...session], context.handler === this, this.isCallback];`,
  );
  t.strictSame(result, [
    ...['~/Default.page', true, false, true, true, 'a b&%zz&=c', '<&copy x', '/a%20b/%C3%A9?c d'],
    ...[1, ['b'], true, false],
  ]);
});

t.test("the response's headers", async (t) => {
  const { result } = await loaded(
    t,
    `const { response } = this;
     response.redirectLocation = '~/a b';
     const before = response.redirectLocation;
     response.clearHeaders();
     response.cacheControl = 'no-cache';
     response.cache.setMaxAge({ totalSeconds: 60 });
     let refused; try { response.charset = 'latin1'; } catch (error) { refused = error.code; }
     return [before, response.redirectLocation, response.cacheControl, refused];`,
  );
  t.strictSame(result, ['/a%20b', null, 'no-cache, max-age=60', 'unsupported-feature']);
});

t.test('HTML tables, images and inputs', async (t) => {
  const visitor = await loaded(
    t,
    `const [row, cell] = [new HtmlTableRow(), new HtmlTableCell()];
     cell.innerText = 'new'; cell.colSpan = 2; row.cells.add(cell); this.grid.rows.insert(0, row);
     this.grid.rows[1].bgColor = 'red'; this.picture.height = 20;
     let refused; try { this.mixed.rows.count; } catch (error) { refused = error.code; }
     return [this.grid.rows.count, this.grid.cellPadding, refused, this.kept instanceof HtmlInputHidden, this.kept instanceof HtmlInputPassword, new HtmlInputHidden().type];`,
    `<table runat="server" id="grid" width="100%" cellpadding="3"><tr runat="server"><td>old</td></tr></table>
     <table runat="server" id="mixed"><tr><td></td></tr></table>
     <img runat="server" id="picture" width="50%" alt=""><input runat="server" type="hidden" id="kept">`,
  );
  t.strictSame(visitor.result, [2, 3, 'invalid-operation', true, false, 'hidden']);
  t.equal(
    visitor.count('#grid[width="100%"] tr:first-child td[colspan=2], tr[bgcolor=red], img[width="50%"][height=20]'),
    3,
  );
});

const SHOP = `
  export class Price { constructor(cents) { this.cents = cents; } static parse(text) { return new Price(text * 100); } }
  export class Item { id = 0; isNew = false; price = new Price(0); }
  export class Shop {
    static calls = [];
    static all(kind, least) { Shop.calls.push([kind, least]); return [{ Id: 1 }, { Id: 2 }]; }
    async save(item) { Shop.calls.push(item); }
  }`;
const SOURCE = `<asp:ObjectDataSource runat="server" ID="source" TypeName="Shop" SelectMethod="All" InsertMethod="Save" DataObjectTypeName="Item">
  <SelectParameters><asp:Parameter Name="Least" DefaultValue="1" /><asp:Parameter Name="Kind" DefaultValue="tea" /></SelectParameters></asp:ObjectDataSource>`;

t.test('a grid binds early once, with arguments by name', async (t) => {
  const visitor = await loaded(
    t,
    `await this.grid.bindIfUnbound(); await this.grid.bindIfUnbound();
     return [this.grid.footerRow !== null, this.grid.dataKeys[1].get('id'), this.site.findExport('Shop').calls];`,
    `<asp:GridView runat="server" ID="grid" DataSourceID="source" DataKeyNames="Id" ShowFooter="true" />${SOURCE}<asp:Button runat="server" ID="go" />`,
    { files: { 'App_Code/Shop.ts': SHOP } },
  );
  t.strictSame(visitor.result, [true, 2, [['tea', '1']]]);
  await visitor.click('#go');
  t.strictSame(JSON.parse(visitor.text('#said')), visitor.result, 'neither PreRender nor the postback selects again');
});

t.test("a data object's members keep their types", async (t) => {
  const { result } = await loaded(
    t,
    `await this.source.insert({ ID: '7', IsNew: 'True', Price: '2' }); return this.site.findExport('Shop').calls;`,
    SOURCE,
    { files: { 'App_Code/Shop.ts': SHOP } },
  );
  t.strictSame(result, [{ id: 7, isNew: true, price: { cents: 200 } }]);
});

t.test('parameters take where their values come from', async (t) => {
  const { result } = await loaded(
    t,
    `const [query, typed] = [new QueryStringParameter('id', 'n'), new QueryStringParameter('id', 'Int32', 3)];
     const control = new ControlParameter('id', 'Int32', 'said', 'ID');
     return [query.evaluate(this), typed.defaultValue, control.evaluate(this.said), this.request.queryString.get(0)];`,
    '',
    { query: '?n=5' },
  );
  t.strictSame(result, ['5', 3, 'said', '5']);
});
