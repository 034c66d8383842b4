import { AsyncLocalStorage } from 'node:async_hooks';
import { PostbackError } from '../../errors/postback-error.ts';
import type { HttpContext } from './context.ts';
import type { Site } from './site.ts';

/** What code finds without being given it. There is a site but no context in Application_Start. */
export interface Ambient {
  readonly site: Site;
  readonly context: HttpContext | undefined;
}

const storage = new AsyncLocalStorage<Ambient>();

/** Once entered, this makes every promise in the process dearer. So the server enters it only for a site that needs it. */
export const withAmbient = <T>(ambient: Ambient, work: () => T): T => storage.run(ambient, work);

export const currentAmbient = (): Ambient | undefined => storage.getStore();

export const currentContext = (): HttpContext | undefined => storage.getStore()?.context;

/** The site whose code is running, in a request or in Application_Start. */
export const HostingEnvironment = {
  get site(): Site {
    const site = storage.getStore()?.site;
    if (site) return site;
    throw new PostbackError(
      'invalid-operation',
      'This needs a site, so it works only in a request or in Application_Start.',
    );
  },

  /** Where `~/x` is on disk. */
  mapPath: (path: string): string => HostingEnvironment.site.mapPath(path),
};
