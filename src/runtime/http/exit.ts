/** Why a page stopped early. */
export type Exit =
  | { readonly kind: 'end' }
  | { readonly kind: 'transfer'; readonly url: string; readonly preserveForm: boolean | undefined };

/** Thrown to unwind the page's code. The exit is recorded first, so catching this does not cancel it. */
class PageExit extends Error {
  override name = 'PageExit';
}

export const PAGE_EXIT = Object.freeze(new PageExit('The page ended with a redirect, a transfer or response.end().'));

/** The first way out that a request's code chose. */
export class ExitLatch {
  chosen: Exit | undefined = undefined;

  leave(exit: Exit): never {
    this.chosen ??= exit;
    throw PAGE_EXIT;
  }
}
