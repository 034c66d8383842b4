import { capitalized } from '../../../compiler/slips.ts';
import { attributeNamed } from '../../../markup/syntax.ts';
import { type ComponentClass, Layer } from '../../../runtime/properties/index.ts';
import { Control } from '../../../runtime/tree/index.ts';
import { showValue } from '../../dev/provenance.ts';
import type { OpenFile } from '../site/open-site.ts';
import { eventAt, propertyAt } from './attributes.ts';
import { Meanings } from './meanings.ts';
import type { TagSpot } from './spot.ts';

/** A code span that holds any text. */
function code(text: string): string {
  const fence = '`'.repeat(Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length)) + 1);
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + text.replace(/\s+/g, ' ') + padding + fence;
}

/** What a layer sets, as markup would name it. */
function valuesOf(layer: Layer, prefix = ''): [name: string, value: string][] {
  return layer.schema.slots.flatMap((slot): [string, string][] => {
    const [name, value] = [prefix + capitalized(slot.name), layer.values[slot.index]];
    if (value instanceof Layer) return valuesOf(value, `${name}-`);
    return value === undefined ? [] : [[name, showValue(value, slot)]];
  });
}

/** A line for each theme. With `only`, for each that sets that property. */
function whatThemesGive({ compiled }: OpenFile, type: ComponentClass, skinID: string, only?: string): string[] {
  return compiled.themes.flatMap((theme) => {
    const layer = theme.skinFor(type, skinID);
    const values = (layer ? valuesOf(layer) : []).filter(
      ([name]) => !only || name.toLowerCase() === only.toLowerCase(),
    );
    const members = only ? [] : Array.from(layer?.members?.keys() ?? [], (name) => code(capitalized(name)));
    const given = [...values.map(([name, value]) => code(`${name}="${value}"`)), ...members].join(' ');
    if (only && !given) return [];
    const lack = layer ? 'an empty skin' : skinID ? `no skin ${code(skinID)}` : 'no skin';
    return `- **${theme.name.replace(/[\\*_`[\]<]/g, '\\$&')}**: ${given || lack}`;
  });
}

function describeAttribute(type: ComponentClass, name: string): string | undefined {
  const event = eventAt(type, name);
  if (event) return `The name of the method that handles the ${code(capitalized(event))} event of ${type.name}.`;
  const property = propertyAt(type, name);
  if (property?.kind !== 'value') return undefined;
  const initial = String(property.initial ?? '');
  const notes = [
    initial && `The default is ${code(initial)}.`,
    property.themeable === false && 'A skin cannot set it.',
  ];
  return [`**${type.name}.${name}**: ${code(property.type)}.`, ...notes].filter(Boolean).join(' ');
}

export function hoverInMarkup(open: OpenFile, spot: TagSpot): string | undefined {
  const { part, tag, attribute } = spot;
  const type = new Meanings(open).classOf(tag);
  if (!type) return undefined;
  const isSkinID = attribute.toLowerCase() === 'skinid';
  const written = isSkinID && part === 'value' ? open.source.text.slice(spot.start, spot.end) : undefined;
  const skinID = (written ?? attributeNamed(tag, 'skinid')?.value ?? '').trim();
  const isControl = !tag.isDirective && type.prototype instanceof Control;
  const isThemed =
    isControl &&
    (type as typeof Control).themeable &&
    !/^false$/i.test(attributeNamed(tag, 'enabletheming')?.value ?? '');
  const described = isSkinID ? undefined : describeAttribute(type, attribute);
  const themes = isThemed ? whatThemesGive(open, type, skinID, described && attribute) : [];
  const heading =
    described ??
    `**${type.name}**${skinID && `, skin ${code(skinID)}`}${isControl && !isThemed ? ' takes no skin.' : ''}`;
  return [heading, themes.join('\n')].filter(Boolean).join('\n\n');
}
