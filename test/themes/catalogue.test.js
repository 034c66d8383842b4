import fs from 'node:fs';
import t from 'tap';
import { page, siteWith, writeSite } from '../support/site.js';
import { BY_QUERY, label, sheets, styles } from './support.js';

t.test('global themes, and a default for the whole machine', async (t) => {
  const machine = writeSite(t, {
    'themes/Brand/a.skin': label('ForeColor="Purple"'),
    'themes/Brand/b.css': 'global',
    'themes/Winter/w.css': '',
    'themes/Base/a.skin': label('Width="1"'),
  });
  fs.writeFileSync(
    `${machine}/machine.json`,
    JSON.stringify({ globalThemes: `${machine}/themes`, pages: { theme: 'Brand' } }),
  );
  process.env.POSTBACK_MACHINE_CONFIG = `${machine}/machine.json`;
  t.teardown(() => delete process.env.POSTBACK_MACHINE_CONFIG);
  const site = await siteWith(t, {
    'App_Themes/winter/a.skin': label('ForeColor="Teal"'),
    'App_Themes/Base/theme.json': { extends: 'Base' },
    'pages/Default.page': page(label()),
    'pages/Look.page': page(label(), { script: BY_QUERY }),
  });
  const visitor = await site.open('/');
  t.same(styles(visitor), ['color:Purple;']);
  t.equal((await visitor.open(visitor.link('link'))).html, 'global');
  await visitor.open('/Look.page?look=Winter');
  t.same([styles(visitor), sheets(visitor)], [['color:Teal;'], []], "a site's own theme hides a global one");
  t.match(styles(await visitor.open('/Look.page?look=Base'))[0], 'width:1px', 'and can extend it');
});

t.test('theme.json', async (t) => {
  const master = (name) =>
    `<head runat="server"></head><h1>${name}</h1><asp:ContentPlaceHolder runat="server" ID="M" />`;
  const body = `<script runat="server">${BY_QUERY}</script><asp:Content runat="server" ContentPlaceHolderID="M">${label()}<asp:Image runat="server" /><p><%= this.site.themes.map((each) => each.title) %></p></asp:Content>`;
  const site = await siteWith(t, {
    'web.config.json': { pages: { masterPageFile: 'Usual.master' } },
    'pages/Usual.master': master('Usual'),
    'pages/Poster.master': master('Poster'),
    'pages/Default.page': body,
    'pages/Own.page': `<%@ Page MasterPageFile="Usual.master" %>${body}`,
    'App_Themes/Base/theme.json': { title: 'The base', masterPageFile: '~/Poster.master' },
    'App_Themes/Base/a.skin': `${label('ForeColor="Navy" Font-Bold="true"')}<asp:Image runat="server" ImageUrl="logo.svg" />`,
    'App_Themes/Base/layout.css': 'base layout',
    'App_Themes/Base/palette.css': 'base palette',
    'App_Themes/Base/logo.svg': 'base logo',
    'App_Themes/Child/theme.json': '{ "extends": "base", /* white label */ }',
    'App_Themes/Child/a.skin': label('ForeColor="Red" Font-Italic="true"'),
    'App_Themes/Child/Palette.css': 'own palette',
    'App_Themes/Child/accent.css': '',
    'App_Themes/Listed/theme.json': { styleSheets: ['z.css', { file: 'a.css', media: 'print' }] },
    ...Object.fromEntries(['a', 'z', 'unused'].map((name) => [`App_Themes/Listed/${name}.css`, ''])),
  });
  const child = await site.open('/?look=Child');
  t.same(
    [styles(child), sheets(child), child.text('h1')],
    [
      ['color:Red;font-weight:bold;font-style:italic;'],
      ['Child/layout.css', 'Child/Palette.css', 'Child/accent.css'],
      'Poster',
    ],
  );
  t.equal(child.text('p'), 'The base,Child,Listed');
  t.equal((await site.open(child.link('img'))).html, 'base logo');
  t.equal((await site.open(child.link('link[href*=Palette]'))).html, 'own palette');
  t.equal((await site.open('/Own.page?look=Child')).text('h1'), 'Usual');
  const listed = await site.open('/?look=Listed');
  t.same(
    [sheets(listed), listed.attr('link[href*="a.css"]', 'media'), listed.text('h1')],
    [['Listed/z.css', 'Listed/a.css'], 'print', 'Usual'],
  );
});
