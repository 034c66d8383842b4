function reveal(element: HTMLElement): () => void {
  const { hidden, style } = element;
  const { display, visibility } = style;
  element.hidden = false;
  Object.assign(style, { display: hidden ? '' : display, visibility: '' });
  return () => {
    element.hidden = hidden;
    Object.assign(style, { display, visibility });
  };
}

/** Shows each UpdateProgress that a postback from inside `panels` concerns, after its delay. Returns how to undo that. */
export function showProgress(panels: readonly string[]): () => void {
  const root = document.documentElement;
  const undoing = [() => root.removeAttribute('data-postback-busy')];
  root.setAttribute('data-postback-busy', '');
  for (const element of document.querySelectorAll<HTMLElement>('[data-update-progress]')) {
    const { updateProgress: panel, delay } = element.dataset;
    if (panel && !panels.includes(panel)) continue;
    const timer = setTimeout(() => undoing.push(reveal(element)), Number(delay));
    undoing.push(() => clearTimeout(timer));
  }
  return () => {
    for (const undo of undoing.splice(0)) undo();
  };
}
