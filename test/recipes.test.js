// Each recipe in docs/recipes.md, from its own listings.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import t from 'tap';
import { filesIn, sectionsOf } from './support/listings.js';
import { newProject } from './support/project.js';
import { runCli, startServer } from './support/server.js';
import { page, siteWith, writeFiles, writeSite } from './support/site.js';

const recipes = sectionsOf('docs/recipes.md');
const recipe = (heading) => filesIn(recipes.get(heading));

const DESK = {
  'web.config.json': { connectionStrings: { Desk: 'sqlite:App_Data/desk.db' } },
  'App_Code/Global.ts': filesIn(sectionsOf('docs/tutorial.md').get('5. A validated form'))['site/App_Code/Global.ts'],
};
const THEMES = { 'App_Themes/Harbour/a.css': '', 'App_Themes/Orchard/a.css': '', 'pages/Default.page': page('') };
const add = (visitor, json) => visitor.call('/api/Tickets.ashx', { method: 'POST', json });

t.test('together they pass check', async (t) => {
  const root = writeSite(t, { ...filesIn([...recipes.values()].flat()), ...THEMES });
  t.match((await runCli(['check', root])).stdout, '0 errors, 0 warnings');
});

t.test('a download', async (t) => {
  const site = await siteWith(t, {
    ...recipe('A download'),
    "App_Data/downloads/Zoë's <terms>.pdf": '<terms>',
    'App_Data/downloads/drafts/a.pdf': '',
    'App_Data/private.txt': '',
  });
  const get = (name) => site.visitor().call(`/Download.ashx?${new URLSearchParams({ name })}`);
  const { text, headers } = await get("Zoë's <terms>.pdf");
  t.equal(text, '<terms>');
  t.equal(headers['content-disposition'], "attachment; filename*=UTF-8''Zo%C3%AB%27s%20%3Cterms%3E.pdf");
  for (const name of ['../private.txt', 'drafts', 'drafts/a.pdf', '']) t.equal((await get(name)).status, 404, name);
});

t.test('a CSV export', async (t) => {
  const site = await siteWith(t, { ...DESK, ...recipe('A CSV export'), ...recipe('A JSON endpoint') });
  const plain = ['Zoë said "a, b" & <c>', 'two\r\nlines', '1 + 1 = 2', 'a,=1', 'a",=1'];
  const formulas = ['=1+1', '+1', '-1', '@A1', '  =1', '\u00a0=1', '\t=1', '\r=1', '＝1', 'a;=1', 'a;"=1', 'a\n=1'];
  for (const question of [...plain, ...formulas]) await add(site.visitor(), { email: 'me@example.com', question });
  const { bytes, headers } = await site.visitor().call('/Export.ashx');
  t.match(headers, { 'content-type': 'text/csv; charset=utf-8', 'content-disposition': /tickets\.csv/ });
  t.match(String(bytes), /^\uFEFF"Id","Email","Question"\r\n1,"me@/);
  const questions = parse(bytes, { bom: true, columns: true }).map(({ Question }) => Question);
  t.same(questions.slice(0, plain.length), plain, 'other text comes back as it was');
  t.same(
    questions.slice(plain.length).map((text) => text.replace("'", '')),
    formulas,
    'and a formula only gains an apostrophe',
  );
  const cells = [...questions, ...String(bytes).split(/[;\t\r\n]/)];
  t.same(
    cells.filter((cell) => /^[\s"]*[-=+@＝]/.test(cell)),
    [],
    'wherever the lines are split',
  );
});

t.test('a JSON endpoint', async (t) => {
  const visitor = (await siteWith(t, { ...DESK, ...recipe('A JSON endpoint') })).visitor();
  const call = (options) => visitor.call('/api/Tickets.ashx', options);
  const added = await add(visitor, { email: 'me@example.com', question: 'Is <b> bold?' });
  t.same([added.status, added.json()], [201, { Id: 1 }]);
  const refusals = [
    await add(visitor, { email: 'me@example.com', question: ['why'] }),
    await call({ method: 'POST', body: 'null', headers: { 'content-type': 'application/json' } }),
    await call({ method: 'POST', body: '{', headers: { 'content-type': 'application/json' } }),
    await call({ method: 'POST', json: { email: 'a', question: 'b' }, headers: { 'sec-fetch-site': 'cross-site' } }),
    await call({ method: 'DELETE' }),
  ];
  t.same(
    refusals.map(({ status }) => status),
    [400, 400, 400, 403, 405],
  );
  t.same((await call({ method: 'GET' })).json(), [{ Id: 1, Question: 'Is <b> bold?', Status: 'Open' }]);
});

t.test('a theme by host name', async (t) => {
  const { app } = await siteWith(t, { ...THEMES, ...recipe('A theme by host name') });
  for (const [host, theme] of [
    ['Help.Orchard.example', 'Orchard'],
    ['orchard.localhost:3000', 'Orchard'],
    ['help.harbour.example', 'Harbour'],
  ])
    t.match((await app.inject({ url: '/', headers: { host } })).body, `App_Themes/${theme}/a.css`, host);
});

t.test("a container: the Dockerfile's steps, in a plain folder", async (t) => {
  const { Dockerfile, '.dockerignore': ignored } = recipe('A container');
  const [project, image] = [newProject(t), newProject(t)];
  await project.run('npx postback new site');
  writeFiles(project.folder, { 'package-lock.json': {}, 'postback-1.0.0.tgz': '', 'site/App_Data/mine.db': '' });
  await project.run(`rm -rf ${ignored.replaceAll('\n', ' ')}`);
  const argumentsOf = (instructions) =>
    Array.from(Dockerfile.matchAll(new RegExp(`^(${instructions}) (.*)`, 'gm')), ([, name, rest]) => ({ name, rest }));

  for (const { name, rest } of argumentsOf('COPY|RUN')) {
    if (name === 'COPY') await project.run(`cp -r ${rest.replace(/\S+$/, `${image.folder}/$&`)}`);
    // The folder has this build installed already, and the machine has no user named node.
    else if (!rest.startsWith('npm ci')) await image.run(rest.replace('chown node', 'chown "$(id -u)"'));
  }
  const [, program, command, root, ...flags] = JSON.parse(argumentsOf('CMD')[0].rest);
  t.equal(program, 'node_modules/.bin/postback');
  const onLoopback = flags.map((flag) => ({ '0.0.0.0': '127.0.0.1', 8080: '0' })[flag] ?? flag);
  const server = await startServer(t, path.join(image.folder, root), { command, flags: onLoopback });
  t.match(await (await fetch(server.url)).text(), 'Greet me');
  t.equal(await server.stop('SIGTERM'), 0);
  const volume = fs.readdirSync(argumentsOf('VOLUME')[0].rest.replace(argumentsOf('WORKDIR')[0].rest, image.folder));
  t.same([volume.includes('postback.secret'), volume.includes('mine.db')], [true, false]);
});
