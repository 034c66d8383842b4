import t from 'tap';
import { openPage } from '../support/site.js';

t.test('the commonest C# expressions run unchanged', async (t) => {
  const visitor = await openPage(
    t,
    `<asp:TextBox runat="server" ID="txtFind" Text=" Rope " />
    <i><%= Page.Title %></i>
    <i><%= txtFind.ClientID %></i>
    <i><%= ResolveUrl("~/help/Index.aspx") %></i>
    <i><%= String.Format("{0} x {1:N1}", txtFind.Text.Trim().ToUpper(), 12) %></i>
    <i><%= Request.QueryString["N"].Substring(1, 2) %></i>
    <i><%= (1234.5).ToString("C") %></i>
    <i><%= strGreeting + Shout("x") %></i>
    <i><% if (!IsPostBack) { %>fresh<% } %></i>`,
    {
      directive: 'Language="C#" Title="Stock"',
      query: '?n=abcd',
      files: {
        'pages/Default.page.ts': `import { Page } from 'postback';
        export default class extends Page { strGreeting = 'hi '; shout(text: string) { return text + '!'; } }`,
      },
    },
  );
  t.equal(visitor.site.log, '');
  t.same(visitor.texts('i'), [
    'Stock',
    'txtFind',
    '/help/Index.aspx',
    'ROPE x 12.0',
    'bc',
    '$1,234.50',
    'hi x!',
    'fresh',
  ]);
});

t.test('TypeScript keeps its meaning', async (t) => {
  const visitor = await openPage(
    t,
    `<asp:Label runat="server" ID="name" />
    <% const row = { Title: 'own', List: [7], Total: 1 }; const none = null; row.Total += 1; %>
    <% for (const name of ['local']) { %><i><%= name %></i><% } %>
    <i><%= row.Title %></i><i><%= row.List[0] + row.Total %></i><i><%= Math.PI.toFixed(2) %></i>
    <i><%= none?.Missing.Deeper ?? 'skipped' %></i><i><%= new Intl.NumberFormat('en').format(1000) %></i>
    <i><%= \`\${row.Title}!\` %></i>`,
  );
  t.same(visitor.texts('i'), ['local', 'own', '9', '3.14', 'skipped', '1,000', 'own!']);
});

t.test("VB's & joins text", async (t) => {
  const visitor = await openPage(t, '<i><%= "No. " & 1 & 2 & Me.Title %></i>', {
    directive: 'Language="VB" Title="!"',
  });
  t.equal(visitor.text('i'), 'No. 12!');
});
