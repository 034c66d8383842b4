import { createRequire } from 'node:module';
import t from 'tap';
import { browse, IN_CHROMIUM, loading } from '../../support/browser.js';
import { page as pageWith } from '../../support/site.js';

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');
const SAID = '<asp:Label runat="server" ID="said" />';
const script = 'note(sender) { this.said.text = sender.id; } refuse() {} move() { this.size.focus(); }';
const button = (id, kind = 'Button', more = '') =>
  `<asp:${kind} runat="server" ID="${id}" Text="${id}" OnClick="note" ${more} />`;
const ITEMS = '<asp:ListItem>Small</asp:ListItem><asp:ListItem Selected="true">Large</asp:ListItem>';

const FILES = {
  'web.config.json': { authentication: { loginUrl: '~/All.page' } },
  'pages/Keys.page': pageWith(
    `${button('first')}<asp:TextBox runat="server" ID="outer" />${button('usual')}
    <asp:Panel runat="server" DefaultButton="link">
      <asp:TextBox runat="server" ID="inner" /><asp:TextBox runat="server" ID="notes" TextMode="MultiLine" />${button('link', 'LinkButton')}
    </asp:Panel>
    <asp:TextBox runat="server" ID="auto" AutoPostBack="true" OnTextChanged="note" />
    ${button('never', 'LinkButton', 'OnClientClick="return false"')}
    <asp:RadioButtonList runat="server" ID="size">${ITEMS}</asp:RadioButtonList>
    <asp:Button runat="server" ID="mover" OnClick="move" />${SAID}`,
    { script },
  ).replace('id="form1"', 'id="form1" DefaultButton="usual" DefaultFocus="outer"'),
  'pages/Long.page': pageWith(
    `<asp:TextBox runat="server" ID="top" /><div style="height:3000px"></div>${button('low')}${button('link', 'LinkButton')}${SAID}`,
    { script, directive: 'MaintainScrollPositionOnPostBack="true"' },
  ).replace('id="form1"', 'id="form1" DefaultFocus="top"'),
  'pages/All.page': pageWith(
    `${button('first')}${SAID}<asp:LoginStatus runat="server" />
    <asp:Login runat="server" ID="gate" OnAuthenticate="refuse" InstructionText="Members only" HelpPageText="Help" HelpPageUrl="~/" />
    <asp:CheckBoxList runat="server">${ITEMS}</asp:CheckBoxList>
    <asp:RadioButtonList runat="server" RepeatLayout="UnorderedList">${ITEMS}</asp:RadioButtonList>
    <asp:RadioButtonList runat="server" RepeatLayout="Flow">${ITEMS}</asp:RadioButtonList>
    <asp:RadioButton runat="server" Text="One" /><asp:CheckBox runat="server" Text="Two" />
    <asp:Label runat="server" AssociatedControlID="list" Text="List" /><asp:ListBox runat="server" ID="list">${ITEMS}</asp:ListBox>
    <asp:Label runat="server" AssociatedControlID="file" Text="File" /><asp:FileUpload runat="server" ID="file" />
    <asp:ValidationSummary runat="server" ValidationGroup="gate" />`,
    { script },
  ),
};

t.test('forms in the browser', IN_CHROMIUM, async (t) => {
  const { page } = await browse(t, FILES, '/Keys.page');
  const focused = () => page.evaluate(() => document.activeElement.id);
  const saidAfter = async (action) => {
    await loading(page, action);
    return page.textContent('#said');
  };

  await t.test('Enter presses the nearest default button', async (t) => {
    t.equal(await saidAfter(() => page.press('#outer', 'Enter')), 'usual');
    t.equal(await saidAfter(() => page.press('#inner', 'Enter')), 'link');
    t.equal(await saidAfter(() => page.press('#first', 'Enter')), 'first', 'but not on another button');
    await page.press('#notes', 'Enter');
    t.equal(await page.inputValue('#notes'), '\n', 'nor in a multi-line box');
  });

  await t.test('AutoPostBack posts on leaving the field, and OnClientClick can stop a link', async (t) => {
    await page.click('#never');
    await page.fill('#auto', 'x');
    t.equal(await saidAfter(() => page.press('#auto', 'Tab')), 'auto');
  });

  await t.test('focus() beats DefaultFocus, and a list passes it to its picked button', async (t) => {
    t.equal(await focused(), 'outer');
    await loading(page, () => page.click('#mover'));
    t.equal(await focused(), 'size_1');
  });

  await t.test('the scroll position outlasts a postback', async (t) => {
    for (const id of ['#low', '#link']) {
      await page.goto('/Long.page');
      await page.locator(id).scrollIntoViewIfNeeded();
      const before = await page.evaluate('scrollY');
      await loading(page, () => page.click(id));
      t.same([before > 2000, await page.evaluate('scrollY')], [true, before], id);
    }
  });

  await t.test('the form controls work by keyboard, and axe finds nothing serious', async (t) => {
    const serious = async () => {
      await page.addScriptTag({ path: AXE });
      const { violations } = await page.evaluate('axe.run()');
      return violations.filter(({ impact }) => impact === 'serious' || impact === 'critical').map(({ id }) => id);
    };
    await page.goto('/All.page');
    await page.fill('#gate_UserName', 'ben');
    await page.press('#gate_UserName', 'Enter');
    t.ok(await page.isVisible('#gate_PasswordRequired'));
    t.same(await serious(), []);
    await page.fill('#gate_Password', 'candle');
    t.equal(await saidAfter(() => page.press('#gate_Password', 'Enter')), '');
    t.ok(await page.isVisible('#gate [role=alert]'));
    t.same(await serious(), []);
  });
});
