import t from 'tap';
import { openPage } from '../../support/site.js';
import { link, logOf, openFilms, rowWith, source } from './films.js';

const SKIN = `<asp:GridView runat="server" CssClass="grid" ForeColor="Gray" CellPadding="4">
  <HeaderStyle BackColor="Navy" ForeColor="White" /><FooterStyle Font-Bold="true" />
  <RowStyle CssClass="row" HorizontalAlign="Left" Wrap="false" /><AlternatingRowStyle BackColor="Silver" ForeColor="Maroon" />
  <SelectedRowStyle CssClass="chosen" /><EditRowStyle BackColor="Yellow" />
  <SortedAscendingCellStyle BackColor="Ivory" /><SortedAscendingHeaderStyle CssClass="up" />
</asp:GridView>`;

const FIELDS = `<Columns>
  <asp:BoundField DataField="Name" HeaderText="Film" SortExpression="Name" FooterText="End"><ItemStyle Width="9em" Wrap="false" /></asp:BoundField>
  <asp:BoundField DataField="Price" DataFormatString="<i>{0:C}</i>" HtmlEncodeFormatString="false" ItemStyle-HorizontalAlign="Right" />
  <asp:BoundField DataField="Year" Visible="false" />
  <asp:ButtonField DataTextField="Name" CommandName="Play" ItemStyle-ForeColor="Green" />
  <asp:CommandField ShowEditButton="true" ShowSelectButton="true" />
</Columns>`;

const gridOf = (visitor) => /<div><table.*<\/table><\/div>/s.exec(visitor.html)[0];
const stateOf = (visitor) => visitor.value('[name=__VIEWSTATE]');

for (const skinStyles of ['inline', 'classes']) {
  t.test(`rows that are only values render as rows that are controls, with ${skinStyles} styles`, async (t) => {
    async function play(script, tag = 'asp:GridView') {
      const body = `<%@ Register TagPrefix="my" Namespace="Mine" %>
        <${tag} runat="server" ID="grid" DataSourceID="films" DataKeyNames="Id" AutoGenerateColumns="false" AllowSorting="true"
          ShowFooter="true" AllowPaging="true" PageSize="4">${FIELDS}</${tag}>${source('SelectCommand="SELECT * FROM Films"')}`;
      const files = {
        'App_Themes/Day/grid.skin': `<%@ Register TagPrefix="my" Namespace="Mine" %>${SKIN.replaceAll('asp:GridView', tag)}`,
        'App_Code/Grids.ts': `import { GridView } from 'postback';
          export class Rendering extends GridView { render(writer) { for (const row of this.rows) row.cells[0].text; super.render(writer); } }
          export class Watching extends GridView { onRowDataBound(e) { return super.onRowDataBound(e); } }`,
      };
      const v = await openFilms(t, body, { script, files, config: { pages: { theme: 'Day', skinStyles } } });
      const pages = [gridOf(v)];
      for (const target of ['Sort$Name', 'Select$1', 'Play$2', 'Edit$2', 'Cancel$2', 'Page$2']) {
        await v.click(`a[data-argument="${target}"]`);
        pages.push(gridOf(v));
      }
      return pages;
    }
    const fast = await play('');
    t.match(fast[2], /chosen/);
    t.same(await play("Page_Init() { this.grid.on('rowDataBound', () => {}); }"), fast, 'RowDataBound');
    t.same(await play("Page_Init() { this.grid.on('rowCreated', () => {}); }"), fast, 'RowCreated');
    t.same(await play('Page_PreRenderComplete() { this.grid.rows[1]?.cells[3].controls[0].text; }'), fast, 'one row');
    t.same(
      await play("Page_PreRenderComplete() { [...this.grid.controls[0].controls]; this.grid.findControl('ctl03$x'); }"),
      fast,
      'the tree',
    );
    t.same(await play('', 'my:Rendering'), fast, 'a subclass that renders');
    t.same(await play('', 'my:Watching'), fast, 'a subclass that watches');
  });
}

const bound = (count, more = '') => `Page_Load() {
  if (this.isPostBack) return;
  this.grid.dataSource = Array.from({ length: ${count} }, (_, i) => (
    { Id: i, Title: 'Film ' + i, Director: 'Lee & Park', Year: 1920 + i, Genre: 'Drama', Notes: [Math.random()] }));
  this.grid.dataBind();
  ${more}
}`;
const IDLE = '<asp:Button runat="server" ID="idle" /><asp:Label runat="server" ID="said" />';

t.test('a hundred rows come back from a small view state', async (t) => {
  const v = await openPage(t, `<asp:GridView runat="server" ID="grid" />${IDLE}`, { script: bound(100) });
  const before = gridOf(v);
  t.equal(v.count('td'), 500);
  t.ok(stateOf(v).length < 3000, `${stateOf(v).length} characters`);
  t.equal(gridOf(await v.click('#idle')), before);
});

t.test('hidden columns stay out of view state', async (t) => {
  const script = `Page_Load() {
    this.grid.dataSource = Array.from({ length: 200 }, () => ({ shown: 1, hidden: crypto.randomUUID(), unused: crypto.randomUUID() }));
    this.grid.dataBind();
  }`;
  const columns =
    '<Columns><asp:BoundField DataField="shown" /><asp:BoundField DataField="hidden" Visible="false" /></Columns>';
  const v = await openPage(
    t,
    `<asp:GridView runat="server" ID="grid" AutoGenerateColumns="false">${columns}</asp:GridView>`,
    { script },
  );
  t.ok(stateOf(v).length < 1000);
});

t.test('500 editable rows post back, and the page does the editing', async (t) => {
  const script = `${bound(500)}
    editing(sender, e) { this.grid.editIndex = e.newEditIndex; this.grid.dataSource = Array.from({ length: 500 }, (_, Id) => ({ Id, Title: 'Old' })); this.grid.dataBind(); }
    updating(sender, e) { this.said.text = [this.grid.dataKeys[e.rowIndex].value, e.oldValues.Title, e.newValues.Title, this.grid.rows[e.rowIndex].cells[2].controls[0].text].join(); }`;
  const grid =
    '<asp:GridView runat="server" ID="grid" DataKeyNames="Id" AutoGenerateEditButton="true" AutoGenerateDeleteButton="true" OnRowEditing="editing" OnRowUpdating="updating" />';
  const v = await openPage(t, grid + IDLE, { script });
  await v.click('a[data-argument="Edit$499"]');
  await v.fill('#grid input', 'New').click(link('Update'));
  t.equal(v.text('#said'), '499,Old,New,New');
  await v.click(link('Delete'));
  t.match(logOf(v), /must handle its rowDeleting event/);
});

t.test('what code changes in a row lasts, and sections and extra rows render', async (t) => {
  const more = `this.grid.rows[1].cells[1].text = '<changed>'; this.grid.rows[2].cssClass = 'late'; this.grid.headerRow.tableSection = 'TableHeader';`;
  const script = `${bound(3, more)}
    Page_PreRender() {
      const row = new GridViewRow(-1, -1, 'Separator');
      row.cells.add(Object.assign(new TableCell(), { text: 'Total of ' + this.grid.rows.count }));
      this.grid.controls[0].controls.add(row);
    }`;
  const v = await openPage(t, `<asp:GridView runat="server" ID="grid" />${IDLE}`, {
    script: `import { GridViewRow, TableCell } from 'postback';\n${script}`,
  });
  await v.click('#idle');
  t.same(v.texts('tbody td:nth-child(2)'), ['Film 0', '<changed>', 'Film 2']);
  t.same([v.count('thead th'), v.text('.late td'), v.text('tbody tr:last-child')], [5, '2', 'Total of 3']);
});

t.test('events come in order, async handlers and all', async (t) => {
  const script = `seen = [];
    Page_Init() {
      for (const name of ['dataBinding', 'rowCreated', 'rowDataBound', 'dataBound', 'rowCommand', 'selectedIndexChanging', 'selectedIndexChanged']) {
        this.grid.on(name, async (sender, e) => { await new Promise(setImmediate); this.seen.push(name + (e.row ? ':' + e.row.rowType : '')); });
      }
    }
    Page_PreRenderComplete() { this.said.text = this.seen.join(' '); }`;
  const columns = `<Columns><asp:TemplateField><ItemTemplate>
    <asp:Button runat="server" ID="pick" CommandName="Select" Text='<%# Container.dataItemIndex + Eval("Name") %>' /></ItemTemplate></asp:TemplateField></Columns>`;
  const v = await openFilms(
    t,
    `<asp:GridView runat="server" ID="grid" DataSourceID="films">${columns}</asp:GridView>${IDLE}${source('SelectCommand="SELECT Name FROM Films WHERE Id = 3"')}`,
    { script },
  );
  const rows = ['Header', 'DataRow', 'Footer'];
  t.equal(
    v.text('#said'),
    `dataBinding ${rows.map((type) => `rowCreated:${type} rowDataBound:${type}`).join(' ')} dataBound`,
  );
  t.same([v.attr('#grid_pick_0', 'name'), v.attr('#grid_pick_0', 'value')], ['grid$ctl02$pick', '0Zinc']);
  await v.click('#grid_pick_0');
  t.equal(
    v.text('#said'),
    `${rows.map((type) => `rowCreated:${type}`).join(' ')} rowCommand selectedIndexChanging selectedIndexChanged`,
  );
});

const EDITABLE = source(
  'SelectCommand="SELECT Id, Name FROM Films ORDER BY Id" DeleteCommand="DELETE FROM Films WHERE Id = @Id" UpdateCommand="UPDATE Films SET Name = @Name WHERE Id = @Id"',
);
const editable = (attributes) =>
  `<asp:GridView runat="server" ID="grid" DataSourceID="films" DataKeyNames="Id" AutoGenerateEditButton="true" AutoGenerateDeleteButton="true" ${attributes} />${EDITABLE}`;

t.test('without view state it still edits, and deletes the row that the visitor saw', async (t) => {
  const v = await openFilms(t, editable('EnableViewState="false"'));
  await v.click(link('Edit', rowWith('Zinc')));
  await v.fill('#grid input', 'Tin').click(link('Update'));
  await v.query('DELETE FROM Films WHERE Id = 1');
  await v.click(link('Delete', rowWith('Amber Road')));
  t.same(v.texts('td:last-child'), ['Tin', 'Cold Supper', 'Paper Kites']);
});

t.test('commands that were not offered are refused', async (t) => {
  const v = await openFilms(t, editable(''));
  for (const argument of ['Delete$9', 'Update$0', 'Select$0', 'Sort$Name', 'Page$2']) {
    t.equal((await (await v.open('/')).postBack('grid', argument)).status, 400, argument);
  }
  t.equal((await (await v.open('/')).postBack('grid')).status, 200);
  const disabled = await openFilms(t, editable('Enabled="false"'));
  t.same([disabled.count('a[href]'), (await disabled.postBack('grid', 'Delete$0')).status], [0, 400]);
  const unchecked = await openFilms(t, editable('AllowSorting="true"'), { directive: 'EnableEventValidation="false"' });
  t.equal((await unchecked.postBack('grid', 'Sort$Id, Name')).status, 400);
});

t.test('a validator in the edited row stops the update, but not Cancel', async (t) => {
  const columns = `<Columns><asp:CommandField ShowEditButton="true" ButtonType="Button" /><asp:TemplateField ControlStyle-Width="5em">
    <ItemTemplate><%# Eval("Name") %></ItemTemplate>
    <EditItemTemplate><asp:TextBox runat="server" ID="name" Text='<%# Bind("Name") %>' /></EditItemTemplate></asp:TemplateField></Columns>`;
  const script = `Page_Init() {
    this.validators.push({ validationGroup: '', isValid: true, validate: () => { this.validators[0].isValid = this.grid.rows[0].findControl('name').text !== ''; } });
  }`;
  const v = await openFilms(
    t,
    `<asp:GridView runat="server" ID="grid" DataSourceID="films" DataKeyNames="Id" AutoGenerateColumns="false">${columns}</asp:GridView>${EDITABLE}`,
    { script },
  );
  await v.click('[value=Edit]');
  t.equal(v.attr('#grid_name_0', 'style'), 'width:5em;');
  await v.fill('#grid_name_0', '').click('[value=Update]');
  await v.click('[value=Cancel]');
  t.equal(v.text('td:last-child'), 'Low Tide');
  await v.click('[value=Edit]');
  await v.fill('#grid_name_0', 'Ebb').click('[value=Update]');
  t.equal(v.text('td:last-child'), 'Ebb');
});

t.test('pagers', async (t) => {
  const script = `Page_Load() { if (!this.isPostBack) this.show(); }
    show() { this.grid.dataSource = Array(30).keys(); this.grid.dataBind(); }
    paging(sender, e) { this.grid.pageIndex = e.newPageIndex; this.show(); }`;
  const open = (attributes, inner = '') =>
    openPage(
      t,
      `<asp:GridView runat="server" ID="grid" AllowPaging="true" PageSize="3" OnPageIndexChanging="paging" PagerStyle-CssClass="pager" ${attributes}>${inner}</asp:GridView>`,
      { script },
    );
  const v = await open('PagerSettings-Mode="NumericFirstLast" PagerSettings-PageButtonCount="3"');
  t.same(v.texts('.pager td td'), ['1', '2', '3', '...', '>>']);
  t.same((await v.click(link('...'))).texts('.pager td td'), ['<<', '...', '4', '5', '6', '...', '>>']);
  t.same((await v.click(link('>>'))).texts('.pager td td'), ['<<', '...', '8', '9', '10']);
  t.same(v.texts('#grid > tr:not(.pager)'), ['Item', '27', '28', '29']);
  const both = await open(
    'PagerSettings-Position="TopAndBottom"',
    '<PagerTemplate><asp:Button runat="server" ID="on" CommandName="Page" CommandArgument="Next" /></PagerTemplate>',
  );
  t.same([both.count('.pager'), (await both.click('.pager:last-child input')).text('tr:nth-child(3)')], [2, '3']);
  t.equal((await open('PagerSettings-Visible="false"')).count('.pager'), 0);
});

t.test('fields keep data inert', async (t) => {
  const script = `Page_Load() { this.grid.dataSource = [{ name: '<b>R&D</b>', url: 'javascript:void(0)', photo: null }]; this.grid.dataBind(); }`;
  const columns = `<asp:BoundField DataField="name" DataFormatString="<u>{0}</u>" />
    <asp:HyperLinkField DataTextField="name" DataTextFormatString="<i>{0}</i>" DataNavigateUrlFields="url" />
    <asp:HyperLinkField Text="Find" DataNavigateUrlFields="name" DataNavigateUrlFormatString="~/Find.page?q={0}" />
    <asp:ImageField DataImageUrlField="url" /><asp:ImageField DataImageUrlField="photo" NullDisplayText="none" />
    <asp:ButtonField DataTextField="name" /><asp:ButtonField DataTextField="name" ButtonType="Button" />`;
  const v = await openPage(
    t,
    `<asp:GridView runat="server" ID="grid" AutoGenerateColumns="false" RowHeaderColumn="name"><Columns>${columns}</Columns></asp:GridView>`,
    { script },
  );
  t.same([v.count('b, u'), v.text('th[scope=row]'), v.text('a i')], [0, '<u><b>R&D</b></u>', '<b>R&D</b>']);
  t.notMatch(v.html, /javascript:/);
  t.equal(v.link(link('Find')), '/Find.page?q=%3Cb%3ER%26D%3C%2Fb%3E');
  t.equal(v.count('td:contains(none)'), 1);
});

t.test('no rows, and mistakes', async (t) => {
  const open = (attributes, data, inner = '') =>
    openPage(t, `<asp:GridView runat="server" ID="grid" ${attributes}>${inner}</asp:GridView>`, {
      script: `Page_Load() { this.grid.dataSource = ${data}; this.grid.dataBind(); }`,
    });
  const columns =
    '<Columns><asp:BoundField DataField="Titel" HeaderText="A" /><asp:BoundField HeaderText="B" /></Columns>';
  t.equal((await open('', '[]')).count('table'), 0);
  const empty = await open(
    'ShowHeaderWhenEmpty="true"',
    '[]',
    `${columns}<EmptyDataTemplate>None of <%# 1 + 1 %></EmptyDataTemplate>`,
  );
  t.same([empty.texts('th'), empty.text('td[colspan=2]')], [['A', 'B'], 'None of 2']);
  t.equal((await open('', 'Promise.resolve(new Map([["a", 1]]))')).text('tr:last-child'), 'a1');
  t.match(logOf(await open('', '[{ Title: 1, Year: 2 }]', columns)), /no field "Titel.*It has Title, Year/);
  t.match(logOf(await open('', '42')), /needs an array/);
  t.match(logOf(await open('DataSourceID="nothing"', 'null')), /no control with that ID/);
});

t.test('a grid made in code can be bound before it is on the page', async (t) => {
  const script = `import { GridView, HyperLinkField } from 'postback';
    Page_Load() {
      const grid = Object.assign(new GridView(), { dataSource: [{ id: 1.5 }], autoGenerateSelectButton: true });
      grid.columns.add(Object.assign(new HyperLinkField(), { text: 'Open', dataNavigateUrlFields: 'id', dataNavigateUrlFormatString: '~/a/{0}' }));
      grid.dataBind();
      this.form.controls.add(grid);
    }`;
  const v = await openPage(t, '', { script });
  t.same([v.texts('td'), v.link(link('Open'))], [['Select', 'Open', '1.5'], '/a/1.5']);
});

t.test('a grid made in code takes templates from its skin', async (t) => {
  const files = {
    'App_Themes/Day/a.skin':
      '<asp:GridView runat="server"><EmptyDataTemplate><em>None</em></EmptyDataTemplate></asp:GridView>',
  };
  const script = `import { GridView } from 'postback';
    Page_Load() { const grid = new GridView(); this.form.controls.add(grid); grid.dataBind(); }`;
  t.equal((await openPage(t, '', { script, files, directive: 'Theme="Day"' })).text('em'), 'None');
});

t.test('a BoundField shows every kind of value as a subclass does, which takes them one by one', async (t) => {
  const files = {
    'App_Code/Fields.ts': "import { BoundField } from 'postback'; export class Own extends BoundField {}",
  };
  const script = `Page_Load() {
    const values = ['<a>', '', ' ', null, 0, -0, -7, 1e21, 0.1 + 0.2, 5n, true, new Date(0), raw('<b>x</b>')];
    this.grid.dataSource = values.map((Value) => ({ Value }));
    this.grid.dataBind();
  }`;
  const show = async (field) => {
    const body = `<%@ Register TagPrefix="my" Namespace="Mine" %>
      <asp:GridView runat="server" ID="grid" AutoGenerateColumns="false" EditIndex="6">
      <Columns><${field} DataField="Value" NullDisplayText="none" /></Columns></asp:GridView>`;
    return gridOf(await openPage(t, body, { script, files, directive: 'Culture="sv-SE"' }));
  };
  const plain = await show('asp:BoundField');
  t.match(plain, '<td>0,3</td>');
  t.equal(plain, await show('my:Own'));
});
