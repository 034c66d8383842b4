import { PostbackError } from '../../errors/postback-error.ts';
import {
  containValue,
  type HtmlWriter,
  htmlEncode,
  isHtml,
  isUrlAttribute,
  safeUrl,
  splitDeclarations,
} from '../../html/index.ts';
import type { KeySink } from './keys.ts';
import { PART, type Part } from './property.ts';

/** By name in lower case. */
export type SharedAttributes = ReadonlyMap<string, readonly [name: string, value: string]>;

interface Change {
  readonly name: string;
  /** Null for a removal. */
  readonly value: string | null;
  readonly tracked: boolean;
}

class Changes implements Part {
  shared: SharedAttributes | undefined;
  readonly own = new Map<string, Change>();
  #tracking = false;

  get isEmpty(): boolean {
    return this.own.size === 0 && !this.shared?.size;
  }

  get isChanged(): boolean {
    return this.own.size > 0;
  }

  spell(sink: KeySink): void {
    for (const { name, value } of this.own.values()) {
      sink.take(name);
      sink.take(value);
    }
  }

  write(name: string, value: string | null): void {
    this.own.set(name.toLowerCase(), { name, value, tracked: this.#tracking });
  }

  track(): void {
    this.#tracking = true;
  }

  rebase(shared: SharedAttributes | undefined, winning: SharedAttributes | undefined): void {
    this.shared = shared;
    for (const key of winning?.keys() ?? []) this.own.delete(key);
  }

  save(all: boolean, viewStateOn: boolean): unknown {
    const changes = [...this.own.values()].filter(({ tracked }) => viewStateOn && (all || tracked));
    return changes.length > 0 ? changes.map(({ name, value }) => [name, value]) : undefined;
  }

  load(changes: [string, string | null][]): void {
    for (const [name, value] of changes) this.own.set(name.toLowerCase(), { name, value, tracked: true });
  }
}

function checkedName(name: string): string {
  if (/^[\w:@.-]+$/.test(name)) return name;
  throw new PostbackError('invalid-value', `"${name}" is not the name of an attribute or a style.`);
}

/** The HTML attributes of a control that are not its properties. Names ignore letter case. */
export class AttributeCollection implements Iterable<readonly [name: string, value: string]> {
  readonly [PART] = new Changes();

  get(name: string): string | null {
    const { own, shared } = this[PART];
    const key = name.toLowerCase();
    const change = own.get(key);
    return change ? change.value : (shared?.get(key)?.[1] ?? null);
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  /** A null value removes the attribute. */
  set(name: string, value: string | number | boolean | null | undefined): void {
    let text = value === null || value === undefined ? null : String(value);
    if (text !== null && !isHtml(value)) {
      if (isUrlAttribute(name)) text = safeUrl(text);
      // A frame parses its srcdoc as a page, after the attribute's own encoding is undone.
      else if (name.toLowerCase() === 'srcdoc') text = htmlEncode(text);
    }
    this[PART].write(checkedName(name), text);
  }

  add(name: string, value: string): void {
    this.set(name, value);
  }

  remove(name: string): void {
    this.set(name, null);
  }

  keys(): string[] {
    return Array.from(this, ([name]) => name);
  }

  get count(): number {
    return this.keys().length;
  }

  clear(): void {
    for (const name of this.keys()) this.remove(name);
  }

  /** The declarations of the `style` attribute. */
  get cssStyle(): CssStyleCollection {
    return new CssStyleCollection(this);
  }

  *[Symbol.iterator](): Iterator<readonly [string, string]> {
    const { own, shared } = this[PART];
    for (const [key, entry] of shared ?? []) if (!own.has(key)) yield entry;
    for (const { name, value } of own.values()) if (value !== null) yield [name, value];
  }

  /** Adds all but the attributes in `except`, named in lower case, to the next tag. */
  addAttributesToRender(writer: HtmlWriter, except: readonly string[] = []): void {
    for (const [name, value] of this) {
      const key = name.toLowerCase();
      if (except.includes(key)) continue;
      if (key === 'style') writer.addStyleText(/;\s*$/.test(value) || value === '' ? value : `${value};`);
      else writer.addAttribute(key === 'class' ? key : name, value);
    }
  }
}

/** The declarations in a control's `style` attribute. */
export class CssStyleCollection {
  readonly #attributes: AttributeCollection;

  constructor(attributes: AttributeCollection) {
    this.#attributes = attributes;
  }

  get(name: string): string | null {
    return this.#read().get(name.toLowerCase()) ?? null;
  }

  /** A null value removes the declaration. */
  set(name: string, value: string | null): void {
    const declarations = this.#read();
    if (value === null) declarations.delete(name.toLowerCase());
    else declarations.set(checkedName(name).toLowerCase(), containValue(String(value)));
    this.#attributes.set('style', Array.from(declarations, ([key, text]) => `${key}:${text};`).join('') || null);
  }

  add(name: string, value: string): void {
    this.set(name, value);
  }

  remove(name: string): void {
    this.set(name, null);
  }

  /** All of them, as the attribute has them. */
  get value(): string | null {
    return this.#attributes.get('style');
  }

  set value(declarations: string | null) {
    this.#attributes.set('style', declarations);
  }

  keys(): string[] {
    return [...this.#read().keys()];
  }

  get count(): number {
    return this.#read().size;
  }

  clear(): void {
    this.value = null;
  }

  #read(): Map<string, string> {
    return new Map(
      splitDeclarations(this.#attributes.get('style') ?? '').map((declaration) => {
        const colon = declaration.indexOf(':');
        return [declaration.slice(0, colon).trim().toLowerCase(), declaration.slice(colon + 1).trim()];
      }),
    );
  }
}
