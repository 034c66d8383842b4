/** `element` and its ancestors that match, the innermost first. */
export function allAround(element: EventTarget | null, selector: string): HTMLElement[] {
  const found = element instanceof Element ? element.closest<HTMLElement>(selector) : null;
  return found ? [found, ...allAround(found.parentElement, selector)] : [];
}

/** Runs what `actions` has for a key that was pressed by itself, instead of what the browser would do. */
export function onKey(event: KeyboardEvent, actions: Record<string, (() => void) | false | undefined>): void {
  const action = actions[event.key];
  if (!action || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.defaultPrevented) return;
  event.preventDefault();
  action();
}
