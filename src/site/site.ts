import path from 'node:path';
import { simpleName } from '../compiler/base-class.ts';
import type { Environment } from '../compiler/environment.ts';
import { targetOrProblem } from '../data/connection-strings/target.ts';
import { Databases } from '../data/databases.ts';
import { Diagnostics, formatDiagnostic } from '../errors/diagnostics.ts';
import { PostbackError } from '../errors/postback-error.ts';
import type { Source } from '../errors/source.ts';
import { type ReadOptions, readSource } from '../files/read-source.ts';
import { absoluteUrl, joinPath } from '../html/index.ts';
import { RouteCollection } from '../routing/index.ts';
import type { HttpContext, Log, Site } from '../runtime/http/index.ts';
import type { MarkupClasses, PageSettings, SiteContent, TransferTarget } from '../runtime/page/index.ts';
import { ApplicationState } from '../shared-values/application-state.ts';
import { Cache } from '../shared-values/cache.ts';
import { ThemeCatalogue } from '../themes/catalogue.ts';
import type { Theme } from '../themes/theme.ts';
import { AppCode } from './app-code.ts';
import { CompiledFiles } from './compiled-files.ts';
import { Configuration } from './config/configuration.ts';
import { isRedis } from './config/connections.ts';
import type { Limits } from './config/schema.ts';
import { Modules } from './modules.ts';
import { Resources } from './resources.ts';
import { SiteFiles } from './site-files.ts';
import { TransferTargets } from './transfer-targets.ts';

export interface SiteOptions {
  readonly root: string;
  readonly basePath?: string;
  /** Is told the warnings of each file as it is compiled. */
  readonly log?: Log;
  readonly allowsUnported?: boolean;
}

/** One site's folder, and everything compiled from it. It never looks at a file twice; a new one sees changes. */
export class LoadedSite implements SiteContent {
  readonly files: SiteFiles;
  readonly config: Configuration;
  readonly modules: Modules;
  readonly appCode: AppCode;
  readonly resources: Resources;
  readonly environment: Environment;
  readonly compiled: CompiledFiles;
  readonly themes: ThemeCatalogue;
  /** What pages see as `this.site`. */
  readonly facade: Site;
  /** Whether code can ask for a database by name. */
  readonly hasDatabases: boolean;
  readonly #log: Log | undefined;
  readonly #checkedThemes = new Map<string, Theme>();
  readonly #reported = new WeakSet<Diagnostics>();
  readonly #readFiles = new Set<string>();
  readonly #transferTargets = new TransferTargets(this);
  readonly #shared = new Map<unknown, unknown>();

  constructor({ root, basePath = '', log, allowsUnported = false }: SiteOptions) {
    this.#log = log;
    this.files = new SiteFiles(root);
    this.config = new Configuration(this.files, ({ diagnostics }) => this.#report(diagnostics));
    const reading = this.#readingFor('/');
    const readCode = (file: string) => this.#readReporting(file, reading);
    this.modules = new Modules(this.files, readCode);
    this.appCode = new AppCode(this.files, this.modules);
    this.resources = new Resources(this.files, readCode);
    const environment = this.#environment(allowsUnported);
    this.environment = environment;
    this.compiled = new CompiledFiles(this.files, environment, (diagnostics) => this.#report(diagnostics));
    const { globalThemes } = this.config.site;
    const places = [
      this.files.site.find('App_Themes')?.file,
      globalThemes && path.resolve(this.files.root, globalThemes),
    ];
    this.themes = new ThemeCatalogue(
      places.flatMap((place) => place || []),
      { environment, reading, basePath },
    );
    this.facade = this.#facade(basePath);
    this.hasDatabases = Object.values(this.facade.connectionStrings).some((each) => !isRedis(each));
  }

  get limits(): Limits {
    return this.config.limits;
  }

  load<K extends keyof MarkupClasses>(kind: K, sitePath: string): MarkupClasses[K] {
    return this.compiled.load(kind, sitePath);
  }

  transferTarget(sitePath: string): TransferTarget {
    return this.#transferTargets.find(sitePath);
  }

  globalResource(className: string, key: string, uiCulture: string): string | undefined {
    return this.resources.global(className).get(key.toLowerCase())?.(uiCulture);
  }

  localResource(sitePath: string, key: string, uiCulture: string): string | undefined {
    return this.resources.local(sitePath).get(key.toLowerCase())?.(uiCulture);
  }

  settingsFor(sitePath: string): PageSettings {
    return this.config.settingsFor(sitePath);
  }

  varyByCustom(context: HttpContext, custom: string): unknown {
    const own = this.appCode.handlerFor('GetVaryByCustomString');
    const value = own?.(context, custom);
    if (value instanceof Promise || (!own && custom.toLowerCase() !== 'browser')) {
      throw new PostbackError(
        'port-handler',
        `VaryByCustom="${custom}" needs a synchronous GetVaryByCustomString in App_Code/Global.ts.`,
      );
    }
    return value ?? (custom.toLowerCase() === 'browser' ? context.request.userAgent : null);
  }

  findTheme(name: string): string | undefined {
    return this.themes.find(name);
  }

  /** A theme that is fit to use. Throws its mistakes. */
  theme(name: string): Theme {
    let theme = this.#checkedThemes.get(name);
    if (!theme) {
      theme = this.themes.get(name);
      this.#report(theme.diagnostics);
      theme.diagnostics.throwErrors();
      this.#checkedThemes.set(theme.name, theme);
    }
    return theme;
  }

  async close(): Promise<void> {
    const values = [...this.#shared.values()] as ({ close?(): unknown } | undefined)[];
    this.#shared.clear();
    await Promise.allSettled(values.map(async (value) => (await value)?.close?.()));
  }

  #report(diagnostics: Diagnostics): void {
    if (this.#reported.has(diagnostics)) return;
    this.#reported.add(diagnostics);
    for (const diagnostic of diagnostics.all) {
      if (diagnostic.severity === 'warning' && diagnostic.code !== 'ignored-config')
        this.#log?.warn(formatDiagnostic(diagnostic));
    }
  }

  #readingFor(sitePath: string): ReadOptions {
    const { fileEncoding } = this.config.bestSettingsFor(sitePath);
    return { root: this.files.root, encoding: fileEncoding, maxBytes: this.config.limits.markupBytes };
  }

  #fileAt(sitePath: string): string {
    const entry = this.files.findFile(sitePath);
    if (!entry) throw new PostbackError('file-not-found', `There is no file ~${sitePath}.`);
    return entry.file;
  }

  #read(sitePath: string, diagnostics?: Diagnostics): Source {
    const [file, reading] = [this.#fileAt(sitePath), this.#readingFor(sitePath)];
    return diagnostics ? readSource(file, reading, diagnostics) : this.#readReporting(file, reading);
  }

  /** For a file that has no diagnostics of its own. Its warnings are logged the first time. */
  #readReporting(file: string, reading: ReadOptions): Source {
    const diagnostics = new Diagnostics();
    const source = readSource(file, reading, diagnostics);
    if (!this.#readFiles.has(file)) this.#report(diagnostics);
    this.#readFiles.add(file);
    return source;
  }

  #environment(allowsUnported: boolean): Environment {
    return {
      limits: this.config.limits,
      allowsUnported,
      find: (sitePath) => this.files.findFile(sitePath)?.path,
      read: (sitePath, diagnostics) => this.#read(sitePath, diagnostics),
      settingsFor: (sitePath) => this.config.bestSettingsFor(sitePath),
      connectionProblem: (name, connectionString) => {
        const target = targetOrProblem(name, connectionString, this.config.providerOf(connectionString));
        return typeof target === 'string' ? target : undefined;
      },
      loadUserControl: (sitePath) => this.compiled.load('control', sitePath),
      loadModule: (sitePath) => ({ exports: this.modules.load(this.#fileAt(sitePath)), file: this.#fileAt(sitePath) }),
      evaluate: (javaScript, file) => this.modules.evaluate(javaScript, file),
      appCode: (wanted) => this.appCode.exports(wanted),
      findUnportedClass: (name) => this.appCode.findUnportedClass(name),
      assertTheme: (name) => void this.themes.assertExists(name),
      globalResources: (name) => this.resources.global(name),
      localResources: (sitePath) => this.resources.local(sitePath),
    };
  }

  #facade(basePath: string): Site {
    const { appSettings, connectionStrings } = this.config.bestSettingsFor('/');
    const shared = <T>(key: unknown, create: () => T): T => {
      if (!this.#shared.has(key)) this.#shared.set(key, create());
      return this.#shared.get(key) as T;
    };
    const databases = shared(
      Databases,
      () =>
        new Databases({
          root: this.files.root,
          providerOf: (each) => this.config.providerOf(each),
          warn: (message) => this.#log?.warn(message),
        }),
    );
    const { loginUrl = '', defaultUrl = '~/' } = this.config.site.authentication ?? {};
    const { globalization } = this.config.site;
    const catalogue = this.themes;
    return {
      basePath,
      root: this.files.root,
      loginUrl: loginUrl && absoluteUrl('~', '/', loginUrl),
      defaultUrl: absoluteUrl('~', '/', defaultUrl),
      appSettings,
      connectionStrings,
      routes: new RouteCollection(),
      cache: new Cache(this.config.limits.cacheEntries),
      application: new ApplicationState(),
      get themes() {
        return shared(catalogue, () => Object.freeze(catalogue.list));
      },
      // Code goes on to append a name.
      mapPath: (virtualPath) => this.files.mapPath(virtualPath) + (/[/\\]$/.test(virtualPath) ? path.sep : ''),
      globalization: { culture: globalization?.culture ?? '', uiCulture: globalization?.uiCulture ?? '' },
      providerNameOf: (connectionString) => this.config.providerOf(connectionString),
      readText: (virtualPath) => {
        const sitePath = joinPath('/', virtualPath);
        return this.files.findFile(sitePath) ? this.#read(sitePath).text : null;
      },
      findExport: (name) => this.appCode.exports(simpleName(name)).get(simpleName(name))?.value,
      database: (name) => databases.named(name, connectionStrings),
      shared,
    };
  }
}
