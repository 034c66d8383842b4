import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';
import Fastify from 'fastify';
import postback from 'postback';
import t from 'tap';
import { computed, IN_CHROMIUM, launchBrowser, loading } from '../support/browser.js';
import { startServer } from '../support/server.js';
import { page, writeFiles, writeSite } from '../support/site.js';

const WORD = '<asp:Label runat="server" ID="word" ForeColor="Red" Text="first" /><asp:Button runat="server" ID="go" />';
const FILES = {
  'web.config.json': { pages: { theme: 'A' } },
  'App_Themes/A/a.skin': '\n<asp:Label runat="server" ForeColor="Green" Font-Bold="true" />',
  'App_Themes/A/a.css': '',
  'App_Themes/B/a.skin': '<asp:Label runat="server" ForeColor="Navy" /><asp:Button runat="server" SkinID="loud" />',
  'App_Code/text.ts': "export const text = 'one';",
  'pages/Default.page': page(WORD),
};

t.test('the browser follows every saved, added and deleted file', IN_CHROMIUM, async (t) => {
  const root = writeSite(t, FILES);
  const [server, browser] = await Promise.all([startServer(t, root, { command: 'dev' }), launchBrowser(t)]);
  const tab = await browser.newPage();
  await tab.goto(server.url);
  await loading(tab, () => tab.click('#go'));
  const save = (files) => writeFiles(root, files);
  const colourBecomes = (colour) =>
    tab.waitForFunction((wanted) => window.word && getComputedStyle(window.word).color === wanted, colour);

  save({
    'pages/Default.page': page(`${WORD}<p><%= text %> <%= this.isPostBack %></p>`, {
      script: "import { text } from '../App_Code/text.ts';",
    }),
  });
  await tab.getByText('one false').waitFor();
  save({ 'App_Code/text.ts': "export const text = 'two';" });
  await tab.getByText('two').waitFor();
  save({ 'web.config.json': { pages: { theme: 'B' } } });
  await colourBecomes('rgb(0, 0, 128)');
  fs.rmSync(`${root}/App_Themes/B/a.skin`);
  await colourBecomes('rgb(255, 0, 0)');
  save({ 'App_Themes/B/new/b.css': '#word { color: teal !important }' });
  await colourBecomes('rgb(0, 128, 128)');

  save({ 'pages/Default.page': page('\n<asp:Lable runat="server" />') });
  t.equal(await tab.locator('.spot mark').textContent(), '<asp:Lable');
  save({ 'pages/Default.page': page('', { script: '\nPage_Load() { throw new Error("<burst>"); }' }) });
  await tab.getByRole('heading', { name: '<burst>' }).waitFor();
  t.match(await tab.locator('.spot').textContent(), /^\s+2 {2}Page_Load/);
});

t.test('the inspector', IN_CHROMIUM, async (t) => {
  const script = "Page_PreInit() { this.word.foreColor = 'Teal'; } Page_Load() { this.word.text = 'from code'; }";
  const root = writeSite(t, { ...FILES, 'pages/Default.page': page(WORD, { script }) });
  const [server, browser] = await Promise.all([startServer(t, root, { command: 'dev' }), launchBrowser(t)]);
  const tab = await browser.newPage({ baseURL: server.url });
  await tab.goto('/');
  await tab.goto('/_postback');
  t.same(await tab.locator('.gallery th').allTextContents(), ['A', 'B', 'Button, loud', 'Label']);
  t.equal(await computed(tab.frameLocator('[title="Label in B"]'), 'span', 'color'), 'rgb(0, 0, 128)');

  await tab.click('text=GET /');
  t.match(await tab.locator('table').first().textContent(), /PreInit\d+\.\d\d.*Unload/);
  const word = tab.locator('details', { hasText: 'Label "word"' });
  t.match(await word.locator('summary').textContent(), /· [1-9]\d bytes/);
  const row = (name) => word.locator('tr', { hasText: name }).textContent();
  t.match(
    await row('foreColor'),
    /GreenTheme skin, App_Themes\/A\/a\.skin:2:\d+Teal from code before InitRed from markup, pages\/Default\.page:2:/,
  );
  t.match(await row('font.bold'), /trueTheme skin/);
  t.match(await row('from codecode'), /first from markup/);
});

t.test('only dev shows unported pages and the inspector, and only to this machine', async (t) => {
  const root = writeSite(t, {
    ...FILES,
    'pages/Old.aspx': page('<asp:Label runat="server" SkinID="gone" />', { directive: 'CodeFile="Old.aspx.cs"' }),
    'pages/Old.aspx.cs': '',
    'pages/Broken.page': '<asp:Lable runat="server" />',
  });
  const [dev, serve] = await Promise.all([startServer(t, root, { command: 'dev' }), startServer(t, root)]);
  t.match(await (await fetch(`${dev.url}/Old.aspx`)).text(), /Shown without its code.*Old\.aspx\.cs is not ported/);
  t.equal((await fetch(`${serve.url}/_postback`)).status, 404);
  const asAnotherHost = (path) =>
    new Promise((resolve) => http.get(dev.url + path, { headers: { host: 'example.test' } }, resolve));
  t.equal((await asAnotherHost('/_postback')).resume().statusCode, 404);
  t.notMatch((await (await asAnotherHost('/Broken.page')).toArray()).join(''), 'Lable');
  t.match(dev.log, /unknown-skin: There is no Label skin "gone" in A/);
});

t.test("the plugin's dev option, under a prefix and beside the app's own routes", IN_CHROMIUM, async (t) => {
  const root = writeSite(t, FILES);
  const app = Fastify({ forceCloseConnections: true }).get('/own', () => 'own route');
  const url = await app.register(postback, { root, prefix: '/shop', dev: true }).listen({ host: '127.0.0.1', port: 0 });
  t.teardown(() => app.close());
  const tab = await (await launchBrowser(t)).newPage();
  await tab.goto(`${url}/shop/`);
  writeFiles(root, { 'pages/Default.page': page(WORD.replace('first', 'second')) });
  await tab.getByText('second').waitFor();
  await tab.goto(`${url}/shop/_postback`);
  t.match(
    await (await fetch(url + (await tab.getAttribute('iframe[title="Label in A"]', 'src')))).text(),
    'color:Green',
  );
  await loading(tab, () => tab.getByRole('link', { name: 'GET /shop/' }).first().click());
  t.match(await tab.textContent('body'), 'Stages of ~/Default.page');
  t.equal(await (await fetch(`${url}/own`)).text(), 'own route');
});

t.test('type errors show in the log and in the browser, until they are mended', IN_CHROMIUM, async (t) => {
  const withCode = (code) => ({ 'pages/Default.page': page(WORD, { script: `Page_Load() { ${code} }` }) });
  const root = writeSite(t, { ...FILES, ...withCode("this.word.Text = '<b>';") });
  const [server, browser] = await Promise.all([startServer(t, root, { command: 'dev' }), launchBrowser(t)]);
  const tab = await browser.newPage();
  await tab.goto(server.url);
  t.match(await tab.getByRole('status').textContent(), /1 type error.*Default.page:1:.*Did you mean 'text'.*'<b>'/s);
  t.match(server.log, /Default.page:1:\d+ error type-error/);

  const stream = await new Promise((resolve) =>
    http.get(`${server.url}/_postback/changes`, { headers: { host: 'example.test' } }, resolve),
  );
  t.notMatch(String((await once(stream, 'data'))[0]), 'type-error', 'but not to another machine');
  stream.destroy();

  writeFiles(root, withCode("this.word.text = 'mended';"));
  await tab.getByText('mended').waitFor();
  while (!server.log.includes('The type errors are gone.')) await pause(50);
  t.equal(await tab.getByRole('status').count(), 0);
  t.notOk(fs.existsSync(`${root}/.postback`), 'and nothing is written');
});

t.test("the inspector's Unload ends with the page's handlers", async (t) => {
  const script =
    "Page_Load() { this.session.set('a', 1); } async Page_Unload() { await new Promise((done) => setTimeout(done, 30)); }";
  const { url } = await startServer(t, writeSite(t, { 'pages/Default.page': page('', { script }) }), {
    command: 'dev',
  });
  await (await fetch(url)).text();
  const details = await (await fetch(`${url}/_postback/requests/1`)).text();
  const [, unload] = /Unload<\/td><td class="number">([\d.]+)<\/td><\/tr><tr><td>Saving the session/.exec(details);
  t.ok(Number(unload) >= 25);
});
