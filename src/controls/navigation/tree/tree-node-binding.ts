import { prop } from '../../../runtime/index.ts';
import { NodeBinding } from '../hierarchy/node-binding.ts';
import { TREE_NODE_PROPERTIES } from './tree-node.ts';

export class TreeNodeBinding extends NodeBinding.with({ ...TREE_NODE_PROPERTIES, imageToolTipField: prop.string('') }) {
  protected override get fields(): Record<string, string> {
    return { ...super.fields, imageToolTip: this.imageToolTipField };
  }
}
