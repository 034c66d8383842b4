import t from 'tap';
import { openPage, page, siteWith } from '../../support/site.js';

const MAP = `
<?xml version="1.0" encoding="utf-8"?>
<siteMap xmlns="http://schemas.microsoft.com/AspNet/SiteMap-File-1.0">
  <siteMapNode url="~/" title="Home" description="The front">
    <siteMapNode title="Tea &amp; &lt;more&gt;">
      <siteMapNode url="TEA/green tea.page" title="Green" badge="new" roles="a, b c;d">
        <siteMapNode url="~/tea/Green tea.page?kind=sencha" title="Sencha" />
      </siteMapNode>
    </siteMapNode>
    <siteMapNode siteMapFile="cups/Cups.sitemap" />
  </siteMapNode>
</siteMap>`;
const mapOf = (nodes) => `<siteMap>\n${nodes}\n</siteMap>`;
const GREEN = '/tea/Green%20tea.page';

const siteOf = (t, body, { prefix, files, ...options } = {}) =>
  siteWith(
    t,
    {
      'pages/Web.sitemap': MAP,
      'pages/cups/Cups.sitemap': mapOf('<siteMapNode url="~/cups/All.page" title="Cups" />'),
      'pages/Default.page': page(body, options),
      'pages/Unlisted.page': page(body, options),
      'pages/tea/Green tea.page': page(body, options),
      ...files,
    },
    { prefix },
  );

const PATH = '<asp:SiteMapPath runat="server" ID="path" />';

t.test('the current node is found in any letter case, under a prefix, and by its query', async (t) => {
  const site = await siteOf(t, PATH, { prefix: '/shop' });
  const trail = async (url) => (await site.open(`/shop${url}`)).text('#path');
  t.equal(await trail('/'), 'Home');
  t.equal(await trail('/default.page'), 'Home');
  t.equal(await trail(`${GREEN}?other=1`), 'Home > Tea & <more> > Green');
  t.equal(await trail(`${GREEN}?KIND=sencha`), 'Home > Tea & <more> > Green > Sencha');
  t.equal(await trail('/Unlisted.page'), '');
  const green = await site.open(`/shop${GREEN}`);
  t.equal(green.link('#path a[title="The front"]'), '/shop/');
  t.equal(green.text('[aria-current=page]'), 'Green');
});

t.test('code reads the site map, and cannot change it for others', async (t) => {
  const site = await siteOf(t, '<p><%= this.facts() %></p>', {
    script: `facts() {
      const map = SiteMap.of(this), { currentNode: node, rootNode: root } = map;
      return [node.get('badge'), root.badge, node.roles.join('+'), node.parentNode.nextSibling.url, node.previousSibling,
        node.isDescendantOf(root), map.findSiteMapNode('~/CUPS/all.page'), Object.isFrozen(root.childNodes)].join('|');
    }`,
  });
  t.equal((await site.open(GREEN)).text('p'), 'new||a+b c+d|/cups/All.page||true|Cups|true');
});

t.test('SiteMapPath takes a skin, templates, a direction and a depth', async (t) => {
  const site = await siteOf(
    t,
    `<asp:SiteMapPath runat="server" ID="path" ParentLevelsDisplayed="2" PathDirection="CurrentToRoot" OnItemDataBound="bound">
      <CurrentNodeTemplate><b><%# Eval("title") %></b></CurrentNodeTemplate>
    </asp:SiteMapPath><asp:Label runat="server" ID="said" />`,
    {
      directive: 'Theme="Shop"',
      script: 'async bound(sender, { item }) { await null; this.said.text += item.itemType[0]; }',
      files: {
        'App_Themes/Shop/a.skin': `<asp:SiteMapPath runat="server" NodeStyle-ForeColor="Teal" CurrentNodeStyle-CssClass="here">
          <PathSeparatorTemplate>/</PathSeparatorTemplate></asp:SiteMapPath>`,
      },
    },
  );
  const sencha = await site.open(`${GREEN}?kind=sencha`);
  t.equal(sencha.text('#path'), 'Sencha/Green/Tea & <more>');
  t.equal(sencha.text('#said'), 'CPPPP');
  t.equal(sencha.text('span.here b'), 'Sencha');
  t.equal(sencha.attr('#path a:contains(Green)', 'style'), 'color:Teal;');
});

t.test('SiteMapDataSource chooses where to start', async (t) => {
  const rows = async (attributes, url = GREEN) => {
    const site = await siteOf(
      t,
      `<asp:SiteMapDataSource runat="server" ID="map" ${attributes} /><p><%= this.map.selectRows().join() %></p>`,
    );
    const visitor = await site.open(url);
    return visitor.status === 200 ? visitor.text('p') : site.log;
  };
  t.equal(await rows(''), 'Home');
  t.equal(await rows('ShowStartingNode="false"'), 'Tea & <more>,Cups');
  t.equal(await rows('StartFromCurrentNode="true"'), 'Green');
  t.equal(await rows('StartFromCurrentNode="true"', '/Unlisted.page'), '');
  t.equal(await rows('StartFromCurrentNode="true" StartingNodeOffset="-9"'), 'Home');
  t.equal(await rows('StartingNodeOffset="1" ShowStartingNode="false"'), 'Green');
  t.equal(await rows('StartingNodeOffset="1"', '/'), '');
  t.equal(await rows('StartingNodeUrl="../cups/all.page"'), 'Cups');
  t.match(await rows('StartingNodeUrl="~/None.page"'), 'not in the site map');
  t.match(await rows('StartingNodeUrl="~/" StartFromCurrentNode="true"'), 'Keep one');
});

t.test('bound controls select the current page, and follow a changed source', async (t) => {
  const site = await siteOf(
    t,
    `<asp:SiteMapDataSource runat="server" ID="map" />
     <asp:TreeView runat="server" ID="tree" DataSourceID="map" OnDataBound="bound" />
     <asp:Menu runat="server" ID="menu" DataSourceID="map" />
     <asp:Button runat="server" ID="post" /><asp:Button runat="server" ID="narrow" OnClick="narrowed" />
     <asp:Label runat="server" ID="said" />`,
    { script: `bound() { this.said.text += 'bound '; } narrowed() { this.map.startFromCurrentNode = true; }` },
  );
  const green = await site.open(GREEN);
  await green.click('#post');
  t.equal(green.text('#said'), 'bound');
  t.same(green.texts('[aria-current=page]'), ['Green', 'Green']);
  t.equal(green.text('#tree span[id]'), 'Tea & <more>', 'a node without a URL is no link');
  t.equal(green.attr('#menu a:contains(Tea)', 'href'), null);
  await green.click('#narrow');
  t.same(green.texts('#menu a'), ['Green', 'Sencha']);
});

t.test('a Repeater binds to the top-level nodes', async (t) => {
  const site = await siteOf(
    t,
    `<asp:SiteMapDataSource runat="server" ID="map" ShowStartingNode="false" />
     <asp:Repeater runat="server" DataSourceID="map">
       <ItemTemplate><p><%# Eval("Title") %>|<%# Eval("Url") %>|<%# Eval("ChildNodes.length") %></p></ItemTemplate>
     </asp:Repeater>`,
  );
  t.same((await site.open('/')).texts('p'), ['Tea & <more>||1', 'Cups|/cups/All.page|0']);
});

t.test('a faulty site map is reported with its place', async (t) => {
  const faults = [
    [mapOf('<siteMapNode title="R&D" />'), /Web\.sitemap:2:\d+: This is not well-formed XML/],
    ['<map />', 'Web.sitemap:1:1: The outer element must be <siteMap>'],
    [mapOf('<siteMapNode />\n<siteMapNode />'), 'Web.sitemap:3:1: <siteMap> must hold exactly one'],
    [mapOf('<siteMapNode>\n <page /></siteMapNode>'), 'Web.sitemap:3:2: A site map holds <siteMapNode>'],
    [mapOf('<siteMapNode url="a.page">\n<siteMapNode url="~/A.page" /></siteMapNode>'), ':3:1: Another node has'],
    [mapOf('<siteMapNode siteMapFile="~/web.sitemap" />'), 'includes itself'],
    [mapOf('<siteMapNode siteMapFile="More.sitemap" />'), 'There is no file ~/More.sitemap'],
    [mapOf('<siteMapNode provider="Sql" />'), 'no site map providers'],
    [undefined, 'The site has no site map'],
  ];
  for (const [map, message] of faults) {
    const { status, site } = await openPage(t, PATH, { files: map && { 'pages/Web.sitemap': map } });
    t.equal(status, 500);
    t.match(site.log, message);
  }
});
