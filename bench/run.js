// Measures Postback against Mono and plain templates, and how its costs grow. Usage: npm run bench [-- part…]
// docs/performance.md has the method and the current figures.
import os from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import { writeFiles } from '../test/support/site.js';
import { deskSite } from './desk.js';
import { measureCompletion } from './editor.js';
import { compare, compareRates, median, weigh } from './load.js';
import { hasMono, startMono } from './mono/start.js';
import { aspxName } from './mono/twins.js';
import { startPostback, startTemplates } from './servers.js';
import { manyPages, manyThemes, scalingSite, sessionSite, shopSite, weighedSite } from './sites.js';

const row = (label, ...cells) => console.log(label.padEnd(46) + cells.map((cell) => cell.padStart(16)).join(''));
const micros = (value) => `${value.toFixed(0)} µs`;
const times = (value) => `${value.toFixed(2)}×`;
const mebibytes = (value) => `${value.toFixed(0)} MiB`;

const kibibytes = (value) => `${(value / 1024).toFixed(0)} KiB`;

const TENFOLD = [
  ['a grid of 100 rows, and of 1,000', 'Rows', 100],
  ['a page of 200 labels, and of 2,000', 'Labels', 200],
  ['200 labels and text boxes, and 2,000', 'Pairs', 200],
  ['a postback of 50 fields, and of 500', 'Fields', 50, {}],
  ['a theme of 50 skins, and of 500, all used', 'Skins', 50],
];

const SHOP = {
  form: { path: '/Order.page', shows: 'Order 1' },
  postback: { path: '/Order.page', shows: 'Sent to Oslo', post: { ctl00$Body$town: 'Oslo', ctl00$Body$send: 'Send' } },
  grid: { path: '/Books.page', shows: 'Book 99 for 1' },
};

const DESK = {
  desk: { path: '/Desk.aspx', shows: '26 Jan 2030' },
  'its postback': {
    path: '/Desk.aspx',
    shows: 'Lent to A12345',
    post: { ctl00$Body$card: 'A12345', ctl00$Body$days: '14', ctl00$Body$lend: 'Lend' },
  },
};

/** A large page takes V8 longer to optimise. */
const LONG_WARM_UP = 5;

async function beside(files, workloads, warmUp) {
  const servers = [await startPostback(files), ...(hasMono ? [await startMono(files)] : [])];
  row('Processor time for a request', 'Postback', 'state', ...(hasMono ? ['Mono', 'state', 'speed'] : []));
  for (const [name, workload] of Object.entries(workloads)) {
    const paths = [workload.path, aspxName(workload.path)];
    const sides = servers.map((server, side) => ({ ...workload, server, path: paths[side] }));
    const { medians, ratio, states } = await compare(sides, warmUp);
    const cells = medians.flatMap((cost, side) => [micros(cost), `${states[side]} bytes`]);
    row(name, ...cells, ...(hasMono ? [times(ratio)] : []));
  }
  await Promise.all(servers.map((server) => server.stop()));
}

async function desk() {
  await beside(deskSite(), DESK, LONG_WARM_UP);
  if (!hasMono) console.log('With Mono and mcs installed, this compares the same page on its System.Web.');
}

async function mono() {
  if (hasMono) await beside(shopSite(), SHOP);
  else console.log('Mono and mcs are not installed, so the simple pages are not compared with it.');
}

async function workers() {
  const servers = [await startPostback(deskSite()), await startPostback(deskSite(), { flags: ['--workers', 'auto'] })];
  row('Requests a second', 'one process', 'all cores', 'ratio');
  const sides = servers.map((server) => ({ server, ...DESK.desk }));
  const { medians, ratio } = await compareRates(sides, LONG_WARM_UP * 2);
  row('desk', ...medians.map((rate) => rate.toFixed(0)), times(ratio));
  await Promise.all(servers.map((server) => server.stop()));
}

async function ambient() {
  const finder = {
    'App_Code/Finder.ts': `import { HttpContext } from 'postback'; export const find = () => HttpContext.current;`,
  };
  const servers = [await startPostback(shopSite()), await startPostback({ ...shopSite(), ...finder })];
  row('Processor time for a request', 'without', 'with', 'ratio');
  const { medians, ratio } = await compare(servers.map((server) => ({ server, ...SHOP.form })));
  row('form, on a site that uses HttpContext.current', ...medians.map(micros), times(ratio));
  await Promise.all(servers.map((server) => server.stop()));
}

async function templates() {
  const [postback, eta] = [await startPostback(shopSite()), await startTemplates()];
  row('Processor time for a request', 'Postback', 'templates', 'speed', 'state');
  for (const [name, workload] of Object.entries(SHOP)) {
    const { medians, ratio, states } = await compare([eta, postback].map((server) => ({ server, ...workload })));
    row(name, micros(medians[1]), micros(medians[0]), times(1 / ratio), `${states[1]} bytes`);
  }
  const peaks = [(await postback.usage()).peakMemory, (await eta.usage()).peakMemory];
  row('peak memory', ...peaks.map(mebibytes), times(peaks[0] / peaks[1]));
  await Promise.all([postback.stop(), eta.stop()]);
}

async function growth() {
  const server = await startPostback(scalingSite());
  row('Processor time for a request', 'first', 'second', 'ratio');
  for (const [label, first, second, post] of [
    ['values in markup, and from a theme', 'Styled', 'Themed'],
    ...TENFOLD.map(([label, name, count, post]) => [label, name + count, name + count * 10, post]),
  ]) {
    const [a, b] = [first, second].map((name) => ({ server, path: `/${name}.page`, shows: 'Ready', post }));
    const { medians, ratio } = await compare([a, b]);
    row(label, ...medians.map(micros), times(ratio));
  }
  await server.stop();
}

async function sessions() {
  const server = await startPostback(sessionSite());
  row('Processor time for a request', 'without', 'with', 'difference');
  const [plain, reading] = ['Plain', 'Session'].map((name) => ({ server, path: `/${name}.page`, shows: 'Ready' }));
  const { medians: costs } = await compare([plain, reading]);
  row('a session that is read from the default store', ...costs.map(micros), micros(costs[1] - costs[0]));
  await server.stop();
}

async function memory() {
  const server = await startPostback(weighedSite(), { nodeFlags: ['--expose-gc', '--no-flush-bytecode'] });
  row('Memory', 'first', 'second', 'ratio');
  for (const [label, name, count, post] of TENFOLD) {
    const weights = [];
    // The first size only has V8 compile the code that the others run.
    for (const scale of [2, 1, 10]) weights.push(await weigh({ server, path: `/${name}${count * scale}.page`, post }));
    const [, small, large] = weights;
    console.log(label);
    for (const [part, key] of [
      ['kept once it is compiled', 'kept'],
      ['held by a request', 'held'],
    ])
      row(`  ${part}`, kibibytes(small[key]), kibibytes(large[key]), times(large[key] / small[key]));
  }
  await server.stop();
}

async function size() {
  const large = await startPostback(manyPages(500));
  await large.open('/Section4/Page499.page');
  row('From start to the first page, of 500', `${(performance.now() - large.startedAt).toFixed(0)} ms`);
  await large.stop();
  for (const count of [1, 100]) {
    const server = await startPostback(manyThemes(count));
    for (let index = 0; index < count; index++) await server.open(`/Default.page?theme=Theme${index}`);
    row(`Peak memory after serving ${count} of ${count} themes`, mebibytes((await server.usage()).peakMemory));
    await server.stop();
  }
}

async function reload() {
  const files = manyPages(200);
  const server = await startPostback(files, { command: 'dev' });
  const changes = (await fetch(`${server.url}/_postback/changes`)).body.getReader();
  await Promise.all([changes.read(), server.open('/Order.page')]);
  const waits = [];
  for (let edit = 0; edit < 9; edit++) {
    await pause(500);
    const savedAt = performance.now();
    writeFiles(server.root, { 'pages/Order.page': files['pages/Order.page'].replace('A gift', `Edit ${edit}`) });
    await changes.read();
    if (!(await server.open('/Order.page')).html.includes(`Edit ${edit}`)) throw new Error('The page is stale.');
    waits.push(performance.now() - savedAt);
  }
  row('From a save to the new page under dev, of 200', `${median(waits).toFixed(0)} ms`);
  await changes.cancel();
  await server.stop();
}

async function editor() {
  row('Completion in a site of 500 pages', 'median', '95th of 100');
  const { first, kinds } = await measureCompletion(500);
  for (const [label, ...waits] of kinds) row(label, ...waits.map((ms) => `${ms.toFixed(0)} ms`));
  row('From the start to the first one in code', `${first.toFixed(0)} ms`);
}

const PARTS = { desk, mono, templates, workers, ambient, growth, sessions, memory, size, reload, editor };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!chosen.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0].model}`);
for (const name of chosen) {
  console.log();
  await PARTS[name]();
}
