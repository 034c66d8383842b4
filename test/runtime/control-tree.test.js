import t from 'tap';
import { content, MASTER } from '../support/master.js';
import { openPage, siteWith } from '../support/site.js';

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
