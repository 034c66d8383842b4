import { Component, type Culture, DataBinder, formatHtml, formatString, isHtml, prop } from '../../../runtime/index.ts';
import { memberOf } from './data-items.ts';
import { NODE_PROPERTIES } from './hierarchy-node.ts';

/** Says how data items of one kind, or at one depth, become nodes. A field's value beats a fixed one. */
export class NodeBinding extends Component.with({
  ...NODE_PROPERTIES,
  dataMember: prop.string(''),
  depth: prop.number(-1),
  formatString: prop.html(''),
  textField: prop.string(''),
  valueField: prop.string(''),
  navigateUrlField: prop.string(''),
  targetField: prop.string(''),
  toolTipField: prop.string(''),
  imageUrlField: prop.string(''),
}) {
  /** For each property of a node, the field that it is read from, or ''. */
  protected get fields(): Record<string, string> {
    return {
      text: this.textField,
      value: this.valueField,
      navigateUrl: this.navigateUrlField,
      target: this.targetField,
      toolTip: this.toolTipField,
      imageUrl: this.imageUrlField,
    };
  }

  /** The properties that `item` gives its node, by name. */
  valuesFrom(item: unknown, culture: Culture): Record<string, unknown> {
    const named = Object.entries(this.fields).filter(([, field]) => field !== '');
    const values = Object.fromEntries(named.map(([name, field]) => [name, DataBinder.eval(item, field)]));
    if (this.formatString && (values.text ?? null) !== null) {
      // Without markup in it the result stays text, so that code reads it back unencoded.
      values.text =
        isHtml(values.text) || /[<&]/.test(this.formatString)
          ? formatHtml(this.htmlOf('formatString'), [values.text], culture)
          : formatString(this.formatString, [values.text], culture);
    }
    return values;
  }
}

/** The binding that fits best: by member and depth, then by member, then by depth, then one that names neither. */
export function bindingFor(bindings: Iterable<NodeBinding>, item: unknown, depth: number): NodeBinding | undefined {
  const rank = (binding: NodeBinding) => (binding.dataMember ? 2 : 0) + (binding.depth < 0 ? 0 : 1);
  return [...bindings]
    .filter((binding) => binding.depth < 0 || binding.depth === depth)
    .filter(({ dataMember }) => !dataMember || dataMember.toLowerCase() === memberOf(item).toLowerCase())
    .sort((a, b) => rank(b) - rank(a))[0];
}
