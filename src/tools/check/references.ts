import type { CompiledMarkup } from '../../compiler/compile-markup.ts';
import { directivesNamed } from '../../compiler/directives.ts';
import type { Diagnostics } from '../../errors/diagnostics.ts';
import { didYouMean } from '../../errors/nearest.ts';
import { attributeNamed } from '../../markup/syntax.ts';
import { assertFits } from '../../runtime/page/index.ts';
import type { LoadedSite } from '../../site/site.ts';
import { KINDS } from '../../site/site-files.ts';
import type { CompiledSite } from './check-site.ts';

/** What the file's directive gives a property. */
function setting({ layer }: CompiledMarkup['plan'], name: string): string | undefined {
  return layer.values[layer.schema.slot(name)?.index ?? -1]?.toString();
}

/** The master that a file has unless its code chooses another. */
function declaredMaster(site: LoadedSite, { unit, plan }: CompiledMarkup): string | undefined {
  const named = setting(plan, 'masterPageFile');
  const configured =
    unit.kind === 'page' && plan.contents.size > 0 ? site.config.bestSettingsFor(plan.path).masterPageFile : '';
  const written = named ?? configured;
  return written ? unit.resolve(written) : undefined;
}

/** The class of `this.master`: the MasterType directive's, or else the declared master's. */
export function typedMaster(site: LoadedSite, compiled: CompiledMarkup): string | undefined {
  const [directive] = directivesNamed(compiled.unit, 'mastertype');
  const named = directive && attributeNamed(directive, 'virtualpath');
  return named ? compiled.unit.resolve(named.value) : declaredMaster(site, compiled);
}

/** Reports what a file asks of its master and of the themes, and they lack. */
export function checkReferences(within: CompiledSite, compiled: CompiledMarkup, diagnostics: Diagnostics): void {
  checkMaster(within, compiled, diagnostics);
  checkSkinIDs(within, compiled, diagnostics);
}

export function masterIn(within: CompiledSite, compiled: CompiledMarkup): CompiledMarkup | undefined {
  const path = declaredMaster(within.site, compiled);
  return path && KINDS.master.test(path) ? within.findMarkup(path) : undefined;
}

function checkMaster(within: CompiledSite, compiled: CompiledMarkup, diagnostics: Diagnostics): void {
  const { site } = within;
  const { directive, plan } = compiled;
  const masterOf = (inner: CompiledMarkup) => masterIn(within, inner);
  const path = declaredMaster(site, compiled);
  const master = masterOf(compiled);
  // A missing master that the directive names has been reported by the compiler.
  if (path && !master && (site.files.findFile(path) || !attributeNamed(directive, 'masterpagefile'))) {
    diagnostics.error(directive.at, 'file-not-found', `There is no master ~${path}.`);
  }
  if (master) diagnostics.attempt(directive.at, () => assertFits({ ...plan, looseContent: undefined }, master.plan));

  const chain = [compiled];
  for (let outer = master; outer && !chain.includes(outer, 1); outer = masterOf(outer)) chain.push(outer);
  if (chain.includes(compiled, 1)) {
    diagnostics.error(
      directive.at,
      'circular-reference',
      `These masters go in a circle: ${chain.map((each) => each.plan.path).join(' → ')}.`,
    );
  }
}

/** A page that names its themes needs the skin in one of them. Any other file could meet any theme. */
function checkSkinIDs({ themes }: CompiledSite, { unit, plan }: CompiledMarkup, diagnostics: Diagnostics): void {
  const named = ['theme', 'styleSheetTheme'].flatMap((name) => setting(plan, name)?.toLowerCase() ?? []);
  const candidates = named.length > 0 ? themes.filter(({ name }) => named.includes(name.toLowerCase())) : themes;
  for (const { type, skinID, at } of unit.skinUses) {
    const lacking = skinID === '' ? [] : candidates.filter((theme) => !theme.skinFor(type, skinID));
    if (lacking.length === 0 || (named.length > 0 && lacking.length < candidates.length)) continue;
    const known = lacking
      .flatMap(({ skins }) => Array.from(skins.get(type)?.values() ?? [], (skin) => skin.skinID))
      .filter(Boolean);
    const where = lacking.map(({ name }) => name).join(', ');
    diagnostics.warn(
      at,
      'unknown-skin',
      `There is no ${type.name} skin "${skinID}" in ${where}.${didYouMean(skinID, known)}`,
    );
  }
}
