/** How long a page waits for a new style sheet before it is shown without. */
const PATIENCE = 10_000;

/** What the server put in the head, as it wrote it. Anything that scripts add later is theirs, and is left alone. */
let served = new Map(Array.from(document.head.children, (element) => [element, keyOf(element, document.baseURI)]));
let rootAttributes = attributesOf(document.documentElement);

function attributesOf({ attributes }: Element): Map<string, string> {
  return new Map(Array.from(attributes, ({ name, value }) => [name, value]));
}

/** The same relative URL is another file in another folder. A nonce differs with every answer. */
function keyOf(element: Element, base: string): string {
  const href = element.getAttribute('href');
  const folder = href !== null && !/^(?:\/|\w+:)/.test(href) ? new URL('.', base) : '';
  return folder + element.outerHTML.replace(/ nonce="[^"]*"/, '');
}

/** Starts loading a style sheet that does not apply yet. Resolves to what applies it. */
function loadUnapplied(link: HTMLLinkElement): Promise<() => void> {
  const media = link.getAttribute('media');
  link.media = 'not all';
  return new Promise((resolve) => {
    const ready = () =>
      resolve(() => (media === null ? link.removeAttribute('media') : link.setAttribute('media', media)));
    link.addEventListener('load', ready);
    link.addEventListener('error', ready);
    setTimeout(ready, PATIENCE);
  });
}

function updateRoot(answer: Document): void {
  const root = document.documentElement;
  const wanted = attributesOf(answer.documentElement);
  for (const name of rootAttributes.keys()) if (!wanted.has(name)) root.removeAttribute(name);
  for (const [name, value] of wanted) if (rootAttributes.get(name) !== value) root.setAttribute(name, value);
  rootAttributes = wanted;
}

/**
 * Loads the answer's new style sheets while the old ones still apply. Resolves to a function that switches the
 * whole head at once, to be called together with the change of the body, so that nothing is ever shown unstyled.
 */
export async function prepareHead(answer: Document, url: string): Promise<() => void> {
  let remaining = [...served].filter(([element]) => element.parentNode === document.head);
  const next = new Map<Element, string>();
  const steps: (Promise<() => void> | (() => void))[] = [];
  for (const wanted of answer.head.children) {
    const key = keyOf(wanted, url);
    // Only forwards, since the order of style sheets matters.
    const at = remaining.findIndex(([, other]) => other === key);
    const element = remaining[at]?.[0] ?? document.importNode(wanted, true);
    next.set(element, key);
    if (at >= 0) {
      remaining = remaining.slice(at + 1);
      continue;
    }
    const isSheet = element instanceof HTMLLinkElement && element.matches('[rel=stylesheet i][href]:not([disabled])');
    const place = document.head.insertBefore(document.createComment(''), remaining[0]?.[0] ?? null);
    if (isSheet) {
      steps.push(loadUnapplied(element));
      place.replaceWith(element);
    } else steps.push(() => place.replaceWith(element));
  }
  const ready = await Promise.all(steps);
  return () => {
    for (const element of served.keys()) if (!next.has(element)) element.remove();
    for (const step of ready) step();
    served = next;
    updateRoot(answer);
  };
}
