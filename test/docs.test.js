import fs from 'node:fs';
import t from 'tap';
import { DEFAULT_LIMITS } from '../dist/modules/site/config/schema.js';
import { filesIn, listingsIn, REPOSITORY, read } from './support/listings.js';
import { runCli } from './support/server.js';
import { siteWith, writeSite } from './support/site.js';

const DOCS = [
  'README.md',
  ...fs
    .readdirSync(`${REPOSITORY}docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocksIn = (doc) => listingsIn(read(doc));
const problemsIn = async (root) =>
  JSON.parse((await runCli(['check', root, '--json'])).stdout).files.flatMap(({ path, diagnostics }) =>
    diagnostics.map((each) => ({ path, ...each })),
  );

// A block whose fence names a file is a whole file. Those of one doc make up one site.
// The tutorial's change from step to step, and have a test of their own.
for (const doc of DOCS.filter((doc) => doc !== 'docs/tutorial.md')) {
  const files = filesIn(blocksIn(doc));
  const pages = Object.keys(files).filter((file) => file.endsWith('.page'));
  if (pages.length === 0) continue;
  t.test(`the site in ${doc} passes check, and its pages load and post back`, async (t) => {
    const site = await siteWith(t, files);
    t.same(await problemsIn(site.root), []);
    for (const file of pages) {
      const visitor = await site.open(file.slice('pages'.length));
      t.equal(visitor.status, 200, file);
      if (visitor.count('[type=submit]') > 0)
        t.equal((await visitor.click('[type=submit]')).status, 200, `${file}, posted`);
    }
    t.equal(site.log, '');
  });
}

t.test('the fragments of markup name only controls, properties and values that exist', async (t) => {
  const fragments = DOCS.flatMap((doc) =>
    blocksIn(doc).flatMap(({ language, file, text }, index) =>
      language === 'html' && !file ? [[`pages/${doc}/${index}.page`, text]] : [],
    ),
  );
  t.ok(fragments.length > 5);
  const problems = await problemsIn(writeSite(t, Object.fromEntries(fragments)));
  t.same(
    problems.filter(({ code }) =>
      /^(?:unknown-(?:control|property)|invalid-value|misplaced|unclosed|malformed|unsupported|syntax)/.test(code),
    ),
    [],
  );
});

const anchorsIn = (file) =>
  Array.from(fs.readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

t.test('links lead to a file, and to a heading in it', async (t) => {
  const broken = DOCS.flatMap((doc) =>
    Array.from(read(doc).matchAll(/\]\(([\w./-]*(?:#[\w-]*)?)\)/g)).flatMap(([, link]) => {
      const { pathname, hash } = new URL(link, `file://${REPOSITORY}${doc}`);
      return fs.existsSync(pathname) && (!hash || anchorsIn(pathname).includes(hash.slice(1))) ? [] : `${doc}: ${link}`;
    }),
  );
  t.same(broken, []);
});

t.test('the table of limits has each limit', async (t) => {
  t.same(
    Array.from(
      read('docs/configuration.md')
        .split('## Limits')[1]
        .matchAll(/^\| `(\w+)`/gm),
      ([, name]) => name,
    ),
    Object.keys(DEFAULT_LIMITS),
  );
});

t.test('each promise in docs/security.md names a test that exists', async (t) => {
  const cited = [...read('docs/security.md').matchAll(/\]\(\.\.\/(test\/\S+)\): "([^"]+)"/g)];
  t.ok(cited.length > 15);
  t.same(
    cited.filter(([, file, name]) => !read(file).includes(name)).map(([, , name]) => name),
    [],
  );
});
