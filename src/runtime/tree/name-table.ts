import { PostbackError } from '../../errors/postback-error.ts';
import type { ControlNode } from './node.ts';

/** Where each ID stands in a list of IDs. It holds no controls, so every request with the same list can use it. */
export class IdPlaces {
  readonly #ids: readonly string[];
  /** By each ID as it is written, and in lower case. */
  readonly #places = new Map<string, number>();

  constructor(container: ControlNode, nodes: readonly ControlNode[]) {
    this.#ids = nodes.map(({ id = '' }) => id);
    for (const [place, id] of this.#ids.entries()) {
      const key = id.toLowerCase();
      if (this.#places.has(key))
        throw new PostbackError('duplicate-id', `Two controls in ${container.control} have the ID "${id}".`);
      this.#places.set(key, place).set(id, place);
    }
  }

  describes(nodes: readonly ControlNode[]): boolean {
    return nodes.length === this.#ids.length && nodes.every(({ id }, place) => id === this.#ids[place]);
  }

  of(id: string): number | undefined {
    return this.#places.get(id) ?? this.#places.get(id.toLowerCase());
  }
}

/** The controls of one naming container, by ID in any letter case. */
export class NameTable {
  readonly #nodes: ControlNode[] = [];
  readonly #places: IdPlaces;

  constructor(container: ControlNode) {
    const nodes = this.#nodes;
    container.visitDescendants((node) => {
      if (node.id !== undefined) nodes.push(node);
      return !node.traits.isNamingContainer;
    });
    // A control in markup usually has the same neighbours every time.
    const spelling = nodes.findLast(({ plan }) => plan?.spelling)?.plan?.spelling;
    this.#places = spelling?.neighbours?.describes(nodes) ? spelling.neighbours : new IdPlaces(container, nodes);
    if (spelling) spelling.neighbours = this.#places;
  }

  find(id: string): ControlNode | undefined {
    const place = this.#places.of(id);
    return place === undefined ? undefined : this.#nodes[place];
  }
}
