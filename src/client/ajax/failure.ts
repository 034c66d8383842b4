declare global {
  interface DocumentEventMap {
    /** A fetched postback got no answer that could be shown. Cancel it to replace the notice with your own. */
    'postback:error': CustomEvent<{ error: unknown }>;
  }
}

let notice: HTMLElement | undefined;

export const clearFailure = () => notice?.remove();

/** The postback is not sent again, because the server may have acted on it. */
export function reportFailure(error: unknown): void {
  if (!document.dispatchEvent(new CustomEvent('postback:error', { detail: { error }, cancelable: true }))) return;
  console.error(error);
  notice = Object.assign(document.createElement('div'), {
    className: 'postback-error',
    role: 'alert',
    textContent: 'No answer came from the server. Check your connection and try again.',
    onclick: clearFailure,
  });
  notice.style.cssText =
    'position:fixed;inset:auto 0 0;z-index:2147483647;padding:1em;background:#8b1a1a;color:#fff;font:1rem system-ui;text-align:center';
  document.body.append(notice);
}
