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
