import { Collection, Component, PostbackError, prop } from '../../../runtime/index.ts';

/** What nodes, and the bindings that make them, both have. */
export const NODE_PROPERTIES = {
  text: prop.html(''),
  value: prop.string(''),
  navigateUrl: prop.url(),
  target: prop.string(''),
  toolTip: prop.string(''),
  imageUrl: prop.url(),
};

// Members that the family shares, and that are no part of the public API.
export const CHILDREN = Symbol('children');
export const SIBLINGS = Symbol('siblings');
export const OWNER = Symbol('owner');
export const TAKE_FROM = Symbol('takeFrom');
const HOLDER = Symbol('holder');

/** The control at the top of a hierarchy. */
export interface Owner {
  readonly pathSeparator: string;
  readonly [CHILDREN]: Iterable<HierarchyNode>;
}

/** What a TreeNode and a MenuItem share. */
export abstract class HierarchyNode extends Component.with({
  ...NODE_PROPERTIES,
  selected: prop.boolean(false, { state: 'control' }),
}) {
  [SIBLINGS]: NodeCollection<HierarchyNode> | undefined;
  /** What the node was bound from, during the request that bound it. */
  dataItem: unknown = null;

  constructor(text?: string, value?: string, imageUrl?: string, navigateUrl?: string, target?: string) {
    super();
    const given = Object.entries({ text, value, imageUrl, navigateUrl, target });
    Object.assign(this, Object.fromEntries(given.filter(([, each]) => each !== undefined)));
  }

  abstract get [CHILDREN](): NodeCollection<HierarchyNode>;

  /** The value, where there is no text. */
  override get text(): string {
    return this.isSet('text') ? super.text : super.value;
  }

  override set text(text: string) {
    super.text = text;
  }

  /** The text, where there is no value. */
  override get value(): string {
    return this.isSet('value') ? super.value : super.text;
  }

  override set value(value: string) {
    super.value = value;
  }

  /** Null at the top level. */
  get parent(): this | null {
    const holder = this[SIBLINGS]?.[HOLDER];
    // A hierarchy holds one kind of node.
    return holder instanceof HierarchyNode ? (holder as this) : null;
  }

  get depth(): number {
    return (this.parent?.depth ?? -1) + 1;
  }

  /** The values from the top level down to this node, joined by the control's `pathSeparator`. */
  get valuePath(): string {
    const { parent, value } = this;
    return parent ? parent.valuePath + (this[OWNER]?.pathSeparator ?? '/') + value : value;
  }

  get [OWNER](): Owner | undefined {
    const holder = this[SIBLINGS]?.[HOLDER];
    return holder instanceof HierarchyNode ? holder[OWNER] : holder;
  }

  [TAKE_FROM](binding: Component): void {
    this.assignFrom(binding, 'overwrite');
  }

  protected override onPropertyChanged(name: string): void {
    if (name === 'selected' && this.selected) deselectOthers(this);
  }
}

function deselectOthers(chosen: HierarchyNode): void {
  for (const node of everyNode(chosen[OWNER]?.[CHILDREN] ?? [])) {
    if (node.selected && node !== chosen) node.selected = false;
  }
}

/** The nodes and all below them, each before its children. */
export function* everyNode<T extends HierarchyNode>(nodes: Iterable<T>): Generator<T> {
  for (const node of nodes) {
    yield node;
    yield* everyNode(childrenOf(node));
  }
}

export const childrenOf = <T extends HierarchyNode>(node: T) => node[CHILDREN] as NodeCollection<T>;

/** The nodes of one level. A node that is added here leaves the place where it was. */
export class NodeCollection<T extends HierarchyNode> extends Collection<T> {
  [HOLDER]: HierarchyNode | Owner | undefined;

  override insert(index: number, node: T): void {
    for (let above = this[HOLDER]; above instanceof HierarchyNode; above = above.parent ?? undefined) {
      if (above === node)
        throw new PostbackError('invalid-operation', `The ${node} "${node.text}" cannot hold itself.`);
    }
    node[SIBLINGS]?.remove(node);
    super.insert(Math.min(index, this.count), node);
    for (const each of everyNode([node])) if (each.selected) deselectOthers(each);
  }

  addAt(index: number, node: T): void {
    this.insert(index, node);
  }

  override removeAt(index: number): void {
    const node = this.items[index];
    if (node) node[SIBLINGS] = undefined;
    super.removeAt(index);
  }

  override clear(): void {
    for (const node of this.items) node[SIBLINGS] = undefined;
    super.clear();
  }

  protected override onAdded(node: T): void {
    node[SIBLINGS] = this;
  }
}

/** A declared collection is made without knowing whose it is, so the getter that hands it out says so. */
export function heldBy<T extends HierarchyNode>(holder: T | Owner, nodes: NodeCollection<HierarchyNode>) {
  nodes[HOLDER] = holder;
  return nodes as NodeCollection<T>;
}

/** Declares a property that holds nodes of one class. The class is named late, since it may be the declaring one. */
export const nodesOf = (type: () => new () => HierarchyNode) =>
  prop.collection(() => [type()], { as: NodeCollection<HierarchyNode> });
