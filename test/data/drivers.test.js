import t from 'tap';
import { openDatabase } from '../../dist/modules/data/database.js';
import { selectPage } from '../../dist/modules/data/select-page.js';
import { SharedDatabase } from '../../dist/modules/data/shared-database.js';
import { startPostgres, WITH_POSTGRES } from '../support/services.js';
import { writeSite } from '../support/site.js';

process.env.TZ = 'Asia/Tokyo';

async function common(t, connection) {
  const database = await openDatabase(connection, { root: writeSite(t, {}), create: true });
  t.teardown(() => database.close());
  const run = (sql, parameters) => database.run({ sql, parameters });
  await run('CREATE TABLE things (id BIGINT, label TEXT, flag BOOLEAN, [Order] INTEGER, [Unit Price] NUMERIC)');
  const big = 2n ** 60n + 1n;
  await run('INSERT INTO [Things] VALUES (@ID, @label, @Flag, @n, @price)', {
    id: big,
    Label: 5,
    flag: true,
    n: 7,
    price: 1.5,
  });

  t.strictSame((await run('SELECT id, label, flag, [Order] AS n, [Unit Price] FROM things')).rows, [
    { id: big, label: '5', flag: true, n: 7, 'Unit Price': 1.5 },
  ]);
  t.same((await run('SELECT id, label FROM things WHERE id = 0')).columns, ['id', 'label']);
  t.same(
    (await run("SELECT 'a@b [c]' AS text /* @d */ -- @e")).rows,
    [{ text: 'a@b [c]' }],
    'strings and comments are left alone',
  );
  await t.rejects(run('SELECT @missing', { other: 1 }), { code: 'data-error', message: /@missing.*other/ });
  await t.rejects(database.runAll([{ sql: 'DELETE FROM things' }, { sql: 'SELECT nonsense' }]));
  t.strictSame(
    (await run('SELECT COUNT(*) AS n FROM things')).rows,
    [{ n: 1 }],
    'a failed transaction changes nothing',
  );

  const page = { sort: [{ field: 'id; DROP TABLE things', isDescending: false }], keys: [], offset: 0, limit: 5 };
  await t.rejects(selectPage(database, { sql: 'SELECT id, label FROM things' }, page), {
    code: 'unknown-field',
    message: /It has id, label/,
  });
  return run;
}

t.test('SQLite', async (t) => {
  const run = await common(t, 'sqlite:things.db');
  const dates = { day: new Date('2031-03-07'), time: new Date('2031-03-07T10:30:00Z') };
  t.same((await run('SELECT @day AS day, @time AS time', dates)).rows, [
    { day: '2031-03-07', time: '2031-03-07 10:30:00' },
  ]);
});

t.test('PostgreSQL', WITH_POSTGRES, async (t) => {
  const run = await common(t, (await startPostgres(t)).url);
  const [day, time] = [new Date('2031-03-07'), new Date('2031-03-07T23:30:00.250Z')];
  t.same((await run('SELECT @day::date AS day, @time::timestamp AS time', { day, time })).rows, [{ day, time }]);
  const sql =
    "SELECT (ARRAY [n, 5])[n] AS picked, $$@x$$ AS a, E'\\'@y' AS b, 12345678901234567.89 AS exact FROM (SELECT 2 AS n) AS one";
  t.strictSame((await run(sql)).rows, [{ picked: 5, a: '@x', b: "'@y", exact: '12345678901234567.89' }]);
});

t.test('a shared database that failed to open is tried again', async (t) => {
  const root = writeSite(t, {});
  const shared = new SharedDatabase('sqlite:late.db', { root });
  await t.rejects(shared.open());
  await (await openDatabase('sqlite:late.db', { root, create: true })).close();
  t.equal(await shared.open(), await shared.open());
  await shared.close();
});
