// How state names a listed class: `Cart@App_Code/Cart.ts`, or `Decimal` for one of `postback/dotnet`.
import { createRequire } from 'node:module';
import path from 'node:path';
import { PostbackError } from '../errors/postback-error.ts';
import { HostingEnvironment, HttpContext, RUNNING } from '../runtime/http/index.ts';
import { PageRun } from '../runtime/page/index.ts';
import { findListing, type Listing, listingOf, standInFor, TOGETHER } from '../runtime/properties/index.ts';

const names = new WeakMap<Listing, string>();

export function storedNameOf(listing: Listing): string {
  const { name, file } = listing;
  if (file === undefined) return name;
  const stored =
    names.get(listing) ?? `${name}@${path.relative(HostingEnvironment.site.root, file).replaceAll('\\', '/')}`;
  names.set(listing, stored);
  return stored;
}

/** Compiles the markup that has this code-behind or script, which lists its classes. */
function loadMarkupOf(file: string): void {
  const running = HttpContext.current?.[RUNNING];
  const [, markup, extension = ''] = /^(?:pages\/)?(.*\.(aspx|page|ascx|control|master))(?:\.ts)?$/i.exec(file) ?? [];
  if (!markup || !(running instanceof PageRun)) return;
  const kind = /^m/i.test(extension) ? 'master' : /^(?:ascx|control)$/i.test(extension) ? 'control' : 'page';
  try {
    running.content.load(kind, `/${markup}`);
  } catch (error) {
    // A file that is gone or broken is no reason to fail every page that reads the session.
    if (!(error instanceof PostbackError)) throw error;
  }
}

/** After a restart, state may be read before anything has loaded the class. */
export function listingNamed(stored: string): Listing {
  const [name = '', file] = stored.split(/@(.*)/s);
  if (file === undefined) {
    if (name === TOGETHER.name) return TOGETHER;
    if (!findListing(name)) createRequire(import.meta.url)('../dotnet/index.js');
    return findListing(name) ?? standInFor(name, undefined);
  }
  const { site } = HostingEnvironment;
  const onDisk = path.resolve(site.root, file);
  if (!/^App_Code\//i.test(file)) loadMarkupOf(file);
  else {
    const type = site.findExport(name);
    const exported =
      typeof type === 'function' && type.prototype ? listingOf(Object.create(type.prototype)) : undefined;
    if (exported && (exported.file === onDisk || !findListing(name, onDisk))) return exported;
  }
  return findListing(name, onDisk) ?? standInFor(name, onDisk);
}
