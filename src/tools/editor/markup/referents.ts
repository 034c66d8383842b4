// The things that an attribute's value can name. Completion lists them, and "go to definition" finds the one named.
import path from 'node:path';
import type { Skin } from '../../../compiler/compile-skin.ts';
import { type Position, Source } from '../../../errors/source.ts';
import { attributeNamed } from '../../../markup/syntax.ts';
import { MasterPage, Page, UserControl } from '../../../runtime/page/index.ts';
import type { ComponentClass, Reach } from '../../../runtime/properties/index.ts';
import { skinFilesIn } from '../../../themes/skins.ts';
import { masterIn } from '../../check/references.ts';
import type { OpenFile } from '../site/open-site.ts';
import { propertyAt } from './attributes.ts';
import type { Meanings } from './meanings.ts';
import { tagsIn } from './outline.ts';
import type { TagSpot } from './spot.ts';

export interface Referent {
  readonly name: string;
  readonly detail?: string;
  readonly places: readonly Position[];
}

export const startOfFile = (file: string): Position => new Source(file, '', file).at(0);

/** Undefined if the attribute is not one that names such things. */
export function referentsOf(
  open: OpenFile,
  meanings: Meanings,
  spot: TagSpot,
  type: ComponentClass | undefined,
): Referent[] | undefined {
  const key = spot.attribute.toLowerCase();
  if (key === 'contentplaceholderid') return placeholders(open);
  if (spot.tag.isDirective && /^(?:stylesheet)?theme$/.test(key)) return themes(open);
  if (spot.tag.isDirective && key === 'inherits') return baseClasses(open);
  if (type && key === 'skinid') return skinsFor(open, type).filter(({ name }) => name !== '');
  const property = type && propertyAt(type, key);
  return property?.kind === 'value' && property.names ? controlIds(open, meanings, spot, property.names) : undefined;
}

function themes({ compiled: { site } }: OpenFile): Referent[] {
  return site.themes.list.map(({ name, title }) => ({
    name,
    ...(title !== name && { detail: title }),
    places: skinFilesIn(site.themes.assertExists(name)).map(({ file }) => startOfFile(file)),
  }));
}

function baseClasses({ compiled, kind }: OpenFile): Referent[] {
  const base = kind === 'page' ? Page : kind === 'master' ? MasterPage : UserControl;
  return [...compiled.site.appCode.exports()].flatMap(([name, { value, file }]) =>
    typeof value === 'function' && value.prototype instanceof base ? { name, places: [startOfFile(file)] } : [],
  );
}

/** One for each SkinID that any theme has for the class, with '' for the default skin. */
export function skinsFor({ compiled }: OpenFile, type: ComponentClass): Referent[] {
  const byID = new Map<string, { theme: string; skin: Skin }[]>();
  for (const { name: theme, skins } of compiled.themes)
    for (const [key, skin] of skins.get(type) ?? []) byID.set(key, [...(byID.get(key) ?? []), { theme, skin }]);
  return Array.from(byID.values(), (uses) => ({
    name: uses[0]?.skin.skinID ?? '',
    detail: uses.map(({ theme }) => theme).join(', '),
    places: uses.map(({ skin }) => skin.at),
  }));
}

/** Those of the file's master. A file without Content yet has none, so the configuration and the themes are asked. */
function placeholders({ compiled: site, source }: OpenFile): Referent[] {
  const own = site.tryCompile(source.file);
  const declared = own && masterIn(site, own);
  const configured = site.site.config.bestSettingsFor(site.pathOf(source.file)).masterPageFile;
  const others = [configured, ...site.themes.map(({ masterPageFile }) => masterPageFile)];
  const masters = declared
    ? [declared]
    : others.flatMap((each) => (each && own && site.findMarkup(own.unit.resolve(each))) || []);
  return [...new Set(masters)].flatMap(({ unit, plan }) => {
    const ids = tagsIn(unit.source.text).flatMap((tag) => attributeNamed(tag, 'id') ?? []);
    return Array.from(plan.placeholders.values(), (name) => ({
      name,
      detail: path.basename(plan.path),
      places: [unit.source.at(ids.find(({ value }) => value === name)?.valueAt.offset ?? 0)],
    }));
  });
}

function controlIds({ source }: OpenFile, meanings: Meanings, spot: TagSpot, reach: Reach): Referent[] {
  const container = meanings.namingContainerOf(spot.tag);
  // The spot's tags were read with an ending added at the cursor, so their offsets are not the document's.
  const written = tagsIn(source.text).flatMap((tag) => attributeNamed(tag, 'id') ?? []);
  return spot.tags.flatMap((tag) => {
    const name = attributeNamed(tag, 'id')?.value;
    const isControl = reach === 'anywhere' || (tag.isServer && tag.name.toLowerCase() !== 'asp:content');
    if (!name || !isControl || tag.at.offset === spot.tag.at.offset) return [];
    if (reach === 'beside' && meanings.namingContainerOf(tag) !== container) return [];
    const places = written.filter(({ value }) => value === name).map(({ valueAt }) => source.at(valueAt.offset));
    return { name, detail: tag.name, places };
  });
}
