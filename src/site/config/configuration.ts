import path from 'node:path';
import { LRUCache } from 'lru-cache';
import type { Entry } from '../../files/file-tree.ts';
import { joinPath } from '../../runtime/html/urls.ts';
import type { SiteFiles } from '../site-files.ts';
import { checkAgreement } from './checks.ts';
import { type ConfigFile, readConfig } from './read-config.ts';
import { DEFAULT_LIMITS, folderConfigSchema, type Limits, type SiteConfig, siteConfigSchema } from './schema.ts';
import { applyConfig, DEFAULT_SETTINGS, type Settings } from './settings.ts';

interface Placed {
  readonly file: ConfigFile;
  /** The folder that the file's paths start from, as `/` or `/shop/`. */
  readonly folder: string;
}

/** All of a site's configuration: the machine's, the site's, and each subfolder's. */
export class Configuration {
  /** What applies to the whole site. A file with mistakes adds nothing here, and fails the requests that it covers. */
  readonly site: SiteConfig;
  readonly limits: Limits;
  readonly topFiles: readonly ConfigFile[];
  readonly #files: SiteFiles;
  readonly #onRead: (file: ConfigFile) => void;
  readonly #inFolders = new Map<string, ConfigFile | undefined>();
  readonly #settings = new LRUCache<string, Settings>({ max: 10_000 });

  constructor(files: SiteFiles, onRead: (file: ConfigFile) => void) {
    this.#files = files;
    this.#onRead = onRead;
    const machine = process.env.POSTBACK_MACHINE_CONFIG;
    const paths = [machine && path.resolve(machine), configIn((name) => files.site.findFile(name))?.file];
    this.topFiles = paths.flatMap((file) => (file ? readConfig(file, siteConfigSchema, files.root, true) : []));
    this.site = this.topFiles.map(({ config }) => config).reduce(mergeSections, {});
    for (const file of this.topFiles) {
      checkAgreement(file, this.site);
      onRead(file);
    }
    this.limits = mergeSections(DEFAULT_LIMITS, this.site.limits ?? {}) as Limits;
  }

  /** The configuration file of a folder below `~/`, if it has one. */
  fileIn(folder: string): ConfigFile | undefined {
    if (!this.#inFolders.has(folder)) {
      const entry = configIn((name) => this.#files.pages.findFile(folder + name));
      const isOwn = entry && !this.topFiles.some(({ file }) => file === entry.file);
      const file = isOwn ? readConfig(entry.file, folderConfigSchema, this.#files.root, false) : undefined;
      this.#inFolders.set(folder, file);
      if (file) this.#onRead(file);
    }
    return this.#inFolders.get(folder);
  }

  /** The settings for a file or folder. It throws if a file that they depend on has mistakes. */
  settingsFor(sitePath: string): Settings {
    let settings = this.#settings.get(sitePath);
    if (!settings) {
      const files = this.#filesAbove(sitePath);
      for (const { file } of files) file.diagnostics.throwErrors();
      settings = this.#combine(files, sitePath);
      this.#settings.set(sitePath, settings);
    }
    return settings;
  }

  /** The same, passing over files with mistakes, so that `check` can go on to find other problems. */
  bestSettingsFor(sitePath: string): Settings {
    return this.#settings.get(sitePath) ?? this.#combine(this.#filesAbove(sitePath), sitePath);
  }

  #filesAbove(sitePath: string): Placed[] {
    const placed: Placed[] = this.topFiles.map((file) => ({ file, folder: '/' }));
    let folder = '';
    for (const name of sitePath.split('/').slice(0, -1)) {
      const entry = this.#files.pages.find(folder + name);
      if (!entry?.isFolder) break;
      folder = `${entry.path}/`;
      const file = this.fileIn(folder);
      if (file) placed.push({ file, folder });
    }
    return placed;
  }

  /** Each file, and each of its locations that covers the path, from the shallowest place to the deepest. */
  #combine(files: readonly Placed[], sitePath: string): Settings {
    const covered = `${sitePath.toLowerCase()}/`;
    const layers = files.flatMap(({ file: { config }, folder }) => [
      { config, folder, place: folder },
      ...Object.entries(config.location ?? {}).map(([place, own]) => ({
        config: own,
        folder,
        place: joinPath(folder, `${place.replace(/^[/\\]/, '')}/`),
      })),
    ]);
    return layers
      .filter(({ place }) => covered.startsWith(place.toLowerCase()))
      .sort((a, b) => a.place.length - b.place.length)
      .reduce((settings, { config, folder, place }) => applyConfig(settings, config, folder, place), DEFAULT_SETTINGS);
  }
}

const configIn = (find: (name: string) => Entry | undefined) => find('web.config.json') ?? find('web.config');

function mergeSections<T extends object>(weak: T, strong: Partial<T>): T {
  const merged = { ...weak } as Record<string, unknown>;
  for (const [key, value] of Object.entries(strong)) {
    const isSection =
      typeof value === 'object' && value !== null && !Array.isArray(value) && typeof merged[key] === 'object';
    if (value !== undefined) merged[key] = isSection ? mergeSections(merged[key] as object, value) : value;
  }
  return merged as T;
}
