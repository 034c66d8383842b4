import type { Database } from '../../data/database.ts';
import type { RouteCollection } from '../../routing/index.ts';
import type { ApplicationState } from '../../shared-values/application-state.ts';
import type { Cache } from '../../shared-values/cache.ts';

/** The site, as pages and controls see it in `this.site`. */
export interface Site {
  /** The prefix that the site is served under: '' or, for example, '/shop'. */
  readonly basePath: string;
  readonly themes: readonly { readonly name: string; readonly title: string }[];
  readonly appSettings: Readonly<Record<string, string>>;
  readonly connectionStrings: Readonly<Record<string, string>>;
  /** The `providerName` that the configuration has beside a connection string. */
  providerNameOf(connectionString: string): string | undefined;
  /** The configured cultures, or ''. */
  readonly globalization: { readonly culture: string; readonly uiCulture: string };
  /** The `authentication` settings, as `~/Login.page`. `loginUrl` is '' where there is none. */
  readonly loginUrl: string;
  readonly defaultUrl: string;
  /** The folder that holds web.config.json, where relative paths in the configuration start. */
  readonly root: string;
  readonly routes: RouteCollection;
  readonly cache: Cache;
  readonly application: ApplicationState;
  /** Where `~/x` is on disk, whatever its letter case. A slash at its end stays. */
  mapPath(path: string): string;
  /** The text of the file at `~/x` in whatever encoding it has, or null. It reads the disk, so keep the result. */
  readText(path: string): string | null;
  /** What App_Code exports under this name, which may have a namespace in front. */
  findExport(name: string): unknown;
  /** The database that a connection string of this name stands for. A missing SQLite file is made on first use. */
  database(name: string): Database;
  /** One value for the whole site, such as a connection pool. If it has a `close` method, that runs at shutdown. */
  shared<T>(key: unknown, create: () => T): T;
}

export interface Log {
  warn(message: string): void;
}
