import { Accounts } from '../../accounts/accounts.ts';
import { HostingEnvironment } from '../../runtime/index.ts';
import { migrating } from '../../state/profiles/migration.ts';
import { NotSupportedException } from '../system/index.ts';

export const ProfileManager = {
  /** A user's, or in Profile_MigrateAnonymous the anonymous one, which goes when that handler has succeeded. */
  async deleteProfile(userName: string): Promise<boolean> {
    const name = String(userName);
    return migrating.has(name) || Boolean(await Accounts.of(HostingEnvironment.site).options.deleteProfile(name));
  },
};

export const AnonymousIdentificationModule = {
  /** Only for Profile_MigrateAnonymous, after which the cookie goes. */
  clearAnonymousIdentifier(): void {
    if (migrating.size === 0)
      throw new NotSupportedException('The anonymous ID can be cleared only in Profile_MigrateAnonymous.');
  },
};
