import t from 'tap';
import { openPage } from '../support/site.js';

const script = `
  seen = [];
  async slow(value) { await new Promise((resolve) => setTimeout(resolve, 1)); this.seen.push(value); return value; }`;

t.test('blocks await, in the order of the page and among controls', async (t) => {
  const visitor = await openPage(
    t,
    `<p><%= await this.slow('<a>') %><% for (const n of await this.slow([1, 2])) { %>[<%= n %><% this.response.write('w'); %>]<% } %></p>
     <asp:Panel runat="server" ID="box"><%= await this.slow('in') %><asp:Button runat="server" ID="go" Text="Go" /></asp:Panel>
     <asp:Panel runat="server" Visible="false"><%= await this.slow('hidden') %></asp:Panel>
     <% if (false) { %><asp:Panel runat="server"><%= await this.slow('left out') %></asp:Panel><% } %>
     <asp:Repeater runat="server" ID="list"><ItemTemplate><i><%= await this.slow(Container.itemIndex) %></i></ItemTemplate></asp:Repeater>
     <asp:Panel runat="server" ID="calls"><%= this.seen.join(' ') %></asp:Panel>`,
    { script: `${script} Page_Load() { this.list.dataSource = ['a', 'b']; this.list.dataBind(); }` },
  );
  t.equal(visitor.text('p'), '<a>[1w][2w]');
  t.equal(visitor.text('#calls'), '<a> 1,2 in 0 1');
  await visitor.click('#go');
  t.equal(visitor.text('#box'), 'in');
});

t.test('a failure counts only where it is rendered', async (t) => {
  const body = (shown) =>
    `<% if (${shown}) { %><asp:Panel runat="server"><%= (await this.slow(null)).length %></asp:Panel><% } %>`;
  t.equal((await openPage(t, body(false), { script })).status, 200);
  t.equal((await openPage(t, body(true), { script })).status, 500);
});

t.test('a block can redirect', async (t) => {
  const visitor = await openPage(t, `<% this.response.redirect(await this.slow('Other.page')); %>`, {
    script,
    files: { 'pages/Other.page': '<p>other</p>' },
  });
  t.equal(visitor.text('p'), 'other');
});
