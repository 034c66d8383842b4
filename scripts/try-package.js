// Installs the package in an empty folder and uses it as a newcomer would.
// Usage: node scripts/try-package.js tarball | git [NODE…]
// git takes the last commit. Each NODE is another Node's executable, on which the installed package is used too.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { HttpVisitor } from '../test/support/http-visitor.js';

const [source, ...otherNodes] = process.argv.slice(2);
const repository = path.dirname(import.meta.dirname);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'postback-package-'));
const run = (command, args, cwd = folder) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const COMMAND = 'node_modules/.bin/postback';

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

function specifier() {
  if (source === 'git') return `git+${pathToFileURL(repository)}`;
  run('npm', ['pack', '--pack-destination', folder], repository);
  return path.join(folder, fs.readdirSync(folder)[0]);
}

async function switchTheme(node) {
  const server = spawn(node, [COMMAND, 'serve', 'site', '--port', '0'], { cwd: folder });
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

async function useOn(node) {
  assert.match(run(node, [COMMAND, 'check', 'site']), /0 errors/);
  assert.match(run(node, [COMMAND, 'profiles', 'list', 'site']), /no profiles/);
  fs.rmSync(path.join(folder, 'ported'), { recursive: true, force: true });
  assert.match(run(node, [COMMAND, 'port', 'old', 'ported']), /1 whole/);
  await switchTheme(node);
  assert.equal(run(node, ['app.js']), 'Hello\n');
  console.log(`The package works from ${source}, on Node ${run(node, ['--version']).trim()}.`);
}

try {
  const wanted = specifier();
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', wanted]);
  const shipped = fs.readdirSync(path.join(folder, 'node_modules/postback')).filter((name) => name !== 'node_modules');
  assert.deepEqual(shipped.sort(), ['LICENSE', 'README.md', 'dist', 'package.json', 'schemas', 'starter']);
  run('npx', ['postback', 'new', 'site']);
  fs.mkdirSync(path.join(folder, 'old'));
  fs.writeFileSync(path.join(folder, 'old/Default.aspx'), '<%@ Page Language="C#" %><%= 7m / 2 %>');
  fs.writeFileSync(path.join(folder, 'app.ts'), PROGRAM);
  run('npx', ['tsc', '--strict', '--module', 'nodenext', '--target', 'es2023', 'app.ts']);
  for (const node of [process.execPath, ...otherNodes]) await useOn(node);
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
