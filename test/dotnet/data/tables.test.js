import fs from 'node:fs';
import { DataSet, DataTable, DBNull, toText } from 'postback/dotnet';
import t from 'tap';
import { writeSite } from '../../support/site.js';

// These three tables are what Mono's System.Data gave for the same rows: their IDs, a value, or an exception's name.
// Without a sort its order depends on the indexes that it has made, so a filter's IDs are put in order here.
const FILTERS = {
  "Name = 'tea'": '1',
  "Name = 'Tea  '": '1',
  "Name <> 'Tea'": '234',
  "Name LIKE 't*'": '1',
  "Name LIKE '%A%'": '12',
  "Name LIKE '*'": '1234',
  "Name NOT LIKE '%m'": '134',
  "Name LIKE 'T*a'": 'EvaluateException',
  "Name LIKE '50[%]*'": '4',
  "Name = 'O''Neil'": '3',
  "Id = '2'": '2',
  'Id > 1 AND Id < 4 OR Id = 5': '235',
  'NOT Id = 1': '2345',
  'NOT (Price > 3)': '14',
  'Id IN (1, 3)': '13',
  'Id NOT IN (1, 3)': '245',
  "Name IN ('JAM', 'x')": '2',
  'Price IS NULL': '2',
  'Price IS NOT NULL': '1345',
  'Price = NULL': '',
  'ISNULL(Price, 0) < 3': '124',
  'Price * Id > 5.5': '35',
  'Id / 2 = 1.5': '3',
  'Id % 2 = 0': '24',
  '-Id < -3': '45',
  '[Made On] > #3/7/2031#': '2',
  "[Made On] = '2031-03-07'": '15',
  Ok: '14',
  'Ok = 1': '14',
  "Ok = 'False'": '25',
  'Ok = true OR Price > 100': '14',
  'LEN(Name) = 3': '12',
  "SUBSTRING(Name, 2, 1) = 'a'": '2',
  "IIF(Id > 2, 'a', 'b') = 'a'": '345',
  "Name + '!' = 'jam!'": '2',
  "CONVERT(Id, 'System.String') LIKE '3%'": '3',
  'Price > AVG(Price)': '3',
  "Name > 'P'": '1',
  "Id LIKE '1%'": 'EvaluateException',
  'Nope = 1': 'EvaluateException',
  'Id = ': 'SyntaxErrorException',
  'Id == 1': 'SyntaxErrorException',
  "Name = 'open": 'SyntaxErrorException',
  '': '12345',
};
const SORTS = {
  Name: '54231',
  'Price DESC': '35142',
  'Ok DESC, Id DESC': '41523',
  '[Made On] ASC, Name desc': '34152',
  Code: '45213',
  Nope: 'IndexOutOfRangeException',
};
const AGGREGATES = {
  'Sum(Price)': '17.75',
  'Avg(Id)': '3',
  'Count(Price)': '4',
  'Min(Name)': '50% off',
  'Max(Id) + 1': '6',
  'Sum(Name)': 'DataException',
  Id: 'EvaluateException',
};

function goods() {
  const table = new DataTable('Goods');
  const types = { Id: 'Int32', Name: 'String', Price: 'Decimal', 'Made On': 'DateTime', Ok: 'Boolean', Code: 'String' };
  for (const [column, name] of Object.entries(types)) table.columns.add(column, { name });
  table.rows.add(1, 'Tea', '2.50', '3/7/2031', true, '7');
  table.rows.add(2, 'jam', null, '3/8/2031', false, '10');
  table.rows.add(3, "O'Neil", '10', null, null, '9');
  table.rows.add(4, '50% off', '1.25', '1/1/2030', true, null);
  table.rows.add(5, null, '4', '3/7/2031', false, '07');
  return table;
}

const ids = (rows) => Array.from(rows, (row) => row.get(0)).join('');

function outcomes(cases, run) {
  const outcome = (text) => {
    try {
      return run(text);
    } catch (error) {
      return error.name;
    }
  };
  return Object.fromEntries(Object.keys(cases).map((text) => [text, outcome(text)]));
}

t.test('expressions mean what they do in .NET', async (t) => {
  const table = goods();
  t.strictSame(
    outcomes(FILTERS, (filter) => ids(table.select(filter))),
    FILTERS,
  );
  t.strictSame(
    outcomes(SORTS, (sort) => ids(table.select('', sort))),
    SORTS,
  );
  t.strictSame(
    outcomes(AGGREGATES, (text) => toText(table.compute(text, ''))),
    AGGREGATES,
  );
});

t.test('rows keep to their types and keys, and remember their changes', async (t) => {
  const table = goods();
  table.primaryKey = [table.columns.get('id')];
  table.acceptChanges();
  t.throws(() => table.rows.add(1), { name: 'ConstraintException' });
  t.throws(() => table.rows.add(DBNull.value), { name: 'NoNullAllowedException' });
  t.throws(() => table.rows.add('one'), { name: 'ArgumentException' });
  t.throws(() => table.rows.get(0).get('Nope'), { name: 'ArgumentException' });
  table.rows.find('1').set('Id', 9);
  table.rows.find(2).delete();
  table.rows.add(2);
  t.strictSame([table.rows.find(1), table.rows.find(9).get('Id', 'Original'), table.rows.count], [null, 1, 6]);
  t.strictSame(
    Array.from(table.copy().getChanges().rows, ({ rowState }) => rowState),
    ['Modified', 'Deleted', 'Added'],
  );
  table.rejectChanges();
  t.equal(ids(table.rows), '12345');

  const other = table.clone();
  other.columns.add('Extra');
  other.rows.add(5, 'five', null, null, null, null, 'x');
  other.rows.add(6);
  table.merge(other);
  t.strictSame(
    [ids(table.rows), table.rows.find(5).get('Extra'), table.rows.find(1).field('Extra')],
    ['123456', 'x', null],
  );
});

t.test('columns number themselves and compute, and a view follows its table', async (t) => {
  const table = goods();
  table.columns.add('Total', { name: 'Decimal' }, 'Price * Id');
  Object.assign(table.defaultView, { rowFilter: 'Total > 4', sort: 'Total DESC' });
  t.equal(ids(table.defaultView), '354');
  table.rows.get(0).set('Price', 100);
  t.equal(ids(table.defaultView), '1354');
  t.equal(table.defaultView.toTable(true, 'Ok').rows.count, 3);

  const numbered = new DataTable();
  Object.assign(numbered.columns.add('Id'), { autoIncrement: true, autoIncrementSeed: 1 });
  for (const id of [null, 7, null]) numbered.rows.add(id);
  t.equal(ids(numbered.rows), '178');
});

t.test('a DataSet has relations, and reads the XML that it writes', async (t) => {
  const set = new DataSet('Shop');
  const { columns } = set.tables.add(goods());
  const notes = set.tables.add('Notes');
  set.relations.add('notes', columns.get('Id'), notes.columns.add('Of'));
  notes.columns.add('Text');
  notes.rows.add('2', 'a < b');
  t.equal(set.tables.get(0).defaultView.get(1).createChildView('notes').get(0).get('Text'), 'a < b');

  const root = writeSite(t, { 'deep.xml': '<a><b><c><d>1</d></c></b></a>' });
  set.writeXml(`${root}/shop.xml`);
  t.match(fs.readFileSync(`${root}/shop.xml`, 'utf8'), '<Made_x0020_On>2031-03-07T00:00:00+00:00</Made_x0020_On>');
  const read = set.clone();
  read.readXml(`${root}/shop.xml`);
  t.equal(read.getXml(), set.getXml());
  t.throws(() => new DataSet().readXml(`${root}/deep.xml`), { name: 'NotSupportedException' });
});
