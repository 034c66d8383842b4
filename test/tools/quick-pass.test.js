import t from 'tap';
import ts from 'typescript';
import { NODE_STAND_INS } from '../../dist/modules/tools/check/checker/quick-pass.js';
import { runCli } from '../support/server.js';
import { page, writeSite } from '../support/site.js';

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
