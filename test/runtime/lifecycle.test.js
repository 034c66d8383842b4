import t from 'tap';
import { openPage, page, siteWith } from '../support/site.js';

const mark = (what) =>
  `(this.context.items.get('seen') ?? (this.context.items.set('seen', []), this.context.items.get('seen'))).push(${what});`;
const marks = (prefix, stages) =>
  stages.map((stage) => `Page_${stage}() { ${mark(`'${prefix}${stage}'`)} }`).join('\n');
const PAGE_STAGES = [
  'PreInit',
  'Init',
  'InitComplete',
  'PreLoad',
  'Load',
  'LoadComplete',
  'PreRender',
  'PreRenderComplete',
  'SaveStateComplete',
];

t.test('a page, its master and a user control meet the stages in order and direction', async (t) => {
  const inner = (prefix) => `<script runat="server">${marks(prefix, ['Init', 'Load', 'PreRender', 'Unload'])}</script>`;
  const site = await siteWith(t, {
    'pages/Site.master': `${inner('master:')}<form runat="server"><asp:ContentPlaceHolder runat="server" ID="Main" /></form>`,
    'pages/Part.control': inner('part:'),
    'pages/Default.page': `<%@ Page MasterPageFile="Site.master" %><%@ Register TagPrefix="my" TagName="Part" Src="Part.control" %>
      <script runat="server">${marks('', PAGE_STAGES)}
        changed() { ${mark("'Changed'")} }
        clicked() { ${mark("'Click'")} }
        Page_Unload() { this.context.log.warn([...this.context.items.get('seen'), 'Unload'].join(' ')); }
      </script>
      <asp:Content runat="server" ContentPlaceHolderID="Main">
        <asp:Button runat="server" ID="go" OnClick="clicked" /><asp:TextBox runat="server" ID="box" OnTextChanged="changed" /><my:Part runat="server" />
      </asp:Content>`,
  });
  const order = (events) =>
    `PreInit part:Init master:Init Init InitComplete PreLoad Load master:Load part:Load ${events}LoadComplete PreRender master:PreRender part:PreRender PreRenderComplete SaveStateComplete part:Unload master:Unload Unload`;
  await (await site.open('/')).fill('#Main_box', 'x').click('#Main_go');
  t.same(site.log.split('\n'), [order(''), order('Changed Click ')]);
});

t.test('async handlers keep their order, awaited or not', async (t) => {
  const visitor = await openPage(
    t,
    '<asp:Button runat="server" ID="go" OnClick="clicked" OnCommand="commanded" OnInit="inited" /><p><%= this.seen.join(" ") %></p>',
    {
      script: `import { setTimeout as pause } from 'node:timers/promises';
      seen = [];
      async note(what) { await pause(5); this.seen.push(what); }
      onPreInit(e) { super.onPreInit(e); }
      async onLoad(e) { await pause(1); super.onLoad(e); }
      Page_PreInit() { return this.note('PreInit'); }
      inited() { return this.note('init'); }
      Page_Load() { this.registerAsyncTask(() => this.note('task')); return this.note('Load'); }
      clicked() { return this.note('click'); }
      commanded() { this.seen.push('command'); }
      Page_PreRender() { this.seen.push('PreRender'); }
      Page_PreRenderComplete() { this.seen.push('complete'); }`,
    },
  );
  await visitor.click('#go');
  t.equal(visitor.text('p'), 'PreInit init Load click command PreRender task complete');
});

t.test('a rejection belongs to whoever awaits it, and otherwise fails the page', async (t) => {
  const visitor = await openPage(t, '<asp:Label runat="server" ID="word" OnDataBinding="fail" />', {
    script: `async fail() { await null; throw new Error('no data'); }
      async Page_Load() {
        if (this.request.get('ignore')) return void this.word.dataBind();
        try { await this.word.dataBind(); } catch (error) { this.word.text = 'caught ' + error.message; }
      }`,
  });
  t.equal(visitor.text('#word'), 'caught no data');
  t.equal((await visitor.open('/?ignore=1')).status, 500);
});

t.test('a late control catches up with the stages that its parent has finished', async (t) => {
  const script = `seen = [];
    add(when) {
      if (this.request.get('at') !== when) return;
      const late = new Label();
      for (const event of ['init', 'load', 'preRender']) late.on(event, () => this.seen.push(event));
      this.spot.controls.add(late);
      this.seen.push('added');
    }
    Page_Load() { this.add('Load'); }
    Page_LoadComplete() { this.add('LoadComplete'); }
    Page_PreRenderComplete() { this.add('PreRenderComplete'); }`;
  const visitor = await openPage(t, '<asp:Panel runat="server" ID="spot" /><p><%= this.seen.join(" ") %></p>', {
    script,
  });
  const seenAt = async (stage) => (await visitor.open(`/?at=${stage}`)).text('p');
  t.equal(await seenAt('Load'), 'init added load preRender');
  t.equal(await seenAt('LoadComplete'), 'init load added preRender');
  t.equal(await seenAt('PreRenderComplete'), 'init load preRender added');
});

t.test('an invisible control skips PreRender only, and a removed one unloads at once', async (t) => {
  const visitor = await openPage(
    t,
    `<asp:Panel runat="server" Visible="false"><asp:Label runat="server" OnLoad="load" OnPreRender="preRender" /></asp:Panel>
     <asp:Panel runat="server" ID="box"><asp:Label runat="server" OnUnload="unload" /></asp:Panel><p><%= this.seen.join(" ") %></p>`,
    {
      script: `seen = []; load() { this.seen.push('load'); } preRender() { this.seen.push('preRender'); } unload() { this.seen.push('unload'); }
      Page_LoadComplete() { this.box.controls.clear(); }`,
    },
  );
  t.equal(visitor.text('p'), 'load unload');
});

t.test('AutoEventWireup can be turned off', async (t) => {
  const visitor = await openPage(t, '<asp:Label runat="server" ID="word" Text="off" />', {
    directive: 'AutoEventWireup="false"',
    script: "Page_Load() { this.word.text = 'on'; }",
  });
  t.equal(visitor.text('#word'), 'off');
});

t.test('the Error event can clear an error, and Unload runs either way', async (t) => {
  const visitor = await openPage(t, 'never', {
    script: `Page_Load() { throw new Error('burst'); }
      Page_Error() { if (this.request.get('clear')) { this.response.write('Sorry: ' + this.server.getLastError().message); this.server.clearError(); } }
      Page_Unload() { try { this.request; } catch (error) { this.context.log.warn('unloaded, ' + error.code); } }`,
  });
  t.equal(visitor.status, 500);
  t.notMatch(visitor.html, 'burst');
  t.match(visitor.site.log, /unloaded, too-late[\s\S]*burst[\s\S]*Default\.page:1/);
  await visitor.open('/?clear=1');
  t.same([visitor.status, visitor.html], [200, 'Sorry: burst']);
});

t.test('after PreInit, themes, masters and skins are locked', async (t) => {
  const attempts = [
    "this.theme = ''",
    "this.styleSheetTheme = ''",
    "this.masterPageFile = ''",
    "this.word.skinID = 'x'",
    'this.word.enableTheming = false',
  ];
  const visitor = await openPage(
    t,
    '<asp:Label runat="server" ID="word" /><% for (const each of this.seen) { %><p><%= each %></p><% } %>',
    {
      script: `seen = [];
      Page_Load() {
        ${attempts.map((code) => `try { ${code}; } catch (error) { this.seen.push([error.name, error.code, error.message].join(' ')); }`).join('\n')}
        new Label().skinID = 'not in the tree yet';
      }`,
    },
  );
  const properties = ['theme', 'styleSheetTheme', 'masterPageFile', 'skinID', 'enableTheming'];
  t.equal(visitor.count('p'), properties.length);
  t.match(
    visitor.texts('p'),
    properties.map((name) => new RegExp(`^LifecycleError too-late Cannot set ${name} .* during Load.* PreInit`)),
  );
});

t.test('transfer, execute and redirect', async (t) => {
  const site = await siteWith(t, {
    'pages/Start.page': page(
      ['hand', 'empty', 'again', 'away', 'run', 'end']
        .map((id) => `<asp:Button runat="server" ID="${id}" OnClick="${id}_Click" />`)
        .join('') +
        '<asp:TextBox runat="server" ID="who" /><asp:Label runat="server" ID="said" /><i><%= this.isPostBack %></i>',
      {
        script: `hand_Click() {
            this.context.items.set('parcel', 'seeds');
            try { this.server.transfer('desk/End.page'); } catch { this.response.redirect('~/Caught.page'); }
          }
          empty_Click() { this.server.transfer('~/desk/End.page', false); }
          again_Click() { if (!this.previousPage) this.server.transfer(this.request.path, true); }
          away_Click() { this.response.redirect('~/desk/End.page?q=é b'); }
          async run_Click() { const writer = new HtmlWriter(); await this.server.execute('Bit.page', writer); this.said.text = String(writer); }
          end_Click() { this.response.write('<so far>'); this.response.end(); }`,
      },
    ),
    'pages/Bit.page': 'a bit',
    'pages/Loop.page': '<script runat="server">Page_Load() { this.server.transfer(this.request.path); }</script>',
    'pages/desk/End.page':
      page(`<p><%= [this.context.items.get('parcel'), this.previousPage?.findControl('who').text, this.isPostBack,
      this.request.get('q'), this.request.form.get('who'), this.request.path].join() %></p>`),
  });
  const press = async (id) => (await site.open('/Start.page?q=1')).fill('#who', 'Ines').click(`#${id}`);

  const handed = await press('hand');
  t.equal(handed.text('p'), 'seeds,Ines,false,1,Ines,/Start.page', 'a catch does not cancel a transfer');
  t.equal(handed.attr('form', 'action'), './desk/End.page?q=1');
  t.equal((await handed.submit()).text('p'), ',,true,1,,/desk/End.page');
  t.equal((await press('empty')).text('p'), ',Ines,false,,,/Start.page');
  t.equal((await press('again')).text('i'), 'true');
  t.equal((await press('away')).url, '/desk/End.page?q=%C3%A9%20b');
  t.equal((await press('run')).text('#said'), 'a bit');
  t.equal((await press('end')).html, '&lt;so far&gt;');
  t.equal((await site.open('/Loop.page')).status, 500);
  t.match(site.log, /transfer-loop.*Loop\.page → \/Loop\.page/);
});

t.test('a page can answer with a file', async (t) => {
  const visitor = await openPage(t, '', {
    script: `Page_Load() {
      this.response.contentType = 'text/csv';
      this.response.appendHeader('Content-Disposition', 'attachment; filename=a.csv');
      this.response.write('a<b,');
      this.response.binaryWrite(Buffer.from('c'));
      this.response.end();
    }`,
  });
  t.equal(visitor.html, 'a<b,c');
  t.match(visitor.headers, {
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': 'attachment; filename=a.csv',
  });
});

t.test('a transfer takes a path in any form that a request could', async (t) => {
  const site = await siteWith(
    t,
    {
      'web.config.json': { hiddenPaths: ['inner'] },
      'Go.page': `<script runat="server">Page_Load() { this.server.transfer(this.request.get('to')); }</script>`,
      '中 文/Default.page': `<script runat="server">
        Page_Load() { if (!this.previousPage) this.server.transfer(this.request.rawUrl); }</script>again`,
      'My Page.page': 'spaced',
      '100%25.page': 'as written',
      'inner/Default.aspx': 'inner',
      'inner/b.htm': 'hidden',
      'a.htm': '<b>é</b>',
    },
    { prefix: '/shop' },
  );
  const go = (to) => site.open(`/shop/Go.page?to=${encodeURIComponent(to)}`);
  t.equal((await site.open(encodeURI('/shop/中 文/?a=1'))).html, 'again');
  const reached = {
    'My%20Page.page': 'spaced',
    '~/My Page': 'spaced',
    '100%25.page': 'as written',
    '~/inner/': 'inner',
    inner: 'inner',
    'a.htm': '<b>é</b>',
  };
  for (const [to, html] of Object.entries(reached)) t.equal((await go(to)).html, html, to);
  for (const to of ['web.config.json', 'inner/b.htm', '%', 'Gone.page']) t.equal((await go(to)).status, 500, to);
});

t.test("a failed execute keeps the caller's output and drops the target's", async (t) => {
  for (const kind of ['', 'async']) {
    const site = await siteWith(t, {
      'A.page': `<script runat="server">async Page_Load() {
        this.response.write('before ');
        for (const path of ['B.page', 'Gone.page']) try { await this.server.execute(path); } catch {}
      }</script>main`,
      'B.page': `<script runat="server">${kind} Page_Load() { this.response.write('half'); throw new Error('no'); }</script>`,
    });
    t.equal((await site.open('/A.page')).html, 'before main');
  }
});

t.test(
  'a control takes part in a stage however it came to: by a method, a field, `raise` or a late handler',
  async (t) => {
    const files = {
      'App_Code/Takers.ts': `import { Label } from 'postback';
      export class ByMethod extends Label { onLoad() { this.text += 'load'; } }
      export class Inheriting extends ByMethod {}
      export class ByField extends Label { onPreRender = () => { this.text += 'preRender'; }; }
      export class ByRaise extends Label { raise(event) { this.text += event[0]; } }`,
    };
    const visitor = await openPage(
      t,
      `<%@ Register TagPrefix="my" Namespace="Mine" %><asp:Label runat="server" Text="-" /><asp:Label runat="server" ID="late" />
     <my:ByMethod runat="server" /><my:Inheriting runat="server" /><my:ByField runat="server" /><my:ByRaise runat="server" />`,
      { files, script: "Page_Load() { this.late.on('load', () => { this.late.text = 'late'; }); }" },
    );
    t.same(visitor.texts('span'), ['-', 'late', 'load', 'load', 'preRender', 'ilp']);
  },
);
