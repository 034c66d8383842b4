import t from 'tap';
import { openPage } from '../../support/site.js';

const SEND = '<asp:Button runat="server" ID="send" /><asp:Label runat="server" ID="said" EnableViewState="false" />';
const open = (t, body, load = '') =>
  openPage(t, body + SEND, {
    script: `note(sender) { this.said.text += sender.id + ';'; } Page_Load() { if (!this.isPostBack) { ${load} } }`,
  });

t.test('text fields keep what is typed, as text, and raise ServerChange once', async (t) => {
  for (const field of [
    '<input % />',
    '<input type="email" % />',
    '<input type="hidden" % />',
    '<textarea %>old</textarea>',
  ]) {
    const page = await open(t, field.replace('%', 'runat="server" id="box" name="other" onserverchange="note"'));
    t.equal((await page.click('#send')).text('#said'), '');
    await page.fill('[name=box]', '"></textarea><b>').click('#send');
    t.same([page.text('#said'), page.value('#box'), page.count('b')], ['box;', '"></textarea><b>', 0], field);
    t.equal((await page.click('#send')).text('#said'), '');
  }
});

t.test('a password is not sent back', async (t) => {
  const page = await open(t, '<input type="password" runat="server" id="box" />');
  t.notMatch((await page.fill('#box', 'lantern').click('#send')).html, 'lantern');
});

t.test('disabled and read-only elements ignore what is posted', async (t) => {
  const page = await open(
    t,
    `<input runat="server" id="a" value="kept" disabled /><textarea runat="server" id="b" readonly>kept</textarea>
    <select runat="server" id="c" disabled><option>kept</option><option>forged</option></select>`,
  );
  await page.submit({ a: 'forged', b: 'forged', c: 'forged' });
  t.same(
    ['#a', '#b', '#c'].map((id) => page.value(id)),
    ['kept', 'kept', 'kept'],
  );
});

t.test('check boxes and radio buttons', async (t) => {
  const page = await open(
    t,
    `<input type="checkbox" runat="server" id="tick" checked onserverchange="note" />
    <input type="radio" runat="server" id="a" name="how" checked="checked" onserverchange="note" />
    <input type="radio" runat="server" id="b" name="how" value="bee" onserverchange="note" />`,
  );
  await page.check('#tick', false);
  await (await page.check('#b')).click('#send');
  t.same(
    [['#tick', '#a', '#b'].map((id) => page.isChecked(id)), page.text('#said')],
    [[false, false, true], 'tick;b;'],
  );
  t.equal((await page.submit({ how: 'unlisted' })).status, 400);
});

t.test("a database's 0 and null do not tick a box", async (t) => {
  const boxes = ['0', 'null', '1'].map((value) => `<input type="checkbox" runat="server" checked="<%# ${value} %>" />`);
  t.equal((await open(t, boxes.join(''), 'this.dataBind();')).count('[checked]'), 1);
});

t.test('a select takes only its own options', async (t) => {
  const options = '<option value="a" selected="selected">A</option><option>b</option><option>c</option>';
  const page = await open(
    t,
    `<select runat="server" id="one" onserverchange="note">${options}</select>
    <select runat="server" id="many" multiple onserverchange="note">${options}</select>`,
  );
  await page.choose('#one', 'b');
  await (await page.choose('#many', 'b', 'c')).click('#send');
  t.same([page.value('#one'), page.value('#many'), page.text('#said')], ['b', 'b,c', 'one;many;']);
  await (await page.choose('#many')).click('#send');
  t.same([page.value('#many'), page.text('#said')], ['', 'many;']);
  t.equal((await page.submit({ one: 'unlisted' })).status, 400);
});

t.test('only a drop-down select starts on its first option', async (t) => {
  const select = (id, size) => `<select runat="server" id="${id}" ${size}><option>a</option></select>`;
  const page = await open(
    t,
    select('drop', '') + select('tall', 'size="3"'),
    'this.said.text = [this.drop.selectedIndex, this.tall.selectedIndex].join();',
  );
  t.equal(page.text('#said'), '0,-1');
});

t.test('buttons and anchors raise ServerClick, unless they are disabled', async (t) => {
  const elements = [
    '<a %>Go</a>',
    '<button %>Go</button>',
    '<button type="button" %>Go</button>',
    ...['submit', 'button', 'image'].map((type) => `<input type="${type}" % />`),
  ];
  for (const element of elements) {
    const markup = (more) => element.replace('%', `runat="server" id="go" onserverclick="note" ${more}`);
    t.equal((await (await open(t, markup(''))).click('#go')).text('#said'), 'go;', element);
    t.equal((await (await open(t, markup('disabled'))).postBack('go')).status, 400);
  }
});

t.test('HTML fields can be validated, and HTML buttons validate', async (t) => {
  const page = await open(
    t,
    `<input runat="server" id="box" /><asp:RequiredFieldValidator runat="server" ControlToValidate="box" ErrorMessage="Missing" />
    <asp:ValidationSummary runat="server" /><button runat="server" id="go">Go</button>
    <input type="submit" runat="server" id="cancel" causesvalidation="false" />`,
  );
  t.same((await page.click('#go')).texts('li'), ['Missing']);
  t.same((await page.click('#cancel')).texts('li'), []);
  t.equal(page.count('#cancel[formnovalidate]'), 1, "nor does the browser's own check stop Cancel");
});

t.test('URLs resolve from ~/, and code cannot set a script URL', async (t) => {
  const page = await open(
    t,
    '<a runat="server" id="home" href="~/a/B.page">B</a><img runat="server" id="logo" src="~/a.png" alt="" /><a runat="server" id="bad">x</a><iframe runat="server" id="frame"></iframe>',
    `this.bad.href = 'javascript:alert(1)'; this.frame.attributes.set('src', 'javascript:alert(1)');`,
  );
  t.same([page.link('#home'), page.link('#logo[alt=""]')], ['/a/B.page', '/a.png']);
  t.same([page.attr('#bad', 'href'), page.attr('#frame', 'src')], ['about:blank#blocked', 'about:blank#blocked']);
});
