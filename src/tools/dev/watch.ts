import path from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { messageOf } from '../../errors/postback-error.ts';
import type { Log } from '../../runtime/http/index.ts';
import type { LoadedSite } from '../../site/site.ts';

const IGNORED = /(?:^|[/\\])(?:\.[^/\\.][^/\\]*|node_modules|App_Data|bin|obj)(?:[/\\]|$)/i;
/** Not every file: a page that saves an upload or a log should not restart its own site. */
const SITE_FILE =
  /\.(?:page|aspx|master|control|ascx|skin|inc|html?|css|svg|m?[jt]s|json|config|resx|sitemap|cs|vb)$|App_Themes/i;
/** An editor's save is often several events. */
const SETTLE_MS = 15;

/** Calls `onChange` with the files of the site that have been saved, added or deleted. */
export async function watchSite(
  { files, config }: LoadedSite,
  log: Log,
  onChange: (files: string[]) => void,
): Promise<FSWatcher> {
  const { globalThemes } = config.site;
  const places = [
    files.root,
    ...config.topFiles.map(({ file }) => file),
    ...(globalThemes ? [path.resolve(files.root, globalThemes)] : []),
  ];
  const within = (file: string) => path.relative(places.find((place) => file.startsWith(place)) ?? files.root, file);
  const watcher = watch(places, { ignoreInitial: true, atomic: false, ignored: (file) => IGNORED.test(within(file)) });
  let timer: NodeJS.Timeout | undefined;
  const pending = new Set<string>();
  const settle = () => {
    const changes = [...pending];
    pending.clear();
    onChange(changes);
  };
  // Raw events, because the usual ones drop a save that closely follows another.
  const changed = (name: string, file = name) => {
    if (!SITE_FILE.test(name)) return;
    pending.add(file);
    clearTimeout(timer);
    timer = setTimeout(settle, SETTLE_MS);
  };
  watcher
    .on('all', (_, file) => changed(file))
    .on('raw', (event, name, details) => {
      // What is watched is the file itself, or its folder.
      const { watchedPath = '' } = details as { watchedPath?: string };
      if (event === 'change' && name)
        changed(name, path.basename(watchedPath) === name ? watchedPath : path.resolve(watchedPath, name));
    });
  watcher.on('error', (error) => log.warn(`Changes to part of the site will not be noticed. ${messageOf(error)}`));
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  return watcher;
}
