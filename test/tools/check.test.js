import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import ts from 'typescript';
import { runCli } from '../support/server.js';
import { page, writeSite } from '../support/site.js';

async function check(root) {
  const { code, stdout } = await runCli(['check', root, '--json']);
  const entries = JSON.parse(stdout).files.map((file) => [
    file.path,
    file.diagnostics.map(({ line, severity, code }) => `${line} ${severity} ${code}`),
  ]);
  return { code, files: Object.fromEntries(entries) };
}

t.test('it lists every file, and all that is left to port', async (t) => {
  const root = writeSite(t, {
    'Web.config':
      '<configuration>\n<system.codedom />\n<connectionStrings><add name="Db" connectionString="Server=." /></connectionStrings>\n<system.web><pages theme="Gone" /></system.web></configuration>',
    'Global.asax': '',
    'App_Code/Helper.cs': '',
    'App_Themes/A/a.skin': '<asp:Label runat="server" SkinID="here" />\n<asp:Chart runat="server" />',
    'App_Themes/A/b.skin': '<asp:Label runat="server" ID="a" />\n<asp:Button />',
    'Site.master':
      '<%@ Master Language="C#" %><asp:ContentPlaceHolder runat="server" ID="Main" /><%= Page.Title %> <%= DateTime.Now.Year %>',
    'Part.ascx': '<%@ Control Language="C#" %>\n<%= Helper.Price(1) %>\n<%= Request.Browser %>',
    'shop/Old.aspx.cs': '',
    'shop/Old.aspx': `<%@ Page Language="C#" MasterPageFile="~/site.master" CodeFile="Old.aspx.cs" Inherits="Old" Trace="true" %>
      <%@ Register TagPrefix="ajax" Assembly="AjaxControlToolkit" Namespace="AjaxControlToolkit" %>
      <asp:Content runat="server" ContentPlaceHolderID="Side">
      <ajax:Editor runat="server" />
      <asp:AdRotator runat="server" />
      <asp:Button runat="server" OnClick="Buy" />
      <asp:Label runat="server" SkinID="gone" /><asp:Label runat="server" SkinID="here" />
      <asp:Label runat="server" Text="<%$ ConnectionStrings:Db %>" />
      <%# (int)Eval("a") %>
      <%# ((DataRowView)Container.DataItem)["b"] %>
      </asp:Content>`,
  });
  t.strictSame(await check(root), {
    code: 1,
    files: {
      'App_Code/Helper.cs': ['1 warning port-code'],
      'App_Themes/A/a.skin': ['2 warning unsupported-control'],
      'App_Themes/A/b.skin': ['1 error not-themeable', '2 error invalid-skin'],
      'Global.asax': ['1 warning port-code'],
      'Part.ascx': ['2 error port-code', '3 error port-code'],
      'shop/Old.aspx': [
        '1 error port-code',
        '1 warning unsupported-property',
        '3 error invalid-content',
        '4 error port-control',
        '5 error unsupported-control',
        '6 warning port-handler',
        '7 warning unknown-skin',
        '8 error port-connection-string',
        '9 error port-code',
        '10 error port-code',
      ],
      'Site.master': [],
      'Web.config': [
        '2 warning ignored-config',
        '3 warning port-connection-string',
        '4 error unknown-theme',
        '4 warning old-rendering',
      ],
    },
  });
  t.match(
    (await runCli(['check', root])).stdout,
    /Left to do:[\s\S]*Third-party controls to replace \(port-control\): 1 in 1 file: ajax:Editor/,
  );
  t.notOk(fs.existsSync(`${root}/App_Data`), 'it connects to nothing');
});

const TYPED = {
  'web.config.json': {
    anonymousIdentification: { enabled: true },
    profile: {
      properties: {
        Visits: { type: 'number', allowAnonymous: true },
        Basket: { type: 'Cart', allowAnonymous: true },
        Home: { properties: { Town: { allowAnonymous: true } } },
      },
    },
  },
  'App_Themes/Moss/a.skin': '<asp:TextBox runat="server" SkinID="wide" />',
  'App_Code/Cart.ts': 'export class Cart { total = 0; }',
  'pages/Site.master':
    '<script runat="server">headline = "";</script><asp:ContentPlaceHolder runat="server" ID="Main" />',
  'pages/Part.control': '<script runat="server">size = 1;</script>',
  'pages/Behind.page': `<%@ Page MasterPageFile="Site.master" %><%@ Register TagPrefix="my" TagName="Part" Src="Part.control" %>
    <asp:Content runat="server" ContentPlaceHolderID="Main"><asp:TextBox runat="server" ID="name" /><my:Part runat="server" ID="part" /><%= this.own() %></asp:Content>`,
  'pages/Behind.page.ts': `import { Page } from 'postback';
    export default class Behind extends Page {
      protected own() { return this.part.size + this.profile.visits + this.profile.basket.total; }
      Page_PreInit() { this.theme = 'Moss'; this.name.skinID = 'wide'; this.master.headline = this.name.text + this.profile.home.town; }
    }`,
  'pages/Inline.page': page(
    '<asp:Label runat="server" ID="word" /><asp:Button runat="server" ID="go" /><% for (const n of [1]) { %><%= n.toFixed() %><% } %>',
    {
      script: `import { Cart } from '../App_Code/Cart.ts';
      title = 'A field';
      shown(e: CommandEventArgs, more: Html) { this.word.text = raw(e.commandName + more + new Cart().total); this.findControl('word').text = ''; }
      picked(e: DataGridCommandEventArgs) { return e.item.itemIndex; }
      Page_Load() { this.go.on('command', (_, e) => e.commandArgument.length); this.session.set('a', this.viewState.get('b') + 1); }`,
    },
  ),
};

t.test('well-typed pages pass, and editors can complete their names', async (t) => {
  const root = writeSite(t, TYPED);
  const { code, files } = await check(root);
  t.same([code, Object.values(files).flat()], [0, []]);

  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(path.join(root, 'tsconfig.json'), {}, ts.sys);
  const editor = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getScriptFileNames: () => fileNames,
    getScriptVersion: () => '1',
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const file = path.join(root, 'pages/Behind.page.ts');
  const offeredAfter = (text) =>
    editor
      .getCompletionsAtPosition(file, TYPED['pages/Behind.page.ts'].indexOf(text) + text.length)
      .entries.map(({ name }) => name);
  t.ok(offeredAfter('this.name.').includes('textMode'));
  t.same(offeredAfter("theme = '"), ['Moss']);
  t.same(offeredAfter("skinID = '"), ['wide']);
});

t.test('type errors are reported at their line, in markup too', async (t) => {
  const root = writeSite(t, {
    ...TYPED,
    'App_Code/wrong.ts': '\nexport const n: number = "a";',
    'pages/Behind.page.ts': TYPED['pages/Behind.page.ts']
      .replace('this.name.text', 'this.nmae.text')
      .replace('profile.visits', 'profile.vists'),
    'pages/Wrong.page': `<script runat="server">
      Page_Load() { this.word.text = 1; }
      </script><asp:Label runat="server" ID="word" Text='<%# this.nothing %>' />
      <% if (this.word.txet) { %>
      <%= this.word.text.toFixed() %><% } %>`,
  });
  const { code, files } = await check(root);
  t.equal(code, 1);
  t.same(
    files['pages/Wrong.page'],
    [2, 3, 4, 5].map((line) => `${line} error type-error`),
  );
  t.same(files['pages/Behind.page.ts'], ['3 error type-error', '4 error type-error']);
  t.same(files['App_Code/wrong.ts'], ['2 error type-error']);
});

t.test('what fails in a nested application is put down to that', async (t) => {
  const themed = '<%@ Page Theme="Z" MasterPageFile="~/Site.master" %>';
  const root = writeSite(t, {
    'Web.config': '<configuration />',
    'Site2/Web.config': '<configuration />',
    'Site2/App_Themes/Z/a.skin': '',
    'Site2/Default.aspx': themed,
    'plain/Web.config': '<configuration />',
    'plain/Default.aspx': themed,
  });
  t.strictSame((await check(root)).files, {
    'plain/Default.aspx': ['1 error unknown-theme', '1 error file-not-found'],
    'Site2/Default.aspx': ['1 error unsupported-feature'],
    'Site2/Web.config': ['1 warning unsupported-feature'],
    'Web.config': ['1 warning old-rendering'],
  });
});

t.test('a large site shows progress, and a small one does not', async (t) => {
  const siteOf = (count) =>
    writeSite(t, Object.fromEntries(Array.from({ length: count }, (_, at) => [`pages/${at}.page`, 'a'])));
  const large = await runCli(['check', siteOf(60), '--json']);
  t.match(large.stderr, /^Compiling: 15 of 60 files\n.*60 of 60 files\n$/s);
  t.equal(JSON.parse(large.stdout).files.length, 60);
  t.equal((await runCli(['check', siteOf(5)])).stderr, '');
});

t.test('handlers and services are checked, and unported ones named', async (t) => {
  const { stdout } = await runCli([
    'check',
    writeSite(t, {
      'pages/Old.ashx': '<%@ WebHandler Language="C#" %>',
      'pages/Ported.ashx': '<%@ WebHandler Language="C#" %>',
      'pages/Ported.ashx.ts': `import type { HttpContext } from 'postback';
        export default { processRequest: ({ response }: HttpContext) => response.Write('a') };`,
      'pages/Empty.asmx.ts': 'export {};',
    }),
  ]);
  for (const message of ['Write it as Old.ashx.ts', "'Write' does not exist", 'Empty.asmx.ts has to be a class'])
    t.match(stdout, message);
  t.notMatch(stdout, 'Write it as Ported');
});

t.test('what port writes checks cleanly, and each gap in it is listed', async (t) => {
  const root = writeSite(t, {
    'Vault.aspx': `<%@ Page Language="C#" CodeFile="Vault.aspx.cs" Inherits="Vault" %>
      <script runat="server">
      import { notPorted } from 'postback/dotnet';
      import { Lock } from './App_Code/Lock.ts';
      </script>
      <asp:Label runat="server" ID="said" /><%= Lock.name %>
      <%= notPorted('Outside.Name') %>`,
    'Vault.aspx.ts': `import { Page } from 'postback';
      import { notPorted } from 'postback/dotnet';
      import { Lock } from './App_Code/Lock.ts';
      export class Vault extends Page {
        async Page_Load() {
          using first = new Lock();
          await using second = first;
          this.said.text = notPorted('Outside.Guard\\n  .Demand("key");'); // notPorted('a comment')
        }
      }`,
    'App_Code/Lock.ts': `import { turn } from '../Library/Keys.ts';
      export class Lock { [Symbol.dispose]() { turn(); } }`,
    'Library/Keys.ts': `import { notPorted as gap } from 'postback/dotnet';
      export const turn = () => gap('Turn()');
      export const size: number = 'large';`,
  });
  t.strictSame((await check(root)).files, {
    'Library/Keys.ts': ['2 warning not-ported', '3 error type-error'],
    'Vault.aspx': ['7 warning not-ported'],
    'Vault.aspx.ts': ['8 warning not-ported'],
  });
  const { stdout } = await runCli(['check', root]);
  t.match(stdout, /^Vault.aspx.ts:8:\d+ warning not-ported: .*Outside.Guard .Demand\("key"\);$/m);
  t.match(stdout, /Left to do:\n.*\(not-ported\): 3 in 3 files/);
});
