import t from 'tap';
import { page, siteWith } from '../../support/site.js';

const NAMES = 'CultureInfo, ConfigurationManager, DateTime, Stream, StreamWriter, Thread, caught, decimal, toText';
const pageWith = (body, { directive, load = '' } = {}) =>
  page(`<p>${body}</p>`, {
    directive,
    script: `import { ${NAMES} } from 'postback/dotnet';\nasync Page_Load() { ${load} }`,
  });

const site = await siteWith(t, {
  'web.config.json': JSON.stringify({
    appSettings: { Title: 'Shop' },
    connectionStrings: { Main: 'Data Source=App_Data/a.db' },
  }),
  'pages/German.page': pageWith(
    `<%= decimal('1.50') %> <%= toText(0.5) %> <%= new DateTime(2031, 3, 7).toShortDateString() %>`,
    { directive: 'Culture="de-DE"' },
  ),
  'pages/Chosen.page': pageWith('<%= toText(0.5) %> <%= this.culture %>', {
    load: `Thread.currentThread.currentCulture = new CultureInfo('fr-FR'); await Thread.sleep(1);`,
  }),
  'pages/Settings.page': pageWith(
    `<%= toText(0.5) %> <%= ConfigurationManager.appSettings.get('title') %> <%= ConfigurationManager.connectionStrings.get('MAIN').providerName %>
     <%= ConfigurationManager.connectionStrings.get('none') === null %>`,
  ),
  'pages/Leaving.page': pageWith('stayed', {
    load: `try { this.response.redirect('~/Settings.page'); } catch (error) { caught(error); this.session.set('stopped', true); }`,
  }),
  'pages/Stopped.page': pageWith(`<%= this.session.get('stopped') ?? 'no' %>`),
  'pages/Written.page': pageWith('', {
    load: `const writer = new StreamWriter(Stream.from(this.response.outputStream)); writer.write('<i>{0}</i>', 1); writer.close(); this.response.end();`,
  }),
});

t.test("the current culture is the page's, and belongs to one request", async (t) => {
  t.equal((await site.open('/German.page')).text('p'), '1,50 0,5 07.03.2031');
  t.equal((await site.open('/Chosen.page')).text('p'), '0,5 fr-FR');
  t.match((await site.open('/Settings.page')).text('p'), /^0\.5 /);
});

t.test('settings are found in any letter case', async (t) => {
  t.match((await site.open('/Settings.page')).text('p'), /Shop System.Data.SQLite true$/i);
});

t.test('no catch stops a redirect', async (t) => {
  const visitor = await site.open('/Leaving.page');
  t.equal((await visitor.open('/Stopped.page')).text('p'), 'no');
});

t.test("a writer writes to the response's stream", async (t) => {
  t.equal((await site.open('/Written.page')).html, '<i>1</i>');
});
