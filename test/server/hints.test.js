import t from 'tap';
import { until } from '../support/database.js';
import { startServer } from '../support/server.js';
import { page, siteWith, writeSite } from '../support/site.js';

const search = (source = '', parameter = '') =>
  page(`<asp:TextBox runat="server" ID="words" />
    <asp:GridView runat="server" DataSourceID="teas" />
    <asp:SqlDataSource runat="server" ID="teas" ConnectionString="<%$ ConnectionStrings:Shop %>" ${source}
        SelectCommand="SELECT Name FROM Teas WHERE Name LIKE '%' || @words || '%' OR @words IS NULL">
      <SelectParameters><asp:ControlParameter Name="words" ControlID="words" ${parameter} /></SelectParameters>
    </asp:SqlDataSource>`);

const FILES = {
  'web.config.json': {
    connectionStrings: { Shop: 'sqlite:App_Data/shop.db' },
    authentication: { loginUrl: '~/Login.page' },
    location: { styles: { authorization: [{ deny: { users: '?' } }] } },
  },
  'App_Code/Global.ts': `export const Application_Start = (site) =>
    site.database('Shop').execute("CREATE TABLE Teas (Name TEXT); INSERT INTO Teas VALUES ('Sencha')");`,
  'pages/Trap.page': search(),
  'pages/Text.page': search('', 'ConvertEmptyStringToNull="false"'),
  'pages/Null.page': search('CancelSelectOnNullParameter="false"'),
  'pages/Meant.page': search('CancelSelectOnNullParameter="true"'),
  'pages/styles/read.css': '',
  'pages/styles/linked.css': '',
};

t.test('dev explains, once, an empty search box that empties a grid and a style sheet that is kept back', async (t) => {
  const server = await startServer(t, writeSite(t, FILES), { command: 'dev' });
  const get = (path, destination = 'document') =>
    fetch(server.url + path, { redirect: 'manual', headers: { 'sec-fetch-dest': destination } });
  const found = [];
  for (const name of ['Trap', 'Trap', 'Text', 'Null', 'Meant'])
    found.push((await (await get(`/${name}.page`)).text()).includes('Sencha'));
  t.same(found, [false, false, true, true, false], 'each way out that the hint names works');
  await get('/styles/read.css');
  await get('/styles/linked.css', 'style');

  t.match(await (await get('/Unwritten.page')).text(), /404 Not Found.*reload\.js/s, 'a missing page reloads too');

  await until(() => server.log.includes('A page uses'));
  t.match(server.log.match(/.*(?:selected no rows|A page uses).*/g), {
    length: 2,
    0: /teas.* on .*Trap.* selected no rows, because @words is empty or null/,
    1: 'A page uses ~/styles/linked.css, which the access rules keep',
  });
});

t.test('a deployed site gets no hints', async (t) => {
  const site = await siteWith(t, FILES);
  t.same([(await site.open('/Trap.page')).count('td'), site.log], [0, '']);
});
