import { nearest } from '../../errors/nearest.ts';
import { readSource } from '../../files/read-source.ts';
import { GLOBAL_HANDLERS, isNameOf } from '../../site/app-code.ts';
import { handlerIn, serviceIn } from '../../site/endpoints.ts';
import { ENDPOINT } from '../../site/site-files.ts';
import type { Survey } from './check-site.ts';

/** Reads the files that are otherwise read only when a request needs them. */
export function checkOtherFiles(survey: Survey): void {
  const { site, diagnostics, entries, startOf } = survey;
  const { files, config, appCode } = site;
  for (const { path, file } of [...entries, ...files.site.walk('App_GlobalResources'), ...appCode.typeScriptFiles]) {
    if (!/\.(?:sitemap|resx|css|ts)$/i.test(path)) continue;
    const reading = { root: files.root, encoding: config.bestSettingsFor(path).fileEncoding };
    diagnostics.attempt(startOf(file), () => readSource(file, reading, diagnostics));
  }
  for (const folder of new Set([...files.site.unreadable, ...files.pages.unreadable]))
    diagnostics.warn(startOf(folder), 'file-not-found', 'This folder cannot be read, so it counts as empty.');
  checkGlobal(survey);
  for (const { path, file } of entries.filter((entry) => ENDPOINT.test(entry.path)))
    diagnostics.attempt(startOf(file), () => (/\.ashx\.ts$/i.test(path) ? handlerIn : serviceIn)(site, file));
}

function checkGlobal({ site, diagnostics, startOf }: Survey): void {
  const entry = site.files.site.findFile('App_Code/Global.ts');
  if (!entry) return;
  const at = startOf(entry.file);
  for (const name of Object.keys(diagnostics.attempt(at, () => site.appCode.global) ?? {})) {
    const isHandler = /^[A-Z][A-Za-z]+_[A-Z][a-z]/.test(name) || /^application_/i.test(name);
    if (!isHandler || GLOBAL_HANDLERS.some((event) => isNameOf(event, name))) continue;
    const meant = nearest(name, GLOBAL_HANDLERS, 2);
    const hint = meant ? ` Did you mean ${meant}?` : '';
    diagnostics.warn(at, 'unsupported-feature', `Postback never calls ${name}.${hint}`);
  }
}
