import { Accounts } from '../accounts/accounts.ts';
import { PAGE_ACCESS, type PageAccess } from '../accounts/page-access.ts';
import { DEFAULT_POLICY, type Policy } from '../accounts/settings.ts';
import { sqliteFile } from '../data/connection-strings/sqlite.ts';
import { encodePath, percentDecoded, splitUrl } from '../html/index.ts';
import { Mailer } from '../mail/mailer.ts';
import type { Log } from '../runtime/http/index.ts';
import { Hints } from '../shared-values/hints.ts';
import { mayOpen } from '../site/access.ts';
import { routeOf } from '../site/addresses.ts';
import { storeLocation } from '../site/config/checks.ts';
import { siteUrlIn } from '../site/config/services-schema.ts';
import type { LoadedSite } from '../site/site.ts';
import type { ProfileStore } from '../state/profiles/store.ts';
import { DEFAULT_STORE } from '../state/store-database.ts';

interface Surroundings {
  readonly log: Log;
  readonly isDevelopment?: boolean;
  readonly isUnhurried?: boolean;
}

/** Hands the site's configuration to what stands above the runtime. None of it opens anything until it is used. */
export function provideServices(site: LoadedSite, profiles: ProfileStore, surroundings: Surroundings): Accounts {
  const { facade, files, config } = site;
  const { membership, roleManager, mail, siteMap } = config.site;
  const common = { isDevelopment: false, ...surroundings };
  if (common.isDevelopment) facade.shared(Hints, () => new Hints(common.log));
  facade.shared(Mailer, () => new Mailer(facade, { ...mail, ...common }));
  if (siteMap?.securityTrimmingEnabled) facade.shared(PAGE_ACCESS, () => pageAccess(site));
  const target = () => {
    const location = storeLocation(config.site, membership?.connectionStringName ? 'membership' : 'roleManager');
    return location && location.dialect !== 'redis' ? location : sqliteFile(files.mapPath(DEFAULT_STORE));
  };
  return facade.shared(
    Accounts,
    () =>
      new Accounts(facade, {
        ...common,
        root: files.root,
        siteUrl: config.site.siteUrl ?? siteUrlIn(facade.appSettings),
        policy: { ...DEFAULT_POLICY, ...membership } as Policy,
        membershipProvider: membership?.provider,
        roleProvider: roleManager?.provider,
        hasRoles: roleManager?.enabled,
        target,
        deleteProfile: (userName) => profiles.delete({ userName, isAnonymous: false }),
      }),
  );
}

function pageAccess(site: LoadedSite): PageAccess {
  const { basePath } = site.facade;
  return (url) => {
    if (!url.startsWith(`${basePath}/`)) return () => false;
    try {
      const route = routeOf(site, encodePath(percentDecoded(splitUrl(url)[0])));
      return (user) => route !== undefined && mayOpen(site, route, user, 'GET');
    } catch {
      // Its folder's configuration has a mistake, which a request for the page reports.
      return () => false;
    }
  };
}
