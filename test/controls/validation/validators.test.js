import t from 'tap';
import { openPage } from '../../support/site.js';

const SEND =
  '<asp:Button runat="server" ID="send" Text="Send" OnClick="send_Click" /><asp:Label runat="server" ID="said" />';
const REPORT = 'send_Click() { this.said.text = String(this.isValid); }';
const BOX = '<asp:TextBox runat="server" ID="box" />';

const openForm = (t, body, { script = '', ...options } = {}) =>
  openPage(t, body + SEND, { ...options, script: REPORT + script });

const validator = (kind, attributes = '') =>
  `<asp:${kind}Validator runat="server" ID="check" ControlToValidate="box" ErrorMessage="Wrong" ${attributes} />`;

async function judges(t, markup, accepted, refused, options) {
  const page = await openForm(t, markup.includes('ID="box"') ? markup : BOX + markup, options);
  const verdicts = {};
  for (const text of [...accepted, ...refused])
    verdicts[text] = (await page.fill('#box', text).click('#send')).text('#said');
  const expected = [...accepted.map((text) => [text, 'true']), ...refused.map((text) => [text, 'false'])];
  t.same(verdicts, Object.fromEntries(expected), markup);
}

const ofType = (type) => validator('Compare', `Operator="DataTypeCheck" Type="${type}"`);
const matching = (expression) => validator('RegularExpression', `ValidationExpression="${expression}"`);
const inCulture = (name) => ({ directive: `Culture="${name}"` });

t.test('a required field must differ from its initial value', async (t) => {
  await judges(t, validator('RequiredField'), ['a', '0'], ['', ' \t']);
  await judges(t, validator('RequiredField', 'InitialValue="Choose"'), ['', 'choose'], [' Choose ']);
});

t.test('types are read in the culture of the page', async (t) => {
  await judges(t, ofType('Integer'), ['', ' -7 ', '+2147483647'], ['2147483648', '1.0', '1,000', '1e3', '0x10', '-']);
  await judges(t, ofType('Double'), ['1.5', '-.5', '3.', '3'], ['1,5', '.', '-', '1.2.3', 'Infinity', '1e3']);
  await judges(t, ofType('Double'), ['1,5'], ['1.5'], inCulture('de-DE'));
  await judges(t, ofType('Currency'), ['1,234.50', '-1234.5', '12'], ['1.234', '12,34', ',123', '$5', '1.2,3']);
  await judges(t, ofType('Currency'), ['1 234,50'], ['1,234.50'], inCulture('fr-FR'));
  await judges(t, ofType('Currency'), ['1,200'], ['1.5'], inCulture('ja-JP'));
  await judges(
    t,
    ofType('Date'),
    ['2/29/2024', '12-31-99', '2024-02-29'],
    ['2/29/2023', '13/1/2024', '1/1/202', 'soon'],
  );
  await judges(t, ofType('Date'), ['31.12.2024', '2024-12-31'], ['12.31.2024'], inCulture('de-DE'));
});

t.test('a number field posts a decimal point in any culture', async (t) => {
  const box = '<asp:TextBox runat="server" ID="box" TextMode="Number" />';
  const range = validator('Range', 'Type="Double" MinimumValue="0,5" MaximumValue="2"');
  await judges(t, box + range, ['0.5'], ['0.4'], inCulture('de-DE'));
});

t.test('a range includes its ends', async (t) => {
  const range = (type, from, to, more = '') =>
    validator('Range', `Type="${type}" MinimumValue="${from}" MaximumValue="${to}" ${more}`);
  await judges(t, range('Integer', 2, 12), ['', '2', '12'], ['1', '100', 'many']);
  await judges(t, range('String', 'A', 'M'), ['b', 'Élan'], ['n', 'Z']);
  await judges(t, range('Date', '1/1/1950', '12/31/2049'), ['1/1/50', '12/31/49'], ['12/31/1949']);
  await judges(t, range('Double', 0.5, 1.5, 'CultureInvariantValues="true"'), ['1,5'], ['1,6'], inCulture('de-DE'));
});

t.test('a comparison is with a value or with another field', async (t) => {
  const operators = {
    Equal: ['5'],
    NotEqual: ['4', '10'],
    GreaterThan: ['10'],
    GreaterThanEqual: ['5', '10'],
    LessThan: ['4'],
    LessThanEqual: ['4', '5'],
  };
  for (const [operator, accepted] of Object.entries(operators)) {
    const refused = ['4', '5', '10', 'x'].filter((text) => !accepted.includes(text));
    await judges(
      t,
      validator('Compare', `Type="Integer" ValueToCompare="5" Operator="${operator}"`),
      accepted,
      refused,
    );
  }
  const other = (text) => `<asp:TextBox runat="server" ID="other" Text="${text}" />`;
  await judges(
    t,
    other('Pin') + validator('Compare', 'ControlToCompare="other"'),
    ['Pin'],
    ['pin', 'Pin ', 'P\u200bin'],
  );
  await judges(t, other('x') + validator('Compare', 'ControlToCompare="other" Type="Integer"'), ['1'], ['x']);
});

t.test('regular expressions are written as in .NET', async (t) => {
  const cases = [
    [String.raw`\d{4}`, ['1234', ''], ['12345', 'a1234']],
    ['cat|dog', ['dog'], ['catdog']],
    [String.raw`\w+([-+.']\w+)*@\w+([-.]\w+)*\.\w+([-.]\w+)*`, ["o'neil@example.org", 'josé@example.org'], ['a@b']],
    [String.raw`http(s)?://([\w-]+\.)+[\w-]+(/[\w- ./?%&amp;=]*)?`, ['http://a.example/b c?d=1&e'], ['http://a']],
    [String.raw`^(?i)\A[a-z]+\@\_\-\z`, ['AbC@_-'], ['1@_-']],
    [String.raw`(?x) (?'n'\d) \k'n' (?#twice) \# # a comment`, ['77#'], ['78#']],
    ['[a-z-[aeiou]]+', ['xyz'], ['xa']],
    [String.raw`[]a]{x}}\\[\\]`, [']{x}}\\\\'], ['b{x}}\\\\']],
    [String.raw`(?=.*[\W_])[^\W\d].+`, ['a!', 'é_'], ['ab', '1!']],
    [String.raw`\p{Lu}\p{Ll}+\b.\x41\u4e00\040\t`, ['Élan-A一 \t'], ['élan-A一 \t', 'ÉlanxA一 \t']],
  ];
  for (const [expression, accepted, refused] of cases) await judges(t, matching(expression), accepted, refused);
});

t.test('a runaway match is stopped, and fails', async (t) => {
  const page = await openForm(t, BOX + matching('(a+)+b').replace('/>', 'MatchTimeout="20" />'));
  await page.fill('#box', 'a'.repeat(80)).click('#send');
  t.equal(page.text('#said'), 'false');
  t.match(page.site.log, /"check".* gave up after 20 ms/);
});

t.test('a validator that is set up wrongly says how', async (t) => {
  const mistakes = [
    [matching('(?&gt;a+)b'), /nothing like \(\?>a\+\)/],
    [matching('a(?i)b'), /unsupported-feature.*must come first/],
    [matching(String.raw`\p{IsGreek}`), /unsupported-feature.*no blocks/],
    [matching(String.raw`\Ga`), /unsupported-feature.*nothing like \\G/],
    [matching('[a-'), /ends too soon/],
    [matching('(a'), /invalid-value.*\(a cannot be used\. Unterminated group/],
    [validator('Range', 'MinimumValue="2" MaximumValue="12"'), /above its MaximumValue.*type String/],
    [validator('Range', 'Type="Date" MinimumValue="31/1/2020"'), /MinimumValue .* not of the type Date in en-US/],
    [validator('Compare', 'ControlToCompare="box"'), /with itself/],
    [validator('Compare', 'ControlToCompare="nothing"'), /"nothing", but there is no such control/],
    [validator('RequiredField').replace('"box"', '"said"'), /Label "said" has no validationValue/],
    ['<asp:RequiredFieldValidator runat="server" />', /needs a ControlToValidate/],
  ];
  for (const [markup, message] of mistakes) {
    const page = await openForm(t, BOX + markup);
    t.equal(page.status, 500);
    t.match(page.site.log, message);
  }
});

t.test('a custom validator waits for its handler, and skips a blank field unless told not to', async (t) => {
  const script = `async judge(sender, e) { await new Promise(setImmediate); e.isValid = e.value === 'ok'; }`;
  await judges(t, validator('Custom', 'OnServerValidate="judge"'), ['ok', ''], ['no'], { script });
  await judges(t, validator('Custom', 'OnServerValidate="judge" ValidateEmptyText="true"'), ['ok'], [''], { script });
  await judges(t, '<asp:CustomValidator runat="server" OnServerValidate="judge" />', [], ['ok'], { script });
});

t.test('a subclass of BaseValidator runs on the server', async (t) => {
  const files = {
    'App_Code/Even.ts': `import { BaseValidator } from 'postback';
      export class Even extends BaseValidator {
        async evaluateIsValid() { return this.getControlValidationValue(this.controlToValidate).length % 2 === 0; }
      }`,
  };
  const markup = '<%@ Register TagPrefix="my" Namespace="App" %><my:Even runat="server" ControlToValidate="box" />';
  await judges(t, markup, ['ab'], ['abc'], { files });
});

t.test('hidden, disabled and removed validators pass, and so do other groups', async (t) => {
  const required = (attributes) => validator('RequiredField', attributes);
  for (const attributes of ['Visible="false"', 'Enabled="false"', 'ValidationGroup="other"'])
    await judges(t, required(attributes), [''], []);
  await judges(t, `<asp:Panel runat="server" Enabled="false">${required()}</asp:Panel>`, [''], []);
  const script = 'Page_Load() { this.holder.controls.clear(); }';
  await judges(t, `<asp:Panel runat="server" ID="holder">${required()}</asp:Panel>`, [''], [], { script });
});

t.test('Display decides how a validator hides, and a failure lasts one postback', async (t) => {
  const page = await openForm(
    t,
    `${BOX}<asp:Button runat="server" ID="cancel" CausesValidation="false" />
    <asp:RequiredFieldValidator runat="server" ID="still" ControlToValidate="box" ErrorMessage="A">*</asp:RequiredFieldValidator>
    <asp:RequiredFieldValidator runat="server" ID="moving" ControlToValidate="box" ErrorMessage="B" Display="Dynamic" SetFocusOnError="true" />
    <asp:RequiredFieldValidator runat="server" ID="silent" ControlToValidate="box" ErrorMessage="C" Display="None" />
    <asp:RequiredFieldValidator runat="server" ID="late" ControlToValidate="box" ErrorMessage="D" EnableClientScript="false" />`,
  );
  const styles = () => ['#still', '#moving', '#silent'].map((id) => page.attr(id, 'style'));
  const hidden = ['visibility:hidden;', 'display:none;', 'display:none;'];
  t.same([styles(), page.count('#late')], [hidden, 0]);
  await page.click('#send');
  t.same(styles(), [null, null, 'display:none;']);
  t.same(page.texts('#still, #moving, #silent, #late'), ['*', 'B', '', 'D']);
  t.equal(page.attr('form', 'data-focus'), 'box');
  await page.click('#cancel');
  t.same(styles(), hidden);
});

t.test('a summary lists its group, encodes messages from code, and takes a skin', async (t) => {
  const page = await openForm(
    t,
    `${BOX}${validator('RequiredField')}
    <asp:RequiredFieldValidator runat="server" ControlToValidate="box" ErrorMessage="<b>Bold</b>" />
    <asp:ValidationSummary runat="server" ID="bullets" HeaderText="<i>Look</i>" />
    <asp:ValidationSummary runat="server" ID="lines" DisplayMode="List" />
    <asp:ValidationSummary runat="server" ID="prose" DisplayMode="SingleParagraph" HeaderText="Look:" />
    <asp:ValidationSummary runat="server" ID="other" ValidationGroup="other" />
    <asp:ValidationSummary runat="server" ID="box_only" ShowSummary="false" />`,
    {
      directive: 'Theme="Ink"',
      script: `Page_Load() { this.check.errorMessage = '<u>"Mine"</u>'; }`,
      files: {
        'App_Themes/Ink/a.skin':
          '<asp:ValidationSummary runat="server" CssClass="problems" /><asp:RequiredFieldValidator runat="server" ForeColor="Purple" Text="!" />',
      },
    },
  );
  t.equal(page.attr('#bullets', 'style'), 'display:none;');
  await page.click('#send');
  t.same(page.texts('#bullets.problems :is(i, li)'), ['Look', '<u>"Mine"</u>', 'Bold']);
  t.same([page.count('u'), page.count('#bullets b'), page.count('#lines br')], [0, 1, 1]);
  t.same(page.texts('#prose, #other, #box_only'), ['Look: <u>"Mine"</u> Bold', '', '']);
  t.same([page.text('#check'), page.attr('#check', 'style')], ['!', 'color:Purple;']);
});
