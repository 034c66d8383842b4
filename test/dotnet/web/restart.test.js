import { execFileSync } from 'node:child_process';
import t from 'tap';
import { page, writeSite } from '../../support/site.js';

const VISIT = `
  import { openSite } from 'postback/testing';
  const [root, url, cookies] = process.argv.slice(1);
  const site = await openSite(root, { secret: 'a secret for this test and nothing else' });
  const visitor = site.visitor();
  for (const [name, value] of JSON.parse(cookies)) visitor.cookies.set(name, value);
  await visitor.open(url);
  console.log(JSON.stringify({ cookies: [...visitor.cookies], cells: visitor.texts('td'), log: site.log }));
  await site.close();`;

t.test('a new process reads a table from the session before anything has imported its class', async (t) => {
  const script = `import { DataTable } from 'postback/dotnet';
    Page_Load() {
      const table = new DataTable();
      table.columns.add('Price', { name: 'Decimal' });
      table.rows.add('19.90');
      this.session.set('table', table);
    }`;
  const root = writeSite(t, {
    'pages/Keep.page': page('', { script }),
    'pages/Show.page': page('<asp:GridView runat="server" ID="grid" />', {
      script: `Page_Load() { this.grid.dataSource = this.session.get('table'); this.grid.dataBind(); }`,
    }),
  });
  const visit = (url, cookies) =>
    JSON.parse(
      execFileSync(process.execPath, ['--input-type=module', '-e', VISIT, root, url, JSON.stringify(cookies)], {
        cwd: new URL('../../../', import.meta.url),
      }),
    );
  const { cells, log } = visit('/Show.page', visit('/Keep.page', []).cookies);
  t.strictSame(cells, ['19.90'], log);
});
