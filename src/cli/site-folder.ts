import { assertSiteFolder, KINDS, SiteFiles } from '../site/site-files.ts';
import { UsageError } from './usage-error.ts';

/** A wrong folder would otherwise be served as a site of static files. */
export function assertLooksLikeSite(root: string): void {
  assertSiteFolder(root);
  const { site, pages } = new SiteFiles(root);
  if (
    pages !== site ||
    site.list().some(({ path }) => /^\/(?:web\.config(?:\.json)?|App_Themes|App_Code)$/i.test(path))
  )
    return;
  const hasPage = (folder: string, depth: number): boolean =>
    site
      .list(folder)
      .some(({ path, isFolder }) =>
        isFolder ? depth > 0 && !/\/(?:\.|node_modules)/.test(path) && hasPage(path, depth - 1) : KINDS.page.test(path),
      );
  if (!hasPage('', 2))
    throw new UsageError(`${site.root.file} has no pages. Name a site's folder, or make one with postback new.`);
}
