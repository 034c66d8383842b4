import t from 'tap';
import { page, siteWith } from '../support/site.js';

const DENY = [{ deny: { users: '?' } }];
const CLOSED = {
  pages: { theme: 'Day', skinStyles: 'classes' },
  authentication: { loginUrl: '~/Login.page' },
  authorization: DENY,
};
const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));
const closedSite = (t, config, files, options) =>
  siteWith(
    t,
    {
      'web.config.json': { ...CLOSED, ...config },
      'pages/Login.page': page('<asp:Image runat="server" />'),
      'App_Themes/Day/site.skin': '<asp:Image runat="server" ImageUrl="art/logo.svg" BackColor="Gold" />',
      ...empty('App_Themes/Day/site.css', 'App_Themes/Day/art/logo.svg'),
      ...files,
    },
    options,
  );
const statuses = (site, urls) => Promise.all(urls.map(async (url) => (await site.app.inject(url)).statusCode));

t.test("a closed site's login page gets its theme's style sheets, pictures and fonts, and nothing else", async (t) => {
  const kept = ['App_Themes/Day/prices.pdf', 'App_Themes/Day/staff.json', 'App_Themes/Day/a.js'];
  const site = await closedSite(t, {}, empty('App_Themes/Night/a.WOFF2', 'pages/a.css', 'pages/a.png', ...kept));
  const { html, url } = await site.open('/');
  t.match(url, /^\/Login\.page/);
  const used = Array.from(html.matchAll(/"\/?(App_Themes[^"]+)"/g), ([, path]) => `/${path}`);
  t.same(await statuses(site, used), [200, 200, 200], 'the style sheet, the lean skins and the logo');
  t.same(await statuses(site, ['/app_themes/night/a.woff2']), [200], 'code may choose any theme');
  const others = [...kept, 'App_Themes/Day/site.skin', 'App_Themes/Day/none.css', 'a.css', 'a.png'];
  for (const path of others) t.same(await statuses(site, [`/${path}`]), [302], path);
});

t.test('a rule that is written for a theme holds, also in the themes that extend it', async (t) => {
  const site = await closedSite(
    t,
    { location: { 'App_Themes/Staff': { authorization: [{ allow: { roles: 'staff' } }] } } },
    {
      ...empty('App_Themes/Staff/a.png', 'App_Themes/Day/plans/a.png'),
      'App_Themes/Heir/theme.json': { extends: 'Staff' },
      'App_Themes/Day/plans/web.config.json': { authorization: DENY },
    },
  );
  const urls = ['Staff/a.png', 'Heir/a.png', 'Day/plans/a.png', 'Day/site.css'].map((path) => `/App_Themes/${path}`);
  t.same(await statuses(site, urls), [302, 302, 302, 200]);
});

t.test('themes stay closed under rules that forbid overriding, and where the site has no login page', async (t) => {
  for (const [config, status] of [
    [{ authorization: [], location: { '.': { authorization: DENY, allowOverride: false } } }, 302],
    [{ authentication: { loginUrl: 'https://login.example/' } }, 302],
    [{ authentication: {} }, 403],
  ])
    t.same(await statuses(await closedSite(t, config), ['/App_Themes/Day/site.css']), [status]);
});
