import t from 'tap';
import { content, MASTER } from '../support/master.js';
import { page, siteWith } from '../support/site.js';

t.test('masters', async (t) => {
  const site = await siteWith(t, {
    'web.config.json': { pages: { masterPageFile: '~/layouts/Site.master' } },
    'pages/layouts/Site.master': `<script runat="server">get query() { return this.search.text; } set query(text) { this.search.text = text; }</script>${MASTER}`,
    'pages/layouts/Other.master':
      '<form runat="server"><asp:Label runat="server" Text="other" /><asp:ContentPlaceHolder runat="server" ID="Main" /></form>',
    'pages/layouts/Inner.master': `<%@ Master MasterPageFile="Site.master" %>${content('Main', '<article><asp:ContentPlaceHolder runat="server" ID="Book" /></article>')}`,
    'pages/Nested.page': `<%@ Page MasterPageFile="~/layouts/Inner.master" Title="A &amp; B" %>${content('book', 'Maps')}`,
    'pages/Default.page': `<script runat="server">Page_Load() { this.master.query = 'set'; this.title = '<new>'; }</script>${content('Foot', '')}`,
    'pages/Whole.page': '<p>No master</p>',
    'pages/Switch.page': `<script runat="server">
        Page_PreInit() { if (this.isPostBack) this.masterPageFile = 'layouts/Other.master'; }
        Page_Load() { if (!this.isPostBack) this.kept.text = 'from view state'; }
      </script>${content('Main', '<asp:Label runat="server" ID="kept" />')}`,
    'pages/Wrong.page': `\n${content('Mian', '')}`,
    'pages/Loose.page': `${content('Main', '')}\n  stray`,
    'pages/Circle.master': '<%@ Master MasterPageFile="Circle.master" %>',
    'pages/Round.page': '<%@ Page MasterPageFile="Circle.master" %>',
  });
  const nested = await site.open('/Nested.page');
  t.same(nested.texts('title, article, footer'), ['A & B', 'Maps', 'Open daily']);
  t.equal(nested.link('link'), '/layouts/look.css');
  const plain = await site.open('/');
  t.same([plain.value('#search'), plain.text('title'), plain.text('footer')], ['set', '<new>', '']);
  t.equal((await site.open('/Whole.page')).html, '<p>No master</p>');
  t.same(
    (await (await site.open('/Switch.page')).submit()).texts('span'),
    ['other', 'from view state'],
    "the page's state outlives a change of master",
  );
  for (const name of ['Wrong', 'Loose', 'Round']) t.equal((await site.open(`/${name}.page`)).status, 500);
  t.match(site.log, /Wrong\.page:2:1 .*Did you mean Main\?[\s\S]*Loose\.page:2:3[\s\S]*in a circle/);
});

t.test('the head takes a title and metas from code', async (t) => {
  const site = await siteWith(t, {
    'pages/Default.page':
      '<%@ Page Title="Held" MetaDescription="About" %><head runat="server">\n  <meta name="description" content="old">\n</head>',
    'pages/Headless.page':
      '<%@ Page Title="Ignored" %><script runat="server">Page_Load() { if (this.request.get("set")) this.title = "x"; }</script>',
    'pages/Code.page': page('', { directive: 'Title="Own"' }).replace('Test', '<%= this.title %> - Site'),
  });
  t.equal((await site.open('/')).html, '<head><meta name="description" content="About" /><title>Held</title></head>');
  t.equal((await site.open('/Code.page')).text('title'), 'Own - Site');
  t.equal((await site.open('/Headless.page')).status, 200);
  t.equal((await site.open('/Headless.page?set=1')).status, 500);
});
