import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import t from 'tap';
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
