/** What a `siteMapNode` element says. */
export interface SiteMapEntry {
  readonly key: string;
  readonly title: string;
  readonly url: string;
  readonly description: string;
  readonly roles: readonly string[];
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly SiteMapEntry[];
}

/** One page of the site map. Every request shares it, so it is frozen. */
export class SiteMapNode {
  /** Unique within the map, also for a node without a URL. */
  readonly key: string;
  readonly title: string;
  /** From the host's root, or '' for a node that only groups others. */
  readonly url: string;
  readonly description: string;
  readonly roles: readonly string[];
  readonly childNodes: readonly SiteMapNode[];
  readonly #parent: SiteMapNode | null;
  readonly #attributes: SiteMapEntry['attributes'];

  /** `extraNames` are the map's attributes of its own. Each is a field of every node, so `Eval` never misses one. */
  constructor(entry: SiteMapEntry, parent: SiteMapNode | null, extraNames: ReadonlySet<string>) {
    this.key = entry.key;
    this.title = entry.title;
    this.url = entry.url;
    this.description = entry.description;
    this.roles = Object.freeze(entry.roles);
    this.#parent = parent;
    this.#attributes = entry.attributes;
    this.childNodes = Object.freeze(entry.children.map((child) => new SiteMapNode(child, this, extraNames)));
    for (const name of extraNames) if (!(name in this)) Object.assign(this, { [name]: this.get(name) });
    Object.freeze(this);
  }

  /** Any attribute of the element, as it is written; null when absent. */
  get(name: string): string | null {
    return Object.hasOwn(this.#attributes, name) ? (this.#attributes[name] ?? null) : null;
  }

  get parentNode(): SiteMapNode | null {
    return this.#parent;
  }

  get rootNode(): SiteMapNode {
    return this.#parent?.rootNode ?? this;
  }

  get hasChildNodes(): boolean {
    return this.childNodes.length > 0;
  }

  get previousSibling(): SiteMapNode | null {
    return this.#sibling(-1);
  }

  get nextSibling(): SiteMapNode | null {
    return this.#sibling(1);
  }

  #sibling(step: number): SiteMapNode | null {
    const siblings = this.#parent?.childNodes ?? [];
    return siblings[siblings.indexOf(this) + step] ?? null;
  }

  /** Every node below this one, in the order of the file. */
  getAllNodes(): SiteMapNode[] {
    return this.childNodes.flatMap((child) => [child, ...child.getAllNodes()]);
  }

  isDescendantOf(node: SiteMapNode): boolean {
    return this.#parent !== null && (this.#parent === node || this.#parent.isDescendantOf(node));
  }

  toString(): string {
    return this.title;
  }
}

/** The nodes from the root down to `node`. */
export const trailTo = (node: SiteMapNode | null): SiteMapNode[] => (node ? [...trailTo(node.parentNode), node] : []);
