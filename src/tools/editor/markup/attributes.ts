import { isBuiltInMember, membersOf } from '../../../compiler/members.ts';
import { CACHE_ATTRIBUTES } from '../../../compiler/output-cache.ts';
import { attributeNamesOf, capitalized } from '../../../compiler/slips.ts';
import { type Component, type ComponentClass, type Slot, schemaOf } from '../../../runtime/properties/index.ts';
import { Control } from '../../../runtime/tree/index.ts';
import type { Meanings } from './meanings.ts';
import type { Tag } from './outline.ts';

/** The attributes that the compiler reads for itself. Directives go by their name after an `@`. */
const COMPILER_ATTRIBUTES: Record<string, readonly string[]> = {
  '@main': ['Inherits', 'CodeFile', 'AutoEventWireup'],
  '@register': ['TagPrefix', 'TagName', 'Src', 'Module', 'Namespace'],
  '@import': ['Module', 'Namespace'],
  '@mastertype': ['VirtualPath'],
  '@previouspagetype': ['VirtualPath'],
  '@outputcache': CACHE_ATTRIBUTES,
  'asp:content': ['ContentPlaceHolderID', 'ID', 'ClientIDMode', 'ViewStateMode'],
};

/** Settable, but for the runtime or a subclass and not for markup. */
const NOT_FOR_MARKUP = /^(?:_|\$|id$|tagName$|childControlsCreated$)/i;

/** The declared property that a name such as `HeaderStyle-Font-Bold` leads to. */
export function propertyAt(type: ComponentClass, name: string): Slot['property'] | undefined {
  const [first = '', ...rest] = name.toLowerCase().split('-');
  const property = schemaOf(type).slot(first)?.property;
  if (rest.length === 0) return property;
  return property?.kind === 'object' ? propertyAt(property.class, rest.join('-')) : undefined;
}

export const eventAt = (type: ComponentClass, name: string): string | undefined =>
  schemaOf(type).events.find((event) => `on${event.toLowerCase()}` === name.toLowerCase());

export const isUnsupported = (type: ComponentClass, name: string): boolean =>
  (type as typeof Component).unsupported.some((each) => each.toLowerCase() === name.toLowerCase().split('-')[0]);

/** A class's own fields and accessors, which markup sets as it does properties. */
function settableMembers(type: ComponentClass, inSkin: boolean): string[] {
  return [...membersOf(type).values()].flatMap(({ name, kind }) => {
    if (kind === 'method' || kind === 'getter' || schemaOf(type).slot(name)) return [];
    return (kind === 'accessor' && !inSkin) || !isBuiltInMember(type, name) ? capitalized(name) : [];
  });
}

function attributesOfClass(type: ComponentClass, inSkin: boolean, isSkin: boolean): string[] {
  const isAllowed = (name: string) => {
    if (eventAt(type, name)) return !inSkin;
    const isThemeable = name === 'SkinID' || propertyAt(type, name.split('-')[0] ?? '')?.themeable !== false;
    return propertyAt(type, name)?.kind === 'value' && (isThemeable || !isSkin);
  };
  const names = [...attributeNamesOf(type).filter(isAllowed), ...settableMembers(type, isSkin)];
  return names.filter((name) => !NOT_FOR_MARKUP.test(name) && !isUnsupported(type, name));
}

/** Every attribute that means something on a tag. */
export function attributesOf(meanings: Meanings, tag: Tag, type: ComponentClass | undefined): string[] {
  const key = tag.isDirective ? `@${type ? 'main' : tag.name.toLowerCase()}` : tag.name.toLowerCase();
  const inSkin = meanings.unit.kind === 'skin';
  const isSkin = inSkin && !tag.parent;
  const isControl = !tag.isDirective && type?.prototype instanceof Control;
  const mayRunAtServer =
    isControl || key === 'asp:content' || (!type && !tag.isDirective && !meanings.roomIn(tag.parent).owner);
  const names = [
    ...(mayRunAtServer && !tag.isServer ? ['runat'] : []),
    ...(isControl && !isSkin ? ['ID'] : []),
    ...(Object.hasOwn(COMPILER_ATTRIBUTES, key) ? (COMPILER_ATTRIBUTES[key] ?? []) : []),
    ...(type ? attributesOfClass(type, inSkin, isSkin) : []),
  ];
  return [...new Set(names)];
}
