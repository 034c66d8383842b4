import fs from 'node:fs';
import t from 'tap';
import ts from 'typescript';
import { NODE_STAND_INS } from '../../dist/modules/tools/check/checker/quick-pass.js';
import { runCli } from '../support/server.js';
import { page, writeFiles, writeSite } from '../support/site.js';

t.test("each of Node's types that the API names has a stand-in", async (t) => {
  const root = writeSite(t, { 'stand-ins.d.ts': NODE_STAND_INS });
  const program = ts.createProgram(
    [new URL('../../dist/api.d.ts', import.meta.url).pathname, `${root}/stand-ins.d.ts`],
    {
      types: [],
      lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.Preserve,
    },
  );
  const messages = program
    .getSourceFiles()
    .filter((file) => !program.isSourceFileDefaultLibrary(file))
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
  t.same(
    messages.filter((message) => message.startsWith('Cannot find')),
    [],
  );
});

t.test("code that needs Node's types is judged by them", async (t) => {
  const checked = async (code) => {
    const markup = page('<asp:FileUpload runat="server" ID="file" />', { script: `Page_Load() { ${code} }` });
    return (await runCli(['check', writeSite(t, { 'pages/Default.page': markup })])).stdout;
  };
  const [right, wrong] = await Promise.all([
    checked('this.title = process.title + this.request.url.pathname;'),
    checked('this.title = this.file.fileBytes[0];'),
  ]);
  t.match(right, '0 errors');
  t.match(wrong, "Type 'number' is not assignable to type 'string'");
});

t.test('a clean result is kept only while the code and its declarations stay the same', async (t) => {
  const code = "import { Page } from 'postback'; export default class extends Page { a(b) { this.word.text = b; } }";
  const markup = '<asp:Label runat="server" ID="word" />';
  const files = { 'pages/A.page': markup, 'pages/A.page.ts': code, 'tsconfig.json': {} };
  const root = writeSite(t, files);
  const exitWith = async (changes) => {
    writeFiles(root, { ...files, ...changes });
    return (await runCli(['check', root])).code;
  };
  t.equal(await exitWith({}), 0);
  t.ok(fs.existsSync(`${root}/.postback/clean`));
  const changes = {
    'pages/A.page': markup.replace('word', 'other'),
    'pages/A.page.ts': code.replace('text', 'Text'),
    'tsconfig.json': { compilerOptions: { strict: true } },
  };
  for (const [file, text] of Object.entries(changes)) t.equal(await exitWith({ [file]: text }), 1, file);
});
