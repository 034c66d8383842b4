import t from 'tap';
import { page, siteWith } from '../support/site.js';

const COUNTER = { 'App_Code/counter.ts': 'let count = 0; export const next = () => ++count;' };
const cached = (policy, body, options) =>
  `<%@ OutputCache ${policy} %><%@ Import Module="~/App_Code/counter.ts" %>${page(`<p><%= next() %></p>${body}`, options)}`;
const runsFor = async (site, urls) => {
  const runs = [];
  for (const url of urls) runs.push(Number((await site.open(url)).text('p')));
  return runs;
};

t.test('a page is kept by its parameters, its theme and a custom string', async (t) => {
  const site = await siteWith(t, {
    ...COUNTER,
    'App_Code/Global.ts':
      "export const GetVaryByCustomString = (context, custom) => custom + context.request.get('shop');",
    'App_Themes/A/a.css': '',
    'App_Themes/B/a.css': '',
    'pages/Default.page': cached('Duration="60" VaryByParam="id;size" VaryByCustom="shop"', '', {
      script: "Page_PreInit() { this.theme = this.request.get('look') ?? 'A'; }",
    }),
    'pages/All.page': cached('Duration="60" VaryByParam="*"', ''),
  });
  t.same(
    await runsFor(site, ['/', '/?other=1', '/?id=1', '/?ID=1', '/?look=B', '/?shop=2', '/']),
    [1, 1, 2, 2, 3, 4, 1],
  );
  t.same(await runsFor(site, ['/All.page?a=1', '/All.page?a=2', '/All.page?a=1']), [5, 6, 5]);
});

t.test('each visitor gets state, an address and a nonce of their own', async (t) => {
  let nonces = 0;
  const body = '<asp:Button runat="server" ID="go" />';
  const site = await siteWith(
    t,
    { ...COUNTER, 'pages/Default.page': cached('Duration="60" VaryByParam="none"', body) },
    { nonce: () => `nonce${++nonces}` },
  );
  const [first, second] = [await site.open('/?token=first'), await site.open('/')];
  t.same([second.text('p'), second.attr('script', 'nonce')], ['1', 'nonce2']);
  t.notMatch(second.html, 'first');
  t.notMatch(second.html, first.value('#__VIEWSTATE'));
  t.equal((await second.click('#go')).text('p'), '2', 'a postback is accepted, and runs the page');
  t.equal((await site.open('/')).text('p'), '1', 'and is not kept');
});

t.test("one visitor's session, cookies or name never reach another", async (t) => {
  const keeping = (script) => cached('Duration="60"', '<i><%= this.shown %></i>', { script: `shown = ''; ${script}` });
  const site = await siteWith(t, {
    ...COUNTER,
    'pages/Set.page': `<script runat="server">async Page_Load() { this.session.set('a', 'private'); if (this.request.get('in')) await this.context.signIn('private'); if (this.request.get('town')) this.profile.home.town = 'Oban'; }</script>`,
    'pages/Early.page': keeping("Page_PreInit() { this.shown = this.session.get('a'); }"),
    'web.config.json': { profile: { properties: { Home: { properties: { Town: {} } } } } },
    'pages/Group.page': keeping('Page_PreInit() { this.shown = this.profile.home.town; }'),
    'pages/Late.page': keeping("Page_Load() { this.shown = this.session.get('a'); }"),
    'pages/Cookie.page': keeping("Page_Load() { this.response.setCookie('own', String(next())); }"),
    'pages/Name.page': keeping('Page_Load() { this.shown = this.user.name; }'),
  });
  const owner = await site.open('/Set.page?in=1');
  for (const name of ['Early', 'Late', 'Name']) {
    t.equal((await owner.open(`/${name}.page`)).text('i'), 'private');
    t.equal((await site.open(`/${name}.page`)).text('i'), '', name);
  }
  await owner.open('/Group.page');
  await owner.open('/Set.page?town=Oban');
  t.equal((await owner.open('/Group.page')).text('i'), 'Oban');
  const anonymous = await site.open('/Set.page');
  for (const name of ['Early', 'Late']) t.equal((await anonymous.open(`/${name}.page`)).text('i'), 'private', name);
  const [first, second] = await runsFor(site, ['/Early.page', '/Early.page']);
  t.equal(first, second, 'visitors for whom PreInit reads the same share a copy');
  t.not((await site.open('/Cookie.page')).cookies.get('own'), (await site.open('/Cookie.page')).cookies.get('own'));
});

t.test('the cache is bounded, and entries end', async (t) => {
  const site = await siteWith(t, {
    ...COUNTER,
    'web.config.json': { limits: { outputCacheBytes: 25_000 } },
    'pages/Default.page': cached('Duration="60" VaryByParam="id"', 'x'.repeat(5000)),
    'pages/Brief.page': cached('Duration="1"', ''),
  });
  t.same(await runsFor(site, ['/?id=1', '/?id=2', '/?id=3', '/?id=3', '/?id=1']), [1, 2, 3, 3, 4]);
  await site.open('/Brief.page');
  await new Promise((resolve) => setTimeout(resolve, 1100));
  t.same(await runsFor(site, ['/Brief.page']), [6]);
});

t.test('a user control is kept while its page runs, unless it is private or posts back', async (t) => {
  const part = (body, code = '') =>
    `<%@ OutputCache Duration="60" VaryByParam="id" %><script runat="server">static runs = 0; Page_Load() { this.count.text = ++this.constructor.runs; ${code} }</script><asp:Label runat="server" ID="count" />${body}`;
  const names = ['Plain', 'Private', 'Posting'];
  const site = await siteWith(t, {
    'web.config.json': {
      pages: { controls: names.map((tagName) => ({ tagPrefix: 'my', tagName, src: `${tagName}.control` })) },
    },
    'App_Themes/A/a.skin': '',
    'pages/Plain.control': part(''),
    'pages/Private.control': part('', "this.page.session.get('a');"),
    'pages/Posting.control': part('<asp:Button runat="server" />'),
    'pages/Default.page': page(names.map((name) => `<my:${name} runat="server" />`).join(''), {
      script: "Page_PreInit() { this.theme = this.request.get('look') ?? ''; } Page_Load() { this.session.get('a'); }",
    }),
  });
  const visitor = await site.open('/');
  t.same((await visitor.open('/')).texts('span'), ['1', '2', '2']);
  t.same((await visitor.submit()).texts('span'), ['1', '3', '3']);
  t.equal((await visitor.open('/?id=1')).text('span'), '2');
  t.equal((await visitor.open('/?look=A')).text('span'), '3');
});

t.test("a user control is not kept when its page may have handed it the visitor's state", async (t) => {
  const using = (tag, code) =>
    page(
      `<%@ Register TagPrefix="my" TagName="Hello" Src="Hello.control" %><my:Hello runat="server" ID="hello" ${tag} />`,
      {
        script: `Page_PreInit() { this.name = this.request.cookies.get('name'); } Page_Load() { ${code} }`,
      },
    );
  const pages = {
    Field: using('', 'this.hello.who = this.name'),
    Found: using('', "const label = this.findControl('hello$label'); if (label) label.text = this.name"),
    Child: using('', 'this.form.controls.at(-1).who = this.name'),
    Bound: using('Who="<%# this.name %>"', 'this.dataBind()'),
    Header: cached('Duration="60"', "<i><%= this.request.header('Cookie')?.slice(5) %></i>"),
  };
  const site = await siteWith(t, {
    ...COUNTER,
    'pages/Hello.control':
      '<%@ OutputCache Duration="60" %><script runat="server">who = "";</script><i><%= this.who %><asp:Literal runat="server" ID="label" /></i>',
    ...Object.fromEntries(Object.entries(pages).map(([name, markup]) => [`pages/${name}.page`, markup])),
  });
  for (const path of Object.keys(pages)) {
    for (const name of ['Ann', 'Bo']) {
      const visitor = site.visitor();
      visitor.cookies.set('name', name);
      visitor.cookies.set('postback.visitor', 'v'.repeat(22));
      t.match((await visitor.open(`/${path}.page`)).text('i'), new RegExp(`^${name}`), path);
    }
  }
});

t.test('view state counts towards the bound at its full size, however well it compresses', async (t) => {
  const site = await siteWith(t, {
    ...COUNTER,
    'web.config.json': { limits: { outputCacheBytes: 25_000 } },
    'pages/Default.page': cached('Duration="60" VaryByParam="id"', '', {
      script: "Page_Load() { this.viewState.set('a', 'x'.repeat(15_000)); }",
    }),
  });
  t.same(await runsFor(site, ['/?id=1', '/?id=1', '/?id=2', '/?id=1']), [1, 1, 2, 3]);
});

t.test('a directive that cannot be followed caches nothing, and says so', async (t) => {
  const site = await siteWith(t, {
    ...COUNTER,
    'pages/Default.page': cached('Duration="60" VaryByControl="a"', ''),
    'pages/Bad.page': cached('VaryByParam="*"', ''),
  });
  t.same(await runsFor(site, ['/', '/']), [1, 2]);
  t.equal((await site.open('/Bad.page')).status, 500);
  t.match(site.log, /unsupported-feature.*VaryByControl[\s\S]*needs a Duration/);
});
