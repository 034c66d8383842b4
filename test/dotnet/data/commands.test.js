import * as dotnet from 'postback/dotnet';
import t from 'tap';
import { ENDLESS, siteOver, until } from '../../support/database.js';
import { startPostgres, WITH_POSTGRES } from '../../support/services.js';

const {
  caught,
  DataSet,
  DataTable,
  DateTime,
  DBNull,
  DbCommand,
  DbCommandBuilder,
  DbConnection,
  DbDataAdapter,
  DbParameter,
  Decimal,
  decimal,
} = dotnet;

const RUNNER = `import 'postback/dotnet';
  export default { async processRequest() { globalThis.outcome = Promise.resolve().then(globalThis.work); await globalThis.outcome.catch(() => {}); } };`;

async function suite(t, connectionString, key) {
  const site = await siteOver(t, connectionString, {
    files: { 'pages/Run.ashx.ts': RUNNER, 'pages/Run.page': '<% await globalThis.work(); %>' },
  });
  const opened = () => {
    const connection = new DbConnection(connectionString);
    connection.open();
    return connection;
  };
  /** Runs `work` in a request, with a function that makes commands on an open connection. */
  async function inRequest(work) {
    globalThis.work = () => {
      const connection = opened();
      return work((sql) => new DbCommand(sql, connection), connection);
    };
    await site.open('/Run.ashx');
    return globalThis.outcome;
  }
  const test = (name, work) =>
    t.test(name, async (t) => {
      await site.database.execute(`DROP TABLE IF EXISTS Goods;
        CREATE TABLE Goods (Id ${key} PRIMARY KEY, Name VARCHAR(20) UNIQUE, Price DECIMAL(10,2), Made TIMESTAMP, Ok BOOLEAN);
        INSERT INTO Goods (Name, Price, Made, Ok) VALUES ('Tea', 19.95, '2031-03-07 10:30:00', true), ('Jam', NULL, NULL, false)`);
      await inRequest((command, connection) => work(t, command, connection));
    });

  await test('a reader gives .NET values, by name and by ordinal', async (t, command, connection) => {
    const reader = await command(
      'SELECT a.*, b.Id FROM Goods a, Goods b WHERE b.Id = 2 ORDER BY a.Id; SELECT COUNT(*) FROM Goods',
    ).executeReader('CloseConnection');
    t.throws(() => reader.get(0), { name: 'InvalidOperationException' });
    reader.read();
    t.strictSame([reader.get(0), reader.get(5), reader.get('NAME'), reader.get('ok')], [1, 2, 'Tea', true]);
    t.ok(reader.get('Price') instanceof Decimal && reader.get('Price').equals(decimal('19.95')));
    t.equal(reader.get('Made').hour, 10);
    reader.read();
    t.equal(reader.get('Price'), DBNull.value);
    t.throws(() => reader.getDecimal(2), { name: 'InvalidCastException' });
    t.strictSame(
      [reader.read(), reader.nextResult(), reader.read(), reader.getInt32(0), reader.nextResult()],
      [false, true, true, 2, false],
    );
    reader.close();
    t.equal(connection.state, 'Closed');
    await t.rejects(command('SELECT 1').executeScalar(), { name: 'InvalidOperationException' });
  });

  await test('parameters are converted, and named in any way', async (t, command) => {
    const insert = command('INSERT INTO Goods (Name, Price, Made, Ok) VALUES (@name, :price, @MADE, @ok)');
    insert.parameters.add(new DbParameter('Name', 'Text'));
    insert.parameters.add('@Price', 'Money').value = '1,200.50';
    insert.parameters.add('@made', 'DateTime').value = '3/8/2031 9:00 AM';
    insert.parameters.addWithValue('@ok', DBNull.value);
    t.equal(await insert.executeNonQuery(), 1);
    const find = command('SELECT Price FROM Goods WHERE Name = ? AND Made > ?');
    find.parameters.addWithValue('?', 'Text');
    find.parameters.addWithValue('?', new DateTime(2031, 3, 8));
    t.ok((await find.executeScalar()).equals(decimal('1200.5')));
    t.equal(await command('SELECT 1 WHERE 1 = 0').executeScalar(), null);
    t.equal(await command('SELECT 1').executeNonQuery(), -1);
    insert.parameters.get('price').value = 'much';
    await t.rejects(insert.executeNonQuery(), { name: 'FormatException' });
    insert.parameters.get('price').value = 1;
    t.match(await insert.executeNonQuery().catch(caught), { name: 'SqlException', number: 2627 });
  });

  await test("the last key is the connection's own", async (t, command) => {
    await command("INSERT INTO Goods (Name) VALUES ('Mine')").executeNonQuery();
    await new DbCommand("INSERT INTO Goods (Name) VALUES ('Theirs')", opened()).executeNonQuery();
    for (const key of ['@@IDENTITY', 'SCOPE_IDENTITY()', 'last_insert_rowid()'])
      t.equal(await command(`SELECT ${key}`).executeScalar(), 3);
    const insert = command("INSERT INTO Goods (Name) VALUES ('Next'); SET @id = SCOPE_IDENTITY()");
    insert.parameters.add('@id', 'Int').direction = 'Output';
    await insert.executeNonQuery();
    t.equal(insert.parameters.get('@id').value, 5);
  });

  await test('a transaction is kept or undone', async (t, command, connection) => {
    for (const [end, count] of [
      ['rollback', 2],
      ['dispose', 2],
      ['commit', 0],
    ]) {
      const transaction = await connection.beginTransaction('ReadCommitted');
      t.equal(await command('DELETE FROM Goods').executeNonQuery(), 2);
      await transaction[end]();
      t.equal(await command('SELECT COUNT(*) FROM Goods').executeScalar(), count);
      await t.rejects(transaction.commit(), { name: 'InvalidOperationException' });
    }
  });

  await test('a command ends with its timeout', async (t, command) => {
    const endless = Object.assign(command(ENDLESS), { commandTimeout: 0.2 });
    t.match(await endless.executeScalar().catch(caught), { name: 'SqlException', message: /commandTimeout/ });
    t.equal(await command('SELECT 1').executeScalar(), 1);
  });

  await test('an adapter fills tables and saves them', async (t, command) => {
    const adapter = new DbDataAdapter('SELECT * FROM Goods ORDER BY Id', connectionString);
    const set = new DataSet();
    t.equal(await adapter.fill(set, 'Goods'), 2);
    const { rows, columns } = set.tables.get('goods');
    t.strictSame(
      Array.from(columns, ({ dataType }) => dataType.name),
      ['Int32', 'String', 'Decimal', 'DateTime', 'Boolean'],
    );
    rows.get(0).set('Price', '2.5');
    rows.get(1).delete();
    rows.add(null, 'Oil');
    await t.rejects(adapter.update(set, 'Goods'), /no updateCommand/);
    adapter.deleteCommand = command('DELETE FROM Goods WHERE Id = @id');
    adapter.deleteCommand.parameters.add('@id', 'Int', 4, 'Id');
    adapter.updateCommand = new DbCommandBuilder(adapter).getUpdateCommand();
    t.equal(await adapter.update(set, 'Goods'), 3);
    t.notOk(set.hasChanges());
    const saved = new DataTable();
    saved.load(await command('SELECT Name, Price FROM Goods ORDER BY Id').executeReader());
    t.strictSame(
      Array.from(saved.rows, (row) => row.itemArray.join()),
      [key === 'SERIAL' ? 'Tea,2.50' : 'Tea,2.5', 'Oil,'],
    );
  });

  await t.test('a forgotten transaction ends with its request', async (t) => {
    for (const path of ['/Run.ashx', '/Run.page']) {
      let transaction;
      globalThis.work = async () => {
        transaction = await opened().beginTransaction();
        await new DbCommand('DELETE FROM Goods', transaction.connection).executeNonQuery();
      };
      await site.open(path);
      await until(() => transaction.connection === null);
      t.equal(await site.database.execute('UPDATE Goods SET Price = 1'), 2);
    }
  });

  await t.test('requests that share a connection do not close it for each other', async (t) => {
    const shared = new DbConnection(connectionString);
    let arrivals = 0;
    const answers = [];
    globalThis.work = async () => {
      if (shared.state === 'Closed') shared.open();
      const isFirst = ++arrivals === 1;
      await until(() => (isFirst ? arrivals === 2 : answers.length === 1));
      answers.push(await new DbCommand('SELECT 7', shared).executeScalar());
      shared.close();
    };
    await Promise.all([site.open('/Run.page'), site.open('/Run.page')]);
    t.strictSame(answers, [7, 7]);
  });
  return inRequest;
}

function procedure(command, name) {
  return Object.assign(command(name), { commandType: 'StoredProcedure' });
}

t.test('SQLite', async (t) => {
  const inRequest = await suite(t, 'Data Source=|DataDirectory|shop.db', 'INTEGER');
  await t.rejects(
    inRequest((command) => procedure(command, 'Tidy').executeNonQuery()),
    /no stored procedures/,
  );
});

t.test('PostgreSQL', WITH_POSTGRES, async (t) => {
  const inRequest = await suite(t, (await startPostgres(t)).url, 'SERIAL');
  await inRequest(async (command) => {
    await command(
      'CREATE PROCEDURE twice(n integer, OUT doubled integer) LANGUAGE sql AS $$ SELECT n * 2 $$',
    ).executeNonQuery();
    const call = procedure(command, 'twice');
    call.parameters.addWithValue('@n', 4);
    call.parameters.add('@Doubled', 'Int').direction = 'Output';
    await call.executeNonQuery();
    t.equal(call.parameters.get(1).value, 8);
  });
});
