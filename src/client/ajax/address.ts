/** The mark on the history entries that belong to the page on the screen. Undefined until there are two pages. */
let shown: number | undefined = history.state?.postbackPage;
let shownAddress = addressOf(location.href);

function addressOf(url: string): string {
  return url.replace(/#.*/, '');
}

/** Puts `url` in the address bar, for a page that has only been updated. */
export function replaceAddress(url: string): void {
  if (url !== addressOf(location.href)) history.replaceState(history.state, '', url);
  shownAddress = addressOf(url);
}

/** Adds a history entry, for another page that takes this one's place. */
export function pushAddress(url: string): void {
  history.replaceState({ ...history.state, postbackPage: shown ?? Math.random() }, '');
  shown = Math.random();
  shownAddress = addressOf(url);
  history.pushState({ postbackPage: shown }, '', url);
}

// Back and Forward to a page that was replaced: the browser takes it for this document, so it has to be asked for again.
window.addEventListener('popstate', ({ state }) => {
  if (shown === undefined) return;
  const isShown = state?.postbackPage ? state.postbackPage === shown : addressOf(location.href) === shownAddress;
  if (!isShown) location.reload();
});
