import t from 'tap';
import { openPage, page as pageWith } from '../../support/site.js';

const SEND = '<asp:Button runat="server" ID="send" /><asp:Label runat="server" ID="said" EnableViewState="false" />';
const NOTE = `note(sender) { this.said.text += sender.id + ';'; }`;
const open = (t, body, { script = '', ...options } = {}) =>
  openPage(t, body + SEND, { script: NOTE + script, ...options });
const once = (code) => ({ script: `Page_Load() { if (!this.isPostBack) { ${code} } }` });

t.test('each kind of button raises Click and then Command', async (t) => {
  const kinds = ['Button', 'LinkButton', 'ImageButton', 'Button UseSubmitBehavior="false"'];
  for (const kind of kinds) {
    const page = await open(
      t,
      `<asp:${kind} runat="server" ID="go" OnClick="note" OnCommand="command" CommandName="Buy" CommandArgument="7" />`,
      { script: 'command(sender, e) { this.said.text += e.commandName + e.commandArgument; }' },
    );
    t.equal((await page.click('#go')).text('#said'), 'go;Buy7', kind);
  }
});

t.test('a hidden or disabled button cannot be pressed', async (t) => {
  for (const kind of ['Button', 'LinkButton', 'ImageButton']) {
    for (const attribute of ['Visible', 'Enabled']) {
      const page = await open(t, `<asp:${kind} runat="server" ID="go" OnClick="note" ${attribute}="false" />`);
      t.equal(page.count('#go[href], input#go:not([disabled])'), 0);
      t.equal((await page.postBack('go')).status, 400, `${kind} ${attribute}`);
    }
  }
});

t.test('an image button tells where it was clicked', async (t) => {
  const page = await open(t, '<asp:ImageButton runat="server" ID="map" OnClick="point" />', {
    script: 'point(sender, e) { this.said.text = [e.x, e.y].join(); }',
  });
  t.equal((await page.submit({ 'map.x': '12.7', 'map.y': 'far' })).text('#said'), '12,0');
});

t.test('PostBackUrl gives the other page the values and the verdict of the validators', async (t) => {
  const other = pageWith('<asp:Label runat="server" ID="said" />', {
    script: `Page_Load() {
      const from = this.previousPage;
      this.said.text = [this.isPostBack, from.findControl('town').text, from.isValid].join();
    }`,
  });
  for (const kind of ['Button', 'LinkButton']) {
    const page = await open(
      t,
      `<asp:TextBox runat="server" ID="town" /><asp:RequiredFieldValidator runat="server" ControlToValidate="town" />
      <asp:${kind} runat="server" ID="go" PostBackUrl="~/a/Other.page" />`,
      { files: { 'pages/a/Other.page': other } },
    );
    t.equal((await page.fill('#town', 'Ghent').click('#send')).url, '/Default.page');
    t.equal((await page.click('#go')).text('#said'), 'false,Ghent,true', kind);
    t.equal((await (await page.open('/Default.page')).click('#go')).text('#said'), 'false,,false');
  }
});

t.test('a text box raises TextChanged only for a change, and encodes its text', async (t) => {
  for (const mode of ['SingleLine', 'MultiLine']) {
    const page = await open(t, `<asp:TextBox runat="server" ID="box" TextMode="${mode}" OnTextChanged="note" />`);
    await page.fill('#box', '"></textarea><b>').click('#send');
    t.same([page.text('#said'), page.value('#box'), page.count('b')], ['box;', '"></textarea><b>', 0]);
    t.equal((await page.click('#send')).text('#said'), '');
  }
});

t.test('a multi-line box keeps a leading line break, and its line ends are no change', async (t) => {
  const body =
    '<asp:TextBox runat="server" ID="box" TextMode="MultiLine" Rows="5" Wrap="false" OnTextChanged="note" />';
  const page = await (await open(t, body, once(String.raw`this.box.text = '\na\nb';`))).click('#send');
  t.same([page.value('textarea[rows=5][wrap=off]'), page.text('#said')], ['\r\na\r\nb', '']);
});

t.test('a password reaches the handler and never the page', async (t) => {
  const page = await open(t, '<asp:TextBox runat="server" ID="box" TextMode="Password" />', {
    script: 'Page_Load() { this.said.text = String(this.box.text.length); }',
  });
  await page.fill('[type=password]', 'lantern').click('#send');
  t.same([page.text('#said'), page.html.includes('lantern')], ['7', false]);
  t.equal((await page.submit({ box: null })).text('#said'), '0', 'nor its view state');
});

t.test('the HTML5 modes are input types', async (t) => {
  const modes = { Email: 'email', Phone: 'tel', DateTimeLocal: 'datetime-local', Number: 'number', Color: 'color' };
  const boxes = Object.keys(modes).map((mode) => `<asp:TextBox runat="server" ID="a${mode}" TextMode="${mode}" />`);
  const page = await open(
    t,
    `${boxes.join('')}<asp:TextBox runat="server" ID="own" type="week" AutoCompleteType="FirstName" MaxLength="3" />`,
  );
  t.same(
    Object.keys(modes).map((mode) => page.attr(`#a${mode}`, 'type')),
    Object.values(modes),
  );
  t.equal(page.count('#own[type=week][autocomplete=given-name][maxlength=3]'), 1);
});

t.test('read-only and disabled fields ignore what is posted', async (t) => {
  const page = await open(
    t,
    `<asp:TextBox runat="server" ID="fixed" ReadOnly="true" />
    <asp:Panel runat="server" Enabled="false"><asp:TextBox runat="server" ID="grey" /><asp:CheckBox runat="server" ID="tick" /></asp:Panel>`,
    once(`this.fixed.text = this.grey.text = 'kept'; this.tick.checked = true;`),
  );
  await page.submit({ fixed: 'forged', grey: 'forged' });
  t.same([page.value('#fixed'), page.value('#grey[disabled]'), page.isChecked('#tick')], ['kept', 'kept', true]);
});

t.test('a check box notices being cleared, and can validate as it posts back', async (t) => {
  const page = await open(
    t,
    `<asp:CheckBox runat="server" ID="tick" Text="<b>Yes</b>" TextAlign="Left" CssClass="wide" Checked="true" AutoPostBack="true" CausesValidation="true" OnCheckedChanged="ticked" />
    <asp:CustomValidator runat="server" OnServerValidate="judge" />`,
    {
      script: `judge(sender, e) { e.isValid = this.tick.checked; }
        ticked() { this.said.text = String(this.isValid); }`,
    },
  );
  t.equal(page.count('span.wide > label[for=tick]:has(b) + #tick'), 1);
  await page.check('#tick', false);
  t.same([page.isChecked('#tick'), page.text('#said')], [false, 'false']);
  t.equal((await page.check('#tick')).text('#said'), 'true');
});

t.test('a hidden field carries a value both ways', async (t) => {
  const page = await open(t, '<asp:HiddenField runat="server" ID="spot" Value="1" OnValueChanged="note" />');
  t.equal((await page.click('#send')).text('#said'), '');
  await page.fill('#spot', '"2"').click('#send');
  t.same([page.text('#said'), page.value('#spot')], ['spot;', '"2"']);
});

t.test('text from markup is HTML, and text from code is not, after a postback too', async (t) => {
  for (const kind of ['Label', 'Literal', 'Localize', 'HyperLink', 'LinkButton']) {
    const body = `<p><asp:${kind} runat="server" Text="<b>a</b>" /><asp:${kind} runat="server" ID="mine">old</asp:${kind}></p>`;
    const page = await (await open(t, body, once(`this.mine.text = '<i>b</i>';`))).click('#send');
    t.equal(page.text('p'), 'a<i>b</i>', kind);
  }
  const modes = await open(
    t,
    '<p><asp:Literal runat="server" Mode="Encode" Text="<b>a</b>" /><asp:Literal runat="server" ID="mine" Mode="PassThrough" /></p>',
    once(`this.mine.text = '<i>b</i>';`),
  );
  t.equal(modes.text('p'), '<b>a</b>b');
});

t.test("setting a label's text drops the controls inside it for good", async (t) => {
  const body =
    '<asp:Label runat="server" ID="outer" AssociatedControlID="send"><asp:Image runat="server" /></asp:Label>';
  const page = await (await open(t, body, once(`this.outer.text = 'new';`))).click('#send');
  t.same([page.text('label[for=send]'), page.count('img')], ['new', 0]);
});

t.test('links and images resolve their URLs, from a skin too, and take no script URL from code', async (t) => {
  const page = await open(
    t,
    `<asp:HyperLink runat="server" ID="home" NavigateUrl="~/a/B.page" ImageUrl="b.png" Text="B" Target="_top" />
    <asp:HyperLink runat="server" ID="bad" /><asp:HyperLink runat="server" ID="off" NavigateUrl="x" Enabled="false" />
    <asp:Image runat="server" ID="logo" /><asp:ImageButton runat="server" ID="go" /><asp:Panel runat="server" ID="box" />`,
    {
      ...once(`this.bad.navigateUrl = 'java\\tscript:alert(1)';`),
      directive: 'Theme="Ink"',
      files: {
        'App_Themes/Ink/a.skin': `<asp:Image runat="server" ImageUrl="logo.png" AlternateText="Logo" ImageAlign="Left" />
          <asp:ImageButton runat="server" ImageUrl="go.png" /><asp:Panel runat="server" BackImageUrl="paper.png" />`,
      },
    },
  );
  t.same(
    ['#home[target=_top]', '#home img[alt=B]', '#logo[alt=Logo][align=left]', '#go'].map((each) => page.link(each)),
    ['/a/B.page', '/b.png', '/App_Themes/Ink/logo.png', '/App_Themes/Ink/go.png'],
  );
  t.match(page.attr('#box', 'style'), '/App_Themes/Ink/paper.png');
  t.same([page.attr('#bad', 'href'), page.attr('#off', 'href')], ['about:blank#blocked', null]);
});

t.test('a panel can be a field set that scrolls', async (t) => {
  const page = await open(
    t,
    '<asp:Panel runat="server" ID="box" GroupingText="Who" ScrollBars="Auto" Wrap="false" Direction="RightToLeft">me</asp:Panel>',
  );
  t.equal(page.text('#box[dir=rtl] > fieldset > legend'), 'Who');
  t.equal(page.attr('#box', 'style'), 'overflow:auto;white-space:nowrap;');
});

t.test('a reference to a missing control names both', async (t) => {
  for (const markup of ['<asp:Label AssociatedControlID="gone"', '<asp:Panel DefaultButton="gone"'])
    t.match((await open(t, `${markup} runat="server" ID="mine" />`)).site.log, /"mine".*"gone"/);
});

t.test('a table has sections, spans and skinned rows, and its cells post back', async (t) => {
  const page = await open(
    t,
    `<asp:Table runat="server" ID="grid" Caption="Stock" GridLines="Both" CellSpacing="0">
      <asp:TableRow><asp:TableCell ID="first">a</asp:TableCell><asp:TableCell><asp:Button runat="server" ID="go" OnClick="go_Click" /></asp:TableCell></asp:TableRow>
      <asp:TableHeaderRow TableSection="TableHeader"><asp:TableHeaderCell Scope="Column" ColumnSpan="2" Text="Head" /></asp:TableHeaderRow>
    </asp:Table>`,
    {
      script: `go_Click() { this.grid.rows.at(0).cells.at(0).text = '<b>'; }`,
      directive: 'Theme="Ink"',
      files: { 'App_Themes/Ink/a.skin': '<asp:TableHeaderRow runat="server" CssClass="head" />' },
    },
  );
  await (await page.click('#go')).click('#send');
  t.same(page.texts('#grid[rules=all] caption, thead .head th[scope=col][colspan=2], tbody #first'), [
    'Stock',
    'Head',
    '<b>',
  ]);
});

t.test('a composite control builds its children in time for their postback', async (t) => {
  const files = {
    'App_Code/Counter.ts': `import { Button, CompositeControl } from 'postback';
      export class Counter extends CompositeControl {
        createChildControls() {
          const button = new Button();
          button.on('click', () => { button.text += 'I'; });
          this.controls.add(button);
        }
      }`,
  };
  const page = await open(t, '<%@ Register TagPrefix="my" Namespace="App" %><my:Counter runat="server" ID="count" />', {
    files,
  });
  await (await page.click('#count input')).click('#count input');
  t.equal(page.value('#count input'), 'II');
});
