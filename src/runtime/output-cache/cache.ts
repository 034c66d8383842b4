import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import { LRUCache } from 'lru-cache';
import { INNER } from '../http/context.ts';
import { mastersOf } from '../page/masters.ts';
import type { PageRun } from '../page/page-run.ts';

/** What an OutputCache directive says. */
export interface CachePolicy {
  readonly seconds: number;
  /** `*` stands for all of them. */
  readonly params: readonly string[];
  readonly headers: readonly string[];
  readonly custom: string;
  /** For a user control: whether pages share one copy. */
  readonly isShared: boolean;
}

export interface Cached {
  readonly html: string;
}

const ENTRY_OVERHEAD_BYTES = 300;

/** One site's cached pages and user controls. The least recently used make room. */
export function cacheOf({ host }: PageRun): LRUCache<string, Cached> {
  const sizeCalculation = ({ html }: Cached) => html.length * 2 + ENTRY_OVERHEAD_BYTES;
  return host.site.shared(
    cacheOf,
    () => new LRUCache({ maxSize: Math.ceil(host.limits.outputCacheBytes), sizeCalculation }),
  );
}

/** Beside what the policy names, output always varies by theme, master, culture, user and the folder in the address. */
export function keyFor(run: PageRun, { params, headers, custom }: CachePolicy, ...more: unknown[]): string {
  const { page, context, theming } = run;
  const { request, user } = context;
  const parts = [
    [
      theming.theme?.name,
      theming.styleSheetTheme?.name,
      mastersOf(page).map((master) => master.appRelativeVirtualPath),
    ],
    [page.currentCulture.name, page.currentUICulture, user.name, user.roles, run.browserFolder],
    params.includes('*') ? [...request.queryString, ...request.form] : params.map((name) => request.get(name)),
    headers.map((name) => request.header(name)),
    custom && context[INNER].source.host.varyByCustom(context, custom),
    more,
  ];
  const unlimited = { depth: null, maxArrayLength: null, maxStringLength: null, getters: true };
  return createHash('sha256').update(inspect(parts, unlimited)).digest('base64');
}
