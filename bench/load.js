import autocannon from 'autocannon';

const WARM_UP_ROUNDS = 2;
const ROUNDS = 5;
const SECONDS = 2;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const typedInto = ({ html }) =>
  Object.fromEntries(html.match(/<input[^>]*type="text"[^>]*>/g).map((tag) => [/name="(.*?)"/.exec(tag)[1], 'typed']));

/** Checks one answer, and gives the request that a returning visitor would repeat. */
async function prepare({ server, path, shows, post }) {
  const visitor = await server.open(`${path}?n=1`);
  const state = visitor.viewState.length;
  const request = { method: 'GET', headers: { cookie: visitor.cookieHeader } };
  if (post) {
    const fields = { ...typedInto(visitor), ...post };
    request.method = 'POST';
    request.headers['content-type'] = 'application/x-www-form-urlencoded';
    request.body = String(new URLSearchParams({ __VIEWSTATE: visitor.viewState, ...fields }));
    await visitor.post(fields);
  }
  if (!visitor.html.includes(shows)) throw new Error(`${path} does not show "${shows}".`);
  return { server, path, request, state };
}

/** Microseconds of the server's processor time for a request, which leaves the load generator's speed out of it. */
async function costOf({ server, path, request }) {
  let count = 0;
  const before = await server.usage();
  const result = await autocannon({
    url: server.url,
    connections: 8,
    duration: SECONDS,
    requests: [{ ...request, setupRequest: (each) => ({ ...each, path: `${path}?n=${++count}` }) }],
  });
  if (result.errors + result.non2xx > 0) throw new Error(`Requests for ${path} failed.`);
  return ((await server.usage()).processorTime - before.processorTime) / result['2xx'];
}

/** Bytes that outlive a collection: those that a page's first visits leave behind, and those that one request holds. */
export async function weigh({ server, path, post }) {
  const before = await server.heap();
  const held = [];
  let after;
  for (let round = 0; round < ROUNDS; round++) {
    const visitor = await server.open(path);
    if (post) await visitor.post(typedInto(visitor));
    after = await server.heap();
    held.push(after.liveAtUnload - after.live);
  }
  return { kept: after.live - before.live, held: median(held) };
}

/** Loads two workloads in alternating rounds, after some to warm up. `ratio` is the second's cost over the first's. */
export async function compare(first, second) {
  const [a, b] = [await prepare(first), await prepare(second)];
  const rounds = [];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) rounds.push([await costOf(a), await costOf(b)]);
  rounds.splice(0, WARM_UP_ROUNDS);
  return {
    costs: [0, 1].map((side) => median(rounds.map((round) => round[side]))),
    ratio: median(rounds.map(([one, other]) => other / one)),
    state: b.state,
  };
}
