import { textOfFile } from '../../files/decode.ts';
import { siteUrlIn } from '../../site/config/services-schema.ts';
import type { Survey } from './check-site.ts';

const MARKUP = /\.(?:page|aspx|master|control|ascx)$/i;

/** Reports what accounts would otherwise fail for only when a visitor first needs it. */
export function checkAccounts({ site, diagnostics, entries, startOf }: Survey): void {
  const { topFiles, site: config } = site.config;
  for (const section of ['membership', 'roleManager'] as const) {
    const name = config[section]?.provider;
    const at = topFiles.findLast((file) => file.config[section]?.provider)?.locate([section, 'provider'], 'value');
    if (name && at && !diagnostics.attempt(at, () => site.facade.findExport(name)))
      diagnostics.warn(at, 'port-base-class', `App_Code does not export the provider ${name}.`);
  }
  const user = entries.find(({ path, file }) => MARKUP.test(path) && /<\w+:PasswordRecovery\s/i.test(textOfFile(file)));
  if (!user) return;
  const at = startOf(user.file);
  const missing = [
    !config.siteUrl && !siteUrlIn(site.facade.appSettings) && 'siteUrl',
    !config.mail?.url && !config.mail?.pickupDirectory && 'mail.url',
  ];
  for (const setting of missing.filter(Boolean))
    diagnostics.warn(
      at,
      'invalid-config',
      `PasswordRecovery mails a link, which outside postback dev needs ${setting}.`,
    );
}
