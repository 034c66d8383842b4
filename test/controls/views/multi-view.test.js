import t from 'tap';
import { openPage } from '../../support/site.js';

const command = (id, name, argument = '') =>
  `<asp:Button runat="server" ID="${id}" CommandName="${name}" CommandArgument="${argument}" />`;

const tabs = (attributes = 'ActiveViewIndex="0"') => `
  <asp:MultiView runat="server" ID="tabs" ${attributes} OnActiveViewChanged="changed">
    <asp:View runat="server" ID="one" OnActivate="entered" OnDeactivate="left">
      <h2>One</h2><asp:TextBox runat="server" ID="note" /><asp:CheckBox runat="server" ID="tick" />
      ${command('next', 'NextView')}${command('before', 'PrevView')}${command('third', 'SwitchViewByIndex', '2')}
      ${command('nowhere', 'SwitchViewByID', 'nowhere')}${command('beyond', 'SwitchViewByIndex', '7')}
    </asp:View>
    <asp:View runat="server" ID="two" OnActivate="entered"><h2>Two</h2>${command('back', 'PrevView')}</asp:View>
    <asp:View runat="server" ID="three">
      <h2>Three</h2>${command('first', 'SwitchViewByID', 'ONE')}${command('past', 'NextView')}
    </asp:View>
  </asp:MultiView>
  <asp:Button runat="server" ID="stay" />
  <asp:Label runat="server" ID="log" EnableViewState="false" />`;

const script = `
  async entered(view) { await new Promise(setImmediate); this.log.text += 'enter ' + view.id + ','; }
  left(view) { this.log.text += 'leave ' + view.id + ','; }
  changed() { this.log.text += 'changed'; }`;

t.test('commands switch views, and a hidden view keeps its fields', async (t) => {
  const visitor = await openPage(t, tabs(), { script });
  await visitor.fill('#note', 'kept').check('#tick');
  for (const [button, shown] of [
    ['#next', ['Two']],
    ['#stay', ['Two']],
    ['#back', ['One']],
    ['#third', ['Three']],
    ['#first', ['One']],
  ]) {
    t.same((await visitor.click(button)).texts('h2'), shown, button);
  }
  t.equal(visitor.value('#note'), 'kept');
  t.ok(visitor.isChecked('#tick'));
  t.same((await visitor.click('#before')).texts('h2'), [], 'there is nothing before the first');
});

t.test('events come in order, for the first view and for each change', async (t) => {
  const visitor = await openPage(t, tabs(), { script });
  t.equal(visitor.text('#log'), 'enter one,changed');
  t.equal((await visitor.click('#next')).text('#log'), 'leave one,enter two,changed');
  t.equal((await visitor.click('#stay')).text('#log'), '');
});

t.test('the active view outlives view state being off', async (t) => {
  const visitor = await openPage(t, tabs('ActiveViewIndex="0" EnableViewState="false"'), { script });
  await visitor.click('#next');
  t.same((await visitor.click('#stay')).texts('h2'), ['Two']);
});

t.test('the validators of a hidden view pass', async (t) => {
  const visitor = await openPage(
    t,
    `<asp:MultiView runat="server"><asp:View runat="server">
       <asp:TextBox runat="server" ID="note" /><asp:RequiredFieldValidator runat="server" ControlToValidate="note" />
     </asp:View></asp:MultiView><asp:Button runat="server" ID="go" OnClick="go_Click" />`,
    { script: 'go_Click() { this.go.text = String(this.isValid); }' },
  );
  t.equal((await visitor.click('#go')).attr('#go', 'value'), 'true');
});

t.test('a button in a hidden view is refused', async (t) => {
  const visitor = await openPage(t, tabs(), { script });
  t.equal((await visitor.submit({ back: '' })).status, 400);
});

t.test('a view that does not exist is an error that names the control', async (t) => {
  const visitor = await openPage(t, tabs(), { script });
  await visitor.click('#nowhere');
  t.match(visitor.site.log, 'MultiView "tabs" has no view with the ID "nowhere"');
  await (await visitor.open('/')).click('#beyond');
  t.match(visitor.site.log, 'must be from 0 to 2, or -1, not 7');
  t.equal((await openPage(t, tabs('ActiveViewIndex="3"'), { script })).status, 500);
});

t.test('code can add views, and the controls in a view take skins', async (t) => {
  const visitor = await openPage(t, '<asp:MultiView runat="server" ID="tabs" />', {
    directive: 'Theme="Ink"',
    files: { 'App_Themes/Ink/a.skin': '<asp:Label runat="server" CssClass="inked" />' },
    script: `import { Label, View } from 'postback';
      Page_Load() {
        const view = new View();
        view.controls.add(Object.assign(new Label(), { text: 'Made' }));
        this.tabs.views.add(view);
        this.tabs.setActiveView(view);
      }`,
  });
  t.equal(visitor.text('.inked'), 'Made');
});

t.test('text between views is dropped, but code there is a mistake', async (t) => {
  const view = (text) => `<asp:View runat="server"><h2>${text}</h2></asp:View>`;
  const open = (inside) =>
    openPage(t, `<main><asp:MultiView runat="server" ActiveViewIndex="1">${inside}</asp:MultiView></main>`);
  const loose = `<table><tr><td>${view('a')}&nbsp;<br><!-- note -->${view('b')}</td></tr></table>`;
  for (const inside of [loose, `&nbsp;<Views>${loose}</Views>`])
    t.match((await open(inside)).html, '<main><h2>b</h2></main>');
  t.match((await open(`${view('a')}<% if (false) { %>${view('b')}<% } %>`)).site.log, /misplaced-code/);
});
