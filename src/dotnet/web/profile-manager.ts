import { Accounts } from '../../accounts/accounts.ts';
import { visitorOf } from '../../accounts/sign-ins.ts';
import { currentAmbient } from '../../runtime/http/index.ts';
import { HostingEnvironment, HttpContext, type Profile } from '../../runtime/index.ts';
import { migrating, openProfile } from '../../state/profiles/migration.ts';
import { InvalidOperationException, NotSupportedException } from '../system/index.ts';

const ownMigration = () => [...migrating.values()].find(({ ambient }) => ambient === currentAmbient())?.e;

function needRequest(): never {
  throw new InvalidOperationException('A profile needs a request.');
}

export const ProfileManager = {
  /** The visitor's. In Profile_MigrateAnonymous it is the account's. */
  get current(): Profile {
    return ownMigration()?.profile ?? HttpContext.current?.profile ?? needRequest();
  },

  /** Anybody's. What is set on it is kept only by `save`. */
  async getProfile(userName: string, isAuthenticated = true): Promise<Profile> {
    const [name, migration] = [String(userName), ownMigration()];
    if (migration?.anonymousID === name) return migration.anonymousProfile;
    const { services } = visitorOf(HttpContext.current) ?? needRequest();
    return (await openProfile({ userName: name, isAnonymous: !isAuthenticated }, services.profiles)).facade;
  },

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
