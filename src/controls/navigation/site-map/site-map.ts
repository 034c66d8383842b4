import { HttpContext, PostbackError } from '../../../runtime/index.ts';
import { keyOf, mapUrl, readSiteMap } from './read-site-map.ts';
import type { SiteMapNode } from './site-map-node.ts';
import { trimmed } from './trimming.ts';

/** Web.sitemap, as one request sees it. */
export class SiteMap {
  readonly rootNode: SiteMapNode;
  readonly #byKey: ReadonlyMap<string, SiteMapNode>;
  readonly #context: HttpContext;

  /** The site map for a page or any control in it: `SiteMap.of(this).currentNode`. */
  static of({ context }: { readonly context: HttpContext }): SiteMap {
    return new SiteMap(context);
  }

  static get rootNode(): SiteMapNode {
    return SiteMap.provider.rootNode;
  }

  static get currentNode(): SiteMapNode | null {
    return SiteMap.provider.currentNode;
  }

  /** The site map for `HttpContext.current`. */
  static get provider(): SiteMap {
    const context = HttpContext.current;
    if (context) return new SiteMap(context);
    throw new PostbackError('invalid-operation', 'There is no HttpContext.current here. Use SiteMap.of(this).');
  }

  private constructor(context: HttpContext) {
    const whole = context.site.shared(SiteMap, () => {
      const root = readSiteMap(context.site);
      return { root, byKey: new Map([root, ...root.getAllNodes()].map((node) => [node.key, node])) };
    });
    const { root, byKey } = trimmed(context, whole);
    this.rootNode = root;
    this.#byKey = byKey;
    this.#context = context;
  }

  /** The node of the page that was asked for: one with this very query if there is one, or else one with none. */
  get currentNode(): SiteMapNode | null {
    const { rawUrl, path } = this.#context.request;
    const [typed = '', query = ''] = rawUrl.split(/(?=\?)/, 2);
    // A folder and its default page are the same page.
    const paths = [typed, path, path.replace(/(?<=\/)(?:default|index)\.\w+$/i, '')];
    for (const url of [...paths.map((each) => each + query), ...paths]) {
      const node = this.#byKey.get(keyOf(url));
      if (node) return node;
    }
    return null;
  }

  /** By a URL as the file might write it, in any letter case. */
  findSiteMapNode(url: string): SiteMapNode | null {
    return this.#byKey.get(keyOf(mapUrl(this.#context.site, url.trim()))) ?? null;
  }
}
