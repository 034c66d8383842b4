import t from 'tap';
import { openPage, page } from '../../support/site.js';

const portal = ({ manager = '', zone = '', more = '' } = {}) => `
  <asp:WebPartManager runat="server" ID="manager" ${manager} />
  <asp:WebPartZone runat="server" ID="left" ${zone}>
    <ZoneTemplate>
      Stray text
      <asp:Label runat="server" ID="ferry" Title="Travel" Text="At nine" />
      <asp:TextBox runat="server" ID="note" Title="Notes" />${more}
    </ZoneTemplate>
  </asp:WebPartZone>
  <asp:WebPartZone runat="server" ID="right" HeaderText="Aside" EmptyZoneText="Nothing" />
  <asp:Button runat="server" ID="act" OnClick="act_Click" /><asp:Label runat="server" ID="log" />`;

const open = (t, { act = '', script = '', files, directive, ...markup } = {}) =>
  openPage(t, portal(markup), { files, directive, script: `${script}\nact_Click() { ${act} }` });

const verb = (title) => `[title="${title}"]`;
const titles = (visitor, zone = '#left') => visitor.texts(`${zone} [id^=WebPartTitle_]`);
const REOPEN =
  'for (const part of this.manager.webParts) if (part.isClosed) this.manager.addWebPart(part, this.right, 0);';

t.test('each control becomes a titled part, and keeps its field', async (t) => {
  const visitor = await open(t, {
    more: '<my:Card runat="server" ID="card" /><asp:Label runat="server" Text="Bare" />',
    act: `this.log.text = this.manager.getGenericWebPart(this.ferry).title + this.ferry.text;`,
    directive: '%><%@ Register TagPrefix="my" TagName="Card" Src="Card.control"',
    files: {
      'pages/Card.control': `<%@ Control %><script runat="server">
        title = ''; subtitle = 'today'; Page_Load() { this.title = '<i>Card</i>'; }</script>Card`,
    },
  });
  t.same(titles(visitor), ['Travel', 'Notes', '<i>Card</i> - today', 'Untitled']);
  t.equal(visitor.attr('#ferry', 'title'), null);
  t.notMatch(visitor.html, 'Stray');
  t.equal((await visitor.click('#act')).text('#log'), 'TravelAt nine');
});

t.test('minimizing and closing are remembered for one visitor and one page', async (t) => {
  const visitor = await open(t, { files: { 'pages/Twin.page': page(portal(), { script: 'act_Click() {}' }) } });
  await visitor.click(verb('Minimize: Travel'));
  await visitor.click(verb('Close: Notes'));
  await visitor.open('/');
  t.same([titles(visitor), visitor.count('[hidden] #ferry')], [['Travel'], 1]);
  t.equal((await visitor.click(verb('Restore: Travel'))).count('[hidden] #ferry'), 0);
  t.same(titles(await visitor.open('/Twin.page')), ['Travel', 'Notes']);
  t.same(titles(await visitor.site.open('/')), ['Travel', 'Notes']);
});

t.test('code brings a closed part back, with its state, into any zone', async (t) => {
  const visitor = await open(t, { act: REOPEN });
  await visitor.fill('#note', 'milk').click(verb('Close: Notes'));
  await visitor.click('#act');
  t.same([titles(visitor), titles(visitor, '#right'), visitor.value('#right #note')], [['Travel'], ['Notes'], 'milk']);
  t.equal((await visitor.fill('#note', 'eggs').click('#act')).value('#note'), 'eggs');
});

t.test('a change is kept when the handler redirects, and can be reset', async (t) => {
  const visitor = await open(t, {
    manager: 'OnWebPartClosed="closed"',
    script: `closed() { this.response.redirect('~/Default.page?again'); }`,
    act: 'this.manager.personalization.resetPersonalizationState();',
  });
  await visitor.click(verb('Minimize: Notes'));
  t.same([titles(await visitor.click(verb('Close: Travel'))), visitor.url], [['Notes'], '/Default.page?again']);
  await visitor.click('#act');
  t.same([titles(await visitor.open('/')), visitor.count('[hidden]')], [['Travel', 'Notes'], 0]);
});

t.test("a user's arrangement follows them to another browser", async (t) => {
  const visitor = await open(t, { act: `return this.context.signIn('noor');` });
  await (await visitor.click('#act')).click(verb('Close: Travel'));
  const elsewhere = await visitor.site.open('/');
  t.same(titles(elsewhere), ['Travel', 'Notes']);
  await elsewhere.click('#act');
  t.same(titles(await elsewhere.open('/')), ['Notes']);
});

t.test('without personalization nothing is remembered', async (t) => {
  const visitor = await open(t, { manager: 'Personalization-Enabled="false"' });
  t.same(titles(await visitor.click(verb('Close: Travel'))), ['Notes']);
  t.same(titles(await visitor.open('/')), ['Travel', 'Notes']);
});

t.test('closing can be cancelled', async (t) => {
  const visitor = await open(t, {
    manager: 'OnWebPartClosing="closing"',
    script: `async closing(sender, e) { await new Promise(setImmediate); e.cancel = e.webPart.title === 'Travel'; }`,
  });
  await visitor.click(verb('Close: Travel'));
  t.same(titles(await visitor.click(verb('Close: Notes'))), ['Travel']);
});

t.test('Edit needs a handler and Help needs an address', async (t) => {
  t.same((await open(t)).texts('#WebPart_gwpferry a'), ['Minimize', 'Close']);
  const visitor = await open(t, {
    zone: 'OnEdit="edit"',
    script: `edit(zone, e) { this.log.text = zone.id + ' ' + e.webPart.childControl.id; }
      Page_Load() { this.manager.webParts[0].helpUrl = '~/Help.page'; this.manager.webParts[1].helpUrl = 'javascript:x'; }`,
  });
  t.equal(visitor.link(verb('Help: Travel')), '/Help.page');
  t.notMatch(visitor.html, 'javascript:');
  t.equal((await visitor.click(verb('Edit: Notes'))).text('#log'), 'left note');
});

t.test('a verb that was not offered is refused', async (t) => {
  for (const options of [
    { zone: 'AllowLayoutChange="false"' },
    { zone: 'CloseVerb-Visible="false"' },
    { zone: 'CloseVerb-Enabled="false"' },
    { zone: 'Enabled="false"' },
    { script: 'Page_Load() { this.manager.webParts[0].allowClose = false; }' },
  ]) {
    const visitor = await open(t, options);
    t.equal((await visitor.postBack('left', 'Close:gwpferry')).status, 400, JSON.stringify(options));
  }
  t.same(titles(await (await open(t)).postBack('left', 'Close:gwpferry')), ['Notes']);
  t.same(titles(await (await open(t)).postBack('left', '')), ['Travel', 'Notes']);
});

t.test('design mode shows headers and moves parts', async (t) => {
  const visitor = await open(t, { act: `this.manager.displayMode = 'Design';` });
  t.equal(visitor.text('#right'), '');
  t.equal((await visitor.click('#act')).text('#right'), 'AsideNothing');
  t.same(titles(await visitor.click(verb('Move later: Travel'))), ['Notes', 'Travel']);
  await visitor.click(verb('Move to Aside: Travel'));
  await visitor.click(verb('Move to Aside: Notes'));
  t.same(titles(await visitor.open('/'), '#right'), ['Travel', 'Notes']);
});

t.test('a part that code adds on each request is remembered like the others', async (t) => {
  const visitor = await open(t, {
    script: `import { Label } from 'postback';
      Page_Load() {
        const part = this.manager.createWebPart(Object.assign(new Label(), { id: 'made' }));
        part.title = 'Made';
        this.manager.addWebPart(part, this.left, 1);
      }`,
  });
  t.same(titles(visitor), ['Travel', 'Made', 'Notes']);
  await visitor.click(verb('Close: Made'));
  t.same(titles(await visitor.open('/')), ['Travel', 'Notes']);
});

t.test('a skin gives the chrome, the menu and the verbs', async (t) => {
  const skin = (attributes) => ({
    directive: 'Theme="Desk"',
    files: {
      'App_Themes/Desk/a.skin': `<asp:WebPartZone runat="server" Padding="6" ${attributes}>
        <PartChromeStyle CssClass="chrome" BorderColor="Red" /><PartTitleStyle CssClass="title" /><PartStyle CssClass="body" />
        <TitleBarVerbStyle CssClass="verb" /><MenuLabelStyle CssClass="label" /><MenuPopupStyle CssClass="popup" />
        <MenuVerbStyle CssClass="item" /><MenuVerbHoverStyle ForeColor="Red" />
        <CloseVerb Text="Shut" Description="Shut {0}" ImageUrl="x.svg" /></asp:WebPartZone>`,
    },
  });
  const menu = await open(t, skin(''));
  t.equal(menu.count('[cellpadding="6"] .chrome .title .label + .popup .item[data-hover="color:Red;"]'), 4);
  t.equal(menu.text('.body'), 'At nine');
  const bar = await open(t, skin('WebPartVerbRenderMode="TitleBar"'));
  t.equal(bar.link('.verb[title="Shut Travel"] [alt=Shut]'), '/App_Themes/Desk/x.svg');
  const buttons = await open(t, skin('WebPartVerbRenderMode="TitleBar" TitleBarVerbButtonType="Button"'));
  t.same(titles(await buttons.click('input[value=Shut]')), ['Notes']);
  const bare = await open(t, skin('PartChromeType="None"'));
  t.same(titles(bare), []);
  t.match(bare.attr('.chrome', 'style'), 'border-style:None');
});

t.test('a zone needs a manager before it', async (t) => {
  const visitor = await openPage(t, '<asp:WebPartZone runat="server" ID="alone" />');
  t.match(visitor.site.log, 'WebPartZone "alone" needs an <asp:WebPartManager');
});
