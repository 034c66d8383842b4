import t from 'tap';
import { openPage, page, siteWith } from '../support/site.js';

const MASTER = `<html><head runat="server"><title>Shop</title><link rel="stylesheet" href="look.css"></head>
  <body><form runat="server"><asp:TextBox runat="server" ID="search" /><asp:ContentPlaceHolder runat="server" ID="Main" />
  <footer><asp:ContentPlaceHolder runat="server" ID="Foot">Open daily</asp:ContentPlaceHolder></footer></form></body></html>`;
const content = (id, body) => `<asp:Content runat="server" ContentPlaceHolderID="${id}">${body}</asp:Content>`;

t.test('names follow the naming containers, and client IDs the mode', async (t) => {
  const site = await siteWith(t, {
    'pages/Site.master': MASTER,
    'pages/Address.control': '<asp:TextBox runat="server" ID="town" />',
    'pages/Default.page': `<%@ Page MasterPageFile="~/Site.master" %><%@ Register TagPrefix="my" TagName="Address" Src="Address.control" %>${content(
      'Main',
      `<asp:Panel runat="server"><asp:TextBox runat="server" ID="pinned" ClientIDMode="Static" /></asp:Panel>
       <my:Address runat="server" ID="home" /><my:Address runat="server" ID="work" ClientIDMode="AutoID" /><asp:TextBox runat="server" />
       <p><%= this.findControl('CTL00$main:home$Town').clientID %> <%= this.findControl('town') %></p>`,
    )}`,
  });
  const { html, ...visitor } = await site.open('/');
  const fields = [...html.matchAll(/<input name="([^"]+)" type="text"(?: id="(\w+)")?/g)].map(
    ([, name, id]) => `${name} ${id}`,
  );
  t.equal(visitor.status, 200);
  t.same(fields, [
    'ctl00$search search',
    'ctl00$Main$pinned pinned',
    'ctl00$Main$home$town Main_home_town',
    'ctl00$Main$work$town ctl00_Main_work_town',
    'ctl00$Main$ctl01 undefined',
  ]);
  t.match(html, '<p>Main_home_town </p>');
});

t.test('controls are reached by index, and literals are among them', async (t) => {
  const visitor = await openPage(
    t,
    '<asp:Panel runat="server" ID="box">a<asp:Label runat="server" Text="b" />c</asp:Panel><asp:Button runat="server" ID="go" />',
    {
      script: `Page_Load() {
      if (this.isPostBack) return;
      this.box.controls[0].visible = false;
      this.box.controls.at(-1).text += this.box.controls.count;
    }`,
    },
  );
  t.equal(visitor.text('#box'), 'bc3');
  t.equal((await visitor.click('#go')).text('#box'), 'bc3');
});

t.test('mistakes with the tree are named', async (t) => {
  const failure = async (body, script) => (await openPage(t, body, { script })).site.log;
  t.match(
    await failure(
      '<asp:Panel runat="server" ID="box"><%= 1 %></asp:Panel>',
      'Page_Load() { this.box.controls.add(new Label()); }',
    ),
    /Panel "box": it contains code blocks/,
  );
  t.match(
    await failure('<asp:Label runat="server" OnLoad="grow" />', 'grow() { this.form.controls.add(new Label()); }'),
    /walking through them/,
  );
  t.match(
    await failure(
      '<asp:Label runat="server" ID="a" />',
      "Page_Load() { this.form.controls.add(Object.assign(new Label(), { id: 'A' })); this.findControl('a'); }",
    ),
    /duplicate-id/,
  );
  t.match(await failure('', 'Page_Load() { this.form.controls.add(Promise.resolve()); }'), /Await loadControl/);
  t.match(await failure('', "Page_Load() { new Button().on('clcik', () => {}); }"), /no event named "clcik"/);
});

t.test('an ID that is a member of the page gets no field', async (t) => {
  const visitor = await openPage(
    t,
    `<asp:Label runat="server" ID="header" Text="mine" /><p><%= this.header.tagName %> <%= this.findControl('header').text %></p>`,
  );
  t.equal(visitor.text('p'), 'head mine');
});

t.test('a user control has properties, fields and events of its own', async (t) => {
  const visitor = await openPage(
    t,
    '<my:Tally runat="server" ID="north" Fruit="plums" Step="2" Loud="true" Caption="Pick" OnPicked="picked" /><asp:PlaceHolder runat="server" ID="spot" /><asp:Label runat="server" ID="said" />',
    {
      script: `picked(sender, e) { this.said.text = sender.id + ' ' + e.commandArgument; }
      async Page_Init() { const more = await this.loadControl('parts/Tally.control'); more.id = 'south'; more.on('picked', (s, e) => this.picked(s, e)); this.spot.controls.add(more); }`,
      files: {
        'web.config.json': {
          pages: { controls: [{ tagPrefix: 'my', tagName: 'Tally', src: '~/parts/Tally.control' }] },
        },
        'pages/parts/Tally.control': '<asp:Button runat="server" ID="pick" OnClick="pick_Click" />',
        'pages/parts/Tally.control.ts': `import { type Button, CommandEventArgs, prop, UserControl } from 'postback';
        export default class extends UserControl.with({ fruit: prop.string('figs'), total: prop.number(0), picked: prop.event() }) {
          pick: Button;
          step = 1;
          loud = false;
          get caption() { return this.pick.text; }
          set caption(text: string) { this.pick.text = text; }
          async pick_Click() {
            this.total += this.step;
            await this.raise('picked', new CommandEventArgs('', this.total + ' ' + this.fruit + (this.loud === true ? '!' : '')));
          }
        }`,
      },
    },
  );
  t.equal(visitor.value('#north_pick'), 'Pick');
  await visitor.click('#north_pick');
  t.equal((await visitor.click('#north_pick')).text('#said'), 'north 4 plums!');
  t.equal((await visitor.click('#south_pick')).text('#said'), 'south 1 figs');
});

t.test('a command bubbles until something handles it', async (t) => {
  const visitor = await openPage(
    t,
    '<asp:Panel runat="server"><asp:Button runat="server" ID="go" CommandName="Buy" CommandArgument="7" /></asp:Panel><asp:Label runat="server" ID="said" />',
    {
      script:
        'onBubbleEvent(source, e) { this.said.text = [source.id, e.commandName, e.commandArgument].join(); return true; }',
    },
  );
  t.equal((await visitor.click('#go')).text('#said'), 'go,Buy,7');
});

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

t.test('style properties become CSS in the documented order', async (t) => {
  const visitor = await openPage(
    t,
    `<asp:Label runat="server" ID="a" Width="120" BorderWidth="3" BackColor="#ffeecc" ForeColor="lightgrey" Font-Size="9" Font-Bold="false" Font-Names="Georgia, 3 of 9" style="margin:0" />
     <asp:Panel runat="server" ID="b" Width="calc(100% - 2rem)" Height="auto" ForeColor="var(--ink)" BackColor="0, 128, 255" Font-Underline="false" Font-Size="xlarge" BorderStyle="dashed" />`,
  );
  t.equal(
    visitor.attr('#a', 'style'),
    'display:inline-block;color:LightGrey;background-color:#FFEECC;border-width:3px;border-style:solid;font-family:Georgia,"3 of 9";font-size:9pt;font-weight:normal;width:120px;margin:0;',
  );
  t.equal(
    visitor.attr('#b', 'style'),
    'color:var(--ink);background-color:#0080FF;border-style:Dashed;font-size:X-Large;text-decoration:none;height:auto;width:calc(100% - 2rem);',
  );
});

t.test('attribute text shared between requests is what each would have computed', async (t) => {
  const attributes = 'CssClass="a" ForeColor="Red" Font-Bold="true" ToolTip="<tip>" TabIndex="2" data-x="1"';
  const visitor = await openPage(
    t,
    `<asp:Label runat="server" ID="word" ${attributes} /><my:Moody runat="server" ID="moody" />`,
    {
      script: `Page_Load() {
      const change = { touch: () => (this.word.cssClass = 'a'), font: () => (this.word.font.italic = true), extra: () => this.word.attributes.set('data-x', 2) };
      change[this.request.get('do')]?.();
    }`,
      files: {
        'web.config.json': { pages: { controls: [{ tagPrefix: 'my', namespace: 'Any' }] } },
        'App_Code/Moody.ts': `import { Label } from 'postback';
        export class Moody extends Label { override get cssClass() { return this.page.request.get('do') ?? 'none'; } }`,
      },
    },
  );
  const word = async (query) => /<span id="word"[^>]*>/.exec((await visitor.open(`/?do=${query}`)).html)[0];
  const shared = await word('');
  t.equal(await word('touch'), shared);
  t.match(await word('font'), 'font-style:italic');
  t.match(await word('extra'), 'data-x="2"');
  t.equal(visitor.attr('#moody', 'class'), 'extra', 'an overridden getter is asked each time');
  t.equal(await word(''), shared);
});

t.test('applyStyleSheetSkin skins a control before it is added', async (t) => {
  const visitor = await openPage(t, '<asp:Panel runat="server" ID="box" />', {
    directive: 'StyleSheetTheme="A"',
    script: `import { Label } from 'postback';
      Page_Load() {
        for (const enableTheming of [true, false]) {
          const label = Object.assign(new Label(), { enableTheming, toolTip: 'early' });
          label.applyStyleSheetSkin(this);
          label.text = label.cssClass + '/' + label.toolTip;
          label.cssClass = 'late';
          this.box.controls.add(label);
        }
      }`,
    files: { 'App_Themes/A/a.skin': '<asp:Label runat="server" CssClass="skinned" ToolTip="skin" />' },
  });
  t.same(visitor.texts('span.late'), ['skinned/skin', '/early']);
  t.equal(visitor.attr('span', 'title'), 'skin');
});

t.test('controls know their file and their row; a page its validators, paths and resources', async (t) => {
  const resx = (value) => `<root><data name="Word"><value>${value}</value></data></root>`;
  const visitor = await openPage(
    t,
    `<%@ Register TagPrefix="my" TagName="Part" Src="Part.control" %>
    <asp:Repeater runat="server" ID="items"><ItemTemplate><my:Part runat="server" ID="part" /></ItemTemplate></asp:Repeater>
    <asp:CustomValidator runat="server" ID="plain" /><asp:CustomValidator runat="server" ID="grouped" ValidationGroup="g" />`,
    {
      directive: 'UICulture="fr"',
      script: `import { Label } from 'postback';
        async Page_Load() {
          this.items.dataSource = ['row'];
          await this.items.dataBind();
          const part = this.items.items[0].findControl('part');
          const made = new Label();
          part.controls.add(made);
          globalThis.seen = {
            files: [part.word, made, this.items].map((each) => each.templateControl.appRelativeVirtualPath),
            rows: [part.word.bindingContainer.dataItem, made.bindingContainer.dataItem, this.items.bindingContainer === this],
            alone: [new Label().templateControl, new Label().bindingContainer],
            validators: [null, 'g'].map((group) => this.getValidators(group).map(({ id }) => id)),
            texts: [this.getGlobalResourceObject('Words', 'word'), part.getLocalResourceObject('Word'), this.getLocalResourceObject('Word')],
            path: this.mapPath('part.control'),
          };
        }`,
      files: {
        'pages/Part.control': '<asp:Label runat="server" ID="word" />',
        'pages/App_LocalResources/Part.control.resx': resx('Part'),
        'App_GlobalResources/Words.resx': resx('Hello'),
        'App_GlobalResources/Words.fr.resx': resx('Bonjour'),
      },
    },
  );
  t.equal(visitor.site.log, '');
  t.strictSame(globalThis.seen, {
    files: ['~/Part.control', '~/Part.control', '~/Default.page'],
    rows: ['row', 'row', true],
    alone: [null, null],
    validators: [['plain'], ['grouped']],
    texts: ['Bonjour', 'Part', null],
    path: `${visitor.site.root}/pages/Part.control`,
  });
});

t.test('one place in markup gets the names of wherever it stands, and of an ID that code gives it', async (t) => {
  const visitor = await openPage(
    t,
    '<%@ Register TagPrefix="my" TagName="Box" Src="Box.control" %><my:Box runat="server" ID="a" /><my:Box runat="server" ID="b" /><my:Box runat="server" ID="c" />',
    {
      files: { 'pages/Box.control': '<%@ Control %><asp:TextBox runat="server" ID="Box" />' },
      script: "Page_Init() { this.findControl('b$box').id = 'Other'; this.findControl('b:other').text = 'found'; }",
    },
  );
  t.same(
    Array.from(visitor.html.matchAll(/<input name="(.*?)" type="text"(?: value="(.*?)")? id="(.*?)"/g), (found) =>
      found.slice(1),
    ),
    [
      ['a$Box', undefined, 'a_Box'],
      ['b$Other', 'found', 'b_Other'],
      ['c$Box', undefined, 'c_Box'],
    ],
  );
});
