import t from 'tap';
import { openPage, page, siteWith } from '../support/site.js';

const GO = '<asp:Button runat="server" ID="go" />';

t.test('only changes made while tracking are saved, where view state is on', async (t) => {
  const label = (id, more = '') => `<asp:Label runat="server" ID="${id}" Text="markup" ${more} />`;
  const visitor = await openPage(
    t,
    `${label('usual')}${label('early')}${label('off', 'EnableViewState="false"')}
     <asp:Panel runat="server" EnableViewState="false">${label('below', 'ViewStateMode="Enabled"')}</asp:Panel>
     <asp:Panel runat="server" ViewStateMode="Disabled">${label('inherits')}${label('back', 'ViewStateMode="Enabled"')}</asp:Panel>${GO}`,
    {
      script: `Page_PreInit() { if (!this.isPostBack) this.early.text = 'code'; }
        Page_Load() { if (!this.isPostBack) for (const id of ['usual', 'off', 'below', 'inherits', 'back']) this[id].text = 'code'; }`,
    },
  );
  await visitor.click('#go');
  t.same((await visitor.click('#go')).texts('span'), ['code', 'markup', 'markup', 'markup', 'markup', 'code']);
});

t.test('markup costs no state', async (t) => {
  const stateOf = async (text) =>
    (await openPage(t, `<asp:Label runat="server" Text="${text}" />`)).value('#__VIEWSTATE').length;
  t.equal(await stateOf('x'.repeat(500)), await stateOf('x'));
});

t.test('styles, attributes and items come back', async (t) => {
  const visitor = await openPage(
    t,
    `<asp:DropDownList runat="server" ID="list" data-old="1"><asp:ListItem>a</asp:ListItem><asp:ListItem>b</asp:ListItem></asp:DropDownList>${GO}`,
    {
      script: `Page_Load() {
      if (this.isPostBack) return;
      const { font, attributes, style, items } = this.list;
      font.bold = true; attributes.remove('DATA-OLD'); style.set('margin', '0');
      items.removeAt(0); items[0].text = 'B'; items.add(new ListItem('C', 'c'));
    }`,
    },
  );
  await (await visitor.choose('#list', 'C')).click('#go');
  await visitor.click('#go');
  t.same(
    [
      visitor.texts('option'),
      visitor.value('#list'),
      visitor.attr('#list', 'style'),
      visitor.attr('#list', 'data-old'),
    ],
    [['B', 'C'], 'c', 'font-weight:bold;margin:0;', null],
  );
});

t.test('control state ignores the switches', async (t) => {
  const visitor = await openPage(t, `<my:Counter runat="server" ID="counter" />${GO}`, {
    directive: 'EnableViewState="false"',
    files: {
      'web.config.json': { pages: { controls: [{ tagPrefix: 'my', module: '~/App_Code/Counter.ts' }] } },
      'App_Code/Counter.ts': `import { prop, WebControl } from 'postback';
        export class Counter extends WebControl.with({ declared: prop.number(0, { state: 'control' }), plain: prop.number(0) }) {
          byHand = 0;
          onInit(e) { this.page.registerRequiresControlState(this); super.onInit(e); }
          onLoad() { this.declared++; this.plain++; this.byHand++; }
          saveControlState() { return this.byHand; }
          loadControlState(state) { this.byHand = state; }
          renderContents(writer) { writer.text([this.declared, this.byHand, this.plain].join()); }
        }`,
    },
  });
  t.equal((await visitor.click('#go')).text('#counter'), '2,2,1');
});

t.test('controls that Load makes again get their state, their values and their events', async (t) => {
  const visitor = await openPage(
    t,
    '<asp:PlaceHolder runat="server" ID="spot" /><asp:Label runat="server" ID="said" />',
    {
      script: `Page_Load() {
      const [box, button] = [Object.assign(new TextBox(), { id: 'box' }), Object.assign(new Button(), { id: 'go' })];
      box.on('textChanged', () => { this.said.text += 'changed '; });
      button.on('click', () => { this.said.text += box.text + ' '; button.text += '!'; });
      this.spot.controls.add(box);
      this.spot.controls.add(button);
    }`,
    },
  );
  await visitor.fill('#box', 'Ines').click('#go');
  await visitor.click('#go');
  t.same([visitor.text('#said'), visitor.value('#go')], ['changed Ines Ines', '!!']);
});

t.test('text stays text through view state, and Html stays Html', async (t) => {
  const visitor = await openPage(
    t,
    `<asp:Label runat="server" ID="a" Text="<u>N</u>" /><asp:Label runat="server" ID="b" /><asp:Label runat="server" ID="c" /><i><%= typeof this.c.text %></i>${GO}`,
    {
      script: "Page_Load() { if (!this.isPostBack) { this.b.text = '<b>'; this.c.text = html`<b>${'<i>'}</b>`; } }",
    },
  );
  await visitor.click('#go');
  t.match(
    visitor.html,
    '<u>N</u></span><span id="b">&lt;b&gt;</span><span id="c"><b>&lt;i&gt;</b></span><i>string</i>',
  );
});

t.test('a postback that the page did not offer is refused before Load', async (t) => {
  const body = `<asp:DropDownList runat="server" ID="size"><asp:ListItem>S</asp:ListItem><asp:ListItem Enabled="false">L</asp:ListItem></asp:DropDownList>
    <asp:Button runat="server" ID="hidden" Visible="false" /><asp:Panel runat="server" Enabled="false"><asp:ImageButton runat="server" ID="grey" /></asp:Panel>
    <asp:LinkButton runat="server" ID="link" /><asp:TextBox runat="server" ID="secret" Visible="false" />
    <asp:TextBox runat="server" ID="fixed" Text="a" ReadOnly="true" /><asp:TextBox runat="server" ID="off" Text="b" Enabled="false" />`;
  const script = "Page_Load() { if (this.isPostBack) this.context.log.warn('loaded'); }";
  const site = await siteWith(t, {
    'pages/Default.page': page(body, { script }),
    'pages/Lax.page': page(body, { directive: 'EnableEventValidation="false"' }),
  });
  const post = async (fields, url = '/') => (await site.open(url)).submit(fields);
  const forgeries = [
    { size: 'L' },
    { size: '' },
    { hidden: '' },
    { 'grey.x': '1' },
    { __EVENTTARGET: 'hidden' },
    { __EVENTTARGET: 'link', __EVENTARGUMENT: 'x' },
    { secret: 'x' },
  ];
  for (const fields of forgeries) t.equal((await post(fields)).status, 400, JSON.stringify(fields));
  t.notMatch(site.log, 'loaded');
  const ignored = await post({ fixed: 'x', off: 'x', __EVENTTARGET: 'nobody', plain: 'x' });
  t.same([ignored.status, ignored.value('#fixed'), ignored.value('#off')], [200, 'a', 'b']);
  t.equal((await post({ size: 'XL' }, '/Lax.page')).status, 200, 'EnableEventValidation="false" lets values through');
  t.equal((await post({ hidden: '' }, '/Lax.page')).status, 400, 'but not hidden buttons');
});

t.test('viewStateUserKey must match', async (t) => {
  const visitor = await openPage(t, GO, {
    script: "Page_Init() { this.viewStateUserKey = this.request.header('x-key') ?? ''; }",
  });
  t.equal((await visitor.click('#go')).status, 200);
  visitor.requestHeaders['x-key'] = 'other';
  t.equal((await visitor.click('#go')).status, 400);
});

t.test('ValidateRequest is off unless asked for', async (t) => {
  const status = async (directive, text) =>
    (
      await (
        await openPage(t, `<asp:TextBox runat="server" ID="box" />${GO}`, { directive })
      )
        .fill('#box', text)
        .click('#go')
    ).status;
  t.equal(await status('', '<b>'), 200);
  t.equal(await status('ValidateRequest="true"', '<b>'), 400);
  t.equal(await status('ValidateRequest="true"', 'a < b <3'), 200);
});

t.test('a form that posts by GET is a postback too', async (t) => {
  const site = await siteWith(t, {
    'pages/Default.page': `<form runat="server" method="get"><asp:TextBox runat="server" ID="box" />${GO}<p><%= this.isPostBack %> <%= this.box.text %></p></form>`,
  });
  t.equal((await (await site.open('/')).fill('#box', 'a').click('#go')).text('p'), 'true a');
});
