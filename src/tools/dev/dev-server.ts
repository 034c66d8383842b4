import type { FastifyInstance, FastifyRequest } from 'fastify';
import { html } from '../../html/index.ts';
import type { Observer } from '../../runtime/http/index.ts';
import type { Development, Exchange, Services } from '../../server/exchange.ts';
import { SiteServer } from '../../server/site-server.ts';
import { errorPage } from './error-page.ts';
import { mountInspector } from './inspector.ts';
import { LiveReload } from './live-reload.ts';
import { Recorder, type Trace } from './recorder.ts';
import { TypeErrors } from './type-errors.ts';
import { watchSite } from './watch.ts';

const KEPT_TRACES = 50;
/** Long enough for requests under way to finish with the stores that they opened. */
const RETIRE_AFTER_MS = 10_000;

/** Whether the request comes from this machine, and not through a proxy or a name that another site points here. */
export function isLocal({ socket, headers }: FastifyRequest): boolean {
  const isLoopback = /^(?:::1|(?:::ffff:)?127\.[\d.]+)$/.test(socket.remoteAddress ?? '');
  const isLocalName = /^(?:(?:[\w-]+\.)*localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?$/i.test(headers.host ?? '');
  return isLoopback && isLocalName && !headers['x-forwarded-for'] && !headers.forwarded;
}

/** A site served for its developer: it reloads on every change, shows errors, type errors too, and records requests. */
export class DevServer implements Development {
  readonly #app: FastifyInstance;
  readonly #server: SiteServer;
  /** Where its own addresses start. */
  readonly #home: string;
  readonly #reload: LiveReload;
  readonly #traces: Trace[] = [];
  readonly #recorders = new WeakMap<Exchange, Recorder>();
  #requests = 0;

  constructor(app: FastifyInstance, options: Services['options']) {
    this.#app = app;
    this.#server = new SiteServer(app, options, this);
    this.#home = `${this.#server.application.site.facade.basePath}/_postback`;
    this.#reload = new LiveReload(this.#home);
  }

  async mount(): Promise<void> {
    const app = this.#app;
    const server = this.#server;
    await server.mount();
    this.#reload.mount(app, isLocal);
    await app.register((scope) => mountInspector(scope, server, this.#traces, this.#reload));
    const { root } = server.application.site.files;
    const typeErrors = new TypeErrors(root, app.log, (errors) => this.#reload.showErrors(errors));
    const watcher = await watchSite(server.application.site, app.log, () => {
      // First, since it ends a check that would compete with the reload.
      typeErrors.checkSoon();
      const earlier = server.reload();
      setTimeout(() => earlier.close(), RETIRE_AFTER_MS).unref();
      this.#reload.announce();
    });
    typeErrors.checkSoon();
    app.addHook('onClose', async () => {
      await watcher.close();
      typeErrors.close();
    });
  }

  observe(exchange: Exchange): Observer | undefined {
    if (exchange.path.startsWith(this.#home)) return undefined;
    const recorder = this.#recorders.get(exchange) ?? new Recorder(++this.#requests, exchange);
    if (!this.#recorders.has(exchange)) {
      this.#traces.unshift(recorder.trace);
      this.#traces.length = Math.min(this.#traces.length, KEPT_TRACES);
    }
    this.#recorders.set(exchange, recorder);
    return recorder;
  }

  errorPage(error: unknown, exchange: Exchange): string | undefined {
    return isLocal(exchange.request)
      ? errorPage(error, exchange.application.site.files.root, this.#reload.scriptTag)
      : undefined;
  }

  decorate(page: string, exchange: Exchange): string {
    if (exchange.path.startsWith(this.#home)) return page;
    const notices = [...(this.#recorders.get(exchange)?.notices ?? [])];
    const style =
      'position:fixed;inset:auto 0 0;z-index:2147483647;padding:.6em 1em;background:#fff3c4;color:#3d2e00;font:14px/1.4 system-ui';
    const banner =
      notices.length > 0
        ? html`<div role="status" style="${style}">${notices.map((notice) => html`<div>${notice}</div>`)}</div>`
        : '';
    const end = page.search(/<\/body>(?![\s\S]*<\/body>)/i);
    const addition = `${banner}${this.#reload.scriptTag}`;
    return end < 0 ? page + addition : page.slice(0, end) + addition + page.slice(end);
  }
}
