import t from 'tap';
import { openPage } from '../../support/site.js';
import { link, logOf, openFilms, source } from './films.js';

const IDLE = '<asp:Button runat="server" ID="idle" /><asp:Label runat="server" ID="said" />';
const bind = (data) =>
  `Page_Load() { if (!this.isPostBack) { this.list.dataSource = ${data}; this.list.dataBind(); } }`;
const CHANGES = source(
  `SelectCommand="SELECT Id, Name, Year FROM Films ORDER BY Id" DeleteCommand="DELETE FROM Films WHERE Id = @Id"
   UpdateCommand="UPDATE Films SET Name = @Name, Year = @Year WHERE Id = @Id" InsertCommand="INSERT INTO Films (Name, Year) VALUES (@Name, 2024)"`,
  '<UpdateParameters><asp:Parameter Name="Year" Type="Int32" /></UpdateParameters>',
);
const command = (name, argument = '') =>
  `<asp:LinkButton runat="server" CommandName="${name}" CommandArgument="${argument}" Text="${name}" />`;
const box = (field) => `<asp:TextBox runat="server" CssClass="${field}" Text='<%# Bind("${field}") %>' />`;

t.test('nested Repeaters keep their rows, also while hidden, and the inner one takes its own commands', async (t) => {
  const body = `<asp:Repeater runat="server" ID="list" OnItemCommand="outer">
      <ItemTemplate><h2><%# Eval("name") %></h2>
        <asp:Repeater runat="server" ID="inner" DataSource='<%# Eval("parts") %>' OnItemCommand="inner">
          <ItemTemplate><asp:LinkButton runat="server" ID="go" Text="<%# Container.dataItem %>" /></ItemTemplate>
        </asp:Repeater></ItemTemplate>
      <AlternatingItemTemplate><h3><%# Item.name %></h3></AlternatingItemTemplate>
    </asp:Repeater>${IDLE}`;
  const script = `${bind("[{ name: '<a>', parts: ['x', 'y'] }, { name: 'b' }]")}
    Page_Init() { this.idle.on('click', () => { this.list.visible = !this.list.visible; }); }
    outer() { this.said.text = 'outer'; }
    inner(sender, e) { this.said.text = e.item.itemIndex + e.commandSource.text + sender.items.count; }`;
  const v = await openPage(t, body, { script });
  await v.click('#idle');
  t.equal(v.count('h2'), 0);
  await v.click('#idle');
  await v.click('#list_inner_0_go_1');
  t.same([v.text('h2'), v.text('h3'), v.text('#said')], ['<a>', 'b', '1y2']);
});

t.test('DataList lays out, skins and edits its items', async (t) => {
  const templates = `<HeaderTemplate>Teas</HeaderTemplate><SeparatorTemplate>|</SeparatorTemplate><FooterTemplate>End</FooterTemplate>
    <ItemTemplate><%# Item %>${command('Edit')}</ItemTemplate><EditItemTemplate><input value="<%# Item %>"></EditItemTemplate>`;
  const script = `${bind("['a', 'b', 'c']")} edit(sender, e) { this.list.editItemIndex = e.item.itemIndex; this.list.dataSource = ['a', 'b', 'c']; this.list.dataBind(); }`;
  const files = {
    'App_Themes/Day/a.skin':
      '<asp:DataList runat="server" ItemStyle-CssClass="item" AlternatingItemStyle-CssClass="other" EditItemStyle-BackColor="Red" />',
  };
  const open = (attributes) =>
    openPage(
      t,
      `<asp:DataList runat="server" ID="list" OnEditCommand="edit" ${attributes}>${templates}</asp:DataList>${IDLE}`,
      { script, files, directive: 'Theme="Day"' },
    );
  const v = await open('RepeatColumns="2" RepeatDirection="Horizontal" ShowFooter="false" UseAccessibleHeader="true"');
  t.same(v.texts('tr'), ['Teas', 'aEdit|bEdit|', 'cEdit']);
  t.equal(v.attr('th[scope=col]', 'colspan'), '4');
  await v.click('.other a');
  await v.click('#idle');
  t.same([v.value('.other input'), v.attr('.other', 'style')], ['b', 'background-color:Red;']);
  t.same((await open('')).texts('tr'), ['Teas', 'aEdit', '|', 'bEdit', '|', 'cEdit', 'End']);
  const flow = await open('RepeatLayout="Flow" RepeatDirection="Horizontal"');
  t.same([flow.count('table'), flow.count('span#list > span'), flow.count('#list br')], [0, 7, 2]);
});

for (const state of ['true', 'false']) {
  t.test(`ListView sorts, pages, edits, inserts and deletes, with EnableViewState="${state}"`, async (t) => {
    const body = `<asp:ListView runat="server" ID="list" DataSourceID="films" DataKeyNames="Id" InsertItemPosition="LastItem" EnableViewState="${state}">
      <LayoutTemplate>${command('Sort', 'Name')}<ul><li runat="server" id="itemPlaceholder" /></ul>
        <asp:DataPager runat="server" ID="pager" PageSize="2"><Fields><asp:NumericPagerField ButtonCount="2" />
          <asp:TemplatePagerField><PagerTemplate><i><%# Container.startRowIndex %> of <%# Container.totalRowCount %></i></PagerTemplate></asp:TemplatePagerField>
        </Fields></asp:DataPager></LayoutTemplate>
      <ItemTemplate><li><b><%# Eval("Name") %></b>${command('Edit')}${command('Delete')}</li></ItemTemplate>
      <EditItemTemplate><li class="edit">${box('Name')}${box('Year')}${command('Update')}</li></EditItemTemplate>
      <InsertItemTemplate><li class="new">${box('Name')}${command('Insert')}</li></InsertItemTemplate>
    </asp:ListView>${CHANGES}`;
    const v = await openFilms(t, body);
    await v.click(link('Sort'));
    await v.click(link('2', '#list_pager'));
    t.same([v.texts('b'), v.text('i')], [['Low Tide', 'Paper Kites'], '2 of 5']);
    await v.click(link('Edit'));
    await v.fill('.edit .Name', 'Mud').fill('.Year', 'x').click(link('Update'));
    t.same([v.count('[role=alert]'), v.value('.edit .Name')], [1, 'Mud']);
    await v.fill('.Year', '1').click(link('Update'));
    await v.fill('.new input', 'Nova').click(link('Insert'));
    t.same([v.texts('b'), v.value('.new input')], [['Mud', 'Nova'], '']);
    await v.click(link('...'));
    await v.click(link('Delete'));
    await v.click(link('Delete'));
    t.same([v.texts('b'), v.text('i')], [['Mud', 'Nova'], '2 of 4']);
  });
}

t.test('ListView groups its items, and has a template for none', async (t) => {
  const body = `<asp:ListView runat="server" ID="list" GroupItemCount="2">
    <LayoutTemplate><main><asp:PlaceHolder runat="server" ID="groupPlaceholder" /></main></LayoutTemplate>
    <GroupTemplate><p><asp:PlaceHolder runat="server" ID="itemPlaceholder" /></p></GroupTemplate>
    <GroupSeparatorTemplate><hr></GroupSeparatorTemplate><ItemSeparatorTemplate>,</ItemSeparatorTemplate>
    <ItemTemplate><%# Item %></ItemTemplate><EmptyItemTemplate>-</EmptyItemTemplate><EmptyDataTemplate><em>None</em></EmptyDataTemplate>
  </asp:ListView>${IDLE}`;
  const v = await (await openPage(t, body, { script: bind('[1, 2, 3]') })).click('#idle');
  t.same([v.texts('p'), v.count('hr'), v.count('em')], [['1,2', '3,-'], 1, 0]);
  const none = await (await openPage(t, body, { script: bind('[]') })).click('#idle');
  t.same([none.count('main'), none.text('em')], [0, 'None']);
  t.match(logOf(await openPage(t, body.replace('groupPlaceholder', 'x'), { script: bind('[1]') })), /groupPlaceholder/);
});

t.test('a DataPager with a QueryStringField makes plain links', async (t) => {
  const body = `<asp:DataPager runat="server" ID="pager" PagedControlID="list" PageSize="2" QueryStringField="p">
      <Fields><asp:NextPreviousPagerField ShowLastPageButton="true" /></Fields></asp:DataPager>
    <asp:ListView runat="server" ID="list"><ItemTemplate><b><%# Item %></b></ItemTemplate></asp:ListView>`;
  const v = await openPage(t, body, { script: bind('[1, 2, 3, 4, 5]'), query: '?k=v&p=junk' });
  t.equal(v.text('.aspNetDisabled'), 'Previous');
  t.same((await v.click(link('Next'))).texts('b'), ['3', '4']);
  t.equal(v.link(link('Last')), '/Default.page?k=v&p=3');
  t.same((await v.open('/?p=99')).texts('b'), ['5']);
});

t.test('DetailsView pages, changes mode and deletes, in a skin', async (t) => {
  const files = {
    'App_Themes/Day/a.skin':
      '<asp:DetailsView runat="server" FieldHeaderStyle-CssClass="label" AlternatingRowStyle-CssClass="other" CommandRowStyle-CssClass="commands" PagerStyle-CssClass="pager" />',
  };
  const body = `<asp:DetailsView runat="server" ID="view" DataSourceID="films" DataKeyNames="Id" AllowPaging="true" HeaderText="Film"
    AutoGenerateEditButton="true" AutoGenerateDeleteButton="true" AutoGenerateInsertButton="true" />${CHANGES}`;
  const v = await openFilms(t, body, { files, directive: 'Theme="Day"' });
  t.same(
    [v.text('tr'), v.texts('.label'), v.texts('.commands a')],
    ['Film', ['Id', 'Name', 'Year'], ['Edit', 'Delete', 'New']],
  );
  await v.click(link('5', '.pager'));
  await v.click(link('Edit'));
  t.equal(v.count('#view input'), 2, 'the key is not editable');
  await v.fill('[title=Name]', 'Kites').click(link('Update'));
  t.equal(v.text('.other'), 'NameKites');
  await v.click(link('New'));
  t.equal(v.count('.pager'), 0);
  await v.click(link('Cancel'));
  await v.click(link('Delete'));
  t.equal(v.text('.other'), 'NameCold Supper');
});

t.test('a FormView follows a grid, and a bound list inside it takes its Bind value', async (t) => {
  const body = `<asp:FormView runat="server" ID="view" DataSourceID="films" DataKeyNames="Id" DefaultMode="Edit" RenderOuterTable="false" EmptyDataText="Pick one">
      <EditItemTemplate><asp:DropDownList runat="server" ID="year" DataSourceID="all" DataValueField="Year" SelectedValue='<%# Bind("Year") %>' />${command('Update')}</EditItemTemplate>
    </asp:FormView>
    <asp:GridView runat="server" ID="grid" DataSourceID="all" DataKeyNames="Id" AutoGenerateSelectButton="true" />
    ${source('SelectCommand="SELECT Id, Year FROM Films ORDER BY Id"').replace('"films"', '"all"')}
    ${source(
      'SelectCommand="SELECT Id, Year FROM Films WHERE Id = @Id" UpdateCommand="UPDATE Films SET Year = @Year WHERE Id = @Id"',
      '<SelectParameters><asp:ControlParameter Name="Id" ControlID="grid" PropertyName="SelectedValue" /></SelectParameters>',
    )}`;
  const v = await openFilms(t, body);
  t.match(v.text('form'), /Pick one/);
  await v.click('a[data-argument="Select$2"]');
  t.same([v.value('#view_year'), v.count('table')], ['1974', 1]);
  await v.choose('#view_year', '2011');
  await v.click(link('Update'));
  t.same(await v.query('SELECT Year FROM Films WHERE Id = 3'), ['2011']);
});

t.test('a FormView with no data source shows its form for inserting', async (t) => {
  const body = `<asp:FormView runat="server" DefaultMode="Insert" OnItemInserting="add"><InsertItemTemplate>${box('Name')}${command('Insert')}</InsertItemTemplate></asp:FormView>${IDLE}`;
  const v = await openPage(t, body, { script: 'add(sender, e) { this.said.text = e.values.Name; }' });
  t.equal((await v.fill('.Name', 'Ann').click(link('Insert'))).text('#said'), 'Ann');
});

t.test('lists bind to values, before they are on a page too, and keep their items when there is no data', async (t) => {
  const script = `import { DropDownList } from 'postback';
    Page_Load() {
      const list = Object.assign(new DropDownList(), { id: 'made', dataTextFormatString: '<{0:N1}>', selectedValue: '2', dataSource: [1, 2] });
      list.dataBind();
      this.fixed.dataBind();
      this.form.controls.add(list);
    }`;
  const v = await openPage(
    t,
    '<asp:DropDownList runat="server" ID="fixed"><asp:ListItem>a</asp:ListItem></asp:DropDownList>',
    { script },
  );
  t.same([v.texts('option'), v.value('#made')], [['a', '<1.0>', '<2.0>'], '2']);
});

t.test('a bound list without view state keeps what was chosen', async (t) => {
  const body = `<asp:DropDownList runat="server" ID="list" DataSourceID="films" DataTextField="Name" DataValueField="Id" EnableViewState="false" />${IDLE}${CHANGES}`;
  const v = await openFilms(t, body, { script: 'Page_Load() { this.said.text = this.list.selectedValue; }' });
  await v.choose('#list', 'Zinc');
  await v.click('#idle');
  t.same([v.text('#said'), v.value('#list')], ['3', '3']);
  t.equal((await v.submit({ list: '99' })).status, 400);
});

t.test('a ListView has no element, so it reports the style properties that it inherits', async (t) => {
  const { status, site } = await openPage(t, '<asp:ListView runat="server" CssClass="x" Font-Bold="true" />');
  t.equal(status, 200);
  t.equal(site.log.match(/unsupported-property/g).length, 2);
});
