import t from 'tap';
import { startPostgres, WITH_POSTGRES } from '../../support/services.js';
import { FILMS, link, logOf, openFilms, rowWith, source } from './films.js';

// The time zone must make no difference to a date.
process.env.TZ = 'America/Los_Angeles';

const TYPES = `<asp:Parameter Name="Year" Type="Int32" /><asp:Parameter Name="Price" Type="Decimal" />
  <asp:Parameter Name="Opened" DbType="Date" />`;

const EDITOR = `
  <asp:GridView runat="server" ID="grid" DataSourceID="films" DataKeyNames="Id" AutoGenerateColumns="false"
      AllowSorting="true" AllowPaging="true" PageSize="2" PagerStyle-CssClass="pager" OnRowUpdated="updated">
    <Columns>
      <asp:BoundField DataField="Name" HeaderText="Film" SortExpression="Name" ItemStyle-CssClass="name" />
      <asp:BoundField DataField="Year" HeaderText="Made" SortExpression="[Year]" ItemStyle-CssClass="year" />
      <asp:BoundField DataField="Price" DataFormatString="{0:N2}" NullDisplayText="free" ItemStyle-CssClass="price" />
      <asp:BoundField DataField="Opened" DataFormatString="{0:d}" ApplyFormatInEditMode="true" ItemStyle-CssClass="opened" />
      <asp:CheckBoxField DataField="Seen" ItemStyle-CssClass="seen" />
      <asp:CommandField ShowEditButton="true" ShowDeleteButton="true" />
    </Columns>
  </asp:GridView>
  <asp:DetailsView runat="server" ID="adder" DataSourceID="films" DefaultMode="Insert" AutoGenerateRows="false" AutoGenerateInsertButton="true">
    <Fields><asp:BoundField DataField="Name" ItemStyle-CssClass="title" /><asp:BoundField DataField="Year" ItemStyle-CssClass="made" /></Fields>
  </asp:DetailsView>
  <asp:Label runat="server" ID="said" />
  ${source(
    `SelectCommand="SELECT * FROM [Films] ORDER BY [Id]; " OnInserted="inserted" OldValuesParameterFormatString="original_{0}"
     UpdateCommand="UPDATE [Films] SET [Name] = @name, [Year] = @YEAR, Price = @Price, Seen = @Seen, Opened = @Opened WHERE Id = @original_Id"
     InsertCommand="INSERT INTO Films (Id, Name, Year) VALUES (9, @Name, @Year) RETURNING Id"
     DeleteCommand="DELETE FROM Films WHERE Id = @original_Id"`,
    `<UpdateParameters>${TYPES}</UpdateParameters>
     <InsertParameters><asp:Parameter Name="Year" Type="Int16" /><asp:Parameter Name="Id" Direction="Output" /></InsertParameters>`,
  )}`;

const script = `
  updated(sender, e) {
    this.said.text = e.exception ? 'refused' : 'saved ' + e.affectedRows + ', was ' + e.oldValues.Name;
    if (this.request.get('handle')) e.exceptionHandled = e.keepInEditMode = true;
  }
  inserted(sender, e) { this.said.text = 'number ' + e.command.parameters['@Id'].value; }`;

function story(t, connection) {
  const open = (t, options) => openFilms(t, EDITOR, { connection, script, ...options });

  t.test('sorts, pages, edits, inserts and deletes', async (t) => {
    const v = await open(t, { directive: 'Culture="de-DE"' });
    t.same(v.texts('.price'), ['1.250,50', '8,00']);
    t.equal(v.text('.opened'), '07.03.1998');
    await v.click(link('Made'));
    await v.click(link('Made'));
    t.same(v.texts('.name'), ['Amber Road', 'Cold Supper']);
    t.equal(v.text('th[aria-sort=descending]'), 'Made');
    await v.click(link('2', '.pager'));
    await v.click(link('Edit', rowWith('Low Tide')));
    t.equal(v.value('.price input'), '1250,5');
    v.fill('.name input', "Low 'Tide' <2>").fill('.price input', '2.000,25').fill('.opened input', '31.12.1999');
    await v.check('.seen input', false);
    await v.click(link('Update'));
    t.equal(v.text('#said'), 'saved 1, was Low Tide');
    t.same(
      [v.text('.name'), v.text('.price'), v.text('.opened'), v.isChecked('.seen input')],
      ["Low 'Tide' <2>", '2.000,25', '31.12.1999', false],
    );

    await v.click(link('3', '.pager'));
    t.same(v.texts('.price'), ['free']);
    await v.click(link('Delete'));
    t.equal(v.text('.pager [aria-current]'), '2', 'the page before takes the place of one that is gone');

    await v.fill('.title input', 'Night Bus').fill('.made input', '1990').click(link('Insert'));
    t.equal(v.text('#said'), 'number 9');
    t.same(v.texts('.year'), ['1998', '1990']);
    t.equal(v.value('.title input'), '');
  });

  t.test('a value that does not convert gets a message beside it', async (t) => {
    const v = await open(t);
    await v.click(link('Edit'));
    for (const [cell, typed, good, message] of [
      ['.year', '19.5', '1,999', /Year must be a whole number/],
      ['.year', '3000000000', '1999', /from -2147483648 to 2147483647/],
      ['.price', '1,5', '1.5', /Price must be a number/],
      ['.opened', '2/30/2001', '2001-02-28', /Opened must be a date/],
    ]) {
      await v.fill(`${cell} input`, typed).click(link('Update'));
      t.match(v.text(`${cell} [role=alert]`), message);
      t.equal(v.value(`${cell} input`), typed);
      v.fill(`${cell} input`, good);
    }
    t.same(await v.query('SELECT Year FROM Films WHERE Id = 1'), ['1998']);
    await v.click(link('Update'));
    t.same([v.count('[role=alert]'), v.text('.year'), v.text('.opened')], [0, '1999', '2/28/2001']);
    await v.fill('.title input', 'Night Bus').fill('.made input', 'soon').click(link('Insert'));
    t.same([v.count('.made [role=alert]'), v.value('.title input')], [1, 'Night Bus']);
  });

  t.test('a failed statement reaches the event, or else the error page', async (t) => {
    const v = await open(t, { url: '/?handle=1' });
    await v.click(link('Edit'));
    await v.fill('.name input', 'Zinc').click(link('Update'));
    t.same([v.text('#said'), v.value('.name input')], ['refused', 'Zinc']);
    await v.open('/');
    await v.click(link('Edit'));
    await v.fill('.name input', 'Zinc').click(link('Update'));
    t.equal(v.status, 500);
    t.match(logOf(v), /could not update.*unique/i);
    t.same(await v.query('SELECT Name FROM Films WHERE Id = 1'), ['Low Tide']);
  });

  t.test('rows that sort alike each appear on one page, and only a page of them is fetched', async (t) => {
    const many = `WITH RECURSIVE n(i) AS (SELECT 6 UNION ALL SELECT i + 1 FROM n WHERE i < 50000)
      INSERT INTO Films (Id, Name, Year) SELECT i, 'Film ' || i, 1900 FROM n`;
    const grid = `<asp:GridView runat="server" ID="grid" DataSourceID="films" AllowPaging="true" SortExpression="Year"
      PagerSettings-Mode="NextPrevious" RowStyle-CssClass="row" /><asp:Label runat="server" ID="said" />
      ${source('SelectCommand="SELECT Name, Year FROM Films -- all" OnSelected="selected"')}`;
    const script = 'selected(sender, e) { this.said.text = e.affectedRows; }';
    const v = await openFilms(t, grid, { connection, script, sql: [...FILMS, many] });
    const seen = new Set();
    for (let turn = 0; turn < 4; turn++) {
      for (const row of v.texts('.row')) seen.add(row);
      await v.click('a[data-argument="Page$Next"]');
    }
    t.same([seen.size, v.text('#said')], [40, '50000']);
  });

  t.test('an empty table still gives its columns to a form', async (t) => {
    const form = '<asp:DetailsView runat="server" ID="form" DataSourceID="films" DefaultMode="Insert" />';
    const v = await openFilms(t, form + source('SelectCommand="SELECT name, year FROM Films WHERE Id < 0"'), {
      connection,
    });
    t.equal(v.count('#form input'), 2);
  });
}

t.test('SQLite', async (t) => {
  story(t, 'sqlite:films.db');

  t.test('has no stored procedures', async (t) => {
    const v = await openFilms(
      t,
      `<asp:GridView runat="server" DataSourceID="films" />${source('SelectCommand="GetFilms" SelectCommandType="StoredProcedure"')}`,
    );
    t.match(logOf(v), /SQLite has no stored procedures/);
  });
});

t.test('PostgreSQL', WITH_POSTGRES, async (t) => {
  const { url: connection } = await startPostgres(t);
  story(t, connection);

  t.test('calls functions and procedures by name', async (t) => {
    const sql = [
      ...FILMS,
      `CREATE FUNCTION FilmsSince(since int) RETURNS TABLE (Id int, Name text) LANGUAGE sql
         AS $$ SELECT Id, Name FROM Films WHERE Year >= since ORDER BY Id $$`,
      'CREATE PROCEDURE DropFilm(Id int) LANGUAGE sql AS $$ DELETE FROM Films WHERE Films.Id = DropFilm.Id $$',
    ];
    const body = `<asp:GridView runat="server" DataSourceID="films" DataKeyNames="Id" AutoGenerateDeleteButton="true" />${source(
      'SelectCommand="FilmsSince" SelectCommandType="StoredProcedure" DeleteCommand="[DropFilm]" DeleteCommandType="StoredProcedure"',
      '<SelectParameters><asp:Parameter Name="Since" DefaultValue="2000" /></SelectParameters>',
    )}`;
    const v = await openFilms(t, body, { connection, sql });
    await v.click(link('Delete', rowWith('Amber Road')));
    t.same(v.texts('td:last-child'), ['Cold Supper']);
  });
});
