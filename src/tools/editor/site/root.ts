import os from 'node:os';
import path from 'node:path';
import { FileTree } from '../../../files/file-tree.ts';
import { kindOf } from '../../check/check-site.ts';

export const isSkin = (file: string): boolean => /\.skin$/i.test(file);
export const isMarkup = (file: string): boolean => isSkin(file) || kindOf(file) !== undefined;

export const isWithin = (folder: string, file: string): boolean =>
  file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);

function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

const has = (folder: string, ...names: string[]) => {
  const tree = new FileTree(folder);
  return names.some((name) => tree.find(name));
};

/** What no subfolder of a site has. */
const isSurelyRoot = (folder: string) =>
  has(folder, 'App_Themes', 'App_Code', 'Global.asax') || (has(folder, 'web.config.json') && has(folder, 'pages'));

/** The folder of the site that a file belongs to. Markup and code-behind always have one, and other files only if there is a sign. */
export function rootOf(file: string, workspaceFolders: readonly string[]): string | undefined {
  const above = foldersAbove(file);
  // An editor that was started there has no project open.
  const isProject = (folder: string) => folder !== os.homedir() && folder !== path.dirname(folder);
  const workspace = above.find((folder) => workspaceFolders.includes(folder) && isProject(folder));
  const near = above.filter((folder) => !workspace || isWithin(workspace, folder));
  const sure = near.find(isSurelyRoot);
  if (sure || !isMarkup(file.replace(/\.ts$/, ''))) return sure;
  const pages = above.find((folder) => path.basename(folder) === 'pages');
  const configured = near.findLast((folder) => has(folder, 'web.config', 'web.config.json'));
  return configured ?? (pages && path.dirname(pages)) ?? above.find(isSurelyRoot) ?? workspace ?? above[0];
}
