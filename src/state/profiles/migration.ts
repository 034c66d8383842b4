import { messageOf, PostbackError } from '../../errors/postback-error.ts';
import { type Ambient, currentAmbient, ProfileMigrateEventArgs } from '../../runtime/http/index.ts';
import { OpenProfile, type ProfileServices } from './profile.ts';
import type { Owner } from './store.ts';

export type MigrationHandler = (e: ProfileMigrateEventArgs) => unknown;

/** The handlers that are running, by anonymous ID. Each one's profile and cookie go when its handler is over. */
export const migrating = new Map<
  string,
  { readonly e: ProfileMigrateEventArgs; readonly ambient: Ambient | undefined }
>();

export async function openProfile(owner: Owner, services: ProfileServices): Promise<OpenProfile> {
  const stored = services.properties.size > 0 ? await services.store.load(owner) : undefined;
  if (stored) services.store.noteActivity(stored);
  return new OpenProfile(owner, stored, services);
}

/**
 * Runs the site's Profile_MigrateAnonymous, unless another request has or is. Returns whether the anonymous profile
 * is now gone. If the handler fails, nothing is saved or removed, and a later request tries again.
 */
export async function migrate(
  anonymousID: string,
  account: Owner,
  handler: MigrationHandler,
  services: ProfileServices,
): Promise<boolean> {
  const { store, log } = services;
  const owner = { userName: anonymousID, isAnonymous: true };
  // A store that takes no writes can still give the account's profile.
  const postpone = (error: unknown) => log.warn(`Profile_MigrateAnonymous will run later. ${messageOf(error)}`);
  if (!(await store.claimMigration(owner).catch(postpone))) return false;
  try {
    const [anonymous, profile] = await Promise.all([openProfile(owner, services), openProfile(account, services)]);
    const e = new ProfileMigrateEventArgs(anonymous.facade, profile.facade);
    migrating.set(anonymousID, { e, ambient: currentAmbient() });
    await handler(e);
    await store.finishMigration(owner, account, profile.changes());
    return true;
  } catch (error) {
    await store.releaseMigration(owner);
    if (error instanceof PostbackError && error.code === 'store-unavailable') throw error;
    log.warn(`Profile_MigrateAnonymous failed, and will run again: ${error instanceof Error ? error.stack : error}`);
    return false;
  } finally {
    migrating.delete(anonymousID);
  }
}
