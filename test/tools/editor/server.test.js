import fs from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { confine } from '../../../dist/modules/tools/side-process/confine.js';
import { Editor, editorOn } from '../../support/editor.js';
import { holds } from '../../support/properties.js';
import { writeFiles, writeSite } from '../../support/site.js';
import { CARD, PAGE, SITE, SKIN } from './site.js';

const LABEL = '<asp:Label runat="server" SkinID="‸" />';

t.test("a site's code can neither speak for the server nor end it", async (t) => {
  const root = writeSite(t, {
    ...SITE,
    'App_Code/loud.ts': `import fs from 'node:fs';
      console.log('printed');
      fs.writeSync(1, 'Content-Length: 9\\r\\n\\r\\n');
      Promise.reject(new Error('left behind'));
      setInterval(() => console.log('ticked'), 1);
      process.exit(3);`,
  });
  const editor = await Editor.start(root);
  t.same(await editor.problems(PAGE, '<asp:Lable runat="server" />'), ['unknown-control <asp:Lable']);
  t.same(await editor.labels(PAGE, LABEL), ['notice']);
  t.match(editor.log, /printed.*left behind/s);
  t.notMatch(editor.log, 'ticked');

  const fatal = `<script runat="server">static a = process.kill(process.pid, 'SIGKILL');</script>`;
  t.same(await editor.labels(PAGE, `${fatal}<asp:Button runat="server" OnClick="‸" />`), []);
  t.match(editor.log, 'ended (SIGKILL)');
  t.same(await editor.labels(PAGE, LABEL), ['notice'], 'and the next question is answered');
  t.equal(await editor.stop(), 0);
});

t.test('code that never returns is stopped', async (t) => {
  const forever = () => {
    for (;;);
  };
  t.throws(() => confine(forever, 0.05), { code: 'invalid-class' });
});

t.test('no text, place or setting makes a question fail', async (t) => {
  const root = writeSite(t, SITE);
  const editor = await editorOn(t, root);
  const pieces =
    `< > </ /> " ' = ${CARD} <% %> <%@ <%# <%$ <%-- asp:Label asp:GridView uc:Card Columns runat="server" SkinID
    OnClick Src constructor __proto__ ../.. <script </script> this. ( { 😀 \0`.split(/\s+/);
  const texts = fc.array(fc.constantFrom(...pieces, ' ', '\r\n'), { maxLength: 14 }).map((each) => each.join(''));
  await holds(t, 30, fc.tuple(texts, texts, fc.constantFrom(PAGE, SKIN)), async ([before, after, file]) => {
    editor.log = '';
    await Promise.all(
      ['complete', 'hover', 'definitions', 'fix'].map((ask) => editor[ask](file, `${before}‸${after}`)),
    );
    if (editor.log) throw new Error(editor.log);
  });
  const { textDocument } = editor.type(PAGE, 'a');
  t.equal(await editor.request('textDocument/hover', { textDocument, position: { line: 9, character: 9 } }), null);
  await t.rejects(editor.request('textDocument/hover', {}));
  editor.notify('textDocument/didChange', {});
  editor.notify('textDocument/didOpen', { textDocument: { uri: 'untitled:1', version: 1, text: '<' } });
  writeFiles(root, { 'web.config.json': '{', 'App_Themes/Night/theme.json': '[' });
  editor.type('web.config.json');
  t.match(await editor.diagnostics('web.config.json', ({ length }) => length > 0), [{ code: 'invalid-config' }]);
  t.same(await editor.labels(PAGE, LABEL), ['notice']);
});

t.test('each file finds its own site, with or without signs of one', async (t) => {
  const content = '<%@ Page MasterPageFile="~/Site.master" %><asp:Content ContentPlaceHolderID="‸';
  const master = (id) => `<asp:ContentPlaceHolder runat="server" ID="${id}" />`;
  const root = writeSite(t, {
    'old/Web.config': '<configuration />',
    'old/Site.master': master('Old'),
    'old/admin/Web.config': '<configuration />',
    'bare/pages/Site.master': master('Bare'),
  });
  const editor = await editorOn(t, root);
  t.same(await editor.labels('old/admin/Über uns.aspx', content), ['Old']);
  t.same(await editor.labels('bare/pages/a/B.page', content), ['Bare']);
});

t.test('serving loads none of it', async (t) => {
  const reached = new Set(
    ['index.js', 'cli/main.js', 'chunks/serve.js'].map((file) => import.meta.resolve(`../../../dist/${file}`)),
  );
  for (const url of reached) {
    const text = fs.readFileSync(new URL(url), 'utf8');
    for (const [, specifier] of text.matchAll(/^(?:import|export) (?:.* from )?'(\..*)';$/gm))
      reached.add(new URL(specifier, url).href);
    if (/vscode-languageserver|class (?:SideProcess|Workspace)\b/.test(text)) t.fail(url);
  }
  t.ok(reached.size > 5);
});
