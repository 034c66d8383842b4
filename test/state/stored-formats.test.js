import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { DatabaseSync } from '@photostructure/sqlite';
import { isHtml, raw } from 'postback';
import { openSite } from 'postback/testing';
import t from 'tap';
import { writeSite } from '../support/site.js';

const FIXTURES = fileURLToPath(new URL('fixtures', import.meta.url));
const DAY = new Date('2008-03-07T00:00:00Z');
const VALUES = {
  text: 'Œuf <à> 4 €',
  html: raw('<b>bold</b>'),
  number: -1.5,
  big: 2n ** 70n,
  flag: true,
  none: null,
  day: DAY,
  bytes: new Uint8Array([0, 255]),
  list: [1, [2]],
  set: new Set(['a']),
  map: new Map([[1, { deep: 'yes' }]]),
};

const EXPECTED = {
  member: {
    user: ['ada', true],
    viewState: VALUES,
    padding: 0,
    session: [VALUES, 7],
    profile: ['Ada', 3, true, DAY, [{ to: 'a' }], 7, 'London'],
  },
  stranger: {
    user: ['', false],
    viewState: VALUES,
    padding: 5000,
    session: [undefined, undefined],
    profile: ['Stranger', 0, false, null, null, 0, ''],
  },
};

/** What the second format added: a made control's state, digits beyond the millisecond, and a profile's parts. */
const ADDED = { member: ['made', 123_000, 123_000, 2008], stranger: ['made', 123_000, undefined, undefined] };

/** The recorded site with its store, and the clock set back to when it was recorded so that nothing has expired. */
async function restore(t, folder) {
  const { secret, recordedAt, visitors } = JSON.parse(fs.readFileSync(`${folder}/visitors.json`, 'utf8'));
  t.capture(Date, 'now', () => Date.parse(recordedAt));
  const root = writeSite(t, {});
  fs.cpSync(`${folder}/site`, root, { recursive: true });
  fs.mkdirSync(`${root}/App_Data`);
  const database = new DatabaseSync(`${root}/App_Data/postback.db`);
  database.exec(fs.readFileSync(`${folder}/store.sql`, 'utf8'));
  database.close();
  const site = await openSite(root, { secret });
  t.teardown(() => site.close());
  return { site, visitors };
}

for (const format of fs.readdirSync(FIXTURES).filter((name) => /^v\d+$/.test(name))) {
  t.test(`the profiles, session and view state of format ${format} open whole`, async (t) => {
    const { site, visitors } = await restore(t, `${FIXTURES}/${format}`);
    for (const [name, expected] of Object.entries(EXPECTED)) {
      const visitor = site.visitor();
      for (const [cookie, value] of Object.entries(visitors[name].cookies)) visitor.cookies.set(cookie, value);
      globalThis.opened = undefined;
      await visitor.open('/');
      await visitor.submit({ __VIEWSTATE: visitors[name].viewState, list: '2', go: '' });
      t.strictSame(globalThis.opened, expected, name);
      if (format !== 'v1') t.same([...globalThis.added, globalThis.saved], [...ADDED[name], 1.125]);
      t.same([isHtml(globalThis.opened.viewState.html), isHtml(globalThis.opened.viewState.text)], [true, false]);
      t.same([visitor.text('#word'), visitor.attr('#word', 'data-mark')], ['kept', 'm']);
      t.match(visitor.attr('#word', 'style'), /font-weight:\s?bold/);
      t.same([visitor.texts('option'), visitor.value('#list')], [['First', 'Second'], '2']);
    }
    t.equal(site.log, '');
  });
}

t.test('state that the first format kept by position reaches its controls', async (t) => {
  const { site, visitors } = await restore(t, `${FIXTURES}/v1-positions`);
  const visitor = site.visitor();
  for (const [cookie, value] of Object.entries(visitors.member.cookies)) visitor.cookies.set(cookie, value);
  await (await visitor.open('/')).submit({ __VIEWSTATE: visitors.member.viewState });
  const shown = () => [visitor.attr('meta[name=note]', 'content'), visitor.text('title'), ...visitor.texts('span')];
  t.same(shown(), ['kept', 'kept', 'made', 'word']);
  await visitor.submit();
  t.same(shown(), ['kept', 'kept', 'made', 'word'], 'and is saved again in the current one');
});

t.test("state from before a table's tags had classes of their own opens", async (t) => {
  const { site, visitors } = await restore(t, `${FIXTURES}/v1-tables`);
  const visitor = site.visitor();
  for (const [cookie, value] of Object.entries(visitors.member.cookies)) visitor.cookies.set(cookie, value);
  await (await visitor.open('/')).submit({ __VIEWSTATE: visitors.member.viewState });
  t.same([visitor.status, visitor.texts('tr.kept td')], [200, ['kept']]);
});

t.test('the accounts, roles, locks, sign-in and reset link of the first format open whole', async (t) => {
  const { site, visitors } = await restore(t, `${FIXTURES}/accounts-v1`);
  const visitor = site.visitor();
  for (const [cookie, value] of Object.entries(visitors.member.cookies)) visitor.cookies.set(cookie, value);
  await visitor.open('/?read=1');
  t.same(globalThis.opened, {
    user: ['Ada', 'Admin'],
    accounts: [
      ['Ada', 'ada@example.test', 'First', false],
      ['ben', '', '', true],
    ],
    isPasswordRight: true,
  });
  t.equal((await site.open(visitors.member.resetLink)).count('[id$=_NewPassword]'), 1);
  t.equal(site.log, '');
});

t.test('listed classes, tables and dictionaries of their first format open whole', async (t) => {
  const { site, visitors } = await restore(t, `${FIXTURES}/listed-v1`);
  const visitor = site.visitor();
  for (const [cookie, value] of Object.entries(visitors.member.cookies)) visitor.cookies.set(cookie, value);
  await (await visitor.open('/?read=1')).submit({ __VIEWSTATE: visitors.member.viewState });
  const all = '19.90 2031 old Added true 02:00:00';
  t.same(visitor.text('#said').split('|'), [all, all, '19.90 2031'], site.log);
});
