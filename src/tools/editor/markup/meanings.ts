import { findBaseClass } from '../../../compiler/base-class.ts';
import { readDirectives } from '../../../compiler/directives.ts';
import { Unit } from '../../../compiler/unit.ts';
import type { Directive } from '../../../markup/syntax.ts';
import { type Component, type ComponentClass, type Slot, schemaOf } from '../../../runtime/properties/index.ts';
import { Control } from '../../../runtime/tree/index.ts';
import type { OpenFile } from '../site/open-site.ts';
import type { Tag } from './outline.ts';

/** What may stand between a pair of tags. */
export interface Room {
  /** The class whose properties may be written as elements here. */
  readonly owner?: ComponentClass;
  /** The classes, with their subclasses, whose tags may stand here. */
  readonly takes: readonly ComponentClass[];
}

const BODY: Room = { takes: [Control] };

const itemsOf = (slot: Slot | undefined) => (slot?.property.kind === 'collection' ? slot.property.itemClasses() : []);
const modelOf = (type: ComponentClass) => (type as typeof Component).content;

function controlsOf(type: ComponentClass): Room['takes'] {
  const { controls } = modelOf(type);
  return typeof controls === 'function' ? controls() : controls ? BODY.takes : [];
}

function roomOfClass(owner: ComponentClass): Room {
  const { controls, controlsElement, items, text } = modelOf(owner);
  if (controls === true && !controlsElement) return BODY;
  if (text && !controls) return { takes: [] };
  const held = items ? itemsOf(schemaOf(owner).slot(items)) : [];
  return { owner, takes: [...held, ...(controlsElement ? [] : controlsOf(owner))] };
}

/** Which class each tag of a document stands for, by the compiler's registry and the controls' own metadata. */
export class Meanings {
  /** Parsed, with its directives read, but not compiled. */
  readonly unit: Unit;
  readonly #directive: Directive;

  constructor({ kind = 'page', source, compiled }: OpenFile) {
    this.unit = new Unit(kind, compiled.pathOf(source.file), source, compiled.environment);
    this.#directive = readDirectives(this.unit);
  }

  classOf(tag: Tag): ComponentClass | undefined {
    if (!tag.isDirective) return this.#classIn(this.roomIn(tag.parent), tag);
    const { unit } = this;
    const isMain = unit.kind !== 'skin' && (tag.name.toLowerCase() || unit.kind) === unit.kind;
    return isMain ? findBaseClass(unit, this.#directive).type : undefined;
  }

  /** Without a tag, the top level of the file. */
  roomIn(tag: Tag | undefined): Room {
    const chain: Tag[] = [];
    for (let each = tag; each; each = each.parent) chain.push(each);
    return chain.reduceRight((room, each) => this.#enter(room, each), BODY);
  }

  /** The control around a tag within which IDs are unique, if it is not the file itself. */
  namingContainerOf({ parent }: Tag): Tag | undefined {
    for (let each = parent; each; each = each.parent) {
      const type = each.isServer ? (this.#resolve(each) as typeof Control | undefined) : undefined;
      if (type?.namingContainer || each.name.toLowerCase() === 'asp:content') return each;
    }
    return undefined;
  }

  #enter(room: Room, tag: Tag): Room {
    const { owner } = room;
    const key = tag.name.toLowerCase();
    if (owner && key === modelOf(owner).controlsElement?.toLowerCase()) return { takes: controlsOf(owner) };
    const slot = owner && schemaOf(owner).slot(key);
    if (slot && slot.property.kind !== 'object')
      return slot.property.kind === 'template' ? BODY : { takes: itemsOf(slot) };
    const type = this.#classIn(room, tag);
    return type ? roomOfClass(type) : BODY;
  }

  #classIn({ owner }: Room, tag: Tag): ComponentClass | undefined {
    const property = owner && schemaOf(owner).slot(tag.name.toLowerCase())?.property;
    if (property) return property.kind === 'object' ? property.class : undefined;
    return tag.isServer || tag.name.includes(':') ? this.#resolve(tag) : undefined;
  }

  #resolve(tag: Tag): ComponentClass | undefined {
    return this.unit.tags.resolve({ ...tag, kind: 'element', children: [] });
  }
}
