import t from 'tap';
import { computed, IN_CHROMIUM, loading } from '../support/browser.js';
import { button, hold, press, settled, startBrowsing } from '../support/fetched-postbacks.js';
import { page as pageOf } from '../support/site.js';

const inPanel = (content, { outside = '', triggers = '', ...options } = {}) => ({
  'pages/Default.page': pageOf(
    `<asp:ScriptManager runat="server" />
     <asp:UpdatePanel runat="server" ID="box" UpdateMode="Conditional">
       <ContentTemplate><asp:Label runat="server" ID="log" />${content}</ContentTemplate><Triggers>${triggers}</Triggers>
     </asp:UpdatePanel>${outside}`,
    options,
  ),
});

t.test('partial postbacks', IN_CHROMIUM, async (t) => {
  const open = await startBrowsing(t);

  await t.test('only the panel and the title change, and a postback from outside loads the page', async (t) => {
    const page = await open(
      t,
      inPanel(button('go'), {
        outside: `<asp:Label runat="server" ID="aside" Text="old" />${button('whole')}`,
        script: `go_Click() { this.log.text = this.aside.text = this.title = 'new'; } whole_Click() {}`,
      }),
    );
    await press(page, '#go');
    t.same([await page.innerText('#log'), await page.innerText('#aside'), await page.title()], ['new', 'old', 'new']);
    t.equal(await page.evaluate('loads'), 1);
    await loading(page, () => page.click('#whole'));
    t.equal(await page.innerText('#aside'), 'new');
  });

  await t.test('scripts written for Microsoft Ajax hear of each postback, and can cancel one', async (t) => {
    const outside = `<script>
      var heard = [Sys.CultureInfo.CurrentCulture.name];
      function pageLoad(sender, args) { heard.push('load ' + args.get_isPartialLoad()); }
      var requests = Sys.WebForms.PageRequestManager.getInstance();
      requests.add_initializeRequest((sender, args) => args.set_cancel(args.get_postBackElement() === $get('never')));
      requests.add_beginRequest((sender, args) => heard.push('begin ' + args.get_postBackElement().id));
      requests.add_endRequest((sender, args) => {
        heard.push(args.get_error() ? 'failed' : 'end');
        args.set_errorHandled(true);
      });
    </script>`;
    const page = await open(
      t,
      inPanel(button('go') + button('never'), {
        outside,
        directive: 'Culture="de-DE"',
        script:
          'Page_Load() { ScriptManager.getCurrent(this).enableScriptGlobalization = true; } go_Click() {} never_Click() {}',
      }),
    );
    await page.click('#never');
    await press(page, '#go');
    await page.route('**', (route) => route.abort());
    await press(page, '#go');
    t.same(await page.evaluate('heard'), ['de-DE', 'load false', 'begin go', 'load true', 'end', 'begin go', 'failed']);
    t.equal(await page.locator('.postback-error').count(), 0);
  });

  await t.test('what the visitor does meanwhile is kept, and what the server changes is shown', async (t) => {
    const page = await open(
      t,
      inPanel(
        `<asp:TextBox runat="server" ID="sent" /><asp:TextBox runat="server" ID="later" /><input id="unposted">
         <asp:TextBox runat="server" ID="long" TextMode="MultiLine" /><asp:CheckBox runat="server" ID="tick" />
         <asp:DropDownList runat="server" ID="pick"><asp:ListItem>a</asp:ListItem><asp:ListItem>b</asp:ListItem></asp:DropDownList>
         ${button('go')}<div style="height:300vh"></div>`,
        { script: `go_Click() { this.log.text = this.sent.text; this.sent.text = ''; }` },
      ),
    );
    const { release } = await hold(page);
    await page.fill('#sent', 'one');
    await page.fill('#unposted', 'two');
    await page.click('#go');
    await page.check('#tick');
    await page.selectOption('#pick', 'b');
    await page.fill('#long', 'three');
    await page.fill('#later', 'four');
    await page.keyboard.press('ArrowLeft');
    await page.evaluate(() => scrollTo(0, 200));
    await settled(page, release);
    t.equal(await page.evaluate('scrollY'), 200);
    await page.keyboard.type('-');
    const values = await Promise.all(
      ['#sent', '#unposted', '#long', '#later', '#pick'].map((id) => page.inputValue(id)),
    );
    t.same([await page.innerText('#log'), ...values], ['one', '', 'two', 'three', 'fou-r', 'b']);
    t.ok(await page.isChecked('#tick'));
  });

  await t.test('postbacks take turns; a double click is one, and a button that has gone sends none', async (t) => {
    const page = await open(
      t,
      inPanel(button('a') + button('b') + button('c'), {
        script: `a_Click() { this.log.text += 'a'; this.c.visible = false; }
          b_Click() { this.log.text += 'b'; } c_Click() { this.log.text += 'c'; }`,
      }),
    );
    const { release } = await hold(page);
    for (const id of ['#a', '#a', '#c', '#b']) await page.click(id);
    await settled(page, release);
    t.equal(await page.innerText('#log'), 'ab');
  });

  await t.test("a waiting command is dropped when its row has become another's", async (t) => {
    const page = await open(
      t,
      inPanel(`<asp:GridView runat="server" ID="grid" AutoGenerateDeleteButton="true" OnRowDeleting="remove" />`, {
        script: `Page_Load() { if (!this.isPostBack) this.show(['a', 'b', 'c']); }
            remove(grid, e) { this.show(this.viewState.get('names').toSpliced(e.rowIndex, 1)); }
            show(names) {
              this.viewState.set('names', names);
              this.log.text = names.join('');
              this.grid.dataSource = names.map((name) => ({ name }));
              this.grid.dataBind();
            }`,
      }),
    );
    const { release } = await hold(page);
    await page.click('tr:has(td:text-is("a")) a');
    await page.click('tr:has(td:text-is("b")) a');
    await settled(page, release);
    t.equal(await page.innerText('#log'), 'bc');
    await press(page, 'tr:has(td:text-is("b")) a');
    t.equal(await page.innerText('#log'), 'c');
  });

  await t.test('fields that an update brings can post back', async (t) => {
    const posting = 'AutoPostBack="true" runat="server"';
    const page = await open(
      t,
      inPanel(
        `${button('go')}<asp:Panel runat="server" ID="more" Visible="false">
           <asp:RadioButton ${posting} ID="tea" GroupName="drink" />
           <asp:CheckBoxList ${posting} ID="extras"><asp:ListItem>milk</asp:ListItem></asp:CheckBoxList>
         </asp:Panel>`,
        {
          script: `go_Click() { this.more.visible = true; }
            Page_PreRender() { this.log.text = this.tea.checked + ' ' + this.extras.selectedValue; }`,
        },
      ),
    );
    for (const selector of ['#go', '#tea', '#extras input']) await press(page, selector);
    t.equal(await page.innerText('#log'), 'true milk');
  });

  await t.test('progress shows for its own panel while the answer is awaited', async (t) => {
    const progress = (id, attributes) =>
      `<asp:UpdateProgress runat="server" ID="${id}" DisplayAfter="0" ${attributes}><ProgressTemplate>Wait</ProgressTemplate></asp:UpdateProgress>`;
    const outside = `${progress('any', 'DynamicLayout="false"')}${progress('other', 'AssociatedUpdatePanelID="second"')}
      <asp:UpdatePanel runat="server" ID="second" />`;
    const page = await open(
      t,
      inPanel(button('go') + progress('own', 'AssociatedUpdatePanelID="box"'), { outside, script: 'go_Click() {}' }),
    );
    const shown = () => Promise.all(['#own', '#any', '#other'].map((id) => page.isVisible(id)));
    t.same(await shown(), [false, false, false]);
    const { release } = await hold(page);
    await page.click('#go');
    await page.waitForSelector('#any');
    t.same(await shown(), [true, true, false]);
    await settled(page, release);
    t.same(await shown(), [false, false, false]);
  });

  await t.test('a failed request leaves the page usable and says so', async (t) => {
    const page = await open(t, inPanel(button('go'), { script: `go_Click() { this.log.text += 'x'; }` }));
    await page.route('**', (route) => route.abort(), { times: 1 });
    await press(page, '#go');
    t.match(await page.innerText('[role=alert]'), 'No answer');
    await press(page, '#go');
    t.same([await page.innerText('#log'), await page.locator('[role=alert]').count()], ['x', 0]);
  });

  await t.test('__doPostBack with the ID of a panel updates it', async (t) => {
    const page = await open(
      t,
      inPanel('', { script: `Page_Load() { this.log.text = this.request.get('__EVENTARGUMENT'); }` }),
    );
    await settled(page, () => page.evaluate(`__doPostBack('box', 'hello')`));
    t.equal(await page.innerText('#log'), 'hello');
  });

  await t.test('a timer outside the panel is started and stopped from inside', async (t) => {
    const page = await open(
      t,
      inPanel(button('go'), {
        outside: '<asp:Timer runat="server" ID="clock" Interval="20" Enabled="false" OnTick="tick" />',
        triggers: '<asp:AsyncPostBackTrigger ControlID="clock" EventName="Tick" />',
        script: `go_Click() { this.clock.enabled = true; }
          tick() { this.log.text += 'x'; this.clock.enabled = this.log.text.length < 3; }`,
      }),
    );
    await page.click('#go');
    await page.waitForSelector('#log:text-is("xxx")');
    t.same([await page.getAttribute('#clock', 'data-interval'), await page.evaluate('loads')], [null, 4]);
  });

  await t.test('a change of theme updates the whole page', async (t) => {
    const page = await open(t, {
      ...inPanel('<asp:ThemePicker runat="server" ID="picker" />', {
        outside: '<asp:Label runat="server" ID="aside" />',
      }),
      'web.config.json': { pages: { theme: 'Day' } },
      'App_Themes/Day/a.css': 'body { color: red }',
      'App_Themes/Night/a.css': 'body { color: blue }',
      'App_Themes/Night/a.skin': '<asp:Label runat="server" Text="night" />',
    });
    await settled(page, () => page.selectOption('#picker', 'Night'));
    t.same([await page.innerText('#aside'), await computed(page, 'body', 'color')], ['night', 'rgb(0, 0, 255)']);
  });

  await t.test('an error page replaces the page, and a redirect loads the next', async (t) => {
    const page = await open(t, {
      ...inPanel(button('fail') + button('leave'), {
        script: `fail_Click() { throw new Error('no'); } leave_Click() { this.response.redirect('~/Next.page#end'); }`,
      }),
      'pages/Next.page': pageOf('<h1>Next</h1>'),
    });
    await press(page, '#fail');
    t.match(await page.innerText('h1'), '500');
    await loading(page, () => page.evaluate('history.back()'));
    await loading(page, () => page.click('#leave'));
    t.match(page.url(), /\/Next\.page#end$/);
  });

  for (const policy of ["script-src 'self' 'nonce-NONCE'", "script-src 'nonce-NONCE' 'strict-dynamic'"]) {
    await t.test(`registered scripts run once each, in order, under ${policy}`, async (t) => {
      const files = {
        ...inPanel(button('go'), {
          script: `go_Click() {
            this.clientScript.registerStartupScript('late', 'ran.push(document.getElementById("log").textContent)');
            this.clientScript.registerClientScriptInclude('lib', 'lib.js');
            this.clientScript.registerClientScriptBlock('early', '<script>ran.push("block")</' + 'script><script>ran.push("unvouched")</' + 'script>');
            this.log.text += 'x';
          }`,
        }),
        'pages/lib.js': 'window.ran = ["lib"];',
      };
      const page = await open(t, files, { policy });
      await press(page, '#go');
      await press(page, '#go');
      t.same(await page.evaluate('ran'), ['lib', 'block', 'x', 'block', 'xx']);
    });
  }

  await t.test('a submit statement can stop a postback', async (t) => {
    const page = await open(
      t,
      inPanel(button('go'), {
        script: `Page_Load() { this.clientScript.registerOnSubmitStatement('ask', 'return window.isSure === true'); }
          go_Click() { this.log.text += 'x'; }`,
      }),
    );
    await page.click('#go');
    t.equal(await page.locator('[data-postback-busy]').count(), 0);
    await page.evaluate('isSure = true');
    await press(page, '#go');
    t.equal(await page.innerText('#log'), 'x');
  });
});
