// Installs the package in an empty folder and uses it as a newcomer would.
// Usage: node scripts/try-package.js tarball | git   (git takes the last commit)
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { HttpVisitor } from '../test/support/http-visitor.js';

const repository = path.dirname(import.meta.dirname);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'postback-package-'));
const run = (command, args, cwd = folder) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const PROGRAM = `import Fastify from 'fastify';
import postback, { type HtmlWriter, prop, WebControl } from 'postback';
import { Visitor } from 'postback/testing';

class Banner extends WebControl.with({ heading: prop.string('Hello') }) {
  protected override renderContents(writer: HtmlWriter) {
    writer.text(this.heading.toUpperCase());
  }
}
// @ts-expect-error: a property's type comes from its declaration
new Banner().heading = 1;

const app = Fastify();
await app.register(postback, { root: 'site', prefix: '/site', user: (request) => ({ name: request.ip }) });
console.log((await new Visitor(app).open('/site/')).text('h1'));
await app.close();
`;

function specifier(source) {
  if (source === 'git') return `git+${pathToFileURL(repository)}`;
  run('npm', ['pack', '--pack-destination', folder], repository);
  return path.join(folder, fs.readdirSync(folder)[0]);
}

async function switchTheme() {
  const server = spawn(path.join(folder, 'node_modules/.bin/postback'), ['serve', 'site', '--port', '0'], {
    cwd: folder,
  });
  try {
    const [line] = await once(server.stdout, 'data');
    const visitor = await new HttpVisitor().open(/http:\S+/.exec(line)[0]);
    assert.match(visitor.html, /App_Themes\/Day\//);
    await visitor.post({ __EVENTTARGET: 'ctl00$themes', ctl00$themes: 'Night' });
    assert.match(visitor.html, /App_Themes\/Night\//);
  } finally {
    server.kill();
  }
}

try {
  const wanted = specifier(process.argv[2]);
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', wanted]);
  const shipped = fs.readdirSync(path.join(folder, 'node_modules/postback')).filter((name) => name !== 'node_modules');
  assert.deepEqual(shipped.sort(), ['LICENSE', 'README.md', 'dist', 'package.json', 'schemas', 'starter']);
  run('npx', ['postback', 'new', 'site']);
  assert.match(run('npx', ['postback', 'check', 'site']), /0 errors/);
  assert.match(run('npx', ['postback', 'profiles', 'list', 'site']), /no profiles/);
  await switchTheme();
  fs.writeFileSync(path.join(folder, 'app.ts'), PROGRAM);
  run('npx', ['tsc', '--strict', '--module', 'nodenext', '--target', 'es2023', 'app.ts']);
  assert.equal(run('node', ['app.js']), 'Hello\n');
  console.log(`The package works from ${process.argv[2]}.`);
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
