import t from 'tap';
import { port, within } from '../../support/port.js';

const vbPage = (name, body, members) => ({
  [`${name}.aspx`]: `<%@ Page Language="VB" AutoEventWireup="false" CodeFile="${name}.aspx.vb" Inherits="${name}" %><form runat="server">${body}</form>`,
  [`${name}.aspx.vb`]: `Imports System.Data\r\nPartial Class ${name}\r\n    Inherits System.Web.UI.Page\r\n${members}\r\nEnd Class\r\n`,
});

const ported = await port(
  t,
  within('old', {
    ...vbPage(
      'Empty',
      '<p><%= "a" & "b" %></p>',
      `Protected Sub Page_Load(ByVal sender As Object, ByVal e As EventArgs) Handles Me.Load\n\nEnd Sub`,
    ),
    ...vbPage(
      'Clicks',
      '<asp:Button runat="server" ID="Save" /><asp:Button runat="server" ID="Other" /><asp:Button runat="server" ID="named" OnClick="ByName" />',
      `Private count As Integer = 3
      ' Saves the order
      Protected Sub Save_Click(ByVal sender As Object, _
          ByVal e As EventArgs) Handles save.Click
        count += 1
      End Sub
      Sub ByName(sender As Object, e As EventArgs)
        Beep()
      End Sub`,
    ),
    ...vbPage(
      'Loads',
      'secret',
      `Private Sub Check(sender As Object, e As EventArgs) Handles MyBase.Load\n  Guard()\nEnd Sub`,
    ),
    'App_Code/Guarded.vb': `Public Class Guarded\n  Inherits Page\n  Protected Overrides Sub OnPreInit(e As EventArgs)\n    Guard()\n  End Sub\nEnd Class`,
    'OnBase.aspx': '<%@ Page Language="VB" Inherits="Guarded" %>secret',
    'Inline.aspx': `<%@ Page Language="VB" %><script runat="server">\nSub Page_Load()\n  Guard()\nEnd Sub\n</script>secret`,
  }),
);
const site = await ported.serve();

t.test('an empty code-behind yields a working page', async (t) => {
  t.equal((await site.open('/Empty.aspx')).text('p'), 'ab', site.log);
  t.match(
    ported.report.files.find(({ path }) => path === 'Empty.aspx.ts'),
    { whole: true },
  );
});

t.test('handlers are attached, by Handles and by markup, and fail when they are reached', async (t) => {
  const statusAfter = async (button) => (await (await site.open('/Clicks.aspx')).click(button)).status;
  t.same([await statusAfter('#Save'), await statusAfter('#Other'), await statusAfter('#named')], [500, 200, 500]);
  t.match(site.log, 'count += 1');
});

t.test('the original stands in the file', async (t) => {
  for (const text of ['// Saves the order', 'Handles save.Click', '// Private count As Integer = 3'])
    t.match(ported.read('Clicks.aspx.ts'), text);
  t.same(new Set((await ported.problems()).map((each) => each.split(' ')[1])), new Set(['not-ported']));
});

t.test('a page with code in its lifecycle stays shut', async (t) => {
  for (const name of ['Loads', 'OnBase', 'Inline']) t.equal((await site.open(`/${name}.aspx`)).status, 500, name);
});
