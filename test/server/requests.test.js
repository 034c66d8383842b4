import t from 'tap';
import { openPage, page, siteWith } from '../support/site.js';

const THROWS = page('', { script: "Page_Load() { throw new Error('the boiler burst'); }" });

t.test('source, skins, configuration and data are never served', async (t) => {
  const secrets = [
    'Web.config',
    'sub/web.config.json',
    'Site.master',
    'Part.ascx',
    'A.aspx.cs',
    'A.aspx.ts',
    'A.aspx.js',
    'top.inc',
    'Global.asax',
    'Web.sitemap',
    'site.csproj',
    'data.mdb',
    'data.db',
    'package.json',
    '.env',
    '.git/x.txt',
    'bin/x.xml',
    'node_modules/a/a.js',
    'App_Data/x.xml',
    'App_Code/x.js',
    'sub/App_LocalResources/x.txt',
    'App_Themes/A/a.skin',
    'App_Themes/A/theme.json',
    'App_Themes/A/P.page',
  ];
  const site = await siteWith(t, {
    ...Object.fromEntries(secrets.map((name) => [name, '{}'])),
    'Web.config': '<configuration />',
    'css/a b.css': 'ok',
    'App_Themes/A/a.svg': 'ok',
    '.well-known/token': 'ok',
  });
  for (const name of secrets) {
    for (const url of [
      `/${name}`,
      `/${name.toUpperCase()}`,
      `/${name}/`,
      `/css/..%2F${name}`,
      `/App_Themes/A/..%5C..%5C${name}`,
    ])
      t.equal((await site.app.inject(url)).statusCode, 404, url);
  }
  for (const url of ['/CSS/a%20B.css', '/app_themes/a/A.svg', '/.well-known/token'])
    t.equal((await site.app.inject(url)).body, 'ok', url);
});

t.test('404, 405, HEAD and folders', async (t) => {
  const { app } = await siteWith(t, { 'pages/shop/Default.page': 'shop', 'pages/a.txt': 'a' });
  const answer = async (method, url) => {
    const { statusCode, headers, body } = await app.inject({ method, url });
    return [statusCode, headers.allow ?? headers.location ?? (statusCode === 200 ? body : '')];
  };
  t.same(await answer('GET', '/Gone.page'), [404, '']);
  t.same(await answer('GET', '/shop?a=1'), [301, '/shop/?a=1']);
  t.same(await answer('GET', '//shop'), [404, '']);
  t.match(await app.inject({ method: 'HEAD', url: '/shop/' }), { statusCode: 200, headers: { 'content-length': '4' } });
  t.same(await answer('DELETE', '/shop/'), [405, 'GET, HEAD, POST']);
  t.same(await answer('POST', '/a.txt'), [405, 'GET, HEAD']);
});

t.test('access rules guard pages and files under every spelling', async (t) => {
  const closed = [{ allow: { roles: 'admin, root' } }, { deny: { users: '*' } }];
  const site = await siteWith(t, {
    'web.config.json': {
      authentication: { loginUrl: '~/office/Door.page' },
      location: {
        office: { authorization: closed },
        'office/open.txt': { authorization: [{ allow: { users: '?' } }] },
        'Read.page': { authorization: [{ deny: { users: '*', verbs: 'POST' } }] },
        vault: { allowOverride: false, authorization: closed },
      },
    },
    'pages/office/Door.page': `<script runat="server">async Page_Load() { if (this.request.get('as')) await this.context.signIn('x', [this.request.get('as')]); }</script>door`,
    'pages/office/Default.page': 'ledger',
    'pages/office/wages.txt': 'wages',
    'pages/office/open.txt': 'open',
    'pages/vault/web.config.json': { authorization: [{ allow: { users: '*' } }] },
    'pages/vault/gold.txt': 'gold',
    'pages/officers.page': 'officers',
    'pages/Read.page': 'read',
  });
  for (const url of [
    '/office',
    '/office/',
    '/OFFICE/default.PAGE',
    '/%6Fffice/wages.txt',
    '/office/nothing.txt',
    '/vault/gold.txt',
  ]) {
    t.equal((await site.app.inject(url)).headers.location, `/office/Door.page?ReturnUrl=${encodeURIComponent(url)}`);
  }
  for (const [url, body] of Object.entries({
    '/office/door.page': 'door',
    '/office/open.txt': 'open',
    '/officers.page': 'officers',
    '/Read.page': 'read',
  }))
    t.equal((await site.open(url)).html, body);
  t.equal((await site.app.inject({ method: 'POST', url: '/Read.page' })).statusCode, 302);
  t.equal((await (await site.open('/office/Door.page?as=crew')).open('/office/wages.txt')).status, 403);
  const admin = await (await site.open('/office/Door.page?as=Admin')).open('/Office/WAGES.txt');
  t.same([admin.html, admin.headers['cache-control']], ['wages', 'private, max-age=0']);
});

t.test('customErrors, ErrorPage and Application_Error', async (t) => {
  const site = await siteWith(t, {
    'web.config.json': {
      customErrors: { defaultRedirect: 'Oops.page', errors: [{ statusCode: 404, redirect: '~/404.html' }] },
      location: {
        old: { customErrors: { redirectMode: 'ResponseRedirect' } },
        worse: { customErrors: { defaultRedirect: '~/Throws.page' } },
      },
    },
    'App_Code/Global.ts': `let started = 0;
      export async function Application_Start() { globalThis.started = ++started; }
      export function Application_Error({ request, server }, e) { if (request.get('handle')) server.transfer('~/Own.page'); }`,
    'pages/Oops.page': 'sorry',
    'pages/Own.page': 'own: <%= this.server.getLastError().message %>',
    'pages/404.html': 'not here',
    'pages/Directed.page': THROWS.replace('<%@ Page', '<%@ Page ErrorPage="Own.page"'),
    ...Object.fromEntries(['', 'old/', 'worse/'].map((folder) => [`pages/${folder}Throws.page`, THROWS])),
  });
  const answer = async (url) => {
    const visitor = await site.open(url);
    return [visitor.status, visitor.url, visitor.html];
  };
  t.same(await answer('/Throws.page'), [500, '/Throws.page', 'sorry']);
  t.same(await answer('/a/b.png'), [404, '/a/b.png', 'not here']);
  t.same(await answer('/old/Throws.page'), [200, '/Oops.page?aspxerrorpath=%2Fold%2FThrows.page', 'sorry']);
  t.same(await answer('/Directed.page'), [500, '/Directed.page', 'own: the boiler burst']);
  t.same(await answer('/Throws.page?handle=1'), [200, '/Throws.page?handle=1', 'own: the boiler burst']);
  t.match(await answer('/worse/Throws.page'), [500, '/worse/Throws.page', /500 Internal Server Error/]);
  t.equal(globalThis.started, 1);
});

t.test('each limit has a clear refusal', async (t) => {
  const limits = {
    bodyBytes: 5000,
    uploadBytes: 100,
    fields: 10,
    viewStateBytes: 1000,
    inflatedViewStateBytes: 20_000,
    markupBytes: 2000,
    markupDepth: 3,
    includeDepth: 1,
    masterDepth: 1,
    requestSeconds: 0.05,
  };
  const keeping = (code) =>
    page('', {
      script: `import { randomBytes } from 'node:crypto'; Page_Load() { this.viewState.set('a', ${code}); }`,
    });
  const site = await siteWith(t, {
    'web.config.json': { limits },
    'pages/Default.page': page(''),
    'pages/viewStateBytes.page': keeping('randomBytes(900)'),
    'pages/inflatedViewStateBytes.page': keeping("'a'.repeat(30000)"),
    'pages/markupBytes.page': 'a'.repeat(2001),
    'pages/markupDepth.page': `${'<p runat="server">'.repeat(4)}${'</p>'.repeat(4)}`,
    'pages/includeDepth.page': '<!-- #include file="1.inc" -->',
    'pages/1.inc': '<!-- #include file="2.inc" -->',
    'pages/2.inc': '',
    'pages/masterDepth.page': '<%@ Page MasterPageFile="1.master" %>',
    'pages/1.master': '<%@ Master MasterPageFile="2.master" %>',
    'pages/2.master': '',
    'pages/Slow.page': page('', {
      script:
        'Page_Load() { return new Promise((resolve) => { globalThis.wake = resolve; }); } Page_PreRender() { globalThis.wentOn = true; } Page_Unload() { globalThis.unloaded = true; }',
    }),
  });
  const post = async (payload, headers = { 'content-type': 'application/x-www-form-urlencoded' }) => {
    const { statusCode, body } = await site.app.inject({
      method: 'POST',
      url: '/',
      payload,
      headers,
      cookies: { 'postback.visitor': 'a'.repeat(22) },
    });
    return `${statusCode} ${/limits\.\w+/.exec(body)}`;
  };
  const upload = (fill) => {
    const form = new FormData();
    fill(form);
    return post(form, {});
  };
  t.equal(await post(`a=${'b'.repeat(5000)}`), '413 limits.bodyBytes');
  t.equal(await post('a=b&'.repeat(11)), '413 limits.fields');
  t.equal(await post(`__VIEWSTATE=${'b'.repeat(1001)}`), '413 limits.viewStateBytes');
  t.equal(await upload((form) => form.set('a', new File(['b'.repeat(101)], 'a.txt'))), '413 limits.uploadBytes');
  t.equal(await upload((form) => form.set('a', new File(['b'.repeat(100)], 'a.txt'))), '200 null');
  t.equal(await post('junk', { 'content-type': 'multipart/form-data' }), '400 null');
  for (const name of [
    'viewStateBytes',
    'inflatedViewStateBytes',
    'markupBytes',
    'markupDepth',
    'includeDepth',
    'masterDepth',
  ]) {
    t.equal((await site.open(`/${name}.page`)).status, 500);
    t.match(site.log, `limits.${name} (${limits[name]})`);
  }
  const keepAlive = setInterval(() => {}, 1000);
  t.equal((await site.open('/Slow.page')).status, 503);
  clearInterval(keepAlive);
  t.ok(globalThis.unloaded, 'a page that runs out of time is unloaded, though its handler still waits');
  globalThis.wake();
  await site.open('/');
  t.notOk(globalThis.wentOn, 'and goes no further');
});

t.test('pages with state are not for shared caches', async (t) => {
  t.equal((await openPage(t, '')).headers['cache-control'], 'private');
  t.equal(
    (
      await openPage(t, '', {
        script: "Page_Load() { this.response.appendHeader('Cache-Control', 'public, max-age=5'); }",
      })
    ).headers['cache-control'],
    'private, max-age=5',
  );
});
