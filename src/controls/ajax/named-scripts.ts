import { readdirSync, statSync } from 'node:fs';
import type { Site } from '../../runtime/index.ts';

const FOLDER = '~/Scripts';

const FRAMEWORK_BUNDLE = /^(?:MsAjax|WebForms)Bundle$/i;
const FRAMEWORK_FILE =
  /^(?:MicrosoftAjax\w*|WebForms|WebUIValidation|Menu|MenuStandards|GridView|DetailsView|TreeView|WebParts|Focus|SmartNav)(?:\.debug)?\.js$/i;

/** Whether the name is that of one of ASP.NET's own scripts, whose work the browser script does. */
export const isFrameworkScript = (name: string): boolean => FRAMEWORK_BUNDLE.test(name) || FRAMEWORK_FILE.test(name);

/** The URL of a library, where NuGet put it: `jquery` is `~/Scripts/jquery-3.7.1.min.js`. '' if there is none. */
export function findLibrary(site: Site, name: string): string {
  return site.shared(findLibrary, () => librariesOf(site)).get(name.toLowerCase().replace(/\.js$/, '')) ?? '';
}

/** By name in lower case. The highest version counts, and of that the minified file. */
function librariesOf(site: Site): Map<string, string> {
  const folder = site.mapPath(FOLDER);
  const files = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  const libraries = files.flatMap((file) => {
    const [, name, version = '', min = ''] = /^(.+?)(?:-(\d+(?:\.\d+)*))?(\.min)?\.js$/i.exec(file) ?? [];
    return name ? [{ name: name.toLowerCase(), version, min, url: `${FOLDER}/${encodeURIComponent(file)}` }] : [];
  });
  libraries.sort((a, b) => a.version.localeCompare(b.version, 'en', { numeric: true }) || a.min.length - b.min.length);
  return new Map(libraries.map(({ name, url }) => [name, url]));
}
