// The TypeScript itself. Each C# file in fixtures/written has what it becomes beside it.
import t from 'tap';
import { csharpPage, port, within } from '../../../support/port.js';
import { filesIn } from './programs.js';

const FOLDER = new URL('./fixtures/written/', import.meta.url).pathname;
const classes = Object.entries(filesIn(FOLDER, '.cs')).map(([name, code]) => [`App_Code/${name}.cs`, code]);

t.setTimeout(300_000);
const site = await port(
  t,
  within('old', {
    ...Object.fromEntries(classes),
    'App_Code/Guarded.cs': `using System; public class Guarded : System.Web.UI.Page {
      protected string said = "";
      public Guarded() { Load += Page_Load; }
      private void Page_Load(object sender, EventArgs e) { said += "base "; } }`,
    ...csharpPage('Hiding', '<p><%= said %></p>', 'void Page_Load(object sender, EventArgs e) { said += "own"; }', {
      base: 'Guarded',
    }),
  }),
);

t.test('ported classes read as expected', async (t) => {
  for (const [name, expected] of Object.entries(filesIn(FOLDER, '.ts')))
    t.equal(site.read(`App_Code/${name}.ts`), expected, name);
});

t.test("a Page_Load that hides its base class's is the one that is wired", async (t) => {
  const visitor = await (await site.serve()).open('/Hiding.aspx');
  t.equal(visitor.text('p'), 'base own');
});
