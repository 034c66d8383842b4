import t from 'tap';
import { page, siteWith } from '../support/site.js';

const PAGE = page(
  `<asp:Label runat="server" ID="note" /><asp:TextBox runat="server" ID="name" /><asp:Button runat="server" ID="save" OnClick="save_Click" />`,
  {
    script: `
      Page_PreInit() { this.theme = this.request.get('theme') ?? ''; }
      Page_Load() {
        const deed = this.request.get('deed');
        if (deed === 'throw') throw new Error('on purpose');
        if (deed === 'leave') this.response.redirect('https://example.test/');
        if (deed === 'wait') return new Promise((resolve) => setTimeout(resolve, 5));
      }
      save_Click() { this.note.text = 'Saved ' + this.name.text; }`,
  },
);

t.test('requests that arrive together get the answers that each would get alone', async (t) => {
  const site = await siteWith(t, {
    'pages/Default.page': PAGE,
    'App_Themes/Red/a.skin': '<asp:Label runat="server" ForeColor="Red" />',
    'App_Themes/Blue/a.skin': '<asp:Label runat="server" ForeColor="Blue" />',
  });
  const queries = ['', 'Red', 'Blue', 'Missing'].flatMap((theme) =>
    ['', 'throw', 'leave', 'wait'].map((deed) => `theme=${theme}&deed=${deed}`),
  );
  const visit = async (query) => {
    const visitor = await site.open(`/?${query}`);
    if (visitor.status === 200) await visitor.fill('#name', query).click('#save');
    return [visitor.status, visitor.headers.location, visitor.html.replace(/__VIEWSTATE" value="[^"]*/, '')];
  };
  const alone = [];
  for (const query of queries) alone.push(await visit(query));
  t.same(await Promise.all(queries.map(visit)), alone);
  t.same(new Set(alone.map(([status]) => status)), new Set([200, 500, 302]));
});
