import t from 'tap';
import { HttpVisitor } from '../support/http-visitor.js';
import { startServer } from '../support/server.js';
import { startPostgres, startRedis, WITH_POSTGRES, WITH_REDIS } from '../support/services.js';
import { page, writeSite } from '../support/site.js';

const FILES = {
  'web.config.json': {
    connectionStrings: { Profiles: '${PROFILES}', Sessions: '${SESSIONS}' },
    sessionState: { connectionStringName: 'Sessions' },
    anonymousIdentification: { enabled: true },
    profile: { connectionStringName: 'Profiles', properties: { Theme: { defaultValue: 'Day', allowAnonymous: true } } },
  },
  'App_Themes/Day/a.css': '',
  'App_Themes/Night/a.css': '',
  'App_Code/Global.ts':
    'export function Profile_MigrateAnonymous(_, e) { e.profile.theme = e.anonymousProfile.theme; }',
  'pages/Default.page': page(
    `<asp:Button runat="server" ID="night" OnClick="night_Click" /><asp:Button runat="server" ID="add" OnClick="add_Click" /><asp:Button runat="server" ID="enter" OnClick="enter_Click" />
     <p><%= [this.theme, this.viewState.get('n') ?? 0, this.session.get('n') ?? 0, this.user.name].join() %></p>`,
    {
      script: `Page_PreInit() { this.theme = this.profile.theme; }
        night_Click() { this.profile.theme = 'Night'; this.server.transfer(this.request.path); }
        add_Click() { for (const bag of [this.viewState, this.session]) bag.set('n', (bag.get('n') ?? 0) + 1); }
        async enter_Click() { await this.context.signIn('ada'); }`,
    },
  ),
};

const shown = ({ html }) => /<p>(.*)<\/p>/.exec(html)?.[1];

t.test('two servers share a visitor, and one is killed on the way', { ...WITH_POSTGRES, ...WITH_REDIS }, async (t) => {
  const [postgres, redis] = await Promise.all([startPostgres(t), startRedis(t)]);
  const env = { POSTBACK_SECRET: 's'.repeat(32), PROFILES: postgres.url, SESSIONS: redis.url };
  const [a, b] = await Promise.all([1, 2].map(() => startServer(t, writeSite(t, FILES), { env })));

  const racers = await Promise.all([a, b].map(({ url }) => new HttpVisitor().open(url)));
  const raced = await Promise.all(racers.map((racer) => racer.post({ night: '' })));
  t.same(raced.map(shown), ['Night,0,0,', 'Night,0,0,'], 'both make the tables at the same moment');

  const visitor = await new HttpVisitor().open(a.url);
  t.equal(shown(await visitor.post({ night: '' }, b.url)), 'Night,0,0,');
  t.equal(shown(await visitor.post({ add: '' }, a.url)), 'Night,1,1,');
  t.equal(shown(await visitor.post({ enter: '' }, b.url)), 'Night,1,1,ada');
  t.equal(shown(await visitor.post({ add: '' }, a.url)), 'Night,2,2,ada');
  await a.stop('SIGKILL');
  t.equal(shown(await visitor.post({ add: '' }, b.url)), 'Night,3,3,ada');
});

t.test('with the defaults, what was answered survives kill -9', async (t) => {
  const { anonymousIdentification, profile } = FILES['web.config.json'];
  const root = writeSite(t, {
    ...FILES,
    'web.config.json': { anonymousIdentification, profile: { properties: profile.properties } },
  });
  const [a, b] = await Promise.all([startServer(t, root), startServer(t, root)]);
  const visitor = await new HttpVisitor().open(a.url);
  await visitor.post({ night: '' }, b.url);
  await visitor.post({ add: '' }, a.url);
  await Promise.all([a.stop('SIGKILL'), b.stop('SIGKILL')]);
  const again = await startServer(t, root);
  t.equal(shown(await visitor.post({ add: '' }, again.url)), 'Night,2,2,');
});
