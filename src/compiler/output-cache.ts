import { didYouMean } from '../errors/nearest.ts';
import { attributeNamed } from '../markup/syntax.ts';
import { type CachePolicy, outputCache } from '../runtime/output-cache/index.ts';
import { parseBoolean } from '../runtime/properties/index.ts';
import type { MarkupPlan } from '../runtime/tree/index.ts';
import { directivesNamed } from './directives.ts';
import type { Unit } from './unit.ts';

export const CACHE_ATTRIBUTES = ['Duration', 'VaryByParam', 'VaryByCustom', 'VaryByHeader', 'Shared'];
const UNSUPPORTED = [
  'CacheProfile',
  'Location',
  'NoStore',
  'ProviderName',
  'SqlDependency',
  'VaryByContentEncoding',
  'VaryByControl',
];

export function shortcutsOf(unit: Unit): MarkupPlan['shortcuts'] {
  const policy = readCachePolicy(unit);
  return policy && outputCache(policy);
}

/** What the file's OutputCache directive asks for. One that cannot be followed exactly caches nothing. */
function readCachePolicy(unit: Unit): CachePolicy | undefined {
  const { diagnostics } = unit;
  const [directive, another] = directivesNamed(unit, 'outputcache');
  if (!directive) return undefined;
  if (another) diagnostics.error(another.at, 'invalid-directive', 'There can be only one OutputCache directive.');
  let isFollowed = true;
  for (const { name, value, at } of directive.attributes) {
    const isAmong = (names: string[]) => names.some((known) => known.toLowerCase() === name.toLowerCase());
    if (isAmong(CACHE_ATTRIBUTES) || (isAmong(['Location']) && /^(?:any|server)/i.test(value))) continue;
    isFollowed = false;
    if (isAmong(UNSUPPORTED))
      diagnostics.warn(
        at,
        'unsupported-feature',
        `Postback's OutputCache does not have ${name}="${value}", so nothing is cached.`,
      );
    else diagnostics.error(at, 'unknown-property', `OutputCache has no ${name}.${didYouMean(name, CACHE_ATTRIBUTES)}`);
  }
  if (!isFollowed) return undefined;

  const text = (name: string) => attributeNamed(directive, name)?.value.trim() ?? '';
  const names = (name: string) =>
    text(name)
      .split(/\s*[;,]\s*/)
      .filter((each) => each !== '' && each.toLowerCase() !== 'none');
  if (!/^[1-9]\d*$/.test(text('duration')))
    return diagnostics.error(directive.at, 'invalid-directive', 'OutputCache needs a Duration, in seconds.');
  return {
    seconds: Number(text('duration')),
    params: names('varybyparam'),
    headers: names('varybyheader'),
    custom: text('varybycustom'),
    isShared: diagnostics.attempt(directive.at, () => parseBoolean(text('shared') || 'false')) ?? false,
  };
}
