import t from 'tap';
import { browse, IN_CHROMIUM, loading } from '../../support/browser.js';
import { page as pageWith } from '../../support/site.js';

const SEND =
  '<asp:Button runat="server" ID="send" Text="Send" OnClick="send_Click" /><asp:Label runat="server" ID="said" />';
const script = 'send_Click() { this.said.text = String(this.isValid); }';
const form = (body, directive = '') => pageWith(body + SEND, { script, directive });

const FILES = {
  'pages/Rules.page': form(
    `<asp:TextBox runat="server" ID="price" Text="1.234,5" /><asp:TextBox runat="server" ID="from" Text="31.12.2030" />
    <asp:TextBox runat="server" ID="to" TextMode="Date" Text="2031-01-01" /><asp:TextBox runat="server" ID="name" Text="Zoë" />
    <asp:RadioButtonList runat="server" ID="size"><asp:ListItem>S</asp:ListItem><asp:ListItem>L</asp:ListItem></asp:RadioButtonList>
    <asp:RangeValidator runat="server" ControlToValidate="price" Type="Currency" MinimumValue="1" MaximumValue="2.000" ErrorMessage="price" />
    <asp:CompareValidator runat="server" ID="order" ControlToValidate="to" ControlToCompare="from" Type="Date" Operator="GreaterThan" ErrorMessage="order" />
    <asp:RegularExpressionValidator runat="server" ControlToValidate="name" ValidationExpression="\\w+" ErrorMessage="name" SetFocusOnError="true" />
    <asp:RequiredFieldValidator runat="server" ControlToValidate="size" ErrorMessage="size" />
    <asp:ValidationSummary runat="server" ID="problems" /><asp:LinkButton runat="server" ID="link" Text="Link" />`,
    'Culture="de-DE"',
  ),
  'pages/Moving.page': form(`<asp:TextBox runat="server" ID="box" />
    <asp:RequiredFieldValidator runat="server" ID="need" ControlToValidate="box" Display="Dynamic" ErrorMessage="<p>A</p><p>long</p><p>message</p>" />`),
  'pages/Panel.page': pageWith(
    `<asp:ScriptManager runat="server" /><asp:UpdatePanel runat="server"><ContentTemplate>
    <asp:TextBox runat="server" ID="box" /><asp:ValidationSummary runat="server" ID="problems" />
    <asp:RequiredFieldValidator runat="server" ControlToValidate="box" Display="Dynamic" ErrorMessage="Missing" />
    <asp:CustomValidator runat="server" ID="free" ControlToValidate="box" OnServerValidate="judge" ErrorMessage="Taken" />
    ${SEND}</ContentTemplate></asp:UpdatePanel>`,
    { script: `${script} judge(sender, e) { e.isValid = e.value !== 'admin'; }` },
  ),
  'pages/Old.page': form(`<asp:TextBox runat="server" ID="box" Text="odd" />
    <asp:CustomValidator runat="server" ID="even" ControlToValidate="box" ClientValidationFunction="checks.even" ErrorMessage="Odd" />
    <asp:RequiredFieldValidator runat="server" ID="spare" ControlToValidate="box" InitialValue="even" Enabled="false" ErrorMessage="Spare" />
    <asp:ValidationSummary runat="server" ShowMessageBox="true" ShowSummary="false" HeaderText="<b>Look</b>" />
    <script>var checks = { even(source, args) { args.IsValid = args.Value.length % 2 === 0; source.errormessage = source.controltovalidate + ' &amp; odd'; } };</script>`),
  'pages/Upload.page':
    form(`<asp:FileUpload runat="server" ID="file" MaxFileBytes="4" /><asp:LinkButton runat="server" ID="link" Text="Link" />
    <asp:Button runat="server" ID="cancel" Text="Cancel" CausesValidation="false" />`),
};

t.test('validation in the browser', IN_CHROMIUM, async (t) => {
  const { page } = await browse(t, FILES, '/Rules.page');
  let posts = 0;
  page.on('request', (request) => request.method() === 'POST' && posts++);
  const open = (url) => {
    posts = 0;
    return page.goto(url);
  };

  await t.test('the rules are those of the server, in the same culture', async (t) => {
    await page.click('#link');
    t.same(await page.locator('#problems li').allTextContents(), ['size']);
    await page.fill('#from', '1.1.2031');
    await page.fill('#price', '1,234.5');
    t.ok(await page.isVisible('#order'), 'a change to the other field runs the comparison');
    await page.fill('#name', 'a b');
    await page.click('#send');
    t.same(await page.locator('#problems li').allTextContents(), ['price', 'order', 'name', 'size']);
    t.equal(await page.evaluate(() => document.activeElement.id), 'name');
    t.same(
      [await page.getAttribute('#to', 'aria-invalid'), await page.getAttribute('#to', 'aria-describedby')],
      ['true', 'order'],
    );
    t.equal(posts, 0);
    await open('/Rules.page');
    await page.check('#size_1');
    await loading(page, () => page.click('#send'));
    t.equal(await page.textContent('#said'), 'true');
  });

  await t.test('a message that goes away does not move the button from under the click', async (t) => {
    await open('/Moving.page');
    await page.click('#send');
    t.ok(await page.isVisible('#need'));
    await page.locator('#box').pressSequentially('x');
    await loading(page, () => page.click('#send'));
    t.equal(await page.textContent('#said'), 'true');
  });

  await t.test('validators carry on after an update in place', async (t) => {
    await open('/Panel.page');
    const send = async (text) => {
      await page.fill('#box', text);
      await page.click('#send');
    };
    await send('admin');
    await page.waitForSelector('#said:text-is("false")');
    t.same([await page.textContent('#problems'), await page.getAttribute('#box', 'aria-invalid')], ['Taken', 'true']);
    await send('');
    t.same([await page.textContent('#problems'), await page.isVisible('#free'), posts], ['Missing', false, 1]);
    await send('noor');
    await page.waitForSelector('#said:text-is("true")');
    t.same([await page.isVisible('#problems'), await page.getAttribute('#box', 'aria-invalid')], [false, null]);
  });

  await t.test('scripts written for ASP.NET find their globals', async (t) => {
    await open('/Old.page');
    const alerts = [];
    page.on('dialog', (dialog) => alerts.push(dialog.message()) && dialog.dismiss());
    t.same(await page.evaluate('[Page_IsValid, Page_ClientValidate(), Page_IsValid]'), [true, false, false]);
    t.same(alerts, ['Look\n- box & odd']);
    t.equal(await page.evaluate('Page_ClientValidate("other")'), true);
    await page.fill('#box', 'even');
    t.equal(await page.evaluate('Page_ClientValidate("")'), true);
    await page.evaluate('ValidatorEnable(document.getElementById("spare"), true)');
    t.ok(await page.isVisible('#spare'));
    t.same(await page.evaluate('Page_Validators.map((each) => each.isvalid)'), [true, false]);
  });

  await t.test('a file over its limit is not sent', async (t) => {
    await open('/Upload.page');
    await page.setInputFiles('#file', { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('12345') });
    await page.click('#send');
    await page.click('#link');
    t.equal(await page.$eval('#file', (field) => field.validationMessage), 'Choose a file of at most 4 bytes.');
    t.equal(posts, 0);
    await loading(page, () => page.click('#cancel'));
    t.equal(await page.title(), 'Test', 'Cancel goes through without it');
  });
});
