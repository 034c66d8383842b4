import t from 'tap';
import { siteWith } from '../support/site.js';

/** The page's HTML, or the first error in the log if it is refused. */
async function outcome(t, markup, files) {
  const site = await siteWith(t, { 'Default.aspx': markup, ...files });
  const { status, html } = await site.open('/');
  return status === 200 ? html : `${status} ${site.log}`;
}

t.test('a server script in another file is run or refused, never dropped', async (t) => {
  const files = { 'g.cs': 'void Page_Load() { Response.End(); }', 'code/g.ts': 'word = "read";' };
  for (const script of ['src="g.cs"></script>', 'src="g.cs" />', 'SRC="gone.vb" />', 'src="g.inc" />'])
    t.match(await outcome(t, `secret<script runat="server" ${script}`, files), /^500 .*error port-code/s, script);
  t.equal(await outcome(t, '<script runat="server" src="code/g.ts" /><%= this.word %>', files), 'read');
  t.match(await outcome(t, '<script runat="server" src="gone.ts" />'), /^500 .*file-not-found/s);
  t.match(await outcome(t, '<script runat="server" src="code/g.ts">a = 1</script>', files), /^500 .*misplaced-code/s);
});

t.test('a script without code does no harm, and one that does not parse is left to port', async (t) => {
  t.equal(await outcome(t, `<%@ Page Language="VB" %><script runat="server">\n' Sub Gone()\n</script>a`), 'a');
  t.equal(await outcome(t, '<script runat="server" language="C#">/* void Gone() {} */</script>a'), 'a');
  t.match(
    await outcome(t, '<%@ Page Language="C#" %><script runat="server">public DataTable dt;</script>'),
    /^500 .*error port-code/s,
  );
});

t.test('a code file that is not there does not hide the class', async (t) => {
  const aspx = (attribute) => `<%@ Page ${attribute}="Old.aspx.cs" Inherits="A.Admin" %>secret`;
  const admin = 'namespace A { class Admin : Page {} }';
  for (const attribute of ['CodeBehind', 'CodeFile'])
    t.match(await outcome(t, aspx(attribute), { 'Code/Admin.cs': admin }), /^500 .*Code\/Admin\.cs is not ported/s);
  t.match(await outcome(t, aspx('CodeBehind'), { 'Admin.aspx.cs': admin }), /^500 .*error port-code/s);
  t.equal(await outcome(t, aspx('CodeFile'), { 'other/Admin.aspx.cs': admin }), 'secret');
  const ported = `import { Page } from 'postback';
    export class Admin extends Page { Page_Load() { this.response.write('ported '); } }`;
  t.equal(
    await outcome(t, aspx('CodeBehind'), { 'Code/Admin.cs': admin, 'App_Code/Admin.ts': ported }),
    'ported secret',
  );
  t.equal(await outcome(t, aspx('CodeBehind'), { 'App_Code/Admin.ts': 'export class Admin {}' }), 'secret');
});

t.test('a code file can have any name, or none', async (t) => {
  for (const named of ['CodeFile=""', 'CodeBehind="" Inherits=""', 'CodeBehind="Default.aspx"', 'CodeFile="a.jsl"'])
    t.equal(await outcome(t, `<%@ Page ${named} %>a`), 'a', named);
  t.match(await outcome(t, '<%@ Page CodeFile="a.jsl" %>', { 'a.jsl': '' }), /^500 .*error port-code/s);
  for (const named of ['CodeFile=""', 'CodeBehind="Default.aspx"'])
    t.match(await outcome(t, `<%@ Page ${named} %>`, { 'Default.aspx.cs': '' }), /^500 .*error port-code/s, named);
});

t.test('a user control without its code ignores its content and its skin', async (t) => {
  const register = '<%@ Register TagPrefix="uc" TagName="U" Src="~/U.ascx" %>';
  const site = await siteWith(t, {
    'U.ascx': '<%@ Control Language="C#" CodeBehind="U.ascx.cs" Inherits="A.U" %>u',
    'App_Themes/A/a.skin': `${register}<uc:U runat="server" Tone="Red" /><asp:Label runat="server" Text="skin" />`,
    'Default.aspx': `<%@ Page Theme="A" %>${register}<uc:U runat="server"><HeaderTemplate>a</HeaderTemplate></uc:U><uc:U runat="server">b<asp:Label runat="server" /></uc:U><asp:Label runat="server" />`,
  });
  t.equal((await site.open('/')).html, 'uu<span>skin</span>');
  t.match(site.log, /warning port-code: What <uc:U> holds/);
  t.match(site.log, /warning port-control: <uc:U> gets no skin/);
});

t.test('a name that only .NET has is port-code when the page runs', async (t) => {
  const failure = (markup, files) => outcome(t, `<%@ Page Language="C#" %>${markup}`, files);
  for (const code of ['strName', 'GetTitle()', 'Scripts.Render("~/b")', 'Page.Nothing()', 'Page.Nothing.Name'])
    t.match(await failure(`<%= ${code} %>`), /^500 .*Default\.aspx does not work as TypeScript yet/s, code);
  t.match(await failure('<%# strName %><% this.dataBind() %>'), /TypeScript yet: strName is not defined/);
  t.match(await failure('<%= strName %>'), /port-code/);
  const broken = await failure(
    '<%@ Register TagPrefix="my" TagName="B" Src="B.control" %><%= 1 %><my:B runat="server" />',
    {
      'B.control': '<%= slip %>',
    },
  );
  t.match(broken, /slip is not defined/);
  t.notMatch(broken, /port-code|TypeScript yet/);
});

t.test('settings and resources that an old site got from elsewhere are left to port', async (t) => {
  const label = (expression, files) => outcome(t, `<asp:Label runat="server" Text="<%$ ${expression} %>" />`, files);
  t.match(await label('AppSettings:Missing'), /error port-code/);
  t.match(await label('Resources:Shared, Foo'), /error port-code/);
  const resx = { 'App_GlobalResources/Shared.resx': '<root><data name="Bar"><value>a</value></data></root>' };
  t.match(await label('Resources:Shared, Foo', resx), /error unknown-setting/);
});
