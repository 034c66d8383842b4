export { siteWith } from './site.js';

/** A page that runs the code in its query, so that a test can say in one line what a request does. */
export const SCRIPTED = {
  'pages/Run.page': `<script runat="server">
    async Page_Load() {
      const AsyncFunction = (async () => {}).constructor;
      const result = await new AsyncFunction(this.request.get('code')).call(this);
      this.response.contentType = 'application/json';
      this.response.write(JSON.stringify({ result }));
    }
  </script>`,
};

/** Runs `code` as a page's Load, and returns what it returns. */
export async function run(visitor, code) {
  const { status, html } = await visitor.open(`/Run.page?code=${encodeURIComponent(code)}`);
  if (status !== 200) throw new Error(`status ${status}`);
  return JSON.parse(html).result;
}

let gates = 0;

/** Starts a request that stops at `await GATE` until `open` is called. The site must be in this process. */
export function gate(visitor, code) {
  const name = `gate${gates++}`;
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  const reached = new Promise((resolve) => {
    globalThis[name] = () => {
      resolve();
      return opened;
    };
  });
  const finished = run(visitor, code.replace('GATE', `globalThis.${name}()`));
  return {
    reached,
    open() {
      open();
      return finished;
    },
  };
}
