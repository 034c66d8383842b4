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
