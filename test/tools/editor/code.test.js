import fs from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import t from 'tap';
import { editorOn } from '../../support/editor.js';
import { writeFiles, writeSite } from '../../support/site.js';
import { CARD, PAGE, SITE, SKIN } from './site.js';

const root = writeSite(t, SITE);
const editor = await editorOn(t, root);

const WORD = '<asp:Label runat="server" ID="word" />';
const script = (code) => `<script runat="server">${code}</script>${WORD}`;

t.test("TypeScript's completion, in text that is half typed", async (t) => {
  const cases = [
    [script('Page_Load() { this.‸ }'), 'word'],
    [script('Page_Load() { this.word.te‸'), 'text'],
    [`${WORD}<script runat="server">Page_Load() { this.word.‸`, 'text'],
    [script("Page_PreInit() { this.theme = '‸' }"), 'Night'],
    [script('Page_Load() { new ‸ }'), 'TextBox'],
    [`${WORD}<%= this.word.‸ %>`, 'text'],
    [`${WORD}<%= this.word.Te‸ %>`, 'text'],
    [`${WORD}<p><%= this.word.‸</p><%= 1 %>`, 'text'],
    [`${WORD}<% for (const n of [1]) { %><%= n.‸ %><% } %>`, 'toFixed'],
    [`${WORD}<asp:Label runat="server" Text='<%# this.word.‸' />`, 'text'],
    [`${WORD}<%# ‸ %>`, 'Eval'],
    [`${CARD}<uc:Card runat="server" ID="card" /><%= this.card.‸ %>`, 'heading'],
    [`<%@ Page MasterPageFile="Site.master" %><script runat="server">a() { this.master.‸ }</script>`, 'headline'],
  ];
  for (const [marked, label] of cases) {
    const labels = await editor.labels(PAGE, marked);
    t.same(
      labels.filter((each) => each === label || each.startsWith('$')),
      [label],
      marked,
    );
  }
  const item = (await editor.complete(PAGE, `${WORD}<%= this.‸ %>`)).find(({ label }) => label === 'word');
  t.match(await editor.request('completionItem/resolve', item), { detail: 'Default.word: Label' });
});

t.test('hover and definitions in code', async (t) => {
  t.match(await editor.hover(PAGE, script('a() { this.wo‸rd; }')), 'Default.word: Label');
  t.same(await editor.definitions(PAGE, script('a() { this.wo‸rd; }')), [`${PAGE}: word" />`]);
  const button = '<asp:Button runat="server" OnClick="go_‸click" />';
  t.match(await editor.definitions(PAGE, script('go_Click() {}') + button), [`${PAGE}: go_Click() {}`]);
  t.same(await editor.definitions('pages/Behind.page', button), ['pages/Behind.page.ts: go_Click() {}']);
});

t.test("check's diagnostics follow the typing", async (t) => {
  t.same(await editor.problems(PAGE, `<asp:Lable runat="server" /><asp:Label runat="server" SkinID="no such" />`), [
    'unknown-control <asp:Lable',
    'unknown-skin no such',
  ]);
  t.same(await editor.problems(PAGE, script('a() { this.word.Text = ""; }')), ['type-error Text']);
  t.same(await editor.problems(PAGE, script('a() { this.word.text = ""; }')), []);
  t.same(await editor.problems(SKIN, '<asp:Label runat="server" />\n<asp:Label runat="server" ID="a" />'), [
    'duplicate-skin <asp:Label',
    'not-themeable ID',
  ]);
  editor.close(SKIN);
  t.same(await editor.problems('pages/New.aspx', '<%@ Page Theme="Dusk" %>'), ['unknown-theme Dusk'], 'never saved');
});

t.test('a page follows its master, unsaved, and files on disk', async (t) => {
  const content =
    '<%@ Page MasterPageFile="Site.master" Theme="Dusk" %><asp:Content runat="server" ContentPlaceHolderID="Top" />';
  t.equal((await editor.problems(PAGE, content)).length, 2);
  editor.type('pages/Site.master', '<asp:ContentPlaceHolder runat="server" ID="Top" />');
  t.match(await editor.diagnostics(PAGE, ({ length }) => length === 1), [{ code: 'unknown-theme' }]);
  writeFiles(root, { 'App_Themes/Dusk/a.skin': '' });
  t.same(await editor.diagnostics(PAGE, ({ length }) => length !== 1), []);
});

t.test('places are counted as editors count them', async (t) => {
  const text = `\uFEFF<%@ Page %>\r\n<p>é😀\r<asp:Lable runat="server" />😀${script('\r\n/* 😀 */ a() { this.wört; }')}`;
  t.same(await editor.problems(PAGE, text), ['unknown-control <asp:Lable', 'type-error wört']);
  t.ok((await editor.labels(PAGE, text.replace('wört', '‸'))).includes('word'));
});

t.test('suggestions are quick fixes', async (t) => {
  const cases = [
    [
      '<asp:Pannel runat="server" ID="Panel">‸<b></b></asp:Pannel>',
      '<asp:Panel runat="server" ID="Panel"><b></b></asp:Panel>',
    ],
    ['<asp:Label runat="server" Txet="Text" />‸', '<asp:Label runat="server" Text="Text" />'],
    ['<asp:TextBox runat="server" TextMode="Multlin" />‸', '<asp:TextBox runat="server" TextMode="MultiLine" />'],
    ['<%@ Page Theme="Nihgt" %>‸', '<%@ Page Theme="Night" %>'],
    ['<%@ Regster TagPrefix="a" %>‸', '<%@ Register TagPrefix="a" %>'],
    ['<asp:Label runta="server" />‸', '<asp:Label runat="server" />'],
    ['<asp:Label/>‸', '<asp:Label runat="server"/>'],
    ['<asp:Label runat="server" Text=“a b” />‸', '<asp:Label runat="server" Text="a b" />'],
    [script('Page_Lod() {}‸'), script('Page_Load() {}')],
    [script('a() { this.word.Text = "";‸ }'), script('a() { this.word.text = ""; }')],
  ];
  for (const [marked, fixed] of cases) t.equal(await editor.fix(PAGE, marked), fixed);
});

t.test('one fix writes a missing handler', async (t) => {
  const button = '<asp:Button runat="server" OnCommand="buy" />';
  const method = 'buy(sender: Button, e: CommandEventArgs) {';
  const written = await editor.fix(PAGE, `<%@ Page %>\r\n‸${button}`, 'Write');
  t.equal(written, `<%@ Page %>\r\n<script runat="server">\r\n  ${method}\r\n  }\r\n</script>\r\n${button}`);
  t.same(await editor.problems(PAGE), []);
  t.equal(
    await editor.fix(PAGE, `<script runat="server">\n\ta() {}\n</script>‸${button}`, 'Write'),
    `<script runat="server">\n\ta() {}\n\n\t${method}\n\t}\n</script>${button}`,
  );
  t.equal(
    await editor.fix('pages/Behind.page', `‸${button}`, 'Write'),
    SITE['pages/Behind.page.ts']
      .replace('{ Page }', '{ Page, type Button, type CommandEventArgs }')
      .replace('{}\n', `{}\n\n    ${method}\n    }\n`),
  );
  t.same(await editor.problems('pages/Behind.page'), [], 'before the code-behind is saved');
});

t.test("code-behind's declarations stay fresh", async (t) => {
  const code = SITE['pages/Behind.page.ts'].replace('{}', '{ this.extra.text = ""; }');
  t.same(await editor.problems('pages/Behind.page.ts', code), ['type-error extra']);
  editor.type('pages/Behind.page', '<asp:TextBox runat="server" ID="extra" />');
  t.same(await editor.diagnostics('pages/Behind.page.ts', ({ length }) => length === 0), []);

  const written = (file) => (fs.existsSync(`${root}/${file}`) ? fs.readFileSync(`${root}/${file}`, 'utf8') : '');
  const view = (name) => written(`.postback/types/pages/${name}.view.ts`);
  writeFiles(root, { 'pages/Closed.page': WORD });
  fs.rmSync(`${root}/pages/parts/Card.control`);
  while (!view('Behind.page').includes('extra') || !view('Closed.page') || view('parts/Card.control')) await pause(50);
  t.match(view('Closed.page'), "word: import('postback').Label");
  t.match(written('tsconfig.json'), '.postback/tsconfig.json');
});
