import type { Answer } from './send.ts';
import type { Extent } from './show.ts';

/** The policy that is in force is the one that the document was loaded with, and so is its nonce. */
const ownNonce = document.currentScript?.nonce ?? '';
const REGISTERED = '[data-registered-scripts]';
const loaded = new Set<string>();

/** Trades the answer's nonce for the document's. What the answer's own policy would not have trusted gets none. */
export function exchangeNonces({ page, policy }: Answer): void {
  for (const element of page.querySelectorAll('[nonce]')) {
    const isTrusted = policy.includes(`'nonce-${element.getAttribute('nonce')}'`);
    if (isTrusted) element.setAttribute('nonce', ownNonce);
    else element.removeAttribute('nonce');
  }
}

/** Notes the files that the document has loaded, while their relative URLs still mean what they did. */
export function noteLoadedScripts(): void {
  for (const { src } of document.scripts) if (src) loaded.add(src);
}

/**
 * The scripts that an answer brings, in order: the registered ones, which leave the answer, and unless it is partial
 * those in its markup that the document does not have. Those in the body of another page are all new.
 */
export function takeScripts({ page, policy }: Answer, extent: Extent): HTMLScriptElement[] {
  const staying = (extent === 'other page' ? document.head : document).querySelectorAll('script');
  const present = new Set(Array.from(staying, ({ text }) => text));
  const isWanted = (script: HTMLScriptElement) =>
    script.closest(REGISTERED) || (extent !== 'panels' && (script.hasAttribute('src') || !present.has(script.text)));
  // Under strict-dynamic the browser trusts whatever this script adds, so the check falls to it.
  const isAllowed = (script: HTMLScriptElement) => script.hasAttribute('nonce') || !policy.includes("'strict-dynamic'");
  const scripts = [...page.scripts].filter((script) => isWanted(script) && isAllowed(script));
  for (const holder of page.querySelectorAll(REGISTERED)) holder.remove();
  return scripts;
}

/** A parsed script never runs, so each is run as a copy. A file is loaded once, and what follows it waits. */
export async function runScripts(scripts: readonly HTMLScriptElement[]): Promise<void> {
  for (const script of scripts) {
    const copy = document.createElement('script');
    for (const { name, value } of script.attributes) copy.setAttribute(name, value);
    copy.text = script.text;
    const { src } = copy;
    if (loaded.has(src) || src.includes('/_postback/postback.js')) continue;
    // The browser fetches no other kind, and would never say that it is done.
    const isFetched = src !== '' && !copy.noModule && /^(?:module|.*(?:java|ecma)script)?$/i.test(copy.type);
    const done = new Promise((resolve) => {
      for (const outcome of ['load', 'error']) copy.addEventListener(outcome, resolve);
    });
    document.head.append(copy);
    if (isFetched) {
      loaded.add(src);
      await done;
    }
    copy.remove();
  }
}
