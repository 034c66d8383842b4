import { targetOrProblem } from '../../data/connection-strings/target.ts';
import { findTedious, INSTALL_TEDIOUS } from '../../data/sql-server/find-tedious.ts';
import { folderOf } from '../../html/index.ts';
import { connectionsIn, isRedis } from '../../site/config/connections.ts';
import type { ConfigFile } from '../../site/config/read-config.ts';
import type { FolderConfig } from '../../site/config/schema.ts';
import { isBuiltInType, profileProperties } from '../../state/profiles/properties.ts';
import { checkAccounts } from './accounts.ts';
import type { Survey } from './check-site.ts';
import { suggestOldRendering } from './old-rendering.ts';

/** Reports the configuration files' own problems, what they name that is missing, and code that no markup names. */
export function checkConfiguration(survey: Survey): void {
  const { site, diagnostics, entries } = survey;
  const folders = new Set(
    entries.filter(({ path }) => /\/web\.config(?:\.json)?$/i.test(path)).map(({ path }) => folderOf(path)),
  );
  for (const file of [...site.config.topFiles, ...[...folders].flatMap((folder) => site.config.fileIn(folder) ?? [])]) {
    diagnostics.all.push(...file.diagnostics.all);
    checkFolderConfig(survey, file, file.config, []);
    for (const [place, config] of Object.entries(file.config.location ?? {}))
      checkFolderConfig(survey, file, config, ['location', place]);
    for (const property of profileProperties(file.config.profile?.properties ?? {}, site.facade.findExport).values()) {
      if (!isBuiltInType(property.typeName))
        diagnostics.attempt(file.locate(['profile', 'properties', property.name], 'key'), () => property.initial());
    }
  }
  checkAccounts(survey);
  checkProfileCanBeWritten(survey);
  suggestOldRendering(survey);
  reportLooseCode(survey);
}

/** A site that counted on Windows authentication, which was ASP.NET's default, has only anonymous visitors here. */
function checkProfileCanBeWritten({ site, diagnostics }: Survey): void {
  const { profile, authentication } = site.config.site;
  const file = site.config.topFiles.findLast(({ config }) => config.profile);
  const properties = [...profileProperties(profile?.properties ?? {}, () => undefined).values()];
  const closed = properties.filter(({ readOnly, allowAnonymous }) => !readOnly && !allowAnonymous);
  if (!file || profile?.enabled === false || authentication || closed.length === 0) return;
  if (site.appCode.isMentioned(/\b(?:signIn|FormsAuthentication)\b|<\w+:(?:Login|CreateUserWizard)\s/i)) return;
  diagnostics.warn(
    file.locate(['profile'], 'key'),
    'profile-refused',
    `Nothing here signs a visitor in, so nobody can write ${closed.map(({ name }) => name).join(', ')}. ` +
      'Add a login, or enable anonymousIdentification and give them allowAnonymous. Postback has no Windows authentication.',
  );
}

function checkFolderConfig(
  { site, diagnostics }: Survey,
  { locate }: ConfigFile,
  config: FolderConfig,
  path: string[],
): void {
  for (const key of ['theme', 'styleSheetTheme'] as const) {
    const name = config.pages?.[key];
    if (name) diagnostics.attempt(locate([...path, 'pages', key], 'value'), () => site.themes.assertExists(name));
  }
  for (const { name, connectionString, providerName } of connectionsIn(config)) {
    if (isRedis(connectionString)) continue;
    const at = locate([...path, 'connectionStrings', name], 'value');
    const target = targetOrProblem(name, connectionString, providerName);
    if (typeof target === 'string') diagnostics.warn(at, 'port-connection-string', target);
    else if (target.dialect === 'sqlserver' && !findTedious(site.files.root))
      diagnostics.warn(at, 'port-connection-string', INSTALL_TEDIOUS);
  }
}

function reportLooseCode({ site, diagnostics, entries, startOf }: Survey): void {
  const report = (file: string, message: string) => diagnostics.warn(startOf(file), 'port-code', message);
  for (const { path, file } of entries) {
    if (/^\/Global\.asax$/i.test(path) && !site.files.findFile('/App_Code/Global.ts'))
      report(file, 'Global.asax does not run. Export its events from App_Code/Global.ts.');
    else if (/\.svc$/i.test(path))
      report(file, 'WCF services do not run. Write this as a handler or an .asmx service.');
    else if (/\.as[hm]x$/i.test(path) && !site.files.findFile(`${path}.ts`))
      report(file, `This code does not run. Write it as ${path.slice(1)}.ts.`);
  }
  for (const { path, file } of site.files.site.walk('App_Code')) {
    const twin = path.replace(/\.(?:cs|vb)$/i, '.ts');
    if (twin !== path && !site.files.findFile(twin))
      report(file, `This code does not run. Write what the site needs of it as ${twin.slice(1)}.`);
  }
}
