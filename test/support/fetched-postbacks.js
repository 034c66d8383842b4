import { randomUUID } from 'node:crypto';
import Fastify from 'fastify';
import postback from 'postback';
import { launchBrowser } from './browser.js';
import { writeSite } from './site.js';

export const button = (id, attributes = '') =>
  `<asp:Button runat="server" ID="${id}" Text="${id}" OnClick="${id}_Click" ${attributes} />`;

/** Serves the files from a host app. With `policy`, every answer has that policy, with a nonce of its own for `NONCE`. */
export async function serve(t, files, policy) {
  const app = Fastify({ forceCloseConnections: true });
  const nonce = (_, reply) => {
    const value = randomUUID();
    reply.header('content-security-policy', policy.replace('NONCE', value));
    return value;
  };
  await app.register(postback, { root: writeSite(t, files), ...(policy && { nonce }) });
  t.teardown(() => app.close());
  return app.listen({ port: 0, host: '127.0.0.1' });
}

/** Starts one browser for a test file. Returns a function that opens a site in it. */
export async function startBrowsing(file) {
  const browser = await launchBrowser(file);
  return async (t, files, { url = '/Default.page', policy } = {}) => {
    const page = await browser.newPage({ baseURL: await serve(t, files, policy) });
    t.teardown(() => page.context().close());
    await page.goto(url);
    await page.evaluate(() => {
      window.loads = 0;
      document.addEventListener('postback:load', () => window.loads++);
    });
    return page;
  };
}

/** Does `action` and waits until the fetched postbacks are over. It fails if the page is loaded afresh. */
export async function settled(page, action) {
  const end = await page.evaluateHandle(() => ({
    reached: new Promise((resolve) => document.addEventListener('postback:end', () => resolve(), { once: true })),
  }));
  await action();
  await end.evaluate(({ reached }) => reached);
}

export const press = (page, selector) => settled(page, () => page.click(selector));

/** Holds back the requests that `test` picks. `arrived` resolves with the first, and `release` lets them all go. */
export async function hold(page, test = (request) => request.method() === 'POST') {
  let arrive;
  let release;
  const arrived = new Promise((resolve) => {
    arrive = resolve;
  });
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('**', async (route) => {
    if (test(route.request())) {
      arrive();
      await released;
    }
    await route.continue();
  });
  return { arrived, release };
}
