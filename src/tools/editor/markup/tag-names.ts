import { DIRECTIVES } from '../../../compiler/directives.ts';
import { capitalized } from '../../../compiler/slips.ts';
import { ContentPlaceHolder, TemplateControl } from '../../../runtime/page/index.ts';
import { type Component, type ComponentClass, schemaOf } from '../../../runtime/properties/index.ts';
import { Control } from '../../../runtime/tree/index.ts';
import { isUnsupported } from './attributes.ts';
import type { Meanings } from './meanings.ts';
import type { Tag } from './outline.ts';

export interface TagName {
  readonly name: string;
  readonly role: 'control' | 'item' | 'property' | 'directive';
}

/** Exported to be extended, or to name what a control makes. Nobody writes them as tags. */
const NOT_WRITTEN =
  /^asp:(?:Html\w+|Base\w+|\w+Base|\w*Control|\w*Page|Data(?:Control|Pager)Field\w*|DataGridColumn|(?:Generic)?WebPart|GridViewRow|(?:DataGrid|DataList|ListView|Repeater)Item)$/;

function propertyElementsOf(owner: ComponentClass): string[] {
  const { controlsElement } = (owner as typeof Component).content;
  const slots = schemaOf(owner).slots.filter(
    ({ name, property: { kind } }) => kind !== 'value' && kind !== 'attributes' && !isUnsupported(owner, name),
  );
  return [...slots.map(({ name }) => name), ...(controlsElement ? [controlsElement] : [])].map(capitalized);
}

/** The names that a tag could have where it stands. */
export function tagNamesAt(meanings: Meanings, { isDirective, parent }: Tag): TagName[] {
  const { kind, tags } = meanings.unit;
  if (isDirective) return DIRECTIVES[kind].map((name) => ({ name, role: 'directive' }));
  const { owner, takes } = meanings.roomIn(parent);
  const isControl = (type: ComponentClass): type is typeof Control => type.prototype instanceof Control;
  const fits = (type: ComponentClass) =>
    takes.some((base) => type === base || type.prototype instanceof base) &&
    (type !== ContentPlaceHolder || kind === 'master') &&
    (kind !== 'skin' || parent !== undefined || (isControl(type) && type.themeable));
  const registered = [...tags.all()].flatMap(([name, type]): TagName | [] => {
    // A user control is not compiled just to be listed.
    const isOffered = type
      ? fits(type) && !NOT_WRITTEN.test(name)
      : takes.some((base) => TemplateControl.prototype instanceof base);
    return isOffered ? { name, role: !type || isControl(type) ? 'control' : 'item' } : [];
  });
  const takesContent = !parent && (kind === 'page' || kind === 'master');
  return [
    ...(owner ? propertyElementsOf(owner) : []).map((name): TagName => ({ name, role: 'property' })),
    ...(takesContent ? [{ name: 'asp:Content', role: 'control' } as const] : []),
    ...registered,
  ];
}
