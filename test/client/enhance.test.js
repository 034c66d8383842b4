import fs from 'node:fs';
import t from 'tap';
import { computed, IN_CHROMIUM, loading } from '../support/browser.js';
import { button, hold, press, serve, settled, startBrowsing } from '../support/fetched-postbacks.js';
import { page as pageOf } from '../support/site.js';

const LOG = '<asp:Label runat="server" ID="log" />';

const enhanced = (body, script, files) => ({
  'web.config.json': { pages: { enhance: true } },
  'pages/Default.page': pageOf(LOG + body, { script }),
  ...files,
});

const pathOf = (page) => page.url().replace(/^http:\/\/[^/]*/, '');

t.test('enhanced postbacks', IN_CHROMIUM, async (t) => {
  const open = await startBrowsing(t);

  await t.test('the old theme stays until the new one has loaded', async (t) => {
    const page = await open(
      t,
      enhanced(
        button('dusk'),
        `Page_PreInit() { this.theme = this.session.get('theme') ?? 'Day'; }
         dusk_Click() { this.session.set('theme', 'Night'); this.server.transfer(this.request.path); }`,
        {
          'App_Themes/Day/a.css': 'body { color: red }',
          'App_Themes/Night/a.css': 'body { color: blue }',
          'App_Themes/Night/a.skin': '<asp:Label runat="server" Text="night" />',
        },
      ),
    );
    await page.addStyleTag({ content: 'body { margin: 3px }' });
    const look = async () => [await page.innerText('#log'), await computed(page, 'body', 'color')];
    const { arrived, release } = await hold(page, (request) => request.url().includes('Night'));
    await page.click('#dusk');
    await arrived;
    t.same(await look(), ['', 'rgb(255, 0, 0)']);
    await settled(page, release);
    t.same(await look(), ['night', 'rgb(0, 0, 255)']);
    t.equal(await page.locator('link').count(), 1);
    t.equal(await computed(page, 'body', 'margin-top'), '3px', "a script's own style is left alone");
    t.equal(await page.evaluate('document.activeElement.id'), 'dusk');
  });

  await t.test('a redirect changes the address, and Back and Forward work', async (t) => {
    const page = await open(
      t,
      enhanced(button('go'), `go_Click() { this.response.redirect('~/shop/Next.page?a=1#end'); }`, {
        'pages/shop/Next.page': pageOf(`${LOG}<div style="height:300vh"></div><p id="end">${button('again')}</p>`, {
          head: '<link rel="stylesheet" href="own.css"><script src="own.js"></script>',
          script: `again_Click() { this.log.text = this.request.rawUrl; }`,
        }),
        'pages/shop/own.css': 'body { color: blue }',
        'pages/shop/own.js': 'window.runs = (window.runs ?? 0) + 1;',
      }),
    );
    await press(page, '#go');
    t.same([pathOf(page), await computed(page, 'body', 'color')], ['/shop/Next.page?a=1#end', 'rgb(0, 0, 255)']);
    t.ok(await page.evaluate('scrollY > 0'));
    await press(page, '#again');
    t.same([await page.innerText('#log'), await page.evaluate('runs')], ['/shop/Next.page?a=1', 1]);
    await loading(page, () => page.evaluate('history.back()'));
    t.ok(await page.isVisible('#go'));
    await loading(page, () => page.evaluate('history.forward()'));
    t.ok(await page.isVisible('#again'));
  });

  await t.test('a redirect to the same page adds no history', async (t) => {
    const page = await open(t, enhanced(button('go'), `go_Click() { this.response.redirect(this.request.rawUrl); }`));
    const before = await page.evaluate('history.length');
    await press(page, '#go');
    t.same(await page.evaluate('[history.length, loads]'), [before, 1]);
  });

  await t.test('a redirect to another origin is a real load', async (t) => {
    const other = await serve(t, { 'pages/Default.page': pageOf('<h1>Elsewhere</h1>') });
    const page = await open(t, enhanced(button('go'), `go_Click() { this.response.redirect('${other}/'); }`));
    await loading(page, () => page.click('#go'));
    t.equal(await page.innerText('h1'), 'Elsewhere');
  });

  await t.test('a transfer and a cross-page post show the other page, which then posts back', async (t) => {
    const files = enhanced(
      button('go') + button('cross', 'PostBackUrl="~/shop/Next.page"'),
      `go_Click() { this.server.transfer('~/shop/Next.page'); } cross_Click() {}`,
      { 'pages/shop/Next.page': pageOf(LOG + button('again'), { script: `again_Click() { this.log.text += 'x'; }` }) },
    );
    const page = await open(t, files);
    for (const [first, address] of [
      ['#go', '/Default.page'],
      ['#cross', '/shop/Next.page'],
    ]) {
      await page.goto('/Default.page');
      await press(page, first);
      t.equal(pathOf(page), address);
      await press(page, '#again');
      await press(page, '#again');
      t.same([await page.innerText('#log'), pathOf(page)], ['xx', '/shop/Next.page']);
    }
  });

  await t.test('a file is uploaded once', async (t) => {
    const page = await open(
      t,
      enhanced(
        `<asp:FileUpload runat="server" ID="photo" />${button('go')}`,
        `go_Click() { this.log.text = this.photo.hasFile ? String(this.photo.fileBytes) : 'none'; }`,
      ),
    );
    await page.setInputFiles('#photo', { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('bytes') });
    await press(page, '#go');
    t.equal(await page.innerText('#log'), 'bytes');
    await press(page, '#go');
    t.equal(await page.innerText('#log'), 'none');
  });

  await t.test('an answer that is a file is downloaded', async (t) => {
    const page = await open(
      t,
      enhanced(
        button('go'),
        `go_Click() {
          this.response.contentType = 'text/csv';
          this.response.appendHeader('Content-Disposition', 'attachment; filename="café.csv"');
          this.response.write('a,b');
          this.response.end();
        }`,
      ),
    );
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, '#go')]);
    t.same([download.suggestedFilename(), fs.readFileSync(await download.path(), 'utf8')], ['café.csv', 'a,b']);
    t.ok(await page.isVisible('#go'));
  });

  await t.test('a script in markup runs when it first appears', async (t) => {
    const page = await open(
      t,
      enhanced(
        `<script>var ran = ['first'];</script>${button('go')}<noscript><p id="fallback">Off</p></noscript>
         <asp:PlaceHolder runat="server" ID="more" Visible="false"><script>ran.push('more');</script></asp:PlaceHolder>`,
        `go_Click() { this.more.visible = true; }`,
      ),
    );
    await press(page, '#go');
    await press(page, '#go');
    t.same([await page.evaluate('ran'), await page.locator('#fallback').count()], [['first', 'more'], 0]);
  });

  await t.test("the scripts in another page's body run, though this one has them too", async (t) => {
    const script = '<script>window.runs = (window.runs ?? 0) + 1;</script>';
    const page = await open(
      t,
      enhanced(script + button('go'), `go_Click() { this.server.transfer('Next.page'); }`, {
        'pages/Next.page': pageOf(script),
      }),
    );
    await press(page, '#go');
    t.equal(await page.evaluate('runs'), 2);
  });

  await t.test('focus() moves the focus, DefaultFocus does not, and validators still run first', async (t) => {
    const page = await open(
      t,
      enhanced(
        `<asp:TextBox runat="server" ID="first" /><asp:TextBox runat="server" ID="second" />${button('go')}${button('point')}
         <asp:RequiredFieldValidator runat="server" ID="needed" ControlToValidate="first" ErrorMessage="Needed" />`,
        `Page_Load() { this.form.defaultFocus = 'first'; } go_Click() {} point_Click() { this.second.focus(); }`,
      ),
    );
    const focused = () => page.evaluate('document.activeElement.id');
    await page.fill('#first', 'x');
    await press(page, '#go');
    t.equal(await focused(), 'go');
    await press(page, '#point');
    t.equal(await focused(), 'second');
    await page.fill('#first', '');
    await page.click('#go');
    t.same([await page.isVisible('#needed'), await page.evaluate('loads')], [true, 2]);
  });
});
