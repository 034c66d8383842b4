import t from 'tap';
import { page, siteWith } from '../../support/site.js';

const GLOBAL = `
  import { FormsAuthentication } from 'postback';
  import { GenericIdentity, GenericPrincipal, HttpApplication, HttpRuntime, VirtualPathUtility as Paths } from 'postback/dotnet';
  const app = new HttpApplication();
  app.on('beginRequest', (sender) => { if (sender.request.get('stop')) { sender.response.write('stopped'); sender.completeRequest(); } });
  app.on('beginRequest', async () => { app.context.user = new GenericPrincipal(new GenericIdentity('ada'), ['Boss']); });
  export const Application_BeginRequest = () => app.raise('beginRequest');
  export function Application_Start() {
    app.application.set('facts', [
      app.server.mapPath('~/App_Data/x') === HttpRuntime.appDomainAppPath + 'App_Data/x', app.context,
      Paths.toAbsolute('~/a/../b.css'), Paths.combine('~/a/b.aspx', '../c.aspx'), Paths.getDirectory('/a/b/'),
      FormsAuthentication.hashPasswordForStoringInConfigFile('abc', 'MD5'),
    ]);
  }`;

t.test('an application sees the site at its start, and then each request', async (t) => {
  const site = await siteWith(t, {
    'App_Code/Global.ts': GLOBAL,
    'pages/Default.page': page(
      `<p><%= this.application.get('facts').join() %></p><b><%= this.user.isInRole('boss') %></b>`,
    ),
  });
  const visitor = await site.open('/');
  t.equal(visitor.text('p'), 'true,,/b.css,~/c.aspx,/a/,900150983CD24FB0D6963F7D28E17F72', site.log);
  t.equal(visitor.text('b'), 'true');
  t.equal((await site.open('/?stop=1')).html, 'stopped');
});
