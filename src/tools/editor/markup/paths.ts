import path from 'node:path';
import type { Entry } from '../../../files/file-tree.ts';
import { FileTree } from '../../../files/file-tree.ts';
import { folderOf, joinPath, splitUrl } from '../../../html/index.ts';
import type { ComponentClass } from '../../../runtime/properties/index.ts';
import { KINDS } from '../../../site/site-files.ts';
import type { OpenFile } from '../site/open-site.ts';
import { propertyAt } from './attributes.ts';
import type { TagSpot } from './spot.ts';

const CODE = /(?<!\.d)\.ts$/i;
const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|bmp)$/i;
const SERVED =
  /^(?!\/(?:App_(?:Code|Data)|bin|obj)\/)(?!.*\.(?:ts|cs|vb|config|json|master|control|ascx|skin|resx|sln|\w\wproj)$)/i;

const IN_DIRECTIVES = new Map([
  ['masterpagefile', KINDS.master],
  ['errorpage', KINDS.page],
  ['module', CODE],
  ['codefile', CODE],
  ['codebehind', CODE],
  ['register src', KINDS.control],
  ['mastertype virtualpath', KINDS.master],
  ['previouspagetype virtualpath', KINDS.page],
]);

/** The files that an attribute can name, or undefined if it names none. */
export function filesNamedBy({ tag, attribute }: TagSpot, type: ComponentClass | undefined): RegExp | undefined {
  const key = attribute.toLowerCase();
  if (tag.isDirective) return IN_DIRECTIVES.get(key) ?? IN_DIRECTIVES.get(`${tag.name.toLowerCase()} ${key}`);
  const isUrl = type ? propertyAt(type, key)?.type === 'url' : /^(?:href|src)$/.test(key);
  return isUrl ? (key.includes('image') || /^img$/i.test(tag.name) ? IMAGE : SERVED) : undefined;
}

/** In the manner that the value has begun in: from `~/`, or from the file's folder. */
export function pathsTo(
  { compiled, source, kind }: OpenFile,
  { tag }: TagSpot,
  wanted: RegExp,
  typed: string,
): string[] {
  const { site, pages } = compiled.site.files;
  const named = (entries: readonly Entry[]) => entries.map((entry) => entry.path).filter((each) => wanted.test(each));
  // A skin's relative URLs start from its theme. Only the server knows `~`.
  if (kind === 'skin' && !tag.isDirective && !typed.startsWith('~'))
    return named(new FileTree(path.dirname(source.file)).walk()).map((each) => each.slice(1));
  const paths = named([
    ...pages.walk(),
    ...(pages === site ? [] : [...site.walk('App_Code'), ...site.walk('App_Themes')]),
  ]);
  if (typed.startsWith('/')) return paths;
  const knowsRoot = tag.isDirective || tag.isServer || tag.name.includes(':');
  if (typed.startsWith('~') || (typed === '' && knowsRoot)) return paths.map((each) => `~${each}`);
  const folder = folderOf(compiled.pathOf(source.file));
  return paths.map((each) => (typed.startsWith('./') ? './' : '') + path.posix.relative(folder, each));
}

export function fileNamed({ compiled, source, kind }: OpenFile, value: string): string | undefined {
  const [written] = splitUrl(value.trim());
  const { files } = compiled.site;
  const inTheme = kind === 'skin' ? new FileTree(path.dirname(source.file)).findFile(written) : undefined;
  const sitePath = joinPath(folderOf(compiled.pathOf(source.file)), written);
  // A ported page still names the C# file that its code-behind was made from.
  return (inTheme ?? files.findFile(sitePath.replace(/\.(?:cs|vb)$/i, '.ts')) ?? files.findFile(sitePath))?.file;
}
