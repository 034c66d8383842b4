import { didYouMean } from '../errors/nearest.ts';
import type { Position } from '../errors/source.ts';
import { raw } from '../runtime/html/html.ts';
import { isRelative } from '../runtime/html/urls.ts';
import { boundText } from '../runtime/markup-support.ts';
import type { AttributeCollection } from '../runtime/properties/attributes.ts';
import type { Component } from '../runtime/properties/component.ts';
import { PART, type ValueProperty } from '../runtime/properties/property.ts';
import type { Slot } from '../runtime/properties/schema.ts';
import type { Control } from '../runtime/tree/control.ts';
import type { Draft } from './draft.ts';
import { membersOf, parserFor } from './members.ts';
import type { Unit } from './unit.ts';

/** Whatever an attribute's name leads to: a declared property, a member of the class, or an extra HTML attribute. */
export interface Target {
  /** Takes text that is the same for every request. */
  set(text: string, at: Position): void;
  /** Takes text from a file that differs by request, such as a resource. */
  assign(root: Component, text: string): void;
  /** Takes the result of a `<%# %>`. */
  bind(root: Control, value: unknown): void;
  read(root: Control): unknown;
}

export const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

export const isUnsupported = (draft: Draft, name: string): boolean =>
  (draft.type as typeof Component).unsupported.some((other) => other.toLowerCase() === name.toLowerCase());

export function reportUnsupported(unit: Unit, draft: Draft, name: string, at: Position): undefined {
  return unit.diagnostics.warn(
    at,
    'unsupported-property',
    `Postback's ${draft.type.name} does not have ${name}, and ignores it.`,
  );
}

/** Reports, and returns true for, a property with a device filter, as in `ie:Text`. */
export function passOverFiltered(unit: Unit, draft: Draft, name: string, at: Position): boolean {
  const property = /^(?!xml|xlink:)\w+:(\w+)/i.exec(name)?.[1];
  if (!property || !draft.schema.slot(property.toLowerCase())) return false;
  unit.diagnostics.warn(at, 'unsupported-property', `Postback has no device filters, and ignores ${name}.`);
  return true;
}

export function reportUnknown(unit: Unit, draft: Draft, name: string, at: Position): undefined {
  const known = [
    ...draft.schema.slots.map((slot) => capitalized(slot.name)),
    ...draft.schema.events.map((event) => `On${capitalized(event)}`),
  ];
  return unit.diagnostics.error(
    at,
    'unknown-property',
    `${draft.type.name} has no property ${name}.${didYouMean(name, known)}`,
  );
}

/** Reports, and returns false for, a property that the top level of a skin may not set. */
export function checkThemeable(unit: Unit, draft: Draft, name: string, slot: Slot | undefined, at: Position): boolean {
  if (!draft.isSkin || (slot && (slot.property.themeable !== false || slot.name === 'skinID'))) return true;
  unit.diagnostics.error(
    at,
    'not-themeable',
    `A skin cannot set ${name}: it is not a themeable property of ${draft.type.name}.`,
  );
  return false;
}

/** Follows a name such as `Text` or `HeaderStyle-Font-Bold`. Reports one that leads nowhere. */
export function findTarget(unit: Unit, draft: Draft, name: string, at: Position): Target | undefined {
  const [first = ''] = name.split('-', 1);
  // A class can disown a property that it inherits.
  if (isUnsupported(draft, first)) return reportUnsupported(unit, draft, name, at);
  const key = name.toLowerCase();
  const slot = draft.schema.slot(key);
  if (slot?.property.kind === 'value') {
    return checkThemeable(unit, draft, name, slot, at) ? propertyTarget(unit, draft, slot, slot.property) : undefined;
  }
  const outer = first === name ? undefined : draft.schema.slot(first.toLowerCase());
  if (outer?.property.kind === 'object') {
    if (!checkThemeable(unit, draft, first, outer, at)) return undefined;
    const inner = draft.nested(outer, outer.property.class);
    const rest = name.slice(first.length + 1);
    // `font-family` is not a property of Font, so it is an attribute like any other.
    if (leadsAnywhere(inner, rest) || !draft.schema.slot('attributes')) return findTarget(unit, inner, rest, at);
  }
  const member = slot ? undefined : membersOf(draft.type).get(key);
  if (member?.kind === 'field' || member?.kind === 'accessor') {
    return checkThemeable(unit, draft, name, undefined, at) ? memberTarget(unit, draft, member.name) : undefined;
  }
  const attributes = draft.schema.slot('attributes');
  return attributes
    ? attributeTarget(draft, attributes, name, member?.kind === 'getter' && member.name)
    : reportUnknown(unit, draft, name, at);
}

function leadsAnywhere(draft: Draft, name: string): boolean {
  const [first = ''] = name.toLowerCase().split('-', 1);
  return draft.schema.slot(first) !== undefined || membersOf(draft.type).has(first) || isUnsupported(draft, first);
}

const TEXT_TYPES = new Set(['string', 'html']);

function propertyTarget(unit: Unit, draft: Draft, slot: Slot, property: ValueProperty): Target {
  const { themeUrl } = unit;
  const rebased = (url: string) =>
    themeUrl && isRelative(url.trim()) ? themeUrl + url.trim().replaceAll('\\', '/') : url;
  return {
    set(text, at) {
      const value = unit.diagnostics.attempt(at, () => property.parse(property.type === 'url' ? rebased(text) : text));
      if (value !== undefined) draft.set(slot, value, at);
    },
    assign: (root, text) => draft.locate(root)[PART].write(slot, property.parse(text)),
    bind(root, value) {
      Reflect.set(draft.locate(root), slot.name, TEXT_TYPES.has(property.type) ? boundText(value, root) : value);
    },
    read: (root) => Reflect.get(draft.locate(root), slot.name),
  };
}

function memberTarget(unit: Unit, draft: Draft, name: string): Target {
  const parse = parserFor(draft.type, name);
  const write = (root: Component, value: unknown) => void Reflect.set(draft.locate(root), name, value);
  return {
    set(text, at) {
      const value = unit.diagnostics.attempt(at, () => (parse ?? String)(text));
      // Each request gets its own copy of a date or a list.
      draft.assignments.push((root) => write(root, typeof value === 'object' ? structuredClone(value) : value));
    },
    assign: (root, text) => write(root, (parse ?? String)(text)),
    bind(root, value) {
      if (parse === String) write(root, boundText(value, root));
      else write(root, parse && typeof value === 'string' ? parse(value) : value);
    },
    read: (root) => Reflect.get(draft.locate(root), name),
  };
}

/** `getter` names a read-only member of the same name, which `Bind` can read but nothing can set. */
function attributeTarget(draft: Draft, slot: Slot, name: string, getter: string | false): Target {
  const attributesOf = (root: Component) => draft.locate(root)[PART].part(slot) as AttributeCollection;
  const isContent = getter && getter !== 'style';
  return {
    set: (text, at) => draft.addAttribute(slot, name, text, at),
    assign: (root, text) => attributesOf(root).set(name, raw(text)),
    bind(root, value) {
      if (!isContent) attributesOf(root).set(name, boundText(value, root));
    },
    read: (root) => (isContent ? Reflect.get(draft.locate(root), getter) : attributesOf(root).get(name)),
  };
}
