// Plays 50 visitors against a server on loopback for a bounded time. Usage: npm run soak [-- seconds]
// It fails if a request does, if an answer holds another visitor's theme, state or profile, or if the heap grows.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import Fastify from 'fastify';
import postback from 'postback';
import { HttpVisitor } from '../test/support/http-visitor.js';
import { page, writeFiles } from '../test/support/site.js';

const VISITORS = 50;
const THEMES = ['Red', 'Green', 'Blue', 'Gold', 'Teal'];
const SECONDS = Math.min(Number(process.argv[2] ?? 60), 3600);
const SAMPLES = 8;
const ALLOWED_GROWTH = 1.1;

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'postback-soak-'));
writeFiles(root, {
  'web.config.json': {
    anonymousIdentification: { enabled: true },
    profile: { properties: { Theme: { allowAnonymous: true }, Owner: { allowAnonymous: true } } },
  },
  ...Object.fromEntries(
    THEMES.map((name) => [`App_Themes/${name}/a.skin`, `<asp:Label runat="server" ForeColor="${name}" />`]),
  ),
  'pages/Default.page': page(
    `<asp:Label runat="server" ID="owner" /><asp:TextBox runat="server" ID="typed" /><asp:Button runat="server" ID="add" OnClick="add_Click" />
     <p><%= [this.profile.owner, this.session.get('owner'), this.context.items.get('typed'), this.viewState.get('count'), this.session.get('count')].join() %></p>`,
    {
      script: `import { setTimeout as pause } from 'node:timers/promises';
        async Page_PreInit() { await pause(Math.random() * 4); this.theme = this.profile.theme; }
        async Page_Load() {
          await pause(Math.random() * 4);
          const name = this.request.get('name');
          if (!this.isPostBack) this.owner.text = this.profile.owner;
          if (!name) return;
          Object.assign(this.profile, { owner: name, theme: this.request.get('theme') });
          this.session.set('owner', name);
          this.server.transfer('~/Default.page', false);
        }
        async add_Click() {
          this.context.items.set('typed', this.typed.text);
          await pause(Math.random() * 4);
          for (const bag of [this.viewState, this.session]) bag.set('count', (bag.get('count') ?? 0) + 1);
        }`,
    },
  ),
});

const app = Fastify({ logger: { level: 'error' } }).register(postback, { root });
const url = await app.listen({ host: '127.0.0.1', port: 0 });
const visitors = await Promise.all(
  Array.from({ length: VISITORS }, async (_, index) => {
    const [name, theme] = [`visitor${index}`, THEMES[index % THEMES.length]];
    return { name, theme, count: 0, browser: await new HttpVisitor().open(`${url}/?name=${name}&theme=${theme}`) };
  }),
);

async function play(visitor, until) {
  const { name, theme, browser } = visitor;
  while (Date.now() < until) {
    const { status, html } = await browser.post({ typed: name, add: '' }, url);
    visitor.count++;
    assert.equal(status, 200);
    assert.ok(html.includes(`style="color:${theme};">${name}</span>`), `${name} got another's theme or view state`);
    assert.equal(/<p>(.*)<\/p>/.exec(html)[1], [name, name, name, visitor.count, visitor.count].join());
  }
}

try {
  const heaps = [];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const until = Date.now() + (SECONDS * 1000) / SAMPLES;
    await Promise.all(visitors.map((visitor) => play(visitor, until)));
    globalThis.gc();
    heaps.push(process.memoryUsage().heapUsed / 2 ** 20);
  }
  console.log(
    `${visitors.reduce((sum, { count }) => sum + count, 0)} postbacks in ${SECONDS} s, none failed or crossed.`,
  );
  console.log(`Heap after each eighth, in MiB: ${heaps.map((heap) => heap.toFixed(1)).join(' ')}`);
  // The first quarter is warm-up.
  assert.ok(heaps.at(-1) < heaps[1] * ALLOWED_GROWTH, 'the heap grew');
} finally {
  await app.close();
  fs.rmSync(root, { recursive: true });
}
