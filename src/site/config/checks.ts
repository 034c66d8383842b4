import type { Diagnostics } from '../../errors/diagnostics.ts';
import { didYouMean } from '../../errors/nearest.ts';
import { isBuiltInType, profileProperties } from '../../state/profiles/properties.ts';
import type { ConfigFile } from './read-config.ts';
import type { SiteConfig } from './schema.ts';

const STORES = {
  profile: [/^(?:sqlite|postgres(?:ql)?):/i, 'sqlite: or postgres://'],
  sessionState: [/^(?:sqlite|postgres(?:ql)?|rediss?):/i, 'redis://, sqlite: or postgres://'],
} as const;

/** The connection string that a store's section names, if it names one. */
export function storeConnection(site: SiteConfig, store: keyof typeof STORES): string | undefined {
  const name = site[store]?.connectionStringName?.toLowerCase();
  return Object.entries(site.connectionStrings ?? {}).find(([key]) => key.toLowerCase() === name)?.[1] ?? undefined;
}

/** Reports what a file says that does not agree with the rest of the site's configuration. */
export function checkAgreement({ config, locate, diagnostics }: ConfigFile, site: SiteConfig): void {
  for (const store of ['profile', 'sessionState'] as const) {
    const name = config[store]?.connectionStringName;
    const [pattern, schemes] = STORES[store];
    const connection = storeConnection(site, store);
    if (name === undefined || pattern.test(connection ?? '')) continue;
    const problem = connection
      ? `must start with ${schemes}.`
      : `is not in connectionStrings.${didYouMean(name, Object.keys(site.connectionStrings ?? {}))}`;
    diagnostics.error(
      locate([store, 'connectionStringName'], 'value'),
      'invalid-config',
      `The connection string "${name}" ${problem}`,
    );
  }
  if (config.profile?.enabled !== false) checkProfile(config, site, locate, diagnostics);
}

function checkProfile(
  config: SiteConfig,
  site: SiteConfig,
  locate: ConfigFile['locate'],
  diagnostics: Diagnostics,
): void {
  for (const property of profileProperties(config.profile?.properties ?? {}, () => undefined).values()) {
    const at = locate(['profile', ...property.name.split('.').flatMap((name) => ['properties', name])], 'key');
    if (property.allowAnonymous && !site.anonymousIdentification?.enabled) {
      diagnostics.error(
        at,
        'invalid-config',
        `${property.name} has allowAnonymous, which needs anonymousIdentification to be enabled.`,
      );
    }
    if (isBuiltInType(property.typeName)) diagnostics.attempt(at, () => property.initial());
  }
}
