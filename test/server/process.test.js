import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import t from 'tap';
import { HttpVisitor } from '../support/http-visitor.js';
import { runCli, startServer } from '../support/server.js';
import { page, writeSite } from '../support/site.js';

async function logged(server, text) {
  while (!server.log.includes(text)) await pause(10);
}

async function connect({ url }) {
  const socket = net.connect(new URL(url).port, '127.0.0.1').on('error', () => {});
  await once(socket, 'connect');
  return socket;
}

t.test('cookies, the log, stray failures and disconnects', async (t) => {
  const waits = (name) =>
    `async Page_Load() { console.log('${name} began'); await new Promise((done) => setTimeout(done, 400)); } Page_Unload() { console.log('${name} unloaded'); }`;
  const root = writeSite(t, {
    'pages/Default.page': page('', { script: "Page_Load() { this.session.set('a', 1); }" }),
    'pages/Throws.page': page('', { script: "Page_Load() { throw new Error('the boiler burst'); }" }),
    'pages/Stray.page': page('', {
      script:
        "Page_Load() { Promise.reject(new Error('stray')); setTimeout(() => this.response.end()); setTimeout(() => { throw new Error('timer'); }); }",
    }),
    'pages/Left.page': page('', { script: waits('left') }),
    'pages/Slow.page': page('finished', { script: waits('slow') }),
  });
  const secret = 's'.repeat(32);
  const server = await startServer(t, root, { flags: ['--trust-proxy', 'loopback'], env: { POSTBACK_SECRET: secret } });
  const cookiesOver = async (protocol) =>
    (await fetch(server.url, { headers: { 'x-forwarded-proto': protocol } })).headers
      .getSetCookie()
      .map((each) => each.replace(/=.*?;/, ';'));
  t.same(await cookiesOver('http'), [
    'postback.visitor; Path=/; HttpOnly; SameSite=Lax',
    'postback.session; Path=/; HttpOnly; SameSite=Lax',
  ]);
  t.match(await cookiesOver('https'), [/Secure/, /Secure/]);

  await fetch(`${server.url}/Throws.page?token=private`);
  await logged(server, 'boiler');
  t.match(JSON.parse(server.log.split('\n').find((line) => line.includes('boiler'))), {
    level: 50,
    path: '/Throws.page',
    msg: 'the boiler burst',
    stack: /Throws\.page:1/,
  });
  await fetch(`${server.url}/Stray.page`);
  await logged(server, 'timer');

  const socket = await connect(server);
  socket.write('GET /Left.page HTTP/1.1\r\nHost: localhost\r\n\r\n');
  await logged(server, 'left began');
  socket.destroy();
  await logged(server, 'left unloaded');

  const slow = new HttpVisitor().open(`${server.url}/Slow.page`);
  await logged(server, 'slow began');
  t.equal(await server.stop('SIGTERM'), 0);
  t.match((await slow).html, 'finished', 'SIGTERM lets a request finish');
  t.notMatch(server.log, new RegExp(`private|${secret}`));
});

t.test('SIGTERM waits for a page whose visitor has left, but not for a connection that never asked', async (t) => {
  const script = `async Page_Load() { console.log('began'); await new Promise((done) => setTimeout(done, 600)); }
    Page_Unload() { console.log('unloaded'); }`;
  const server = await startServer(t, writeSite(t, { 'pages/Default.page': page('', { script }) }));
  await connect(server);
  const leaving = await connect(server);
  leaving.write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n');
  await logged(server, 'began');
  leaving.destroy();
  t.equal(await server.stop('SIGTERM'), 0);
  t.match(server.log, 'unloaded');
});

t.test('the process outlives a stray failure that cannot even be printed', async (t) => {
  const script = 'Page_Load() { setTimeout(() => { throw Object.create(null); }); }';
  const server = await startServer(t, writeSite(t, { 'pages/Default.page': page('', { script }) }));
  await fetch(server.url);
  await logged(server, 'outside any request');
  t.equal((await fetch(server.url)).status, 200);
});

t.test('a request that no page can take gets a page that says so', async (t) => {
  const limits = { bodyBytes: 1000, uploadBytes: 1000 };
  const server = await startServer(t, writeSite(t, { 'web.config.json': { limits }, 'pages/Default.page': page('') }));
  const answer = async (path, init) => {
    const response = await fetch(server.url + path, init);
    return `${response.headers.get('content-type')} ${await response.text()}`;
  };
  const large = 'x'.repeat(20_000_000);
  const upload = new FormData();
  upload.set('a', new File([large], 'a.txt'));
  for (let attempt = 0; attempt < 4; attempt++) {
    t.match(await answer('/', { method: 'POST', body: new URLSearchParams({ large }) }), /413[\s\S]*limits.bodyBytes/);
    t.match(await answer('/', { method: 'POST', body: upload }), /413[\s\S]*limits.uploadBytes/);
  }
  t.match(await answer('/caf%E9.page'), /^text\/html[\s\S]*404/);
  t.match(await answer('/', { method: 'PROPFIND' }), /^text\/html[\s\S]*405/);
  t.match(await answer('/', { method: 'POST', headers: { 'content-type': 'x' }, body: 'a' }), /^text\/html[\s\S]*415/);
});

t.test('a wrong --trust-proxy gets one line', async (t) => {
  const { code, stderr } = await runCli(['serve', writeSite(t, { 'pages/Default.page': '' }), '--trust-proxy', 'true']);
  t.equal(code, 1);
  t.match(stderr, /^postback: --trust-proxy takes addresses.*\n$/);
});
