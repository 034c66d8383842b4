// The part of the Microsoft Ajax library that sites call from their own scripts, on top of Postback's events.
import { clearFailure } from './failure.ts';

type Handler = (sender: unknown, args: object) => void;

const handlers = {
  load: new Set<Handler>(),
  initializeRequest: new Set<Handler>(),
  beginRequest: new Set<Handler>(),
  pageLoaded: new Set<Handler>(),
  endRequest: new Set<Handler>(),
};

type EventName = keyof typeof handlers;

const accessorsOf = (...names: EventName[]): Record<string, (handler: Handler) => void> =>
  Object.fromEntries(
    names.flatMap((name) => [
      [`add_${name}`, (handler: Handler): unknown => handlers[name].add(handler)],
      [`remove_${name}`, (handler: Handler): unknown => handlers[name].delete(handler)],
    ]),
  );

function raise(name: EventName, sender: object, args: object): void {
  for (const handler of [...handlers[name]]) handler(sender, args);
}

let isFetching = false;
let failure: unknown = null;

/** Undefined in a page without a ScriptManager. */
const culture = () => document.querySelector<HTMLElement>('[data-script-culture]')?.dataset.scriptCulture;

// Script files end by calling notifyScriptLoaded. The browser says when they have loaded, so it has nothing to do.
const application = { ...accessorsOf('load'), notifyScriptLoaded() {} };

const requests = {
  ...accessorsOf('initializeRequest', 'beginRequest', 'pageLoaded', 'endRequest'),
  get_isInAsyncPostBack: () => isFetching,
};

Object.assign(window, {
  $get: (id: string) => document.getElementById(id),
  Sys: {
    Application: application,
    WebForms: { PageRequestManager: { getInstance: () => requests } },
    CultureInfo: {
      get CurrentCulture() {
        return { name: culture() ?? 'en-US' };
      },
    },
  },
});

document.addEventListener('postback:begin', (event) => {
  const get_postBackElement = () => event.detail.source;
  const set_cancel = (cancel: boolean) => cancel && event.preventDefault();
  raise('initializeRequest', requests, { get_postBackElement, set_cancel });
  if (event.defaultPrevented) return;
  isFetching = true;
  failure = null;
  raise('beginRequest', requests, { get_postBackElement });
});

document.addEventListener('postback:load', () => {
  if (culture() === undefined) return;
  const args = { get_isPartialLoad: () => isFetching };
  raise('pageLoaded', requests, {});
  raise('load', application, args);
  const pageLoad: unknown = Reflect.get(window, 'pageLoad');
  if (typeof pageLoad === 'function') pageLoad(application, args);
});

document.addEventListener('postback:error', ({ detail }) => {
  failure = detail.error;
});

document.addEventListener('postback:end', () => {
  isFetching = false;
  raise('endRequest', requests, {
    get_error: () => failure,
    set_errorHandled: (isHandled: boolean) => isHandled && clearFailure(),
  });
});
