import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { type Html, html } from '../../html/index.ts';

// A hidden tab lets go of its connection, of which browsers allow a host only six.
const SCRIPT = `(() => {
  const { src, dataset: { version } } = document.currentScript;
  let events;
  let panel;
  // In a shadow root, where the site's style sheets and scripts do not reach.
  const showErrors = (errors) => {
    panel?.remove();
    const add = (parent, tag, text, style) => {
      const element = parent.appendChild(document.createElement(tag));
      element.textContent = text;
      element.style.cssText = style;
      return element;
    };
    panel = add(document.documentElement, 'postback-errors', '', 'all:initial');
    const box = add(panel.attachShadow({ mode: 'open' }), 'div', '', 'position:fixed;inset:auto 0 0;z-index:2147483647;' +
      'max-height:35vh;overflow:auto;padding:.6em 1em;background:#fde7e5;color:#5c1410;font:14px/1.4 system-ui');
    box.setAttribute('role', 'status');
    add(box, 'button', 'Hide', 'float:right').onclick = () => panel.remove();
    add(box, 'strong', errors.length === 1 ? '1 type error' : errors.length + ' type errors', '');
    add(box, 'pre', errors.slice(0, 20).join('\\n'), 'margin:.4em 0 0;white-space:pre-wrap');
  };
  const listen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(new URL('changes', src));
    events.addEventListener('errors', ({ data }) => showErrors(JSON.parse(data)));
    events.onmessage = ({ data }) => {
      if (data === version) return;
      events.close();
      // Replacing the entry makes the reload a GET, so that a postback is not sent again.
      history.replaceState(history.state, '', location.href);
      location.hash ? location.reload() : location.replace(location.href);
    };
  };
  document.addEventListener('visibilitychange', listen);
  listen();
})();`;

/** Tells open pages which version of the site is current. One that was made from another reloads. They are also told the type errors. */
export class LiveReload {
  /** Each with whether it may see errors. */
  readonly #listeners = new Map<ServerResponse, boolean>();
  readonly #home: string;
  #version = randomUUID();
  #errors = '';

  constructor(home: string) {
    this.#home = home;
  }

  get scriptTag(): Html {
    return html`<script src="${this.#home}/reload.js" data-version="${this.#version}"></script>`;
  }

  mount(app: FastifyInstance, maySeeErrors: (request: FastifyRequest) => boolean): void {
    app.get('/_postback/reload.js', (_, reply) => reply.type('text/javascript').send(SCRIPT));
    app.get('/_postback/changes', (request, reply) => {
      const stream = reply.hijack().raw;
      stream.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
      stream.write(`retry: 500\ndata: ${this.#version}\n\n${maySeeErrors(request) ? this.#errors : ''}`);
      this.#listeners.set(
        stream.on('close', () => this.#listeners.delete(stream)),
        maySeeErrors(request),
      );
    });
    app.addHook('preClose', async () => {
      for (const stream of this.#listeners.keys()) stream.end();
    });
  }

  showErrors(errors: readonly string[]): void {
    // No page of this version shows any yet, so there is nothing to take back.
    if (errors.length === 0) return;
    this.#errors = `event: errors\ndata: ${JSON.stringify(errors)}\n\n`;
    for (const [stream, maySee] of this.#listeners) if (maySee) stream.write(this.#errors);
  }

  announce(): void {
    this.#errors = '';
    this.#version = randomUUID();
    for (const stream of this.#listeners.keys()) stream.write(`data: ${this.#version}\n\n`);
  }
}
