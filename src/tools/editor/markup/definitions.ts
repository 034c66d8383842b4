import type { Position } from '../../../errors/source.ts';
import { attributeNamed } from '../../../markup/syntax.ts';
import type { ComponentClass } from '../../../runtime/properties/index.ts';
import type { OpenFile } from '../site/open-site.ts';
import { eventAt } from './attributes.ts';
import { Meanings } from './meanings.ts';
import { fileNamed, filesNamedBy } from './paths.ts';
import { type Referent, referentsOf, skinsFor, startOfFile } from './referents.ts';
import type { TagSpot } from './spot.ts';

/** Themes that inherit a skin share its place. */
const placesOf = (referents: readonly Referent[], wanted: string): Position[] => {
  const places = referents.flatMap(({ name, places }) => (name.toLowerCase() === wanted.toLowerCase() ? places : []));
  return [...new Map(places.map((place) => [`${place.source.file}:${place.offset}`, place])).values()];
};

export function definitionsInMarkup(open: OpenFile, spot: TagSpot): Position[] {
  const { source, types } = open;
  const meanings = new Meanings(open);
  if (spot.part === 'name' || spot.part === 'end') return definitionsOfTag(open, meanings, spot);
  if (spot.part !== 'value') return [];
  const type = meanings.classOf(spot.tag);
  const value = source.text.slice(spot.start, spot.end).trim();
  if (type && eventAt(type, spot.attribute)) return types.declarationsOf(source.file, value);
  const file = filesNamedBy(spot, type) && fileNamed(open, value);
  return file ? [startOfFile(file)] : placesOf(referentsOf(open, meanings, spot, type) ?? [], value);
}

/** A user control's file or a custom control's class. A built-in control has neither, and leads to its skins. */
function definitionsOfTag(open: OpenFile, meanings: Meanings, { tag }: TagSpot): Position[] {
  const userControl = meanings.unit.tags.userControlPath(tag.name);
  const file = userControl && open.compiled.site.files.findFile(userControl)?.file;
  if (file) return [startOfFile(file)];
  const type = tag.isDirective ? undefined : meanings.classOf(tag);
  if (!type) return [];
  return classOf(open, type) ?? placesOf(skinsFor(open, type), attributeNamed(tag, 'skinid')?.value.trim() ?? '');
}

function classOf({ compiled }: OpenFile, type: ComponentClass): Position[] | undefined {
  const exporter = compiled.site.modules.exporterOf(type);
  if (!exporter) return undefined;
  const source = compiled.sourceOf(exporter.file);
  return [
    source.at(Math.max(0, source.text.search(new RegExp(`(?<=\\bclass\\s+)${type.name.replace(/\W/g, '.')}\\b`)))),
  ];
}
