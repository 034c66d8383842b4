import iconv from 'iconv-lite';
import t from 'tap';
import { run, SCRIPTED } from '../support/scripted.js';
import { openPage, page, siteWith } from '../support/site.js';

const webConfig = (inside) => `<?xml version="1.0"?>\n<configuration>\n${inside}\n</configuration>`;
const systemWeb = (inside) => webConfig(`<system.web>${inside}</system.web>`);
const security = (inside) => webConfig(`<system.webServer><security>${inside}</security></system.webServer>`);

const FORMS = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'UTF-16 LE': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'UTF-16 BE': (text) => iconv.encode(text, 'utf-16be', { addBOM: true }),
  'UTF-16 without a mark': (text) => iconv.encode(text, 'utf-16le'),
  'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
};

const CONFIGS = {
  'Web.config': webConfig(
    '<appSettings><add key="word" value="Œuf à 4 €" /></appSettings>\n<system.web><pages theme="A" /></system.web>',
  ),
  'web.config.json': '{\n// a comment\n"appSettings": { "word": "Œuf à 4 €" },\n"pages": { "theme": "A", },\n}',
};

t.test('a page, a skin and both kinds of configuration read the same in every form', async (t) => {
  for (const [form, save] of Object.entries(FORMS)) {
    for (const [name, config] of Object.entries(CONFIGS)) {
      const site = await siteWith(t, {
        [name]: save(config),
        'Default.aspx': save(
          '<%@ Page\n Language="C#" %>\n<asp:Label runat="server" Text="<%$ AppSettings:word %>" />Œ',
        ),
        'App_Themes/A/a.skin': save('<asp:Label runat="server"\n ToolTip="“€”" />\n'),
      });
      t.equal((await site.open('/')).html, '<span title="“€”">Œuf à 4 €</span>Œ', `${name} with ${form}`);
      t.equal(/globalization\.fileEncoding/.test(site.log), form === 'Windows-1252');
    }
  }
});

t.test('a code page comes from the configuration, or else the meta charset', async (t) => {
  const russian = (head) => iconv.encode(`${head}Добрый вечер`, 'windows-1251');
  const site = await siteWith(t, {
    'Meta.aspx': russian('<meta http-equiv="Content-Type" content="text/html; charset=windows-1251">'),
    'ru/Web.config': systemWeb('<globalization fileEncoding="windows-1251" />'),
    'ru/Default.aspx': russian('<meta charset="gb2312">'),
    'ru/Modern.aspx': 'Добрый вечер',
  });
  for (const url of ['/Meta.aspx', '/ru/', '/ru/Modern.aspx'])
    t.match((await site.open(url)).html, /Добрый вечер$/, url);
  t.equal(site.log, '');
});

t.test('Web.config', async (t) => {
  const site = await siteWith(t, {
    'Web.config':
      webConfig(`<configSections /><appSettings file="more.config"><add key="a" value="1" /><add key="b" value="2" /></appSettings>
      <connectionStrings configSource="Config\\Strings.config" />
      <system.web>
        <compilation debug="true" /><pages clientIDMode="AutoID" enableViewState="False" /><globalization culture="de-DE" />
        <anonymousIdentification enabled="true" />
        <profile><properties><add name="Rows" type="System.Int32" defaultValue="20" allowAnonymous="true" /><group name="Home"><add name="Town" /></group></properties></profile>
      </system.web>`),
    'more.config': '<appSettings><add key="b" value="3" /></appSettings>',
    'config/strings.config':
      '<connectionStrings><clear /><add name="Db" connectionString="sqlite:a.db" /></connectionStrings>',
    'Run.page': SCRIPTED['pages/Run.page'],
    'sub/Web.config': webConfig('<appSettings><clear /></appSettings>'),
    'sub/Default.aspx': '<asp:Label runat="server" Text="<%$ AppSettings:a %>" />',
  });
  t.same(
    await run(
      site.visitor(),
      'return [this.site.appSettings, this.site.connectionStrings, this.enableViewState, this.culture, this.profile.rows, this.profile.home.town]',
    ),
    [{ a: '1', b: '3' }, { Db: 'sqlite:a.db' }, false, 'de-DE', 20, ''],
  );
  t.equal((await site.open('/sub/')).status, 500);
});

t.test('an access rule that cannot be honoured denies', async (t) => {
  const guards = {
    plain: systemWeb('<authorization><deny users="?" /></authorization>'),
    unknown: systemWeb('<authorization><deny groups="x" /></authorization>'),
    malformed: '<configuration><!-- <system.web></configuration>',
    missing: systemWeb('<authorization configSource="gone.config" />'),
    iis: webConfig(
      '<system.webServer><security><authorization><remove users="*" /><add accessType="Allow" roles="Admins" /></authorization></security></system.webServer>',
    ),
    address: webConfig(
      '<system.webServer><security><ipSecurity allowUnlisted="false" /></security></system.webServer>',
    ),
    cased: webConfig('<System.Web><Authorization><Deny Users="?" /></Authorization></System.Web>'),
    stray: webConfig('<authorization><deny users="?" /></authorization>'),
    posts: security(
      '<authorization><remove users="*" /><add accessType="Allow" users="*" verbs="POST" /></authorization>',
    ),
    certificate: security('<access sslFlags="Ssl,SslRequireCert" />'),
    rooted: systemWeb(
      '<httpHandlers><add path="~/rooted/deep/*" type="System.Web.HttpForbiddenHandler" /></httpHandlers>',
    ),
    handler: systemWeb(
      '<httpHandlers><add path="*.txt" verb="*" type="System.Web.HttpForbiddenHandler" /></httpHandlers>',
    ),
  };
  const files = Object.entries(guards).flatMap(([folder, config]) => [
    [`${folder}/Web.config`, config],
    [`${folder}/deep/a.txt`, 'private'],
  ]);
  const site = await siteWith(t, {
    ...Object.fromEntries(files),
    'Web.config': systemWeb('<authentication mode="Windows" />'),
    'a.txt': 'public',
  });
  for (const folder of Object.keys(guards)) t.ok((await site.open(`/${folder}/deep/a.txt`)).status >= 403, folder);
  t.equal((await site.open('/a.txt')).html, 'public');
});

t.test('a mistake in the configuration has a place and a suggestion, and the server keeps answering', async (t) => {
  const reportFor = async (files) => {
    const visitor = await openPage(t, '', { files });
    t.equal(visitor.status, 500);
    return visitor.site.log;
  };
  const json = (text) => reportFor({ 'web.config.json': text });
  t.match(
    await json('{\n  "pages": { "them": "A" }\n}'),
    /web\.config\.json:2:14 error invalid-config: .*Did you mean theme\?\n {4}"pages"/,
  );
  t.match(await json('{ "pages": { "enhance": 1 } }'), /1:25 .*pages\.enhance/);
  t.match(await json('{ "pages" }'), /1:11 .*colon expected/);
  t.match(await json('{ “pages”: {} }'), /typographic-quotes/);
  t.match(await json('{ "authorization": [{ "deny": { "user": "*" } }] }'), /Did you mean users\?/);
  t.match(await json('{ "appSettings": { "a": "${NO_SUCH_VARIABLE}" } }'), /no variable NO_SUCH_VARIABLE/);
  t.match(await json({ profile: { properties: { A: { allowAnonymous: true } } } }), /needs anonymousIdentification/);
  t.match(await json({ sessionState: { connectionStringName: 'X' } }), /"X" is not in connectionStrings/);
  t.match(
    await reportFor({ 'pages/Web.config': systemWeb('\n<pages clientIDMode="Odd" />') }),
    /Web\.config:4:1 .*clientIDMode/,
  );
});

t.test('C# code-behind: ported, absent or unported', async (t) => {
  const aspx = (directive) =>
    page('<asp:Button runat="server" ID="go" OnClick="Ring" /><asp:Label runat="server" ID="bell" />', {
      directive: `Language="C#" ${directive}`,
    });
  const site = await siteWith(t, {
    'Ported.aspx': aspx('CodeFile="Ported.aspx.cs" Inherits="_Ported"'),
    'Ported.aspx.cs': '',
    'Ported.aspx.ts':
      "import { Page } from 'postback'; export default class extends Page { Ring() { this.bell.text = 'Ding'; } }",
    'Absent.aspx': aspx('CodeBehind="Absent.aspx.cs" Inherits="Shop.Absent"'),
    'Unported.aspx': aspx('CodeFile="unported.aspx.CS" Inherits="_Unported"'),
    'Unported.aspx.cs': '',
    'Based.aspx': aspx('Inherits="AdminPage"'),
    'App_Code/Guard.vb': 'Public Class AdminPage',
    'Inline.aspx': '<script runat="server">\nprotected void Page_Load(object sender, EventArgs e) { }</script>',
  });
  t.equal((await (await site.open('/Ported.aspx')).click('#go')).text('#bell'), 'Ding');
  t.equal(site.log, '');
  t.equal((await (await site.open('/Absent.aspx')).click('#go')).status, 500);
  t.match(site.log, /warning port-code[\s\S]*no handler named Ring/);
  for (const name of ['Unported', 'Based', 'Inline']) {
    t.equal((await site.open(`/${name}.aspx`)).status, 500);
    t.match(site.log, new RegExp(`${name}\\.aspx:\\d+:\\d+ error port-`));
  }
});

t.test('resources follow the UI culture, also when the browser or code chooses it', async (t) => {
  const resx = (entries) =>
    `<root>${Object.entries(entries)
      .map(([name, value]) => `<data name="${name}"><value>${value}</value></data>`)
      .join('')}</root>`;
  const visitor = await openPage(
    t,
    '<asp:Label runat="server" Text="<%$ Resources:Words, Hello %>" /><asp:DropDownList runat="server"><asp:ListItem meta:resourcekey="one" /></asp:DropDownList>',
    {
      directive: 'UICulture="auto" meta:resourcekey="page"',
      script: "initializeCulture() { if (this.request.get('in')) this.uiCulture = this.request.get('in'); }",
      files: {
        'App_GlobalResources/Words.resx': resx({ Hello: 'Hello' }),
        'App_GlobalResources/Words.fr.resx': resx({ Hello: 'Bonjour' }),
        'pages/App_LocalResources/Default.page.resx': resx({ 'one.Text': 'One', 'page.Title': 'Title' }),
        'pages/App_LocalResources/Default.page.fr-CA.resx': resx({ 'one.Text': 'Un' }),
      },
    },
  );
  t.same(visitor.texts('title, span, option'), ['Title', 'Hello', 'One']);
  t.same((await visitor.open('/?in=fr')).texts('span, option'), ['Bonjour', 'One']);
  visitor.requestHeaders['accept-language'] = 'fr-CA,en;q=0.5';
  t.same((await visitor.open('/')).texts('span, option'), ['Bonjour', 'Un']);
});

const DENY = '<system.web><authorization><deny users="?" /></authorization></system.web>';
const location = (path, inside = DENY) => `<location path="${path}">${inside}</location>`;

async function statuses(site, urls, method = 'GET') {
  const answers = await Promise.all(urls.map((url) => site.app.inject({ url, method })));
  return answers.map(({ statusCode }) => statusCode);
}

t.test('a web.config.json does not drop the access rules of the Web.config beside it', async (t) => {
  const site = await siteWith(t, {
    'Web.config': webConfig(`${location('admin')}${location('opened')}
      <system.web><pages clientIDMode="Odd" /><authentication mode="Forms" /></system.web>`),
    'web.config.json': { location: { opened: { authorization: [{ allow: { users: '*' } }] } } },
    'sub/Web.config': webConfig(DENY),
    'sub/web.config.json': {},
    'broken/Web.config': '<configuration>',
    'broken/web.config.json': {},
    ...Object.fromEntries(['admin', 'opened', 'sub', 'broken', '.'].map((folder) => [`${folder}/a.txt`, ''])),
  });
  t.same(await statuses(site, ['/admin/a.txt', '/sub/a.txt', '/broken/a.txt']), [302, 302, 500]);
  t.same(await statuses(site, ['/opened/a.txt', '/a.txt']), [200, 200], "the JSON's own rules come first");
});

t.test('rules hold beside a pages folder: in a theme, and for a location that names the folder', async (t) => {
  const site = await siteWith(t, {
    'web.config.json': {},
    'Web.config': webConfig(location('pages/admin')),
    'pages/admin/a.txt': '',
    'App_Themes/Own/web.config': webConfig(DENY),
    'App_Themes/Own/a.css': '',
    'App_Themes/Open/a.css': '',
  });
  t.same(await statuses(site, ['/admin/a.txt', '/App_Themes/Own/a.css', '/App_Themes/Open/a.css']), [403, 403, 200]);
});

t.test('a location guards what it names in any spelling, and one that guards nothing is reported', async (t) => {
  const site = await siteWith(t, {
    'Web.config': webConfig(['a, b,', 'my%20dir', 'Users', 'Shop', 'gone'].map((path) => location(path)).join('\n')),
    ...Object.fromEntries(['a/x.txt', 'b/x.txt', 'my dir/x.txt', 'Shop/x.txt'].map((name) => [name, ''])),
    'Users.aspx': '',
    'Shop.aspx': '',
  });
  t.match(site.log, /^Web\.config:7:1 warning file-not-found: There is no file or folder ~\/gone,/);
  const guarded = ['/a/x.txt', '/b/x.txt', '/my%20dir/x.txt', '/Users.aspx', '/users', '/Shop/x.txt'];
  t.same(
    await statuses(site, guarded),
    guarded.map(() => 403),
  );
  t.same(await statuses(site, ['/Shop.aspx']), [200], "a folder's rules are not those of a page with its name");
});

t.test('verbs that IIS filters are refused, whatever the rules allow', async (t) => {
  const verbs = (inside) => security(`<requestFiltering>${inside}</requestFiltering>`);
  const site = await siteWith(t, {
    'listed/Web.config': verbs(
      '<verbs allowUnlisted="false"><add verb="GET" allowed="true" /><add verb="POST" allowed="true" /></verbs>',
    ),
    'listed/Default.aspx': '',
    'read/Web.config': verbs('<verbs><add verb="POST" allowed="false" /></verbs>'),
    'read/deep/Web.config': systemWeb('<authorization><allow users="*" /></authorization>'),
    'read/deep/Default.aspx': '',
  });
  const urls = ['/listed/', '/read/deep/'];
  t.same(await statuses(site, urls), [200, 200]);
  t.same(await statuses(site, urls, 'POST'), [200, 405]);
  t.same(await statuses(site, urls, 'HEAD'), [405, 200]);
});

t.test('a page answers without its extension, and a folder with its defaultDocument', async (t) => {
  const posts = page('<asp:Button runat="server" ID="go" /><p><%= this.isPostBack %></p>');
  const site = await siteWith(t, {
    'Web.config': webConfig(`<system.webServer><defaultDocument><files>
      <clear /><add value="Home.aspx" /><add value="Start/Here.aspx" /></files></defaultDocument></system.webServer>`),
    'Home.aspx': 'home',
    'Default.aspx': 'default',
    'About.aspx': posts,
    'plain/Default.aspx': 'plain',
    'deep/Start/Here.aspx': posts,
  });
  t.same([(await site.open('/')).html, (await site.open('/plain')).html], ['home', 'plain']);
  for (const url of ['/about', '/deep/']) t.match((await (await site.open(url)).click('#go')).text('p'), /true/i, url);
  t.same(await statuses(site, ['/About/', '/Web']), [404, 404]);
});

t.test('a Web.config with absent private files, old culture names and collections still serves', async (t) => {
  const site = await siteWith(t, {
    'Web.config': webConfig(`<connectionStrings configSource="conn.config" /><appSettings configSource="keys.config" />
      <system.web>
        <globalization culture="es-ES_tradnl" uiCulture="sr-SP-Latn" fileEncoding="unicode" />
        <anonymousIdentification enabled="true" />
        <profile><properties>
          <add name="Links" type="System.Collections.Specialized.StringCollection, System" allowAnonymous="true" />
          <add name="Cart" type="System.Collections.Hashtable" />
        </properties></profile>
      </system.web>`),
    'Run.page': SCRIPTED['pages/Run.page'],
  });
  t.same(site.log.match(/(?<=warning )[\w-]+/g), ['port-connection-string', 'port-code', 'unsupported-feature']);
  const visitor = site.visitor();
  await run(visitor, "this.profile.links.push('a')");
  t.same(await run(visitor, 'return [this.culture, this.profile.links, this.profile.cart]'), ['es-ES', ['a'], {}]);
  t.same(await run(site.visitor(), 'return this.profile.links'), []);
});
