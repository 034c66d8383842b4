import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { isHtml, raw } from 'postback';
import { openSite } from 'postback/testing';
import t from 'tap';
import { holds } from '../support/properties.js';
import { openPage, page, siteWith, writeFiles } from '../support/site.js';

const HANDLED = page('<asp:Button runat="server" ID="go" OnClick="go_Click" /><asp:Label runat="server" ID="said" />', {
  script: "Page_PreInit() { globalThis.ran = true; } go_Click() { this.said.text = 'clicked'; }",
});

t.test('any supported value comes back from view state as it went in', async (t) => {
  const visitor = await openPage(t, '', {
    script:
      "Page_Load() { if (this.isPostBack) globalThis.out = this.viewState.get('k'); else this.viewState.set('k', globalThis.given); }",
  });
  const text = fc.string({ unit: 'binary' });
  const number = fc.double().filter((each) => !Object.is(each, -0));
  const key = fc.oneof(fc.string(), fc.constantFrom('constructor', 'toJSON')).filter((each) => each !== '__proto__');
  const leaf = fc.oneof(
    text,
    text.map(raw),
    number,
    fc.integer(),
    fc.boolean(),
    fc.bigInt(),
    fc.date({ noInvalidDate: true }),
    fc.uint8Array(),
    fc.constantFrom(null, undefined),
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.array(tie('value')),
      fc.array(tie('value')).map((items) => new Set(items)),
      fc.array(fc.tuple(tie('value'), tie('value'))).map((pairs) => new Map(pairs)),
      fc.array(fc.tuple(key, tie('value'))).map(Object.fromEntries),
    ),
  }));
  await holds(t, 300, value, async (given) => {
    globalThis.given = given;
    await (await visitor.open('/')).submit();
    return (
      visitor.status === 200 && isDeepStrictEqual(globalThis.out, given) && isHtml(globalThis.out) === isHtml(given)
    );
  });
});

t.test('an unsupported value fails when it is set, naming the control and the key', async (t) => {
  const visitor = await openPage(t, '<asp:Label runat="server" ID="word" />', {
    script:
      "Page_Load() { try { this.word.viewState.set('key', globalThis.given); } catch (error) { this.word.text = error.message; } }",
  });
  const cycle = [];
  cycle.push(cycle);
  const unsupported = fc.constantFrom(
    () => {},
    Symbol('s'),
    new URL('http://localhost'),
    /a/,
    Promise.resolve(),
    new (class List extends Array {})(),
    JSON.parse('{ "__proto__": 1 }'),
    cycle,
  );
  const wrap = fc.constantFrom(
    (item) => item,
    (item) => [item],
    (item) => ({ item }),
    (item) => new Map([[item, 1]]),
    (item) => new Set([item]),
  );
  await holds(t, 60, fc.tuple(unsupported, wrap), async ([item, inside]) => {
    globalThis.given = inside(item);
    return (await visitor.open('/')).text('#word').startsWith('Cannot keep "key" of Label "word"');
  });
});

t.test('any change to sealed state is a 400 that runs no code', async (t) => {
  const site = await siteWith(t, { 'pages/Default.page': HANDLED, 'pages/Other.page': HANDLED });
  const visitor = await site.open('/');
  const sealed = visitor.value('#__VIEWSTATE');
  const isRefused = async (who, url, state) => {
    await who.open(url);
    globalThis.ran = false;
    return (await who.submit({ __VIEWSTATE: state, go: '' })).status === 400 && !globalThis.ran;
  };
  const edits = fc.tuple(fc.nat(sealed.length), fc.nat(2), fc.string({ maxLength: 2 }));
  await holds(t, 300, edits, async ([at, cut, added]) => {
    const changed = sealed.slice(0, at) + added + sealed.slice(at + cut);
    return changed === sealed || isRefused(visitor, '/', changed);
  });
  t.ok(await isRefused(visitor, '/', null), 'left out');
  t.ok(await isRefused(visitor, '/Other.page', sealed), "another page's");
  t.ok(await isRefused(site.visitor(), '/', sealed), "another visitor's");
  t.notOk(await isRefused(visitor, '/DEFAULT.page', sealed), 'unchanged, it is accepted');
  t.notMatch(site.log, sealed.slice(20, 40));
});

/** Posts a visitor's open form to a new server on the same folder. */
async function postAfterRestart(t, root, visitor, options) {
  const site = await openSite(root, options);
  t.teardown(() => site.close());
  const same = site.visitor();
  for (const [name, value] of visitor.cookies) same.cookies.set(name, value);
  return (await same.open('/')).submit({ __VIEWSTATE: visitor.value('#__VIEWSTATE'), go: '' });
}

t.test('a list of secrets rotates them', async (t) => {
  const [older, newer] = ['a'.repeat(32), 'b'.repeat(32)];
  const site = await siteWith(t, { 'pages/Default.page': HANDLED }, { secret: older });
  const rotated = await postAfterRestart(t, site.root, await site.open('/'), { secret: `${newer}, ${older}` });
  t.equal(rotated.text('#said'), 'clicked');
  t.equal((await postAfterRestart(t, site.root, rotated, { secret: newer })).status, 200);
  t.equal((await postAfterRestart(t, site.root, rotated, { secret: older })).status, 400);
  t.notOk(fs.existsSync(`${site.root}/App_Data`));
});

t.test('a generated secret is private, and outlasts a restart; a changed page starts afresh', async (t) => {
  const site = await siteWith(t, { 'pages/Default.page': HANDLED });
  const visitor = await site.open('/');
  t.equal(fs.statSync(`${site.root}/App_Data/postback.secret`).mode & 0o777, 0o600);
  t.equal((await postAfterRestart(t, site.root, visitor)).text('#said'), 'clicked');
  writeFiles(site.root, {
    'pages/Default.page': HANDLED.replace('<asp:Button', '<asp:Label runat="server" /><asp:Button'),
  });
  const afresh = await postAfterRestart(t, site.root, visitor);
  t.same([afresh.status, afresh.text('#said')], [200, '']);
});

t.test('so does a page whose code loads a user control that has changed or gone', async (t) => {
  const loading = (path) =>
    page(
      '<asp:Button runat="server" ID="go" /><p><%= this.isPostBack %></p><asp:PlaceHolder runat="server" ID="spot" />',
      {
        script: `async Page_Init() { this.spot.controls.add(await this.loadControl('${path}')); }`,
      },
    );
  const label = (id) => `<asp:Label runat="server" ID="${id}" />`;
  const site = await siteWith(t, { 'pages/Default.page': loading('Part.control'), 'pages/Part.control': label('a') });
  const visitor = await site.open('/');
  const isPostBack = async () => (await postAfterRestart(t, site.root, visitor)).text('p');
  t.equal(await isPostBack(), 'true');
  writeFiles(site.root, { 'pages/Part.control': label('new') + label('a') });
  t.equal(await isPostBack(), 'false');
  fs.rmSync(`${site.root}/pages/Part.control`);
  writeFiles(site.root, { 'pages/Default.page': loading('Other.control'), 'pages/Other.control': label('a') });
  t.equal(await isPostBack(), 'false');
});

t.test('a form from before a sign-out starts afresh', async (t) => {
  let user = { name: 'ada' };
  const site = await siteWith(t, { 'pages/Default.page': HANDLED }, { user: () => user });
  const visitor = await site.open('/');
  user = null;
  t.equal((await visitor.click('#go')).text('#said'), '');
});
