import { Collection, Component, type ContentModel, prop } from '../../runtime/index.ts';

export class ListItem extends Component.with({
  text: prop.html(''),
  value: prop.string(''),
  enabled: prop.boolean(true),
  // The list saves its selection, and only when the browser will not post it.
  selected: {
    ...prop.boolean(false, { state: 'none' }),
    parse: (text: string) => /^selected$/i.test(text) || prop.boolean().parse(text),
  },
  attributes: prop.attributes(),
}) {
  static override content: ContentModel = { text: 'text', decodeText: true };

  constructor(text?: string, value?: string, enabled?: boolean) {
    super();
    if (text !== undefined) this.text = text;
    if (value !== undefined) this.value = value;
    if (enabled !== undefined) this.enabled = enabled;
  }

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

  override toString(): string {
    return this.text;
  }
}

export class ListItemCollection extends Collection<ListItem> {
  override add(item: ListItem | string): void {
    this.insert(this.count, item);
  }

  override insert(index: number, item: ListItem | string): void {
    super.insert(index, item instanceof ListItem ? item : new ListItem(item));
  }

  override remove(item: ListItem | string): void {
    const found = item instanceof ListItem ? item : this.findByText(item);
    if (found) super.remove(found);
  }

  findByText(text: string): ListItem | null {
    return this.find((item) => item.text === text) ?? null;
  }

  findByValue(value: string): ListItem | null {
    return this.find((item) => item.value === value) ?? null;
  }
}
