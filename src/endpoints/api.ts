import type { RouteCollection } from '../routing/index.ts';
import { HostingEnvironment, type HttpContext } from '../runtime/http/index.ts';

export type { RouteCollection, RouteConstraint, RouteData, RouteValues } from '../routing/index.ts';
export type { ApplicationState } from '../shared-values/application-state.ts';
export { Cache, CacheDependency, type CacheItemPriority } from '../shared-values/cache.ts';
export { webMethod } from './web-method.ts';

/** What a `Name.ashx.ts` exports by default: such an object, or a class of them. */
export interface HttpHandler {
  /** Whether a request that another site's page makes is served as any other. */
  readonly allowsCrossSite?: boolean;
  processRequest(context: HttpContext): unknown;
}

export const RouteTable = {
  get routes(): RouteCollection {
    return HostingEnvironment.site.routes;
  },
};
